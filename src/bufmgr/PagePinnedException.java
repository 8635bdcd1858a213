package bufmgr;

import global.PageId;

/** The caller tried to overwrite or free a pinned page (rules 4 and 7). */
public final class PagePinnedException extends IllegalArgumentException {
  /** Makes the exception. */
  public PagePinnedException(PageId pageno) {
    super("page " + pageno + " is pinned, so it cannot be overwritten or freed");
  }
}

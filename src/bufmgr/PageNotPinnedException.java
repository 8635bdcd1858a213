package bufmgr;

import global.PageId;

/** The caller tried to unpin a page that is not in the pool or has no pins (rule 5). */
public final class PageNotPinnedException extends IllegalArgumentException {
  /** Makes the exception. */
  public PageNotPinnedException(PageId pageno) {
    super("cannot unpin page " + pageno + ": it is not pinned");
  }
}

package bufmgr;

import global.GlobalConst;
import global.Page;
import global.PageId;

/**
 * A pin that cannot be forgotten, because leaving the block releases it.
 *
 * <pre>{@code
 * try (PinnedPage pinned = pool.pin(pageno)) {
 *   pinned.edit().setIntValue(42, 0);
 * }
 * }</pre>
 */
public final class PinnedPage implements AutoCloseable {
  private static final byte[] NO_BYTES = {};

  private final BufMgr pool;
  private final PageId pageno;
  private final Page page;
  private boolean dirty;
  private boolean released;

  private PinnedPage(BufMgr pool, PageId pageno, Page page) {
    this.pool = pool;
    this.pageno = pageno;
    this.page = page;
  }

  static PinnedPage existing(BufMgr pool, PageId pageno) {
    Page page = new Page(NO_BYTES);
    pool.pinPage(pageno, page, GlobalConst.PIN_DISKIO);
    return new PinnedPage(pool, pageno.copy(), page);
  }

  static PinnedPage allocated(BufMgr pool, int file) {
    Page page = new Page(NO_BYTES);
    return new PinnedPage(pool, pool.newPage(file, page, 1), page);
  }

  /** Returns which page this is. */
  public PageId id() {
    return pageno.copy();
  }

  /**
   * Returns the page for reading.
   *
   * @throws IllegalStateException if the pin has been released
   */
  public Page read() {
    if (released) {
      throw new IllegalStateException("page " + pageno + " was used after its pin was released");
    }
    return page;
  }

  /** Returns the page for writing. It will be unpinned dirty. */
  public Page edit() {
    Page edited = read();
    dirty = true;
    return edited;
  }

  /** Unpins the page; a second call does nothing. A {@code Page} that you kept loses its bytes. */
  @Override
  public void close() {
    if (!released) {
      released = true;
      page.setData(NO_BYTES);
      pool.unpinPage(pageno, dirty);
    }
  }
}

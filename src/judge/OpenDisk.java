package judge;

import diskmgr.DiskMgr;
import global.Page;
import global.PageId;

/** A disk for trying policies. Every page of every file exists, for ever, and nothing is stored. */
public final class OpenDisk extends DiskMgr {
  private PageId next = new PageId(0);

  /** All pages share these bytes. They are there for a manager that prints some. */
  private final byte[] bytes = new byte[PAGE_SIZE];

  public OpenDisk() {
    super(PAGE_SIZE);
  }

  @Override
  public Page blankPage() {
    return new Page(bytes);
  }

  /** Chooses the page that the next allocation returns. */
  public void allocateNext(PageId pageno) {
    next = pageno.copy();
  }

  @Override
  public PageId allocate_page(int file, int runSize) {
    return next;
  }

  @Override
  public boolean isOpen(int file) {
    return file >= 0;
  }

  @Override
  public void deallocate_page(PageId first, int runSize) {}

  @Override
  public void checkPage(PageId pageno) {}

  @Override
  public void read_page(PageId pageno, Page page) {}

  @Override
  public void write_page(PageId pageno, Page page) {}
}

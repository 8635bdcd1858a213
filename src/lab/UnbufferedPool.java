package lab;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.Replacer;
import diskmgr.DiskMgr;
import global.PageId;

/**
 * A pool that keeps nothing: when its last pin is released, a page is written if dirty and dropped.
 * So every access goes to the disk, as if there were no pool, but the ledger still counts it.
 */
final class UnbufferedPool extends BufMgr {
  private final Disk disk;

  /** Makes a pool with no files yet, in which {@code pins} pages can be pinned at once. */
  UnbufferedPool(int pins, int pageSize) {
    this(pins, new Disk(pageSize));
  }

  private UnbufferedPool(int pins, Disk disk) {
    super(pins, EmptyFramesOnly::new, disk);
    this.disk = disk;
  }

  @Override
  public void unpinPage(PageId pageno, boolean dirty) {
    super.unpinPage(pageno, dirty);
    FrameDesc frame = frametab[findFrame(pageno)];
    if (!frame.isPinned()) {
      flushPage(pageno);
      disk.keepNextPage = true; // freeing is the only way to empty one frame
      freePage(pageno);
    }
  }

  private static final class Disk extends DiskMgr {
    private boolean keepNextPage;

    Disk(int pageSize) {
      super(pageSize);
    }

    @Override
    public void deallocate_page(PageId first, int runSize) {
      if (!keepNextPage) {
        super.deallocate_page(first, runSize);
      }
      keepNextPage = false;
    }
  }

  private static final class EmptyFramesOnly extends Replacer {
    EmptyFramesOnly(BufMgr pool) {
      super(pool);
    }

    @Override
    public int pickVictim() {
      return emptyFrames.lowest();
    }
  }
}

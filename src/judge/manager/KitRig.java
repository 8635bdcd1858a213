package judge.manager;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.LRU;
import diskmgr.DiskMgr;
import global.GlobalConst;
import global.Page;
import global.PageId;
import java.util.stream.Stream;
import judge.OpenDisk;
import model.ManagerHabit;
import org.jspecify.annotations.Nullable;

/** A manager with the kit's whole API, and an LRU that notes what it hears. */
public final class KitRig extends ManagerRig {
  /** How many pages each file can hold beyond those that it starts with. */
  static final int SPARE_PAGES = 64;

  final BufMgr pool;
  final DiskMgr disk;
  final PolicySpy spy = new PolicySpy();

  public KitRig(ManagerRun.Setup setup) {
    super(setup.habits());
    disk = new DiskMgr(pageSize(setup));
    pool = new BufMgr(setup.frames(), spy, disk);
    pool.ledger().countPages(false);
    for (int number = 0; number < setup.files(); number++) { // a file may be added at any time
      WatchedFile file =
          new WatchedFile(number, disk.pageSize(), setup.pages() + SPARE_PAGES, false);
      file.start(setup.pages());
      files.add(file);
      disk.addFile(file);
    }
    if (habits.contains(ManagerHabit.SECOND_POOL)) {
      new BufMgr(1, LRU::new, new OpenDisk())
          .pinPage(new PageId(0), new Page(), GlobalConst.PIN_DISKIO);
    }
  }

  static int pageSize(ManagerRun.Setup setup) {
    return setup.habits().contains(ManagerHabit.LARGE_PAGES)
        ? WatchedFile.LARGE_PAGE
        : WatchedFile.SMALL_PAGE;
  }

  /** Returns the {@code state} of a frame that holds a page. */
  static int stateOf(int pins) {
    return pins > 0 ? FrameDesc.PINNED : FrameDesc.REFERENCED;
  }

  @Override
  protected Object manager() {
    return pool;
  }

  @Override
  protected int frames() {
    return pool.frametab.length;
  }

  @Override
  protected int unpinned() {
    return pool.getNumUnpinned();
  }

  @Override
  protected int frameOf(PageId id) {
    return pool.findFrame(id);
  }

  @Override
  protected @Nullable PageId invoke(ManagerCall call, PageId id, Page page) {
    if (habits.contains(ManagerHabit.OVERWRITES_STATE)) {
      overwriteStates(pool);
    }
    spy.forget();
    if (call.fault().isBadVictim()) {
      spy.pick(call.fault().victim(frames(), pinnedFrame()));
    }
    switch (call.kind()) {
      case PIN -> pool.pinPage(id, page, GlobalConst.PIN_DISKIO);
      case COPY -> pool.pinPage(id, page, GlobalConst.PIN_MEMCPY);
      case EMPTY -> throw new IllegalArgumentException("the kit has no " + call);
      case UNPIN -> pool.unpinPage(id, GlobalConst.UNPIN_CLEAN);
      case UNPIN_DIRTY -> pool.unpinPage(id, GlobalConst.UNPIN_DIRTY);
      case FREE -> pool.freePage(id);
      case FLUSH -> pool.flushPage(id);
      case FLUSH_ALL -> pool.flushAllPages();
      case FLUSH_FILE -> pool.flushFile(call.file());
      case CLOSE_FILE -> pool.closeFile(call.file());
      case CLOSE -> pool.close();
      case NEW -> {
        return call.file() == 0
            ? pool.newPage(page, call.number())
            : pool.newPage(call.file(), page, call.number());
      }
    }
    return id;
  }

  /** Gives each frame one of the two states that are wrong for it. */
  public static void overwriteStates(BufMgr pool) {
    for (FrameDesc frame : pool.frametab) {
      int truth = frame.isEmpty() ? 0 : stateOf(frame.pincnt) - FrameDesc.AVAILABLE;
      int shift = 1 + Math.floorMod(frame.index + frame.pageno.pid, 2);
      frame.state = FrameDesc.AVAILABLE + (truth + shift) % 3;
    }
  }

  private int pinnedFrame() {
    return Stream.of(pool.frametab)
        .filter(FrameDesc::isPinned)
        .mapToInt(f -> f.index)
        .findFirst()
        .orElse(0);
  }
}

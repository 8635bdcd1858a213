package judge.manager;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.LRU;
import diskmgr.DiskMgr;
import global.GlobalConst;
import global.Page;
import global.PageId;
import judge.HookSpy;
import model.ManagerHabit;
import org.jspecify.annotations.Nullable;

/** A manager with the kit's whole API, over two files and an LRU that notes what it hears. */
public final class KitRig extends ManagerRig {
  /** How many pages each file can hold beyond those that it starts with. */
  static final int SPARE_PAGES = 64;

  final BufMgr pool;
  final DiskMgr disk = new DiskMgr(WatchedFile.SMALL_PAGE);

  public KitRig(ManagerRun.Setup setup) {
    super(setup.habits());
    int pages = setup.pages();
    for (int number = 0; number < 2; number++) {
      WatchedFile file = new WatchedFile(number, pages + SPARE_PAGES, false);
      file.start(pages);
      files.add(file);
      disk.addFile(file);
    }
    pool = new BufMgr(setup.frames(), WatchedLru::new, disk);
    pool.ledger().addListener((event, frame) -> done.events.add(Heard.of(event, frame.pageno)));
    if (habits.contains(ManagerHabit.SECOND_POOL)) {
      new BufMgr(1, LRU::new, DiskMgr.simulated())
          .pinPage(new PageId(0), new Page(), GlobalConst.PIN_DISKIO);
    }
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
  protected @Nullable PageId invoke(ManagerCall call, PageId id, Page page) {
    if (habits.contains(ManagerHabit.OVERWRITES_STATE)) {
      overwriteStates();
    }
    switch (call.kind()) {
      case PIN -> pool.pinPage(id, page, GlobalConst.PIN_DISKIO);
      case COPY -> pool.pinPage(id, page, GlobalConst.PIN_MEMCPY);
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
    return null;
  }

  /** Gives each frame one of the two states that are wrong for it. */
  private void overwriteStates() {
    for (FrameDesc frame : pool.frametab) {
      int truth = frame.isEmpty() ? 0 : stateOf(frame.pincnt) - FrameDesc.AVAILABLE;
      int shift = 1 + Math.floorMod(frame.index + frame.pageno.pid, 2);
      frame.state = FrameDesc.AVAILABLE + (truth + shift) % 3;
    }
  }

  private final class WatchedLru extends HookSpy {
    WatchedLru(BufMgr pool) {
      super(pool, new LRU(pool));
    }

    @Override
    public void pageWanted(PageId pageno) {
      done.hooks.add(Heard.wanted(pageno));
    }

    @Override
    public int pickVictim() {
      done.hooks.add(Heard.PICK);
      return super.pickVictim();
    }

    @Override
    protected void hear(Hook hook, FrameDesc frame, Runnable passOn) {
      done.hooks.add(
          hook == Hook.FREE_PAGE
              ? Heard.freed(frame.index)
              : Heard.of(hook, frame.pageno, frame.pincnt));
      passOn.run();
    }
  }
}

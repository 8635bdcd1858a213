package judge.manager;

import static global.GlobalConst.PIN_DISKIO;

import bufmgr.BufMgr;
import bufmgr.LRU;
import bufmgr.PinnedPage;
import bufmgr.Replacer;
import diskmgr.DiskMgr;
import diskmgr.MemoryFile;
import global.Page;
import global.PageId;
import judge.runtime.JdkStandIns;
import judge.runtime.StudentStackTrace;
import model.GradedFailure;

/** The checks of the kit's API that are not sequences of calls. Each throws if it fails. */
public final class ManagerProbes {
  private static final int PAGES = 8;

  private ManagerProbes() {}

  /** Picks frame 0 at the first miss, and frame {@code later} after that. */
  private static final class RoguePolicy extends Replacer {
    private final int later;
    private boolean picked;

    RoguePolicy(BufMgr pool, int later) {
      super(pool);
      this.later = later;
    }

    @Override
    public int pickVictim() {
      int victim = picked ? later : 0;
      picked = true;
      return victim;
    }
  }

  public static void refusesVictim(int victim) {
    DiskMgr disk = disk();
    BufMgr pool = new BufMgr(2, made -> new RoguePolicy(made, victim), disk);
    pool.pinPage(new PageId(0), page(), PIN_DISKIO);
    String story =
        "With 2 frames and a pinned in frame 0, pinPage(b) asks a RoguePolicy, which picks frame "
            + victim
            + ".";
    String problem = "The pin went ahead.";
    try {
      pool.pinPage(new PageId(1), page(), PIN_DISKIO);
    } catch (IllegalStateException refusal) {
      if (!String.valueOf(refusal.getMessage()).contains(RoguePolicy.class.getSimpleName())) {
        problem = "The message does not name the policy's class: " + refusal.getMessage();
      } else if (disk.getReadCount() != 1 || pool.frametab[0].pincnt != 1) {
        problem = "The pin threw, but only after it had changed the pool.";
      } else {
        return;
      }
    } catch (RuntimeException other) {
      ManagerRig.rethrowUnlessAMistake(other);
      problem = "The pin threw " + StudentStackTrace.describe(other);
    }
    throw ManagerMistake.VICTIM_TRUSTED.failure(story + "\n" + problem);
  }

  public static void releasesBlockPins() {
    DiskMgr disk = disk();
    Page stored = page();
    stored.setIntValue(42, 0);
    disk.write_page(new PageId(0), stored);
    BufMgr pool = new BufMgr(1, LRU::new, disk);
    try (PinnedPage pinned = pool.pin(new PageId(0))) {
      expect("In the first block the page", pinned.read(), 42);
    }
    try (PinnedPage pinned = pool.pinNew(0)) {
      expect("In the second block the new page", pinned.read(), 0);
    }
  }

  private static void expect(String what, Page page, int start) {
    int length = page.getData().length;
    if (length != WatchedFile.SMALL_PAGE || page.getIntValue(0) != start) {
      String found =
          length < Integer.BYTES ? "has " + length : "starts with " + page.getIntValue(0);
      throw new GradedFailure(
          """
          With 1 frame, and a page a that starts with the int 42:
            try (PinnedPage pinned = pool.pin(a)) { ... }
            try (PinnedPage pinned = pool.pinNew(0)) { ... }
          %s must have %s bytes and start with %s, but it %s.
          Rule 2: both pass a Page of no bytes, which must come to share the frame's. For \
          PIN_MEMCPY, bufpool[i].copyPage(page) pads it with zeros."""
              .formatted(what, WatchedFile.SMALL_PAGE, start, found));
    }
  }

  /** Resets the student's static fields, and makes the disk for a new pool. */
  private static DiskMgr disk() {
    JdkStandIns.resetStatics();
    DiskMgr disk = new DiskMgr(new MemoryFile(WatchedFile.SMALL_PAGE));
    disk.allocate_page(PAGES);
    return disk;
  }

  private static Page page() {
    return new Page(new byte[WatchedFile.SMALL_PAGE]);
  }
}

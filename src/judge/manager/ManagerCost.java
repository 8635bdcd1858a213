package judge.manager;

import static judge.LinearTimeCheck.LARGE;
import static judge.LinearTimeCheck.SMALL;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.LRU;
import bufmgr.Statistics;
import diskmgr.DiskMgr;
import global.GlobalConst;
import global.Page;
import global.PageId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import judge.FailureReport;
import judge.HookSpy;
import judge.LinearTimeCheck;
import judge.runtime.JdkStandIns;
import judge.runtime.Printout;
import judge.runtime.Stop;
import judge.runtime.StudentStackTrace;
import model.GradedFailure;
import model.InProgress;

/**
 * The cost test of a manager: loads, hits and {@code getNumUnpinned}, with two pages pinned. It
 * checks the result of each call that it times.
 */
public final class ManagerCost implements GlobalConst {
  private static final int HELD_PINS = 2;
  private static final int STEPS = 4096;

  /** The slow method is the one that takes longer in most of this many steps. */
  private static final int VOTES = 15;

  /** Without this result there is nothing to time. The others have tests of their own. */
  private static final String BYTES =
      "a pin reads on a miss alone, and hands over the page's bytes";

  private final NumberedDisk disk = new NumberedDisk();
  private final BufMgr pool;
  private final Page page = new Page(new byte[0]);

  /** The frame that the policy picked for each page. */
  private final List<Integer> frameOf = new ArrayList<>();

  /** The results that were wrong at least once. */
  private final Set<String> wrong = new LinkedHashSet<>();

  private int loads;
  private int hits;
  private int pinsHeard;
  private int unpinsHeard;
  private boolean timesCalls;
  private int votesForPin;

  private ManagerCost(int frames) {
    pool = new BufMgr(frames, CountingLru::new, disk);
    while (loads < HELD_PINS) {
      pool.pinPage(new PageId(loads++), page, PIN_DISKIO);
    }
  }

  /** Throws a {@link GradedFailure} if a call takes time in proportion to the pool's size. */
  public static void check() {
    JdkStandIns.resetStatics();
    InProgress.set(() -> "It was being timed in a pool of " + LARGE + " frames.");
    ManagerCost small = new ManagerCost(SMALL);
    for (int i = 0; i < STEPS; i++) {
      small.miss();
    }
    small.hit();
    small.count();
    if (small.wrong.contains(BYTES)) {
      throw new GradedFailure("This test cannot start until " + BYTES + ".");
    }
    ManagerCost large = new ManagerCost(LARGE);
    try {
      large.compare(small, "fills a frame", ManagerCost::miss, LARGE - HELD_PINS);
      large.compare(small, "is a hit", ManagerCost::hit, STEPS);
      large.compare(small, "evicts a page", ManagerCost::miss, STEPS);
      large.compare(small, "", ManagerCost::count, STEPS);
    } catch (RuntimeException | Stop e) {
      String where =
          "While pools of %s and %s frames were being timed, a legal call ended in this:\n";
      FailureReport report =
          ManagerMistake.OUTGROWN
              .failure(where.formatted(SMALL, LARGE) + StudentStackTrace.describe(e))
              .report();
      throw GradedFailure.of(e, report);
    }
  }

  /** The kind of step is empty for {@code getNumUnpinned}. */
  private void compare(ManagerCost small, String kind, Consumer<ManagerCost> step, int steps) {
    boolean linear =
        LinearTimeCheck.isLinear(() -> step.accept(small), () -> step.accept(this), steps);
    step.accept(small); // state in static fields spoils both pools, and has a test of its own
    wrong.removeAll(small.wrong);
    if (!wrong.isEmpty()) {
      throw ManagerMistake.OUTGROWN.failure(
          "This holds with %s frames, but not with %s: %s."
              .formatted(SMALL, LARGE, wrong.iterator().next()));
    }
    if (linear) {
      timesCalls = true;
      IntStream.range(0, VOTES).forEach(vote -> step.accept(this));
      String method = votesForPin > VOTES / 2 ? "pinPage" : "unpinPage";
      throw ManagerMistake.LINEAR.failure(
          """
          Your %s takes far longer with %s frames than with %s%s.
          Look for a loop over the frames, or a search of a list, such as LinkedList.remove.%s"""
              .formatted(
                  kind.isEmpty() ? "getNumUnpinned" : method,
                  LARGE,
                  SMALL,
                  kind.isEmpty() ? "" : ", in a step that " + kind,
                  Printout.remarkOnCost()));
    }
  }

  private void miss() {
    use(loads++);
  }

  /** Hits pages in the middle of the order, which a search from either end finds late. */
  private void hit() {
    int frames = pool.getNumBuffers();
    use(loads - frames / 2 + hits++ % (frames / 4));
  }

  private void count() {
    JdkStandIns.enter(); // so that many searches do not add up to an endless loop

    expect(
        pool.getNumUnpinned() == pool.frametab.length - HELD_PINS,
        "getNumUnpinned counts the frames without pins");
  }

  private void use(int pid) {
    long start = timesCalls ? System.nanoTime() : 0;
    pool.pinPage(new PageId(pid), page, PIN_DISKIO);
    long pinned = timesCalls ? System.nanoTime() : 0;
    expect(disk.reads == loads && NumberedDisk.numberIn(page) == pid, BYTES);
    expectFrame(pid, 1);
    pool.unpinPage(new PageId(pid), UNPIN_DIRTY);
    votesForPin += timesCalls && pinned - start > System.nanoTime() - pinned ? 1 : 0;
    expectFrame(pid, 0);
    int victims = Math.max(0, loads - pool.frametab.length);
    expect(
        disk.rightWrites == victims && disk.writes == victims,
        "each dirty victim is written, to its own place");
    expect(
        pinsHeard == loads + hits && unpinsHeard == pinsHeard - HELD_PINS,
        "the policy hears of each pin and unpin");
    expect(
        pool.ledger().statistics().equals(new Statistics(hits, loads, victims, victims)),
        "the ledger is told of each hit, load and write");
  }

  private void expectFrame(int pid, int pins) {
    FrameDesc frame = frameOf.size() == loads ? pool.frametab[frameOf.get(pid)] : new FrameDesc(0);
    expect(
        frame.pageno != null && frame.pageno.pid == pid && frame.pincnt == pins,
        "each page is in the frame that the policy picked, with its pins");
    expect(frame.state == KitRig.stateOf(pins), "each frame's state is kept up to date");
  }

  private void expect(boolean right, String result) {
    if (!right) {
      wrong.add(result);
    }
  }

  private final class CountingLru extends HookSpy {
    CountingLru(BufMgr pool) {
      super(pool, new LRU(pool));
    }

    @Override
    public int pickVictim() {
      int victim = super.pickVictim();
      frameOf.add(victim);
      return victim;
    }

    @Override
    protected void hear(Hook hook, FrameDesc frame) {
      pinsHeard += hook == Hook.PIN_PAGE ? 1 : 0;
      unpinsHeard += hook == Hook.UNPIN_PAGE ? 1 : 0;
      passOn(hook, frame);
    }
  }

  /** A disk on which every page exists, and holds just its own number. */
  private static final class NumberedDisk extends DiskMgr {
    private int reads;
    private int writes;
    private int rightWrites;

    NumberedDisk() {
      super(Integer.BYTES);
    }

    static int numberIn(Page page) {
      return page.getData() == null || page.getData().length < Integer.BYTES
          ? INVALID_PAGEID
          : page.getIntValue(0);
    }

    @Override
    public boolean isOpen(int file) {
      return file == 0;
    }

    @Override
    public void checkPage(PageId pageno) {}

    @Override
    public void read_page(PageId pageno, Page page) {
      reads++;
      page.setIntValue(pageno.pid, 0);
    }

    @Override
    public void write_page(PageId pageno, Page page) {
      writes++;
      rightWrites += numberIn(page) == pageno.pid ? 1 : 0;
    }
  }
}

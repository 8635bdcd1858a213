package judge.manager;

import static judge.LinearTimeCheck.LARGE;
import static judge.LinearTimeCheck.SMALL;

import bufmgr.BufMgr;
import bufmgr.LRU;
import diskmgr.DiskMgr;
import global.GlobalConst;
import global.Page;
import global.PageId;
import java.util.function.Consumer;
import judge.LinearTimeCheck;
import judge.runtime.JdkStandIns;
import model.GradedFailure;
import model.InProgress;

/** The cost test of a manager: loads, hits and {@code getNumUnpinned}, with two pages pinned. */
public final class ManagerCost implements GlobalConst {
  private static final int HELD_PINS = 2;
  private static final int STEPS = 4096;

  private final BufMgr pool;
  private final Page page = new Page(new byte[0]);
  private int loads;
  private int hits;

  private ManagerCost(int frames) {
    pool = new BufMgr(frames, LRU::new, DiskMgr.simulated());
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
    ManagerCost large = new ManagerCost(LARGE);
    compare("A pin and an unpin that fill a frame", ManagerCost::miss, small, large, LARGE);
    compare("A hit and its unpin", ManagerCost::hit, small, large, STEPS);
    compare("A pin and an unpin that evict a page", ManagerCost::miss, small, large, STEPS);
    compare("Calls of getNumUnpinned", ManagerCost::count, small, large, STEPS);
  }

  private static void compare(
      String what, Consumer<ManagerCost> step, ManagerCost small, ManagerCost large, int steps) {
    if (LinearTimeCheck.isLinear(() -> step.accept(small), () -> step.accept(large), steps)) {
      throw ManagerMistake.LINEAR.failure(
          """
          %s take far longer with %s frames than with %s.
          Look for a loop over the frames, or a search of a list, such as LinkedList.remove."""
              .formatted(what, LARGE, SMALL));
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
    if (pool.getNumUnpinned() < 0) { // the JIT would drop a call whose result is not used
      throw new GradedFailure("getNumUnpinned() is negative.");
    }
  }

  private void use(int pid) {
    pool.pinPage(new PageId(pid), page, PIN_DISKIO);
    pool.unpinPage(new PageId(pid), UNPIN_DIRTY);
  }
}

package lab;

import bufmgr.BadVictimException;
import bufmgr.BufMgr;
import bufmgr.PageCount;
import bufmgr.PageNotPinnedException;
import bufmgr.PagePinnedException;
import bufmgr.PoolFullException;
import bufmgr.PoolListener;
import diskmgr.DiskMgr;
import global.Page;
import global.PageId;
import input.BadInputException;
import java.util.List;
import java.util.function.Consumer;
import judge.runtime.StudentStackTrace;
import policies.Policy;
import trace.Op;

/** Plays a workload's steps on one real {@link BufMgr}, over a disk whose pages have no bytes. */
final class Simulation {
  private final String workload;
  private final Policy policy;
  private final PageNames names;
  private final int top;
  private final BufMgr pool;
  private final LookAhead lookAhead;
  private final PageId pageno = new PageId();
  private final Page page = new Page();

  Simulation(String workload, Policy policy, int frames, PageNames names, int top) {
    this.workload = workload;
    this.policy = policy;
    this.names = names;
    this.top = top;
    pool =
        PoolTrouble.blaming(
            policy, frames, () -> new BufMgr(frames, policy::create, DiskMgr.simulated()));
    pool.ledger().countPages(top > 0);
    lookAhead = new LookAhead(pool);
  }

  /** Reports every event, on the thread that plays the steps. */
  void logTo(Consumer<Sweep.Logged> log) {
    int frames = pool.getNumBuffers();
    PoolListener listener =
        (event, frame) -> {
          String name = names.nameOf(frame.pageno.pid);
          log.accept(new Sweep.Logged(workload, policy, frames, event, name, frame.index));
        };
    pool.ledger().addListener(listener);
  }

  /** Takes the steps of a batch. A step that fails is a {@link BadInputException}. */
  void play(Batch batch) {
    int step = 0;
    try {
      while (step < batch.size()) {
        int end = Math.min(batch.size(), step + LookAhead.STEPS);
        lookAhead.fetch(batch, step, end);
        for (; step < end; step++) {
          pageno.pid = batch.pid(step);
          batch.op(step).applyTo(pool, pageno, page);
        }
      }
    } catch (RuntimeException | Error e) {
      if (!PoolTrouble.isUsersFault(e)) {
        throw e;
      }
      String where = batch.line(step) == 0 ? workload : workload + ":" + batch.line(step);
      String what = verb(batch.op(step)) + " page " + names.nameOf(batch.pid(step));
      throw PoolTrouble.mistake(where + ": cannot " + what + ": " + why(e), e);
    }
    if (batch.endsWithFlush()) {
      pool.flushAllPages();
    }
  }

  Run result() {
    List<PageCount> counts = pool.ledger().topPages(top, (a, b) -> names.compare(a.pid, b.pid));
    List<Run.Top> pages = Run.named(counts, id -> names.nameOf(id.pid));
    return new Run(workload, policy, pool.getNumBuffers(), pool.ledger().statistics(), pages);
  }

  private static String verb(Op op) {
    if (op.pins()) {
      return "pin";
    }
    return op == Op.FREE ? "free" : "unpin";
  }

  private String why(Throwable cause) {
    if (cause instanceof PageNotPinnedException) {
      return "it is not pinned";
    }
    if (cause instanceof PagePinnedException) {
      return "it is pinned";
    }
    if (cause instanceof PoolFullException) {
      return pool.getNumUnpinned() == 0
          ? "every frame is pinned (--frames " + pool.getNumBuffers() + ")"
          : "%s found no victim, with %s of %s frames unpinned"
              .formatted(policy.title(), pool.getNumUnpinned(), pool.getNumBuffers());
    }
    if (cause instanceof BadVictimException) {
      return policy.title() + " picked a frame that is pinned or does not exist";
    }
    return (StudentStackTrace.isManagers(cause) ? "BufMgr" : policy.title())
        + " threw "
        + PoolTrouble.located(cause);
  }
}

package lab;

import bufmgr.BadVictimException;
import bufmgr.BufMgr;
import bufmgr.PageCount;
import bufmgr.PageNotPinnedException;
import bufmgr.PagePinnedException;
import bufmgr.PoolFullException;
import diskmgr.DiskMgr;
import global.Page;
import global.PageId;
import input.BadInputException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import policies.Policy;
import trace.Op;

/** One real {@link BufMgr}, over a disk whose pages have no bytes, taking a workload's steps. */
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
    pool.ledger()
        .addListener(
            (event, frame) ->
                log.accept(
                    new Sweep.Logged(
                        workload,
                        policy,
                        pool.getNumBuffers(),
                        event,
                        names.nameOf(frame.pageno.pid),
                        frame.index)));
  }

  /**
   * Takes the steps of a batch.
   *
   * @throws BadInputException at one that fails
   */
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
    } catch (UncheckedIOException logFailed) {
      throw logFailed;
    } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
      String where = batch.line(step) == 0 ? workload : workload + ":" + batch.line(step);
      BadInputException mistake =
          new BadInputException(where + ": " + describe(batch.op(step), batch.pid(step), e));
      mistake.initCause(e);
      throw mistake;
    }
    if (batch.endsWithFlush()) {
      pool.flushAllPages();
    }
  }

  Run result() {
    List<PageCount> pages = pool.ledger().topPages(top, (a, b) -> names.compare(a.pid, b.pid));
    return Run.of(workload, policy, pool, pages, id -> names.nameOf(id.pid));
  }

  private String describe(Op op, int pid, Throwable cause) {
    String name = names.nameOf(pid);
    String step =
        "cannot " + (op.pins() ? "pin" : op == Op.FREE ? "free" : "unpin") + " page " + name + ": ";
    int frames = pool.getNumBuffers();
    if (cause instanceof PageNotPinnedException) {
      return step + "it is not pinned";
    }
    if (cause instanceof PagePinnedException) {
      return step + "it is pinned";
    }
    if (cause instanceof PoolFullException) {
      return pool.getNumUnpinned() == 0
          ? step + "every frame is pinned (--frames " + frames + ")"
          : step
              + policy.title()
              + " found no victim, with "
              + pool.getNumUnpinned()
              + " of "
              + frames
              + " frames unpinned";
    }
    if (cause instanceof BadVictimException) {
      return step + policy.title() + " picked a frame that is pinned or does not exist";
    }
    return step + policy.title() + " threw " + PoolTrouble.located(cause);
  }
}

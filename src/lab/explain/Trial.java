package lab.explain;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import judge.Trespass;
import judge.runtime.StudentStackTrace;
import lab.explain.Explanation.Row;
import model.GradedFailure;
import org.jspecify.annotations.Nullable;
import policies.Policy;

/**
 * What a class did in a real pool. It may be a student's, so it may throw or never return.
 *
 * @param rows a row for each step that it finished
 * @param failure why it did not finish the next one, as the rest of a sentence, or null
 * @param unwritten the method that is still the starter's stub, if that was why
 * @param crashed whether it threw or never returned
 */
record Trial(
    List<Row> rows, @Nullable String failure, @Nullable String unwritten, boolean crashed) {
  /** The limit for one step. It is processor time, so a busy machine changes nothing. */
  private static final Duration STEP_LIMIT = Duration.ofSeconds(2);

  private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

  /** Runs the steps on a thread of their own, and gives up if one of them never returns. */
  static Trial of(Policy policy, Sequence sequence) {
    List<Row> rows = Collections.synchronizedList(new ArrayList<>());
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> {
              WatchedPool pool = new WatchedPool(policy, sequence);
              IntStream.range(0, sequence.steps.size()).forEach(at -> rows.add(pool.take(at)));
            },
            true);
    Thread thread = new Thread(task, "explain");
    thread.setDaemon(true); // a loop cannot be stopped, and must not keep the process alive
    thread.start();
    try {
      if (finishes(task, thread, rows)) {
        return new Trial(rows, null, null, false);
      }
      String place = StudentStackTrace.format(thread.getStackTrace());
      Trial stuck = new Trial(List.copyOf(rows), ("never returned:\n" + place).strip(), null, true);
      thread.interrupt();
      thread.join(POLL_INTERVAL.toMillis());
      return stuck;
    } catch (ExecutionException e) {
      return failed(rows, e.getCause() == null ? e : e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private static Trial failed(List<Row> rows, Throwable thrown) {
    if (thrown instanceof WatchedPool.IllegalPick) {
      return new Trial(rows, thrown.getMessage(), null, false);
    }
    if (thrown instanceof Trespass) {
      return new Trial(rows, "broke a rule: " + thrown.getMessage() + ".", null, true);
    }
    String unwritten = GradedFailure.unwrittenIn(thrown).orElse(null);
    return new Trial(rows, "threw " + StudentStackTrace.describe(thrown), unwritten, true);
  }

  /** Waits for as long as rows keep coming. Time at a debugger's breakpoint does not count. */
  private static boolean finishes(FutureTask<Boolean> task, Thread thread, List<Row> rows)
      throws ExecutionException, InterruptedException {
    int seen = -1;
    long seenAt = 0;
    long asleep = 0;
    while (true) {
      try {
        return task.get(POLL_INTERVAL.toNanos(), TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        Thread.State state = thread.getState();
        if (state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING) {
          asleep += POLL_INTERVAL.toNanos();
        }
        long now = asleep + processorTime(thread);
        if (rows.size() != seen) {
          seen = rows.size();
          seenAt = now;
        } else if (now - seenAt > STEP_LIMIT.toNanos()) {
          return false;
        }
      }
    }
  }

  @SuppressWarnings("deprecation") // its successor, threadId, is not in Java 17
  private static long processorTime(Thread thread) {
    return ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
  }
}

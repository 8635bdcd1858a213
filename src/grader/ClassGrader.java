package grader;

import compile.Wrapped;
import grader.rubric.Grade;
import grader.rubric.Rubric;
import grader.submission.Submission;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Grades many submissions, with a {@link Grader} for each core. */
public final class ClassGrader {
  /** Each takes two JVMs, so on a large machine memory would run out before the cores do. */
  private static final int MAX_GRADERS = 8;

  private ClassGrader() {}

  /**
   * Returns the grades in the order of the submissions.
   *
   * @param progress is told how many are done, on any thread
   */
  public static List<Grade> grade(Rubric rubric, List<Submission> all, IntConsumer progress) {
    Grade[] grades = new Grade[all.size()];
    AtomicInteger taken = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    Callable<Boolean> worker =
        () -> {
          try (Grader grader = new Grader()) {
            for (int next; (next = taken.getAndIncrement()) < grades.length; ) {
              grades[next] = grader.grade(rubric, all.get(next));
              progress.accept(done.incrementAndGet());
            }
            return true;
          }
        };
    int cores = Math.min(MAX_GRADERS, Runtime.getRuntime().availableProcessors());
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      for (Future<Boolean> one :
          threads.invokeAll(Collections.nCopies(Math.min(cores, grades.length), worker))) {
        one.get();
      }
      return Arrays.asList(grades);
    } catch (ExecutionException e) {
      throw Wrapped.causeOf(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("grading was interrupted", e);
    } finally {
      threads.shutdownNow();
    }
  }
}

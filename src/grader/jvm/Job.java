package grader.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import grader.rubric.Driver;
import grader.rubric.Grade;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import judge.FailureReport;
import judge.runtime.JdkStandIns;
import judge.runtime.Printout;
import judge.runtime.StudentStackTrace;
import model.GradedFailure;
import model.InProgress;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.Result;

/**
 * Runs one test at a time in the child JVM, in the class loader of the submission. A request holds
 * a driver, a test's name and the seconds allowed. The reply is a {@link JobOutcome}.
 */
final class Job implements Function<List<String>, List<String>> {
  private static final int MAX_MESSAGE = 6000;
  private static final int MAX_PRINTED = 600;

  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final Printout printout = new Printout(printed, MAX_PRINTED);

  Job() {
    System.setOut(printout);
    System.setErr(printout);
    new JUnitCore().run(Request.classes()); // loads JUnit while the submission is being compiled
  }

  @Override
  public List<String> apply(List<String> request) {
    int seconds = Integer.parseInt(request.get(2));
    printed.reset();
    printout.restart();
    JdkStandIns.reset();
    FutureTask<List<Long>> task = new FutureTask<>(() -> run(request.get(0), request.get(1)));
    Watchdog watchdog = new Watchdog(task);
    try {
      Watchdog.Verdict end = watchdog.await(seconds);
      return end == Watchdog.Verdict.DONE
          ? reply(Grade.Status.PASSED, FailureReport.NONE, false, task.get())
          : reply(Grade.Status.FAILED, stuck(watchdog, end, seconds), true, List.of());
    } catch (ExecutionException e) {
      GradedFailure failure = GradedFailure.of(Objects.requireNonNullElse(e.getCause(), e));
      Grade.Status status =
          failure.unwritten().isPresent() ? Grade.Status.UNWRITTEN : Grade.Status.FAILED;
      return reply(status, failure.report(), failure.filledHeap(), List.of());
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns the leaderboard's loads, or an empty list for a test. A failure is thrown. */
  private static List<Long> run(String driver, String name) {
    try {
      if (driver.equals(Leaderboard.DRIVER)) {
        return Leaderboard.race(name);
      }
      runTest(Driver.find(driver).orElseThrow().load(), name);
      return List.of();
    } catch (RuntimeException | Error e) {
      throw GradedFailure.of(e); // this calls the student's code too, so it must be timed
    }
  }

  private static void runTest(Class<?> tests, String name) {
    Description wanted = Description.createTestDescription(tests, name);
    Result result = new JUnitCore().run(Request.aClass(tests).filterWith(wanted));
    if (!result.wasSuccessful()) {
      throw GradedFailure.of(result.getFailures().get(0).getException());
    }
    if (result.getRunCount() != 1 || result.getAssumptionFailureCount() > 0) {
      throw new GradedFailure("This test does not apply to this kind of assignment.");
    }
  }

  private List<String> reply(
      Grade.Status status, FailureReport failure, boolean spent, List<Long> loads) {
    FailureReport shown =
        failure.edited(
            text -> text.length() > MAX_MESSAGE ? text.substring(0, MAX_MESSAGE) + "..." : text);
    String prints = printed.toString(UTF_8) + (printout.isCut() ? "..." : "");
    return new JobOutcome(status, shown, prints, spent || isHeapCrowded(), loads).toMessage();
  }

  private static FailureReport stuck(Watchdog watchdog, Watchdog.Verdict end, int seconds) {
    // At any one moment a slow test may be between two calls of the student's code.
    String frames = "";
    for (int looks = 0; looks < 100 && frames.isEmpty(); looks++) {
      frames = StudentStackTrace.format(watchdog.stack());
    }
    String message =
        (end == Watchdog.Verdict.WAITING
                ? "Your code hangs: it waits for another thread, and there is none."
                : "Your code hangs, or is far too slow: it was stopped after " + seconds + " s.")
            + (frames.isEmpty() ? "" : " It was stuck\n" + frames);
    FailureReport doing = InProgress.report().orElse(FailureReport.NONE);
    return new FailureReport(
        "", (message + "\n" + doing.message()).strip(), "hangs", doing.replay(), "");
  }

  /** Returns whether the student's code holds so much memory that the next test could run out. */
  private static boolean isHeapCrowded() {
    Runtime jvm = Runtime.getRuntime();
    if (jvm.totalMemory() - jvm.freeMemory() < jvm.maxMemory() / 2) {
      return false;
    }
    jvm.gc();
    return jvm.totalMemory() - jvm.freeMemory() > jvm.maxMemory() / 4;
  }
}

package grader.jvm;

import grader.rubric.Grade;
import grader.rubric.GradedTests;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import judge.runtime.Printout;
import judge.runtime.StudentStackTrace;
import model.GradedFailure;
import model.InProgress;
import model.StandIns;
import org.jspecify.annotations.Nullable;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.Result;

/**
 * Runs one test at a time in the child JVM, among the classes of a {@link SubmissionLoader}. It
 * takes a driver, a test's name and the seconds allowed. It returns the fields of a {@link
 * TestJvm.Outcome}.
 */
final class Job implements Function<List<String>, List<String>> {
  private static final int MAX_MESSAGE = 6000;

  private final Printout printout = new Printout();
  private volatile @Nullable List<String> verdict;

  Job() {
    System.setOut(printout);
    System.setErr(printout);
    new JUnitCore().run(Request.classes()); // loads JUnit while the submission is being compiled
  }

  @Override
  public List<String> apply(List<String> request) {
    int seconds = Integer.parseInt(request.get(2));
    verdict = null;
    printout.take();
    StandIns.reset();
    Watchdog watchdog = new Watchdog(() -> verdict = run(request.get(0), request.get(1)));
    Watchdog.Verdict end;
    try {
      end = watchdog.await(seconds);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    List<String> found = end == Watchdog.Verdict.DONE ? verdict : stuck(watchdog, end, seconds);
    if (found == null) {
      throw new IllegalStateException("the test died without a verdict");
    }
    List<String> reply = new ArrayList<>(found);
    reply.add(printout.take());
    boolean filledHeap = found.get(1).contains(OutOfMemoryError.class.getSimpleName());
    reply.add(Boolean.toString(end != Watchdog.Verdict.DONE || filledHeap || isHeapCrowded()));
    return reply;
  }

  private static List<String> run(String driver, String name) {
    try {
      if (driver.equals(Leaderboard.DRIVER)) {
        return List.of(Grade.Status.PASSED.name(), Leaderboard.race(name), "");
      }
      Class<?> tests = GradedTests.driver(driver);
      Description wanted = Description.createTestDescription(tests, name);
      Result result = new JUnitCore().run(Request.aClass(tests).filterWith(wanted));
      if (!result.wasSuccessful()) {
        return failed(result.getFailures().get(0).getException());
      }
      return result.getRunCount() == 1 && result.getAssumptionFailureCount() == 0
          ? List.of(Grade.Status.PASSED.name(), "", "")
          : failed(new GradedFailure("This test does not apply to this kind of assignment."));
    } catch (RuntimeException | Error e) {
      return failed(e);
    }
  }

  private static List<String> failed(Throwable thrown) {
    GradedFailure failure = GradedFailure.of(thrown);
    String message = String.valueOf(failure.getMessage());
    return List.of(
        (failure.unwritten().isPresent() ? Grade.Status.UNWRITTEN : Grade.Status.FAILED).name(),
        message.length() > MAX_MESSAGE ? message.substring(0, MAX_MESSAGE) + "..." : message,
        failure.mistake().orElse(""));
  }

  private static List<String> stuck(Watchdog watchdog, Watchdog.Verdict end, int seconds) {
    // At any one moment a slow test may be between two calls of the student's code.
    String frames = "";
    for (int looks = 0; looks < 100 && frames.isEmpty(); looks++) {
      frames = StudentStackTrace.format(watchdog.stack());
    }
    String message =
        (end == Watchdog.Verdict.WAITING
                ? "Your code hangs: it waits for another thread, and there is none."
                : "Your code hangs, or is far too slow: it was stopped after " + seconds + " s.")
            + (frames.isEmpty() ? "" : " It was stuck\n" + frames)
            + InProgress.describe().map(sequence -> "\n" + sequence).orElse("");
    return failed(new GradedFailure(message, "hangs"));
  }

  /** Returns whether a class has kept so much that the next one would suffer. */
  private static boolean isHeapCrowded() {
    Runtime jvm = Runtime.getRuntime();
    if (jvm.totalMemory() - jvm.freeMemory() < jvm.maxMemory() / 2) {
      return false;
    }
    jvm.gc();
    return jvm.totalMemory() - jvm.freeMemory() > jvm.maxMemory() / 4;
  }
}

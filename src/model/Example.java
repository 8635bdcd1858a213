package model;

import java.util.Optional;
import judge.runtime.JdkStandIns;
import org.junit.rules.DisableOnDebug;
import org.junit.rules.Timeout;
import org.junit.runner.Description;
import org.junit.runners.model.Statement;
import org.junit.runners.model.TestTimedOutException;

/** Runs the plain example that stands in front of a search. */
final class Example {
  private static final int SECONDS_IN_AN_IDE = 5;

  private Example() {}

  /**
   * Returns the example's failure, to be thrown if the search finds nothing. Two things are left to
   * the search: which exception a refused call may throw, and whether a loop ends.
   */
  static Optional<GradedFailure> failureOf(Statement example) {
    JdkStandIns.reset();
    JdkStandIns.resetStatics();
    try {
      (Settings.hasTimeLimit() ? example : withTimeLimit(example)).evaluate();
      return Optional.empty();
    } catch (Throwable thrown) {
      boolean otherException = thrown instanceof AssertionError && thrown.getCause() != null;
      return otherException || thrown instanceof TestTimedOutException
          ? Optional.empty()
          : Optional.of(GradedFailure.in(name -> name.endsWith("Test"), thrown));
    } finally {
      JdkStandIns.reset();
    }
  }

  private static Statement withTimeLimit(Statement example) {
    return new DisableOnDebug(Timeout.seconds(SECONDS_IN_AN_IDE)).apply(example, Description.EMPTY);
  }
}

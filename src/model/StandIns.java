package model;

import judge.runtime.JdkStandIns;

/**
 * Lets a test start a student's class afresh. The grader gives such a class stand-ins for the time
 * and for random numbers, so that every run gives the same result.
 */
public final class StandIns {
  private StandIns() {}

  /** Restarts the time, the random numbers and the count that stops an endless loop. */
  public static void reset() {
    JdkStandIns.reset();
  }

  /** Gives the static fields of the student's classes their first values again. */
  public static void resetStatics() {
    JdkStandIns.resetStatics();
  }
}

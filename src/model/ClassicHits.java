package model;

import judge.manager.HitProbe;

/** The test of hits for a manager that brings its own policy. */
public final class ClassicHits {
  private ClassicHits() {}

  /** Throws a {@link GradedFailure} if hits do not reach the policy. */
  public static void check() throws Exception {
    new HitProbe(Settings.api()).check();
  }
}

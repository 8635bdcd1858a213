package judge;

import judge.runtime.Stop;

/** A policy has changed what belongs to the manager. The message says what, and in which hook. */
public final class Trespass extends Stop {
  /** The rule that such a policy breaks. */
  public static final String RULE =
      "frametab is never reordered, and only the manager writes a frame's fields or a PageId.";

  /** The short name of the mistake. */
  public static final String MISTAKE = "changes frametab";

  public Trespass(String what) {
    super(what, MISTAKE);
  }
}

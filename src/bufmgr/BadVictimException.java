package bufmgr;

/** The policy picked a frame that is pinned or does not exist (rule 3). */
public final class BadVictimException extends IllegalStateException {
  private final int victim;

  /** Makes the exception for a {@code victim} that is pinned, or is outside {@code frametab}. */
  public BadVictimException(Replacer policy, int victim, FrameDesc[] frametab) {
    super(policy.getClass().getSimpleName() + " picked frame " + victim + why(victim, frametab));
    this.victim = victim;
  }

  /** Returns the frame that the policy picked. */
  public int victim() {
    return victim;
  }

  private static String why(int victim, FrameDesc[] frametab) {
    return victim >= 0 && victim < frametab.length
        ? ", where page " + frametab[victim].pageno + " is pinned"
        : ", but the frames are 0 to " + (frametab.length - 1);
  }
}

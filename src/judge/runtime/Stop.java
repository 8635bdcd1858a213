package judge.runtime;

/** An error by which the kit ends a call. A student's {@code catch (Exception e)} misses it. */
public abstract class Stop extends Error {
  /** The mistake of code that was about to use what the grader does not allow. */
  public static final String FORBIDDEN = "uses what is not allowed";

  private final String mistake;

  protected Stop(String message, String mistake) {
    super(message);
    this.mistake = mistake;
  }

  /** Returns the short name under which a grade sheet counts what was thrown. */
  public static String mistakeOf(Throwable thrown) {
    if (thrown instanceof Stop stop) {
      return stop.mistake;
    }
    return thrown instanceof OutOfMemoryError
        ? "runs out of memory"
        : "throws " + thrown.getClass().getSimpleName();
  }
}

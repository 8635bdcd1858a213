package model;

import java.util.Optional;
import judge.policy.PoolUnderTest;
import judge.runtime.StudentStackTrace;
import org.jspecify.annotations.Nullable;

/** A failed graded test. Its message is all that the student needs to read. */
public final class GradedFailure extends AssertionError {
  private static final String TODO = "TODO: ";
  private static final int MAX_CAUSES = 10;

  private final @Nullable String mistake;
  private final @Nullable String unwritten;

  /** Makes a failure that matches no known mistake. */
  public GradedFailure(String text) {
    this(text, null, null);
  }

  /**
   * Makes a failure.
   *
   * @param mistake the short name under which a class's summary counts it, if it was recognised
   */
  public GradedFailure(String text, @Nullable String mistake) {
    this(text, mistake, null);
  }

  private GradedFailure(String text, @Nullable String mistake, @Nullable String unwritten) {
    super(text, null);
    this.mistake = mistake;
    this.unwritten = unwritten;
    setStackTrace(new StackTraceElement[0]); // the kit's own frames would teach nothing
  }

  /** Turns anything that a test threw into a failure that a student can read. */
  public static GradedFailure of(Throwable thrown) {
    if (thrown instanceof GradedFailure failure) {
      return failure;
    }
    Optional<String> method = unwrittenIn(thrown);
    if (method.isPresent()) {
      return new GradedFailure(method.get() + " is not written yet.", "unwritten", method.get());
    }
    boolean asserted = thrown instanceof AssertionError && thrown.getMessage() != null;
    return asserted
        ? new GradedFailure(String.valueOf(thrown.getMessage()).strip())
        : new GradedFailure(StudentStackTrace.describe(thrown), nameOf(thrown));
  }

  /** Returns the name under which a class's summary counts a crash. */
  public static String nameOf(Throwable thrown) {
    if (thrown instanceof StandIns.EndlessLoop) {
      return "loops for ever";
    } else if (thrown instanceof StandIns.Exit) {
      return "calls exit";
    } else if (thrown instanceof PoolUnderTest.ManagerFault) {
      return "waits for a sound BufMgr";
    }
    return thrown instanceof OutOfMemoryError
        ? "runs out of memory"
        : "throws " + thrown.getClass().getSimpleName();
  }

  /** Returns the method, such as {@code LRU.pickVictim}, if a starter's stub threw this. */
  public static Optional<String> unwrittenIn(Throwable thrown) {
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof UnsupportedOperationException && message.startsWith(TODO)) {
        return Optional.of(message.substring(TODO.length()));
      }
    }
    return Optional.empty();
  }

  /** Returns the message alone, since the name of this class tells a student nothing. */
  @Override
  @SuppressWarnings("OverrideThrowableToString") // it is the class name that must go
  public String toString() {
    return String.valueOf(getMessage());
  }

  /** Returns the short name of the mistake, if it was recognised. */
  public Optional<String> mistake() {
    return Optional.ofNullable(mistake);
  }

  /** Returns the method that has yet to be written, if that is why the test failed. */
  public Optional<String> unwritten() {
    return Optional.ofNullable(unwritten);
  }
}

package model;

import compile.Wrapped;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import judge.FailureReport;
import judge.runtime.Stop;
import judge.runtime.StudentStackTrace;
import org.jspecify.annotations.Nullable;

/** A failed graded test. Its message is all that the student needs to read. */
public final class GradedFailure extends AssertionError {
  private static final String TODO = "TODO: ";

  private final FailureReport report;
  private final boolean filledHeap;

  /** Makes a failure that matches no known mistake. */
  public GradedFailure(String text) {
    this(text, null);
  }

  /**
   * Makes a failure.
   *
   * @param mistake the short name under which a grade sheet counts it, if it was recognised
   */
  public GradedFailure(String text, @Nullable String mistake) {
    this(FailureReport.of(text, mistake == null ? "" : mistake), null);
  }

  /** Makes a failure from its parts, and from what the student's code threw, if it did. */
  public GradedFailure(FailureReport report, @Nullable Throwable thrown) {
    super(report.message(), null);
    this.report = report;
    filledHeap = Wrapped.chainOf(thrown).anyMatch(GradedFailure::showsFullHeap);
    setStackTrace(new StackTraceElement[0]); // the kit's own frames would teach nothing
  }

  /** Turns anything that a test threw into a failure that a student can read. */
  public static GradedFailure of(Throwable thrown) {
    if (thrown instanceof GradedFailure failure) {
      return failure;
    }
    if (thrown instanceof AssertionError && thrown.getMessage() != null) {
      return of(thrown, FailureReport.of(thrown.getMessage().strip(), ""));
    }
    return of(thrown, FailureReport.of(StudentStackTrace.describe(thrown), Stop.mistakeOf(thrown)));
  }

  /** Like {@link #of(Throwable)}, with the line that failed in one of these test classes. */
  static GradedFailure in(Predicate<String> testClass, Throwable thrown) {
    return Stream.of(thrown.getStackTrace())
        .filter(call -> testClass.test(call.getClassName()))
        .findFirst()
        .map(call -> "At " + call.getFileName() + ":" + call.getLineNumber() + ":")
        .map(place -> of(thrown, of(thrown).report().after(place)))
        .orElseGet(() -> of(thrown));
  }

  /** Makes a failure with this report, or with "not written yet" if a starter's stub threw. */
  public static GradedFailure of(@Nullable Throwable thrown, FailureReport report) {
    Optional<FailureReport> unwritten = unwrittenIn(thrown).map(FailureReport::ofUnwritten);
    return new GradedFailure(unwritten.orElse(report), thrown);
  }

  /** Returns the method, such as {@code LRU.pickVictim}, if a starter's stub threw this. */
  public static Optional<String> unwrittenIn(@Nullable Throwable thrown) {
    return Wrapped.chainOf(thrown)
        .filter(UnsupportedOperationException.class::isInstance)
        .map(cause -> String.valueOf(cause.getMessage()))
        .filter(message -> message.startsWith(TODO))
        .map(message -> message.substring(TODO.length()))
        .findFirst();
  }

  /** Returns the message alone, since the name of this class tells a student nothing. */
  @Override
  @SuppressWarnings("OverrideThrowableToString") // it is the class name that must go
  public String toString() {
    return report.message();
  }

  /** Returns the short name of the mistake, if it was recognised. */
  public Optional<String> mistake() {
    return Optional.of(report.mistake()).filter(name -> !name.isEmpty());
  }

  /** Returns the method that has yet to be written, if that is why the test failed. */
  public Optional<String> unwritten() {
    return Optional.of(report.unwritten()).filter(name -> !name.isEmpty());
  }

  /** Returns the message in its parts. */
  public FailureReport report() {
    return report;
  }

  /** Returns whether the student's code ran out of memory. */
  public boolean filledHeap() {
    return filledHeap;
  }

  private static boolean showsFullHeap(Throwable thrown) {
    return thrown instanceof GradedFailure failure
        ? failure.filledHeap
        : thrown instanceof OutOfMemoryError;
  }
}

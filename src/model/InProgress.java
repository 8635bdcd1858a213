package model;

import java.util.Optional;
import java.util.function.Supplier;
import judge.FailureReport;
import org.jspecify.annotations.Nullable;

/** What the running test is doing, for a watchdog on another thread to report if it hangs. */
public final class InProgress {
  private static volatile @Nullable Supplier<FailureReport> activity;

  private InProgress() {}

  /** Notes how to describe what starts now. The text is made only if somebody asks. */
  public static void set(Supplier<String> description) {
    setReport(() -> FailureReport.of(description.get(), ""));
  }

  /** Like {@link #set}, for a description that has a replay. */
  public static void setReport(Supplier<FailureReport> description) {
    activity = description;
  }

  /** Notes that nothing is running. */
  static void clear() {
    activity = null;
  }

  /** Returns lines that say which sequence is running, if one is. */
  public static Optional<String> describe() {
    return report().map(FailureReport::message);
  }

  /** Returns those lines in their parts. */
  public static Optional<FailureReport> report() {
    return Optional.ofNullable(activity).map(Supplier::get);
  }
}

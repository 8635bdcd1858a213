package compile;

import java.util.Objects;

/** An exception that reflection, or another thread, has wrapped around what a user's code threw. */
public final class Wrapped {
  private Wrapped() {}

  /** Returns what was thrown, for the caller to throw again. An error is thrown at once. */
  public static RuntimeException causeOf(Exception wrapper) {
    Throwable cause = Objects.requireNonNullElse(wrapper.getCause(), wrapper);
    if (cause instanceof Error error) {
      throw error;
    }
    return cause instanceof RuntimeException thrown ? thrown : new IllegalStateException(cause);
  }
}

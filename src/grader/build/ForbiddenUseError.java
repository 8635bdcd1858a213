package grader.build;

import judge.runtime.Stop;

/**
 * Thrown where a classic manager was about to use what is not allowed. It is public only so that
 * classes that the {@link Inspector} has rewritten can throw it.
 */
public final class ForbiddenUseError extends Stop {
  private ForbiddenUseError(String use) {
    super("Your code uses what is not allowed:\n  " + use, FORBIDDEN);
  }

  /** Never returns. A call is easier to put into a class file than a {@code throw}. */
  @SuppressWarnings("DoNotCallSuggester") // class files are meant to call it
  public static void raise(String use) {
    throw new ForbiddenUseError(use);
  }
}

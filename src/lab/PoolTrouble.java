package lab;

import input.BadInputException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import policies.Policy;

/** Reports what goes wrong with the pool of an experiment as the user's mistake. */
final class PoolTrouble {
  private PoolTrouble() {}

  /** Refuses a pool that cannot fit in memory. Unlike a simulation's frames, these have bytes. */
  static void requireMemory(List<Integer> poolSizes, int pageSize) {
    int most = Collections.max(poolSizes);
    if ((long) most * pageSize > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          "--frames: %s frames of %s bytes do not fit in memory".formatted(most, pageSize));
    }
  }

  /** Does a run, and reports a crash as a mistake in the policy, which may be the user's code. */
  static <T> T blaming(Policy policy, int frames, Supplier<T> run) {
    try {
      return run.get();
    } catch (RuntimeException | Error e) {
      if (e instanceof BadInputException || !isUsersFault(e)) {
        throw e;
      }
      throw mistake(policy.title() + " with " + frames + " frames: " + located(e), e);
    }
  }

  /** A failure of the disk, or a lack of memory, is not blamed on the user's code. */
  static boolean isUsersFault(Throwable e) {
    if (e instanceof RuntimeException) {
      return !(e instanceof UncheckedIOException);
    }
    return e instanceof StackOverflowError
        || e instanceof AssertionError
        || e instanceof LinkageError;
  }

  static BadInputException mistake(String message, Throwable cause) {
    BadInputException mistake = new BadInputException(message);
    mistake.initCause(cause);
    return mistake;
  }

  /** Names the exception and its first call outside the JDK: {@code "... at LRU.java:12"}. */
  static String located(Throwable thrown) {
    Throwable e =
        thrown instanceof ExceptionInInitializerError && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    return e
        + Arrays.stream(e.getStackTrace())
            .filter(call -> call.getModuleName() == null)
            .findFirst()
            .map(call -> " at " + call.getFileName() + ":" + call.getLineNumber())
            .orElse("");
  }
}

package judge;

/**
 * Finds out whether a step takes linear time, rather than constant or logarithmic time. It times
 * the same work in a small pool and in one that is 2,048 times as large.
 *
 * <p>Time is needed, because linear work may hide in the JDK. Yet the verdict does not depend on
 * the load of the machine: work is timed in batches of microseconds, a suspect batch is followed at
 * once by one in the small pool, and only a long run of slow batches counts. A pause, a garbage
 * collection or another process spoils a batch now and then, never most of them.
 */
public final class LinearTimeCheck {
  /** The frames of the small pool. */
  public static final int SMALL = 64;

  /** The frames of the large pool. */
  public static final int LARGE = 131_072;

  private static final int BATCH = 16;

  /** A step may be this many times slower in the large pool, for logarithms and cache misses. */
  private static final int ALLOWED_FACTOR = 10;

  /** The time is linear once slow batches outnumber the other batches by this many. */
  private static final int STRIKES = 32;

  /**
   * Each step may take this much longer still. It is an eighth of the cheapest linear work, which
   * is to shift an array that has an element for each frame.
   */
  private static final long SPARE_NANOS = timeOfShift() / 8;

  private LinearTimeCheck() {}

  /**
   * Runs up to that many steps in the large pool, and returns whether they take linear time. It
   * stops as soon as the answer is clear.
   *
   * @param small one step in a pool of {@link #SMALL} frames; it may be run any number of times
   * @param large the same step in a pool of {@link #LARGE} frames
   * @param steps at least 2,000
   */
  public static boolean isLinear(Runnable small, Runnable large, int steps) {
    int strikes = 0;
    for (int done = 0; done < steps && strikes < STRIKES; done += BATCH) {
      long excess = time(large, Math.min(BATCH, steps - done)) - SPARE_NANOS * BATCH;
      boolean slow = excess > 0 && excess > ALLOWED_FACTOR * time(small);
      strikes = slow ? strikes + 1 : Math.max(0, strikes - 1);
    }
    return strikes == STRIKES;
  }

  /** Times a batch twice, because the first run has to fill the processor's caches. */
  private static long time(Runnable step) {
    return Math.min(time(step, BATCH), time(step, BATCH));
  }

  private static long time(Runnable step, int times) {
    long start = System.nanoTime();
    for (int i = 0; i < times; i++) {
      step.run();
    }
    return System.nanoTime() - start;
  }

  private static long timeOfShift() {
    int[] array = new int[LARGE];
    long best = Long.MAX_VALUE;
    for (int i = 0; i < 20; i++) {
      best = Math.min(best, time(() -> System.arraycopy(array, 1, array, 0, LARGE - 1), 1));
    }
    return best;
  }
}

package judge;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Shortens a failing list of steps for as long as it goes on failing. */
public final class Shrinker<T> {
  /** Up to this length, each pair of steps is also dropped, such as a pin and its unpin. */
  private static final int MAX_LENGTH_FOR_PAIRS = 24;

  private final Predicate<List<T>> fails;
  private List<T> best;
  private long stepsLeft;

  private Shrinker(List<T> failing, Predicate<List<T>> fails, long budget) {
    this.best = List.copyOf(failing);
    this.fails = fails;
    this.stepsLeft = budget;
  }

  /**
   * Returns a failing sublist from which no step, and no two steps of a short one, can be dropped.
   *
   * @param fails whether a list fails. It must also accept lists that make no sense.
   * @param budget how many steps may be tried in all, before the best so far is returned. It counts
   *     steps, not time, so that the answer is the same on every machine.
   */
  public static <T> List<T> shrink(List<T> failing, Predicate<List<T>> fails, long budget) {
    Shrinker<T> shrinker = new Shrinker<>(failing, fails, budget);
    int before;
    do {
      before = shrinker.best.size();
      for (int length = Math.max(1, before / 2); length >= 1; length /= 2) {
        shrinker.dropRuns(length);
      }
      shrinker.dropPair();
    } while (shrinker.best.size() < before);
    return shrinker.best;
  }

  private void dropRuns(int length) {
    for (int end = best.size(); end > 0 && stepsLeft > 0; end -= length) {
      List<T> shorter = new ArrayList<>(best);
      shorter.subList(Math.max(0, end - length), end).clear();
      adopt(shorter);
    }
  }

  private void dropPair() {
    for (int second = 1; second < best.size() && best.size() <= MAX_LENGTH_FOR_PAIRS; second++) {
      for (int first = 0; first < second && stepsLeft > 0; first++) {
        List<T> shorter = new ArrayList<>(best);
        shorter.remove(second);
        shorter.remove(first);
        if (adopt(shorter)) {
          return;
        }
      }
    }
  }

  private boolean adopt(List<T> candidate) {
    stepsLeft -= candidate.size() + 1;
    if (!fails.test(candidate)) {
      return false;
    }
    best = List.copyOf(candidate);
    return true;
  }
}

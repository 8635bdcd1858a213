package judge.policy;

import java.util.Optional;
import judge.FailureReport;
import judge.LinearTimeCheck;
import judge.rules.PolicyMistake;
import judge.rules.PolicyMistake.Diagnosis;
import judge.runtime.JdkStandIns;
import judge.runtime.StudentStackTrace;
import model.GradedFailure;
import model.InProgress;

/** The cost test of a policy: filling a pool, hits and misses, with a few pages pinned. */
final class PolicyCost {
  private static final int HELD_PINS = 2;
  private static final int STEPS = 4096;

  /** Work that a phase may do in all. It lets Clock sweep the pool now and then. */
  private static final long WORK_PER_FRAME = 100;

  private static final long WORK_PER_STEP = 2000;

  private final PoolUnderTest pool;
  private final int frames;

  /** The page in each frame. */
  private final int[] pages;

  private int loads;
  private int hits;

  private PolicyCost(PoolUnderTest pool, int frames) {
    this.pool = pool;
    this.frames = frames;
    this.pages = new int[frames];
  }

  /** Throws a {@link GradedFailure} if the policy takes linear time. */
  static void check(PolicyUnderTest policy, long seed) {
    boolean sharesState = SharedState.find(policy, seed).isPresent();
    InProgress.set(() -> "It was being timed in a pool of " + LinearTimeCheck.LARGE + " frames.");
    Optional<GradedFailure> failure = failure(policy, sharesState);
    if (failure.isPresent() && !passesWithoutPrints(policy, sharesState)) {
      throw failure.get();
    }
  }

  private static boolean passesWithoutPrints(PolicyUnderTest policy, boolean sharesState) {
    try {
      return failure(policy.withoutPrints(), sharesState).isEmpty();
    } catch (LinkageError e) {
      return false; // its prints were too entangled to take out
    }
  }

  private static Optional<GradedFailure> failure(PolicyUnderTest policy, boolean sharesState) {
    String phase = "Making the policy";
    try {
      PolicyCost small = warmedUp(policy);
      PolicyUnderTest other = policy;
      if (sharesState) { // which has a test of its own, and must not spoil this one
        other = policy.twin();
        warmedUp(other);
      }
      PolicyCost large =
          new PolicyCost(
              sharesState
                  ? other.firstPool(LinearTimeCheck.LARGE)
                  : other.anotherPool(LinearTimeCheck.LARGE),
              LinearTimeCheck.LARGE);
      phase = "Finding an empty frame";
      boolean linear = isLinear(small::miss, large::miss, LinearTimeCheck.LARGE);
      if (!linear) {
        phase = "A hit";
        linear = isLinear(small::hit, large::hit, STEPS);
      }
      if (!linear) {
        phase = "A miss";
        linear = isLinear(small::miss, large::miss, STEPS);
      }
      return linear ? Optional.of(tooSlow(phase, "")) : Optional.empty();
    } catch (JdkStandIns.EndlessLoop e) {
      return Optional.of(tooSlow(phase, "\n" + StudentStackTrace.format(e.getStackTrace())));
    } catch (RuntimeException | StackOverflowError | PoolUnderTest.ManagerFault e) {
      String sizes =
          "It cannot be timed with "
              + LinearTimeCheck.SMALL
              + " and "
              + LinearTimeCheck.LARGE
              + " frames:";
      String cause = GradedFailure.of(e).report().message();
      return Optional.of(GradedFailure.of(e, FailureReport.of(cause, "").after(sizes)));
    }
  }

  /** Returns a full, small pool, after enough steps for the JIT to have compiled the class. */
  private static PolicyCost warmedUp(PolicyUnderTest policy) {
    PolicyCost small =
        new PolicyCost(policy.firstPool(LinearTimeCheck.SMALL), LinearTimeCheck.SMALL);
    for (int i = 0; i < STEPS; i++) {
      small.miss();
      if (i >= LinearTimeCheck.SMALL) {
        small.hit();
      }
    }
    return small;
  }

  private static boolean isLinear(Runnable small, Runnable large, int steps) {
    JdkStandIns.allow(WORK_PER_FRAME * LinearTimeCheck.LARGE + WORK_PER_STEP * steps);
    return LinearTimeCheck.isLinear(small, large, steps);
  }

  private static GradedFailure tooSlow(String phase, String where) {
    Diagnosis diagnosis = PolicyMistake.LINEAR.found();
    String sizes = LinearTimeCheck.LARGE + " frames than with " + LinearTimeCheck.SMALL + ".";
    return new GradedFailure(
        String.join(
            "\n",
            phase + " takes far longer with " + sizes + where,
            "Rule: while few pages are pinned, a step takes constant or logarithmic time.",
            diagnosis.sentence()),
        diagnosis.label());
  }

  private void miss() {
    int page = loads++;
    int frame = pool.load(page, false);
    if (frame < 0 || frame >= frames || pages[frame] < 0) {
      throw new GradedFailure("pickVictim returned " + frame + ", which is no unpinned frame.");
    }
    pages[frame] = page < HELD_PINS ? -1 : page;
    if (page >= HELD_PINS) {
      pool.unpin(page, false);
    }
  }

  /** Hits pages from the middle on, which a search from either end of a list finds late. */
  private void hit() {
    int page = Math.max(pages[frames / 2 + hits++ % (frames / 4)], 0);
    pool.hit(page);
    pool.unpin(page, false);
  }
}

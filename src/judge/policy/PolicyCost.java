package judge.policy;

import static judge.LinearTimeCheck.LARGE;
import static judge.LinearTimeCheck.SMALL;

import judge.FailureReport;
import judge.LinearTimeCheck;
import judge.rules.PolicyMistake;
import judge.rules.PolicyMistake.Diagnosis;
import judge.runtime.JdkStandIns;
import judge.runtime.StudentStackTrace;
import model.GradedFailure;
import model.InProgress;
import org.jspecify.annotations.Nullable;

/** The cost test of a policy: filling a pool, hits and misses, with a few pages pinned. */
final class PolicyCost {
  private static final int HELD_PINS = 2;
  private static final int STEPS = 4096;

  /** The turns of loops that a phase may use. They let Clock sweep the pool now and then. */
  private static final long WORK_PER_FRAME = 100;

  private static final long WORK_PER_STEP = 2000;

  private final PoolUnderTest pool;
  private final int frames;

  /** The page in each frame, or -1 if that page is kept pinned. */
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
    InProgress.set(() -> "It was being timed in a pool of " + LARGE + " frames.");
    GradedFailure failure = failure(policy, sharesState);
    if (failure != null && !passesWithoutPrints(policy, sharesState)) {
      throw failure;
    }
  }

  private static boolean passesWithoutPrints(PolicyUnderTest policy, boolean sharesState) {
    try {
      return failure(policy.withoutPrints(), sharesState) == null;
    } catch (LinkageError e) {
      return false; // the print statements could not be removed cleanly
    }
  }

  private static @Nullable GradedFailure failure(PolicyUnderTest policy, boolean sharesState) {
    String phase = "Making the policy";
    try {
      PolicyCost small = warmedUp(policy);
      PolicyCost large = new PolicyCost(largePool(policy, sharesState), LARGE);
      phase = "Finding an empty frame";
      if (isLinear(small::miss, large::miss, LARGE)) {
        return tooSlow(phase, "");
      }
      phase = "A hit";
      if (isLinear(small::hit, large::hit, STEPS)) {
        return tooSlow(phase, "");
      }
      phase = "A miss";
      return isLinear(small::miss, large::miss, STEPS) ? tooSlow(phase, "") : null;
    } catch (JdkStandIns.EndlessLoop e) {
      return tooSlow(phase, "\n" + StudentStackTrace.format(e.getStackTrace()));
    } catch (RuntimeException | StackOverflowError | PoolUnderTest.ManagerFault e) {
      String sizes = "It cannot be timed with " + SMALL + " and " + LARGE + " frames:";
      String cause = GradedFailure.of(e).report().message();
      return GradedFailure.of(e, FailureReport.of(cause, "").after(sizes));
    }
  }

  /** Shared state has a test of its own. A twin of the class keeps it from spoiling this test. */
  private static PoolUnderTest largePool(PolicyUnderTest policy, boolean sharesState) {
    if (!sharesState) {
      return policy.anotherPool(LARGE);
    }
    PolicyUnderTest twin = policy.twin();
    warmedUp(twin);
    return twin.firstPool(LARGE);
  }

  /** Returns a full, small pool, after enough steps for the JIT to have compiled the class. */
  private static PolicyCost warmedUp(PolicyUnderTest policy) {
    PolicyCost small = new PolicyCost(policy.firstPool(SMALL), SMALL);
    for (int i = 0; i < STEPS; i++) {
      small.miss();
      if (i >= SMALL) {
        small.hit();
      }
    }
    return small;
  }

  private static boolean isLinear(Runnable small, Runnable large, int steps) {
    JdkStandIns.allow(WORK_PER_FRAME * LARGE + WORK_PER_STEP * steps);
    return LinearTimeCheck.isLinear(small, large, steps);
  }

  private static GradedFailure tooSlow(String phase, String where) {
    Diagnosis diagnosis = PolicyMistake.LINEAR.found();
    String what = phase + " takes far longer with " + LARGE + " frames than with " + SMALL + ".";
    String rule = "Rule: while few pages are pinned, a step takes constant or logarithmic time.";
    String story = String.join("\n", what + where, rule, diagnosis.sentence());
    return new GradedFailure(story, diagnosis.label());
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

  /** Hits pages in the middle of the pool, which a search from either end of a list finds late. */
  private void hit() {
    int page = Math.max(pages[frames / 2 + hits++ % (frames / 4)], 0);
    pool.hit(page);
    pool.unpin(page, false);
  }
}

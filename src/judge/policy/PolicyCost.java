package judge.policy;

import static judge.LinearTimeCheck.LARGE;
import static judge.LinearTimeCheck.SMALL;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import judge.FailureReport;
import judge.LinearTimeCheck;
import judge.rules.PolicyMistake;
import judge.rules.PolicyMistake.Diagnosis;
import judge.runtime.JdkStandIns;
import judge.runtime.Printout;
import judge.runtime.Stop;
import judge.runtime.StudentStackTrace;
import model.GradedFailure;
import model.InProgress;

/** The cost test of a policy. It times each kind of step, and then checks the victims. */
final class PolicyCost {
  private static final int STEPS = 4096;

  /** The turns of loops that a phase may use. They let Clock sweep the pool now and then. */
  private static final long WORK_PER_FRAME = 100;

  private static final long WORK_PER_STEP = 2000;

  /** The slow method is the one that takes longest in most of this many steps. */
  private static final int VOTES = 15;

  private static final String RULE =
      "Rule: while few pages are pinned, a step takes constant or logarithmic time.";

  private final TimedPool small;
  private final TimedPool large;

  private PolicyCost(PolicyUnderTest policy, long seed) {
    // Shared state has a test of its own. A twin of the class keeps it from spoiling this test.
    boolean sharesState = SharedState.find(policy, seed).isPresent();
    InProgress.set(() -> "It was being timed in a pool of " + LARGE + " frames.");
    small = warmedUp(policy, seed);
    PolicyUnderTest twin = sharesState ? policy.twin() : policy;
    if (sharesState) {
      warmedUp(twin, seed);
    }
    large =
        new TimedPool(sharesState ? twin.firstPool(LARGE) : policy.anotherPool(LARGE), LARGE, seed);
  }

  /**
   * Throws a {@link GradedFailure} if the policy takes linear time.
   *
   * @param withFrees whether the policy can be trusted with freed pages
   * @return what the policy answered in the large pool
   */
  static ScriptRun time(PolicyUnderTest policy, long seed, boolean withFrees) {
    try {
      PolicyCost cost = new PolicyCost(policy, seed);
      cost.compare("fills an empty frame", TimedPool::miss, LARGE);
      cost.compare("is a hit", TimedPool::hit, STEPS);
      cost.compare("evicts a page", TimedPool::missAmongHits, STEPS / 2);
      if (withFrees) {
        cost.compare("frees a page, or fills its frame again", TimedPool::free, STEPS / 2);
      }
      return cost.large.run();
    } catch (RuntimeException | StackOverflowError | Stop e) {
      String sizes = "It cannot be timed with " + SMALL + " and " + LARGE + " frames:";
      String cause = GradedFailure.of(e).report().message();
      throw GradedFailure.of(e, FailureReport.of(cause, "").after(sizes));
    }
  }

  /** Returns a full, small pool, after enough steps for the JIT to have compiled the class. */
  private static TimedPool warmedUp(PolicyUnderTest policy, long seed) {
    TimedPool small = new TimedPool(policy.firstPool(SMALL), SMALL, seed);
    for (int i = 0; i < STEPS; i++) {
      small.miss();
      if (i >= SMALL) {
        small.hit();
      }
    }
    return small;
  }

  private void compare(String kind, Consumer<TimedPool> step, int steps) {
    JdkStandIns.allow(WORK_PER_FRAME * LARGE + WORK_PER_STEP * steps);
    try {
      if (LinearTimeCheck.isLinear(() -> step.accept(small), () -> step.accept(large), steps)) {
        throw tooSlow(slowest(() -> step.accept(large)), kind, "");
      }
    } catch (JdkStandIns.EndlessLoop e) {
      String where = StudentStackTrace.format(e.getStackTrace());
      boolean inManager = where.startsWith("  at bufmgr.BufMgr.");
      throw tooSlow(
          inManager ? PoolUnderTest.MANAGER : large.pool.latestMethod(), kind, "\n" + where);
    }
  }

  private String slowest(Runnable step) {
    JdkStandIns.allow(WORK_PER_FRAME * LARGE * VOTES);
    List<String> votes = Stream.generate(() -> large.pool.slowestIn(step)).limit(VOTES).toList();
    return Collections.max(votes, Comparator.comparing(vote -> Collections.frequency(votes, vote)));
  }

  private static GradedFailure tooSlow(String method, String kind, String where) {
    String what =
        "Your %s takes far longer with %s frames than with %s, in a step that %s.%s\n%s\n"
            .formatted(method, LARGE, SMALL, kind, where, RULE);
    if (method.equals(PoolUnderTest.MANAGER)) {
      return new GradedFailure(
          what + FailureMessage.BLAMES_MANAGER, PoolUnderTest.ManagerFault.MISTAKE);
    }
    Diagnosis diagnosis = PolicyMistake.LINEAR.found();
    return new GradedFailure(
        what + diagnosis.sentence() + Printout.remarkOnCost(), diagnosis.label());
  }
}

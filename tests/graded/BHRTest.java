package graded;

import static graded.Pools.change;
import static graded.Pools.id;
import static graded.Pools.pin;
import static graded.Pools.use;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.is;
import static org.junit.Assert.fail;

import bufmgr.BufMgr;
import bufmgr.PageCount;
import bufmgr.Statistics;
import input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lab.Run;
import model.GradedRunner;
import model.GradedTest;
import model.PolicyTests;
import model.Settings;
import org.junit.runner.RunWith;
import policies.Policy;
import trace.Workload;
import trace.Workloads;

/**
 * Rule 11 on whole workloads: each policy must give the hits, loads, faults, writes and top pages
 * of a naive model of its rule. The counts are printed as well, for your report.
 *
 * <p>{@code make bhrtest POLICY=MRU FRAMES=45} chooses other policies and sizes, by the properties
 * {@code minibase.policy} and {@code minibase.frames}.
 */
@RunWith(GradedRunner.class)
public class BHRTest {
  /** Hits / loads on bhr-join, bhr-loop, bhr-mixed and bhr-random, by policy and frames. */
  private static final Map<String, List<String>> KNOWN_COUNTS =
      Map.of(
          "Clock 15", List.of("0 / 484", "586 / 226", "729 / 262", "306 / 6"),
          "LRU 15", List.of("0 / 484", "586 / 226", "728 / 263", "306 / 6"),
          "MRU 15", List.of("1 / 483", "616 / 196", "752 / 239", "306 / 6"),
          "Clock 45", List.of("0 / 4489", "1802 / 676", "1941 / 716", "315 / 19"),
          "LRU 45", List.of("0 / 4489", "1802 / 676", "1941 / 716", "315 / 19"),
          "MRU 45", List.of("1 / 4488", "1892 / 586", "2029 / 628", "315 / 19"));

  /** The top pages as (page,loads,hits), with 15 frames. */
  private static final String CLOCK_ON_LOOP = "(37,3,15) (22,3,13) (31,3,13) (14,3,12) (41,3,12)";

  private static final String ANY_ON_RANDOM = "(10,1,52) (15,1,52) (19,1,52) (9,1,51) (12,1,50)";

  /** Returns two tests for each policy. The first starts with {@link #countsASmallExample}. */
  public static List<GradedTest> tests() {
    List<GradedTest> tests = new ArrayList<>();
    try {
      List<Integer> sizes = CountedPolicy.chosenSizes();
      for (CountedPolicy policy : CountedPolicy.chosen()) {
        tests.add(
            new GradedTest(
                policy.title() + ": gives the known counts on the classic workloads",
                () ->
                    PolicyTests.afterExample(
                        () -> countsASmallExample(policy.policy()),
                        () -> sizes.forEach(frames -> givesTheKnownCounts(policy, frames)))));
        tests.add(
            new GradedTest(
                policy.title() + ": gives the model's counts on seeded workloads",
                () -> sizes.forEach(frames -> givesTheModelsCounts(policy, frames))));
      }
    } catch (BadInputException e) {
      tests.add(new GradedTest("the policies and sizes are valid", () -> fail(e.getMessage())));
    }
    return tests;
  }

  /** While b is pinned, every policy has to evict the dirty page a. */
  static void countsASmallExample(Policy policy) {
    Policy ready = policy.foreseeing(new int[0]); // only OPT asks about the future
    BufMgr pool = new BufMgr(2, ready::create, new TestDisk());
    use(pool, "a"); // a load
    change(pool, "a", "new"); // a hit
    pin(pool, "b"); // a load
    use(pool, "b", "b"); // two hits
    use(pool, "c"); // a load that is also a fault, and a write

    Statistics counts = pool.ledger().statistics();
    assertThat(counts, is(new Statistics(3, 3, 1, 1))); // hits, loads, faults, writes
    assertThat(counts.hitRatio(), is(0.5));
    assertThat(
        pool.ledger().topPages(2),
        contains(new PageCount(id("b"), 1, 2), new PageCount(id("a"), 1, 1)));
  }

  /** These counts can be compared with other courses', but they differ little between policies. */
  private static void givesTheKnownCounts(CountedPolicy policy, int frames) {
    List<Run> runs = policy.check(Workloads.classic(), frames);
    if (!Settings.current().readings().isEmpty()) {
      return; // the known figures are those of the handout's reading
    }
    String key = policy.rule().title() + " " + frames;
    if (KNOWN_COUNTS.containsKey(key)) {
      List<String> counts =
          runs.stream().map(run -> run.counts().hits() + " / " + run.counts().loads()).toList();
      assertThat("hits / loads", counts, is(KNOWN_COUNTS.get(key)));
    }
    if (key.equals("Clock 15")) {
      Run loop = runs.get(1);
      assertThat("faults on bhr-loop", loop.counts().faults(), is(210L));
      assertThat("writes on bhr-loop", loop.counts().writes(), is(210L));
      assertThat("top pages on bhr-loop", CountedPolicy.list(loop.top()), is(CLOCK_ON_LOOP));
    }
    if (frames == 15) {
      assertThat(
          "top pages on bhr-random", CountedPolicy.list(runs.get(3).top()), is(ANY_ON_RANDOM));
    }
  }

  private static void givesTheModelsCounts(CountedPolicy policy, int frames) {
    policy.check(seeded(frames, Settings.current().seed()), frames);
  }

  /** Returns workloads on which no two rules give the same counts with this many frames. */
  public static List<Workload> seeded(int frames, long seed) {
    String rest = ",requests=" + (200 + 20 * frames) + ",writes=0.3,seed=" + seed;
    return Stream.of(
            "loop:pages=" + (frames + 1 + frames / 3),
            "zipf:pages=" + 4 * frames,
            "hot-scan:pages=" + 8 * frames + ",hot=" + (1 + 2 * frames / 3))
        .map(spec -> Workloads.get(spec + rest))
        .toList();
  }
}

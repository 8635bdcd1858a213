package judge.manager;

import static java.util.Collections.nCopies;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasKey;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.lessThanOrEqualTo;
import static org.junit.Assert.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import judge.FailureReport;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameter;
import org.junit.runners.Parameterized.Parameters;
import student.WrittenTests;

/** Each mistake fails the test of its rule, is named there, and leaves most other tests alone. */
@RunWith(Parameterized.class)
public class FaultyManagersTest {
  private static final SubmittedManager KIT =
      SubmittedManager.withSolution(SubmittedManager.fixture("switchable.txt"));
  private static final SubmittedManager RIGHT = SubmittedManager.ofTheKit();
  private static final SubmittedManager CLASSIC = SubmittedManager.classic("classic-course");

  @Parameter(0)
  public String api;

  @Parameter(1)
  public String variant;

  @Parameter(2)
  public String test;

  @Parameter(3)
  public String mostCalls;

  @Parameter(4)
  public String mostFailures;

  @Parameter(5)
  public String diagnosis;

  /** Reads the table of variants, in which a line for both APIs stands for two cases. */
  @Parameters(name = "{0}: {1}")
  public static List<Object[]> variants() {
    List<Object[]> cases = new ArrayList<>();
    for (List<String> row : SubmittedManager.table("mistakes.txt")) {
      for (String api : row.get(0).replace("both", "kit classic").split(" ", -1)) {
        cases.add(Stream.concat(Stream.of(api), row.stream().skip(1)).toArray());
      }
    }
    return cases;
  }

  @Test
  public void losesFewTestsAndIsNamedOnAShortSequence() throws Exception {
    String names = test.startsWith("pin and unpin cost") ? ".* cost .*" : "(?!.* cost ).*";
    SubmittedManager manager = api.equals("kit") ? KIT : CLASSIC;
    Map<String, FailureReport> failures = manager.reports(names, Map.of("variant", variant));
    assertThat(failures, hasKey("BufMgr: " + test));
    String message = failures.get("BufMgr: " + test).message();
    assertThat(message, containsString(diagnosis));
    long calls = message.lines().filter(line -> line.matches(" +\\d+  .*")).count();
    assertThat(message, calls, lessThanOrEqualTo(Long.parseLong(mostCalls)));
    assertThat(failures.keySet(), hasSize(lessThanOrEqualTo(Integer.parseInt(mostFailures))));
    List<FailureReport> sequences =
        failures.values().stream()
            .filter(one -> one.story().contains("  step  call"))
            .distinct()
            .toList();
    for (FailureReport failure : sequences) {
      assertReplayShowsTheSameFault(manager, failure);
    }
    if (manager == KIT) {
      assertWrittenTestsFailOnlyOnTheMistake(
          sequences.stream().map(FailureReport::junit).distinct().toList());
    }
  }

  private void assertReplayShowsTheSameFault(SubmittedManager manager, FailureReport failure)
      throws Exception {
    String calls = failure.replay().replaceFirst("^Replay: .*?'(.*)'$", "$1");
    String verdict =
        failure
            .story()
            .lines()
            .filter(line -> line.matches("(The|After|Just|In) .*"))
            .findFirst()
            .get();
    assertThat(
        failure.message(),
        manager.replay(calls, Map.of("variant", variant)),
        containsString(verdict));
  }

  private void assertWrittenTestsFailOnlyOnTheMistake(List<String> bodies) throws Exception {
    WrittenTests written = new WrittenTests(Map.of(), bodies);
    assertEquals(
        bodies.toString(),
        nCopies(bodies.size(), false),
        KIT.passes(written, bodies.size(), Map.of("variant", variant)));
    assertEquals(
        bodies.toString(),
        nCopies(bodies.size(), true),
        RIGHT.passes(written, bodies.size(), Map.of()));
  }
}

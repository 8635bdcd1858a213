package judge.manager;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasKey;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.lessThanOrEqualTo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameter;
import org.junit.runners.Parameterized.Parameters;

/** Each mistake fails the test of its rule, is named there, and leaves most other tests alone. */
@RunWith(Parameterized.class)
public class FaultyManagersTest {
  private static final SubmittedManager KIT =
      SubmittedManager.withSolution(SubmittedManager.fixture("switchable.txt"));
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
    Map<String, String> failures =
        (api.equals("kit") ? KIT : CLASSIC).failures(names, Map.of("variant", variant));
    assertThat(failures, hasKey("BufMgr: " + test));
    String message = failures.get("BufMgr: " + test);
    assertThat(message, containsString(diagnosis));
    long calls = message.lines().filter(line -> line.matches(" +\\d+  .*")).count();
    assertThat(message, calls, lessThanOrEqualTo(Long.parseLong(mostCalls)));
    assertThat(failures.keySet(), hasSize(lessThanOrEqualTo(Integer.parseInt(mostFailures))));
  }
}

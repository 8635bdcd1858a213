package judge.manager;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.greaterThanOrEqualTo;
import static org.hamcrest.Matchers.lessThanOrEqualTo;
import static org.junit.Assert.assertEquals;

import courses.CourseApis;
import grader.build.CourseSamples;
import grader.rubric.Rubric;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import judge.FailureReport;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameter;
import org.junit.runners.Parameterized.Parameters;

/**
 * In each API a right manager passes. A faulty one loses few tests, and only its faults are named.
 */
@RunWith(Parameterized.class)
public class CourseManagersLongCheck {
  @Parameter public List<String> row;

  @Parameters(name = "{0}")
  public static List<List<String>> edits() {
    Stream<List<String>> right = CourseSamples.APIS.stream().map(api -> List.of(api, "0", ""));
    return Stream.concat(right, SubmittedManager.table("../courses/edits.txt").stream()).toList();
  }

  @Test
  public void getsItsVerdict() throws Exception {
    String api = row.get(0);
    int mostFailures = Integer.parseInt(row.get(1));
    Map<String, String> files =
        CourseSamples.files(api, row.stream().skip(3).toArray(String[]::new));
    String tests =
        Rubric.find("classic").within(CourseApis.named(api)).tests().stream()
            .map(test -> Pattern.quote(test.name()))
            .collect(joining("|", "(", ")"));
    Map<String, String> policy =
        api.matches("purdue|wisconsin") ? Map.of("buflab.policy", "LRU") : Map.of();

    Map<String, FailureReport> failures =
        SubmittedManager.inCourse(api, files).rewritten().reports(tests, policy);

    String all =
        failures.entrySet().stream()
            .map(one -> one.getKey() + "\n" + one.getValue().message())
            .collect(joining("\n"));
    Set<String> named =
        failures.values().stream()
            .map(FailureReport::mistake)
            .filter(one -> !one.isEmpty())
            .collect(toSet());
    assertEquals(all, row.get(2).isEmpty() ? Set.of() : Set.of(row.get(2).split("; ")), named);
    assertThat(
        all,
        failures.size(),
        allOf(greaterThanOrEqualTo(Math.min(1, mostFailures)), lessThanOrEqualTo(mostFailures)));
  }
}

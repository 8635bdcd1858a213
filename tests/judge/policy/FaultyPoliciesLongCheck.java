package judge.policy;

import static java.util.stream.Collectors.joining;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import judge.rules.Reading;
import model.GradedFailure;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameter;
import org.junit.runners.Parameterized.Parameters;

@RunWith(Parameterized.class)
public class FaultyPoliciesLongCheck {
  @Parameter public PolicyVariant variant;

  @Parameters(name = "{0}")
  public static List<PolicyVariant> variants() throws IOException {
    return PolicyVariant.in("mistakes.txt");
  }

  @Test
  public void losesOnlyTheTestsOfItsRuleAndIsToldItsMistake() throws Exception {
    Map<PolicyCheck, GradedFailure> failures = variant.failures(PolicyVariant.untimed(), Set.of());
    assertEquals(variant.loses(), failures.keySet());
    assertEquals(
        variant.expected().getOrDefault("mistake", ""),
        failures.values().stream()
            .flatMap(f -> f.mistake().stream())
            .distinct()
            .collect(joining("; ")));
    failures.values().forEach(one -> assertThat(one.getMessage(), containsString("\nRule: ")));
    variant.assertRepeatable(failures.values());
    if (variant.expected().containsKey("replay")) {
      String[] replay = variant.expected().get("replay").split(" ", 2);
      assertThat(
          failures.values().iterator().next().getMessage(),
          endsWith(
              "\nReplay: make explain POLICY=%s FRAMES=%s STEPS='%s'"
                  .formatted(variant.rule().title(), replay[0], replay[1])));
    }
  }

  @Test
  public void isExcusedByNoReading() {
    assertFalse(variant.failures(variant.loses(), Reading.parse("all")).isEmpty());
  }
}

package judge.policy;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import model.GradedFailure;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameter;
import org.junit.runners.Parameterized.Parameters;

@RunWith(Parameterized.class)
public class PolicyCostTest {
  @Parameter public PolicyVariant variant;

  @Parameters(name = "{0}")
  public static List<PolicyVariant> variants() throws IOException {
    return PolicyVariant.in("costs.txt");
  }

  @Test
  public void losesTheCostTestAloneAndIsToldWhichStepIsSlow() {
    Map<PolicyCheck, GradedFailure> failures =
        variant.failures(EnumSet.allOf(PolicyCheck.class), Set.of());
    assertEquals(Set.of(PolicyCheck.COST), failures.keySet());
    GradedFailure failure = failures.get(PolicyCheck.COST);
    assertEquals(Optional.of("linear time a step"), failure.mistake());
    String[] slow = variant.expected().get("slow").split(", ", 2);
    assertThat(failure.getMessage(), startsWith("Your " + slow[0] + " takes far"));
    assertThat(failure.getMessage(), containsString("in a step that " + slow[1]));
  }
}

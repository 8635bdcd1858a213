package judge.policy;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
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

/** A fault that shows only at an edge is found, shrunk and named. */
@RunWith(Parameterized.class)
public class EdgePoliciesLongCheck {
  @Parameter public PolicyVariant variant;

  @Parameters(name = "{0}")
  public static List<PolicyVariant> variants() throws IOException {
    return PolicyVariant.in("edges.txt");
  }

  @Test
  public void losesTheTestOfThatEdgeAndIsToldItsMistake() throws Exception {
    PolicyCheck check = PolicyCheck.valueOf(variant.expected().get("loses"));
    Set<PolicyCheck> checks = PolicyVariant.untimed();
    checks.add(check);
    Map<PolicyCheck, GradedFailure> failures = variant.failures(checks, Set.of());
    assertEquals(Set.of(check), failures.keySet());
    GradedFailure failure = failures.get(check);
    assertEquals(
        failure.getMessage(), Optional.of(variant.expected().get("mistake")), failure.mistake());
    assertEquals(
        failure.getMessage(), check == PolicyCheck.COST, failure.report().replay().isEmpty());
    variant.assertRepeatable(failures.values());
  }
}

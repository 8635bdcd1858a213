package judge.policy;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameter;
import org.junit.runners.Parameterized.Parameters;

@RunWith(Parameterized.class)
public class CorrectPoliciesTest {
  @Parameter public PolicyVariant variant;

  @Parameters(name = "{0}")
  public static List<PolicyVariant> variants() throws IOException {
    return PolicyVariant.in("correct.txt");
  }

  @Test
  public void passesEveryTest() {
    Set<PolicyCheck> checks = PolicyVariant.untimed();
    if (variant.expected().containsKey("cost")) {
      checks.add(PolicyCheck.COST);
    }
    assertEquals(Map.of(), variant.failures(checks, Set.of()));
  }
}

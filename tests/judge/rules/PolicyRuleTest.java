package judge.rules;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import bufmgr.BufMgr;
import bufmgr.LRU;
import diskmgr.DiskMgr;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import judge.policy.PolicyCheck;
import judge.policy.PolicyJudge;
import judge.policy.Subject;
import model.GradedFailure;
import model.Rule;
import org.junit.Test;
import policies.PolicyTable;

/** The judge knows a policy by its description alone. */
public class PolicyRuleTest {
  @Test
  public void aRuleThatNoTableListsPassesItsSolution() {
    Subject solution = asTwoQueues("policies.TwoQ");
    for (PolicyCheck check : PolicyCheck.values()) {
      PolicyJudge.run(solution, check);
    }
  }

  @Test
  public void itIsNotJudgedAsLru() {
    GradedFailure failure =
        assertThrows(
            GradedFailure.class,
            () -> PolicyJudge.run(asTwoQueues("bufmgr.LRU"), PolicyCheck.ORDER));
    assertThat(failure.getMessage(), containsString("you evicted b; 2Q evicts a (oldest in A1in)"));
    assertThat(failure.getMessage(), containsString("Your policy behaves like LRU."));
    assertEquals(
        "Replay: make explain POLICY=2Q FRAMES=2 STEPS='a b a c'", failure.report().replay());
  }

  @Test
  public void everyListedRuleHasItsClassInTheLabAndItsSectionInTheHandout() {
    for (PolicyRule rule : Rule.descriptions()) {
      BufMgr pool = new BufMgr(1, LRU::new, DiskMgr.simulated());
      assertEquals(rule.solution(), PolicyTable.find(rule.id()).create(pool).getClass().getName());
      assertTrue(rule.id(), Files.exists(Path.of("handout/rules", rule.id() + ".md")));
    }
  }

  private static Subject asTwoQueues(String className) {
    return new Subject(
        new TwoQueuesRule(), className, PolicyRuleTest.class.getClassLoader(), 1, Set.of(), false);
  }
}

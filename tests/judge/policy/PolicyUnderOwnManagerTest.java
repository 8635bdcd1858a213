package judge.policy;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import compile.JavaSources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import model.GradedFailure;
import model.Rule;
import org.junit.Test;

/** The kit's Clock on a student's manager, as in the assignment in which students write both. */
public class PolicyUnderOwnManagerTest {

  @Test
  public void aManagerMaySeeForItselfThatThePoolIsFull() throws IOException {
    String ask = "replacer.pageWanted(wanted);";
    String check = "if (getNumUnpinned() == 0) throw new PoolFullException(wanted, replacer);";
    ClassLoader loader = managerWith(ask, check + ask);
    for (PolicyCheck test : PolicyVariant.untimed()) {
      PolicyJudge.run(clock(loader), test);
    }
  }

  @Test
  public void aManagerThatKeepsPinsFromThePolicyIsBlamedForIt() throws IOException {
    ClassLoader loader = managerWith("replacer.pinPage(frame);", "");
    GradedFailure failure =
        assertThrows(GradedFailure.class, () -> PolicyJudge.run(clock(loader), PolicyCheck.ORDER));
    assertThat(failure.getMessage(), containsString("The fault is in BufMgr, not in the policy."));
  }

  @Test
  public void aManagerMayTakeLinearTimeToFreeAPageButNotToUnpinOne() throws IOException {
    String search = " for (FrameDesc each : frametab) { if (each.index < 0) return; }";
    String free = "public void freePage(PageId pageno) {";
    PolicyJudge.run(clock(managerWith(free, free + search)), PolicyCheck.COST);
    String unpin = "public void unpinPage(PageId pageno, boolean dirty) {";
    Subject slow = clock(managerWith(unpin, unpin + search));
    assertThat(
        assertThrows(GradedFailure.class, () -> PolicyJudge.run(slow, PolicyCheck.COST))
            .getMessage(),
        containsString("Your BufMgr takes far longer"));
  }

  private static Subject clock(ClassLoader loader) {
    return new Subject(Rule.CLOCK.description(), "bufmgr.Clock", loader, 1, Set.of(), false);
  }

  private static ClassLoader managerWith(String old, String replacement) throws IOException {
    String source = Files.readString(Path.of("src/bufmgr/BufMgr.java"));
    assertTrue(old, source.contains(old));
    JavaSources.Result result =
        JavaSources.compile(Map.of("BufMgr.java", source.replace(old, replacement)));
    assertEquals(List.of(), result.errors());
    return result.loader(PolicyUnderOwnManagerTest.class.getClassLoader());
  }
}

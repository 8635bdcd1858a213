package judge.manager;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameter;
import org.junit.runners.Parameterized.Parameters;

/** Packages in the manner of the classic courses pass, and with one line wrong are told which. */
@RunWith(Parameterized.class)
public class ClassicPackagesTest {
  @Parameter(0)
  public String style;

  @Parameter(1)
  public String right;

  @Parameter(2)
  public String wrong;

  @Parameter(3)
  public String diagnosis;

  @Parameters(name = "{0}: {3}")
  public static List<Object[]> edits() {
    return SubmittedManager.table("edits.txt").stream().map(List::toArray).toList();
  }

  @Test
  public void getsItsVerdict() throws Exception {
    String source = SubmittedManager.fixture("classic-" + style + "/BufMgr.java");
    assertThat(source, containsString(right));
    SubmittedManager manager = SubmittedManager.classicOf(source.replace(right, wrong));
    if (diagnosis.equals("right")) {
      assertEquals(Map.of(), manager.failures(".*", Map.of()));
    } else {
      Map<String, String> failures = manager.failures("(?!.* follows ).*", Map.of());
      assertThat(failures.values(), hasItem(containsString(diagnosis)));
    }
  }
}

package trace;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import input.BadInputException;
import java.util.List;
import org.junit.Test;
import trace.read.StepReader;

public class StepTest {
  private static String parsed(String text) {
    return Step.format(StepReader.parse(text));
  }

  @Test
  public void eachSignIsAnOp() {
    assertEquals(
        List.of(Op.PIN, Op.UNPIN, Op.UNPIN_DIRTY, Op.FREE, Op.READ),
        StepReader.parse("+a -a *a !a a").stream().map(Step::op).toList());
  }

  @Test
  public void aListMayBeTypedInAnyUsualWay() {
    for (String text :
        List.of("7,0,1", "[7, 0, 1]", " 7\t0\n1 ", "(7;0;1)", "'7,0,1'", "007 0 * 1")) {
      assertEquals(text, "7 0 1", parsed(text));
    }
  }

  @Test
  public void twoNumbersAreTwoPages() {
    assertEquals("0 1", parsed("0,1"));
  }

  @Test
  public void namesMayBeInAnyScriptOrHaveAFileNumber() {
    assertEquals("+é 页 -é 2:17 page_1 किताब", parsed("+é 页 -e\u0301 2:17 page_1 किताब"));
  }

  @Test
  public void noWordsAreNoSteps() {
    assertEquals(List.of(), StepReader.parse(" "));
  }

  @Test
  public void aBadWordIsNamedWithItsPlace() {
    for (String bad : List.of("+", "++a", "a?", "1.5", "a+b", "18446744073709551616")) {
      Exception refusal =
          assertThrows(BadInputException.class, () -> StepReader.parse("a b " + bad));
      assertThat(refusal.getMessage(), startsWith("step 3: '" + bad + "'"));
    }
  }
}

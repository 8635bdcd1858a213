package judge.policy;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import judge.rules.Reading;
import model.GradedFailure;
import org.junit.BeforeClass;
import org.junit.Test;

/** What a student reads. */
public class PolicyMessagesTest {
  private static List<PolicyVariant> variants;

  @BeforeClass
  public static void readTheVariants() throws IOException {
    variants = PolicyVariant.in("messages.txt");
  }

  @Test
  public void aWrongVictimShowsTheStepsTheRuleTheMistakeAndTheReplay() {
    assertEquals(
        """
        With 2 frames:
          step  pool
          a     [a  .]  load
          b     [a  b]  load
          a     [a  b]  hit
          c     [c  b]  load    you evicted a; LRU evicts b (last pinned at step 2, a at step 3)
        Rule: among the unpinned, LRU evicts the page whose last pin is oldest.
        Your policy behaves like FIFO: a hit does not change its order.
        Replay: make explain POLICY=LRU FRAMES=2 STEPS='a b a c'""",
        message("LRU, deaf", PolicyCheck.ORDER));
  }

  @Test
  public void anEndlessLoopShowsWhereItIsStuck() {
    assertThat(
        message("Clock, endless", PolicyCheck.FULL_POOL),
        containsString(
            "It is stuck in a loop:\n  at bufmgr.Clock1.pickVictim(Clock1.java:9)\nRule"));
  }

  @Test
  public void anExceptionShowsTheStudentsFramesAlone() {
    assertThat(
        message("LRU, throwing", PolicyCheck.ORDER),
        containsString(
            """
            IndexOutOfBoundsException: Index: 1, Size: 1
              at bufmgr.LRU2.pickVictim(LRU2.java:9)
            Rule:"""));
  }

  @Test
  public void onlyThePrintsOfTheShownSequenceAreKept() {
    assertThat(
        message("MRU, printing", PolicyCheck.ORDER),
        containsString("It printed:\n  | out goes 0\nRule"));
  }

  @Test
  public void aStubFailsEveryTestWithTheMethodToWrite() {
    Map<PolicyCheck, GradedFailure> failures =
        PolicyVariant.named(variants, "LRU, unwritten")
            .failures(Set.of(PolicyCheck.values()), Set.of());
    assertEquals(Set.of(PolicyCheck.values()), failures.keySet());
    failures.values().forEach(one -> assertEquals(Optional.of("LRU.pickVictim"), one.unwritten()));
  }

  @Test
  public void anUnevenSpreadShowsTheCounts() {
    assertThat(
        message("Random, short", PolicyCheck.ORDER),
        allOf(
            containsString("  frame 2 was the victim 0 times\n"),
            containsString("You picked frame 2 0 times; chance gives about 1333.")));
  }

  @Test
  public void aPolicyThatDependsOnLuckGetsTheSameMessageEachTime() {
    String first = message("Random, lucky", PolicyCheck.SPARES_PINNED);
    message("Random, short", PolicyCheck.ORDER); // so that the next judge starts afresh
    assertEquals(first, message("Random, lucky", PolicyCheck.SPARES_PINNED));
  }

  @Test
  public void sharedStateNamesTheFieldAndCostsNoOtherTest() {
    Map<PolicyCheck, GradedFailure> failures =
        PolicyVariant.named(variants, "Clock, shared")
            .failures(Set.of(PolicyCheck.values()), Set.of());
    assertEquals(Set.of(PolicyCheck.SEPARATE_POOLS), failures.keySet());
    assertThat(
        failures.get(PolicyCheck.SEPARATE_POOLS).getMessage(),
        allOf(containsString("static fields (Clock7.hand)"), not(containsString("Replay"))));
  }

  @Test
  public void aStepThatAnAcceptedReadingAllowsIsNotTheOneShown() {
    PolicyVariant clock = PolicyVariant.named(variants, "Clock, late and restarting");
    Set<PolicyCheck> order = Set.of(PolicyCheck.ORDER);
    Set<Reading> late = Set.of(Reading.HAND_STARTS_AT_1);
    assertThat(clock.failures(order, Set.of()).toString(), containsString("STEPS='a b c'"));
    assertThat(clock.failures(order, late).toString(), containsString("STEPS='a b c a d'"));
  }

  @Test
  public void aMissingConstructorIsNamed() {
    assertEquals(
        "bufmgr.Clock8 needs a constructor that takes just the BufMgr.",
        message("Clock, pool-less", PolicyCheck.FILLS));
  }

  private static String message(String name, PolicyCheck check) {
    return PolicyVariant.named(variants, name)
        .failures(Set.of(check), Set.of())
        .get(check)
        .getMessage();
  }
}

package report.grade;

import static org.junit.Assert.assertEquals;

import grader.OwnTests;
import grader.rubric.Driver;
import grader.rubric.Grade;
import grader.rubric.Grade.Result;
import grader.rubric.Grade.Status;
import grader.rubric.Rubric;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import judge.FailureReport;
import org.junit.Test;

/** What a starter's {@code make test} prints. */
public class LadderTest {
  private static final String HANDOUT =
      """
      ### Step 1: fill
      | LRU: fills | 1 |
      ### Step 2: evict
      | LRU: evicts | 1 |
      ### Step 3: pins
      | LRU: pins | 1 |
      ### Step 4: MRU
      | MRU: fills | 1 |
      ### Step 5: a policy of your own
      ## Points
      """;

  /** The rubric's order is not the handout's. */
  private static final Grade GRADE =
      new Grade(
          "",
          List.of(
              result("LRU: pins", Status.FAILED, FailureReport.of("a later story", "ignores pins")),
              result("LRU: fills", Status.PASSED, FailureReport.NONE),
              result("LRU: evicts", Status.FAILED, FailureReport.of("the story", "like FIFO")),
              result("MRU: fills", Status.UNWRITTEN, FailureReport.ofUnwritten("MRU.update"))),
          List.of(),
          Optional.empty());

  @Test
  public void theNextStepIsShownInFullAndEveryOtherInALine() {
    OwnTests own =
        new OwnTests(
            List.of(new OwnTests.Outcome("A.good", ""), new OwnTests.Outcome("A.bad", "why")),
            List.of());
    assertEquals(
        """
        Step 1 is done: fill 1 / 1
        Step 2 is next: evict 0 / 1

        LRU: evicts 0 / 1
         the story

        Step 3: pins (ignores pins) 0 / 1
        Step 4: MRU (needs MRU.update) 0 / 1
        To see later failures in full, name their tests: make test ONLY=LRU

        Your own tests, for no points: 1 of 2 passed.
         A.bad
         why

        Score: 1 / 4
        1 passed, 3 failed
        """,
        new Ladder(GRADE, HANDOUT).text(own).replaceAll(" +", " "));
    assertEquals("LRU: evicts", new Ladder(GRADE, HANDOUT).firstFailure().get().test().name());
  }

  @Test
  public void aHandoutWhoseStepsLeaveOutATestGivesThePlainFeedback() {
    assertEquals(
        Feedback.of(GRADE),
        new Ladder(GRADE, HANDOUT.replace("### Step 4", "### Last")).text(OwnTests.NONE));
  }

  private static Result result(String name, Status status, FailureReport failure) {
    Rubric.Test test =
        new Rubric.Test(name, name.split(":")[0], Driver.POLICIES, BigDecimal.ONE, false);
    return new Result(test, status, failure, "");
  }
}

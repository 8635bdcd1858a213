package grader;

import static grader.submission.Samples.LRU;
import static grader.submission.Samples.MRU;
import static grader.submission.Samples.plus;
import static grader.submission.Samples.stub;
import static grader.submission.Samples.submission;
import static grader.submission.Samples.with;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.lessThan;

import grader.rubric.Grade;
import grader.rubric.Rubric;
import java.util.List;
import java.util.Optional;
import org.junit.AfterClass;
import org.junit.Test;

/** A student's own policy, between LRU and OPT. */
public class LeaderboardTest {
  private static final Grader GRADER = new Grader();
  private static final Rubric RUBRIC =
      Rubric.parse(
          "r", "format: 1\nclasses: LRU\nleaderboard: yes\ntests:\n1 *: gives the known *");

  @AfterClass
  public static void endTheCompiler() {
    GRADER.close();
  }

  @Test
  public void lruClosesNoneOfTheGapAndOptHasRoomOnEveryWorkload() {
    for (Grade.Race race : enter(LRU.replace("LRU", "MyPolicy")).leaderboard().get().races()) {
      assertThat(race.own(), is(race.lru()));
      assertThat(race.opt(), is(lessThan(race.lru() * 9 / 10)));
    }
  }

  @Test
  public void mruClosesNearlyAllOfTheGapOnALoop() {
    Grade.Race loop = enter(MRU.replace("MRU", "MyPolicy")).leaderboard().get().races().get(3);
    assertThat(loop.gapClosed(), is(greaterThan(95.0)));
  }

  @Test
  public void anUnseededPolicyScoresTheSameOnEveryRun() {
    String random =
        with(
            LRU,
            "pickVictim",
            "if (Math.random() < 0.5) return new java.util.Random().nextInt(50);");
    String own = random.replace("LRU", "MyPolicy");
    assertThat(enter(own).leaderboard().get(), is(enter(own).leaderboard().get()));
  }

  @Test
  public void aStubIsNoEntryAndABrokenEntryIsToldWhy() {
    assertThat(enter(stub("MyPolicy")).notices(), is(empty()));
    Grade loops =
        enter(with(LRU, "pickVictim", "while (frametab != null) {}").replace("LRU", "MyPolicy"));
    assertThat(loops.leaderboard(), is(Optional.empty()));
    assertThat(
        loops.notices(),
        contains(allOf(containsString("not on the leaderboard"), containsString("does not end"))));
  }

  @Test
  public void aPolicyThatChangesWhatIsTheManagersHasNoStanding() {
    String late =
        "int calls; public void pageEvicted(FrameDesc f) { if (++calls > 3000) f.pageno.pid = -1; }";
    String wanted = "public void pageWanted(global.PageId wanted) { wanted.pid = 0; }";
    for (String trespass : List.of(late, wanted)) {
      Grade grade = enter(plus(LRU, trespass).replace("LRU", "MyPolicy"));
      assertThat(grade.leaderboard(), is(Optional.empty()));
      assertThat(
          grade.notices(),
          contains(containsString("changes what belongs to the manager: your page")));
    }
  }

  @Test
  public void aPolicyThatChangesFramesBetweenItsHooksHasNoStanding() {
    String listens =
        "super(bufmgr); bufmgr.ledger().addListener("
            + "(event, f) -> { if (event == PoolListener.Event.EVICT) f.pageno.file = 1; });";
    Grade grade = enter(LRU.replace("super(bufmgr);", listens).replace("LRU", "MyPolicy"));
    assertThat(grade.leaderboard(), is(Optional.empty()));
    assertThat(grade.notices(), contains(containsString("does not follow from your victims")));
  }

  private static Grade enter(String own) {
    Grade grade = GRADER.grade(RUBRIC, submission("LRU.java", LRU, "MyPolicy.java", own));
    assertThat(grade.score().intValue(), is(100));
    return grade;
  }
}

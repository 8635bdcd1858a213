package grader;

import static grader.build.CourseSamples.files;
import static grader.build.CourseSamples.in;
import static grader.build.CourseSamples.submission;
import static grader.build.CourseSamples.with;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import bufmgr.MRU;
import courses.CourseApis;
import grader.rubric.Grade;
import grader.rubric.Rubric;
import grader.submission.Samples;
import grader.submission.Submission;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.AfterClass;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import report.grade.GradeFormat;

/** Other courses' submissions, from end to end. */
public class CourseGradingLongCheck {
  private static final Grader GRADER = new Grader();
  private static final Rubric CLASSIC = Rubric.find("classic");
  private static final Rubric AS_LRU = CLASSIC.withPolicy("lru");
  private static final String[] MRU = {"< stamps[best]", "> stamps[best]"};
  private static final String[] CLEARS_DIRTY = {"frame.dirty |= dirty", "frame.dirty = dirty"};
  private static final String[] UNTOLD = {"replacer.pinPage(frame); // a hit", ""};
  private static final String LOVE_HATE =
      "class BufMgr { void unpinPage(PageId id, boolean dirty, boolean loved) {} }";

  @Rule public final TemporaryFolder temp = new TemporaryFolder();

  @AfterClass
  public static void endTheCompiler() {
    GRADER.close();
  }

  @Test
  public void aRightManagerGets100InEachApiAndItsVictimsAreNamed() {
    Map<String, String> policies =
        Map.of(
            "arlington",
            "LRU",
            "portland",
            "Clock",
            "purdue",
            "LRU",
            "wisconsin",
            "FIFO",
            "carleton",
            "Clock");
    policies.forEach(
        (api, policy) -> {
          Grade grade = grade(CLASSIC.withPolicy(policy), files(api));
          assertScore(100, grade);
          assertEquals(CourseApis.named(api).title(), grade.origin().orElseThrow().api());
          assertEquals(policy, grade.origin().orElseThrow().victims());
        });
  }

  @Test
  public void theKitsOwnManagerIsStillGradedAsAClassicOne() {
    assertScore(
        100,
        grade(
            CLASSIC,
            Map.of("BufMgr.java", Samples.solution("BufMgr"), "Clock.java", Samples.CLOCK)));
  }

  @Test
  public void anLruThatIsMruIsToldSoAndLosesPointsOnlyIfLruIsAssigned() {
    Grade unassigned = grade(CLASSIC, files("arlington", MRU));
    assertScore(100, unassigned);
    assertThat(text(unassigned), containsString("The victims follow MRU"));
    assertScore(68, grade(AS_LRU, files("arlington", MRU)));
  }

  @Test
  public void eachPolicyThatAManagerKnowsIsNamed() {
    assertEquals(
        "FIFO: FIFO; LRU: LRU",
        grade(CLASSIC, files("wisconsin", "policy.equals(\"LRU\")", "policy == \"LRU\""))
            .origin()
            .orElseThrow()
            .victims());
  }

  @Test
  public void aManagerThatKeepsHitsToItselfIsBlamedAndNotItsPolicy() {
    assertThat(
        mistakes(grade(AS_LRU, files("arlington", UNTOLD))),
        contains("the policy is not told of hits"));
  }

  @Test
  public void aMissingPolicyEarnsNoPointsThroughItsStandIn() {
    Grade grade = grade(AS_LRU, Map.of("BufMgr.java", files("arlington").get("BufMgr.java")));
    assertScore(60, grade);
    assertThat(text(grade), containsString("no file declares Policy"));
  }

  @Test
  public void aWisconsinPolicyIsGradedAlone() {
    Map<String, String> alone = Map.of("Queue.java", files("wisconsin").get("Queue.java"));
    assertScore(100, grade(Rubric.forPolicy("fifo"), alone));
    assertThat(
        text(grade(Rubric.forPolicy("lifo"), alone)),
        allOf(containsString("behaves like FIFO"), containsString("--as lifo --replay")));
    String silent =
        files("wisconsin", "throw new BufferPoolExceededException(null, \"full\");", "return -1;")
            .get("Queue.java");
    assertScore(80, grade(Rubric.forPolicy("fifo"), Map.of("Queue.java", silent)));
  }

  @Test
  public void aSingleFileIsGradedAsItselfAlthoughItsManagerKnowsOtherPolicies() {
    String lifo =
        files(
                "wisconsin",
                "Queue",
                "Stack",
                "order.add(frame);\n  }\n\n  public String",
                "order.add(0, frame); } public String")
            .get("Queue.java");
    Path folder =
        folder(
            with(
                files(
                    "wisconsin",
                    "else throw",
                    "else if (policy.equals(\"LIFO\")) replacer = new Stack(this); else throw"),
                Map.of("Stack.java", lifo)));
    Grade grade =
        GRADER.grade(
            Rubric.forPolicy("fifo"), Submission.of(List.of(folder.resolve("Stack.java"))));
    assertThat(text(grade), grade.score().intValue(), lessThan(50));
  }

  @Test
  public void aPolicyWithItsOwnFrameDescRunsInItsOwnManager() {
    String frames =
        "package bufmgr; class FrameDesc { int index, pincnt; long stamp; boolean dirty; global.PageId pageno = new global.PageId(); FrameDesc(int i) { index = i; } }";
    Map<String, String> own =
        with(
            files(
                "arlington",
                "stamps[frame.index]",
                "frame.stamp",
                "stamps[best]",
                "frametab[best].stamp"),
            Map.of("FrameDesc.java", frames));
    assertScore(100, grade(Rubric.forPolicy("lru"), own));
    assertScore(20, grade(Rubric.forPolicy("mru"), own));
  }

  @Test
  public void aSkeletonsFaultsAreReportedAndNotChargedButAStudentsOwnAre() {
    Map<String, String> faulty =
        files("arlington", CLEARS_DIRTY[0], CLEARS_DIRTY[1], UNTOLD[0], UNTOLD[1]);
    String stub =
        "package bufmgr; class Policy extends Replacer { Policy(BufMgr pool) { super(pool); } public int pickVictim() { return 0; /* yours */ } }";
    Rubric rubric = AS_LRU.withSkeleton(folder(with(faulty, Map.of("Policy.java", stub))));
    assertThat(
        GRADER.reportOnSkeleton(rubric),
        allOf(
            containsString("a clean unpin clears dirty"),
            containsString("not told of hits"),
            not(containsString("pinned page"))));

    assertScore(100, grade(rubric, Map.of("Policy.java", faulty.get("Policy.java"))));
    assertThat(
        mistakes(grade(rubric, Map.of("Policy.java", files("arlington", MRU).get("Policy.java")))),
        contains("another rule"));
    String keepsPages =
        faulty.get("BufMgr.java").replace("Minibase.DiskManager.deallocate_page(pageno);", "");
    assertThat(
        mistakes(grade(rubric, with(faulty, Map.of("BufMgr.java", keepsPages)))),
        contains("free does not deallocate"));
    assertFalse(grade(rubric, Map.of("Policy.java", stub)).isGraded());
  }

  @Test
  public void whatASkeletonLeavesToStudentsIsNotExcused() {
    Map<String, String> noFlush =
        files(
            "arlington",
            "for (FrameDesc frame : frametab) write(frame);",
            "System.out.println(\"TODO\");");
    Map<String, String> student =
        with(noFlush, Map.of("Policy.java", files("arlington", MRU).get("Policy.java")));
    assertThat(
        mistakes(grade(CLASSIC.withSkeleton(folder(noFlush)), student)),
        contains("a flush leaves a dirty page unwritten"));
  }

  @Test
  public void projectsShareEachTestAndAPolicyCountsInItsOwnFolder() {
    Map<String, String> two =
        with(
            in("LRU_15", files("arlington")),
            in("MRU_15", files("arlington", MRU[0], MRU[1], CLEARS_DIRTY[0], CLEARS_DIRTY[1])));
    Grade mean = grade(CLASSIC, two);
    assertScore(91, mean); // the second project alone gets 82
    assertThat(
        text(mean),
        allOf(containsString("It fails in MRU_15"), containsString("MRU_15: 82 / 100")));
    Map<String, String> swapped =
        with(in("LRU", files("arlington", MRU)), in("MRU", files("arlington")));
    assertScore(68, grade(AS_LRU, swapped));
    assertScore(
        100,
        grade(AS_LRU, with(in("part1", files("arlington", MRU)), in("part2", files("arlington")))));
  }

  @Test
  public void anOldVersionNeitherHelpsNorHarms() {
    Grade grade =
        grade(
            AS_LRU, with(in("final", files("arlington", MRU)), in("LRU_old", files("arlington"))));
    assertScore(68, grade);
    assertThat(
        text(grade),
        allOf(
            containsString("Left out LRU_old"),
            containsString("buflab grade final --rubric classic --replay")));
  }

  @Test
  public void anErrorInAnotherPolicyDoesNotStopAPolicyAlone() {
    Map<String, String> tree =
        with(
            files(
                "wisconsin",
                "else throw",
                "else if (policy == \"LIFO\") replacer = new LIFO(this); else throw",
                "Queue",
                "FIFO"),
            Map.of("LIFO.java", "class LIFO extends Replacer { broken }"));
    assertScore(100, grade(Rubric.forPolicy("fifo"), tree));
  }

  @Test
  public void aLostWriteBackCostsThePolicyNothing() {
    Grade grade =
        grade(
            CLASSIC.withPolicy("lru"),
            files("arlington", "write(frame);\n      pagemap", "frame.dirty = false; pagemap"));
    assertThat(mistakes(grade), contains("a write-back is lost"));
    assertEquals(0, grade.byClass().get(1).failed());
  }

  @Test
  public void versionsOfOneProjectWithDifferentScoresAreNotGraded() {
    Grade grade =
        grade(
            CLASSIC,
            with(in("monday", files("arlington")), in("sunday", files("arlington", CLEARS_DIRTY))));
    assertThat(
        text(grade),
        allOf(
            containsString("several versions"),
            containsString("sunday: 82"),
            endsWith("Score: not graded\n")));
  }

  @Test
  public void aSubmissionThatIsNotGradedHasNoScoreAndIsNotInTheMean() {
    List<Grade> grades =
        List.of(
            grade(CLASSIC, files("carleton")),
            grade(CLASSIC, Map.of("BufMgr.java", LOVE_HATE)),
            grade(CLASSIC, Map.of("Pool.java", "class Pool {}")));
    assertThat(
        GradeFormat.CSV.render(grades).lines().toList(),
        contains(
            "submission,score,max_score,BufMgr,mistakes,api,victims",
            "student-01,100,100,100,,Carleton,Clock",
            "student-01,,100,,not graded (an API without tests),love/hate,",
            "student-01,,100,,not graded (unknown API),,"));
    assertThat(
        GradeFormat.TEXT.render(grades),
        allOf(containsString("1 graded: mean 100.0"), containsString("2 not graded")));
    assertThat(
        GradeFormat.JUNIT.render(grades),
        allOf(containsString("<skipped"), not(containsString("<failure"))));
  }

  @Test
  public void aManagerThatOpensALogFileIsNotGraded() {
    Grade grade =
        grade(
            CLASSIC,
            files(
                "carleton", "frame.pins++;", "frame.pins++; new java.io.File(\"log\").exists();"));
    assertThat(
        text(grade),
        allOf(containsString("java.io.File (files)"), endsWith("Score: not graded\n")));
  }

  @Test
  public void aFailureIsReplayedWithItsPolicy() {
    String shown =
        GRADER.replay(
            CLASSIC, submission(files("wisconsin")), "rule=lru frames=2 policy=FIFO a b a c");
    assertThat(shown, containsString("evict b  evict a"));
  }

  private Path folder(Map<String, String> files) {
    Object[] pairs =
        files.entrySet().stream()
            .flatMap(file -> Stream.of(file.getKey(), file.getValue()))
            .toArray();
    return Samples.folder(temp.getRoot().toPath().resolve("files"), pairs);
  }

  private static Grade grade(Rubric rubric, Map<String, String> files) {
    return GRADER.grade(rubric, submission(files));
  }

  private static List<String> mistakes(Grade grade) {
    return grade.results().stream()
        .filter(result -> !result.passed())
        .map(Grade.Result::mistake)
        .distinct()
        .toList();
  }

  private static void assertScore(int score, Grade grade) {
    assertEquals(text(grade), score, grade.score().doubleValue(), 0);
  }

  private static String text(Grade grade) {
    return GradeFormat.TEXT.render(List.of(grade));
  }
}

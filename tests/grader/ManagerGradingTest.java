package grader;

import static grader.submission.Samples.CLOCK;
import static grader.submission.Samples.plus;
import static grader.submission.Samples.solution;
import static grader.submission.Samples.submission;
import static grader.submission.Samples.with;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.lessThan;

import grader.rubric.Grade;
import grader.rubric.Rubric;
import grader.submission.Submission;
import input.Text;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.AfterClass;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The manager and classic rubrics, from end to end. */
public class ManagerGradingTest {
  private static final Grader GRADER = new Grader();
  private static final Rubric MANAGER = Rubric.find("manager");
  private static final Rubric CLASSIC = Rubric.find("classic");
  private static final Rubric CLASSIC_BRIEFLY = CLASSIC.only(t -> !t.name().contains("follows"));
  private static final String OLD =
      Text.read(Path.of("tests/fixtures/managers/classic-bare/BufMgr.java"));

  @Rule public final TemporaryFolder temp = new TemporaryFolder();

  @AfterClass
  public static void endTheCompiler() {
    GRADER.close();
  }

  @Test
  public void theKitsManagerAndClockGet100() {
    Submission kits = submission("BufMgr.java", solution("BufMgr"), "Clock.java", CLOCK);
    assertThat(failures(GRADER.grade(MANAGER, kits)), is(empty()));
  }

  @Test
  public void aLoopOnAFullPoolCostsOnlyTheTestsThatFillThePoolAndShowsWhere() {
    String loops =
        with(solution("BufMgr"), "void pinPage", "while (pinnedFrames == frametab.length) {}");
    Grade grade =
        GRADER.grade(
            MANAGER.only(test -> test.assigned().equals("BufMgr")),
            submission("BufMgr.java", loops));
    assertThat(grade.score().intValue(), allOf(greaterThan(40), lessThan(80)));
    assertThat(
        failures(grade),
        hasItem(allOf(containsString("does not end"), containsString("pinPage(BufMgr.java:"))));
  }

  @Test
  public void classicManagersGet100WhateverTheyLack() {
    for (String style :
        List.of(
            "classic-bare",
            "classic-course",
            "classic-lone",
            "classic-states",
            "classic-frames",
            "classic-statics")) {
      Submission old = Submission.of(List.of(Path.of("tests/fixtures/managers", style)));
      assertThat(style, failures(GRADER.grade(CLASSIC, old)), is(empty()));
    }
  }

  @Test
  public void aWholeOldTreeIsGradedOnItsOwnBufmgrClasses() {
    Submission tree =
        submission(
            "src/bufmgr/BufMgr.java",
            OLD.replace("new FrameDesc(i)", "new FrameDesc(i, OURS)")
                .replace("numbufs]", "OURS]")
                .replace("< numbufs", "< OURS"),
            "src/bufmgr/FrameDesc.java",
            """
            package bufmgr;
            class FrameDesc {
              int index, pincnt; boolean dirty; global.PageId pageno = new global.PageId();
              FrameDesc(int index, int of) { this.index = index; }
            }
            """,
            "src/global/GlobalConst.java",
            """
            package global;
            public interface GlobalConst {
              int OURS = 7, PAGE_SIZE = 256, INVALID_PAGEID = -1; boolean PIN_MEMCPY = true;
            }
            """,
            "src/bufmgr/LRU.java",
            "package bufmgr; class LRU { broken",
            "src/global/Minibase.java",
            "package global; public class Minibase { broken",
            "src/tests/BMTest.java",
            "package tests; class BMTest { broken");
    assertThat(failures(GRADER.grade(CLASSIC_BRIEFLY, tree)), is(empty()));
  }

  @Test
  public void constantsOfItsOwnInPackageBufmgrAreUsedAndAMistakeIsNamed() {
    Submission faulty =
        submission(
            "BufMgr.java",
            OLD.replace("dirty |= dirty", "dirty = dirty && OURS"),
            "GlobalConst.java",
            """
            package bufmgr;
            interface GlobalConst {
              int PAGE_SIZE = 1024, INVALID_PAGEID = -1; boolean PIN_MEMCPY = true, OURS = true;
            }
            """);
    List<Grade.Result> failed =
        GRADER.grade(CLASSIC_BRIEFLY, faulty).results().stream().filter(r -> !r.passed()).toList();
    assertThat(
        failed.stream().map(result -> result.test().name()).toList(),
        contains("BufMgr: a clean unpin leaves a page dirty"));
    assertThat(failed.get(0).mistake(), containsString("clean unpin"));
  }

  @Test
  public void aClassicManagerThatWritesFilesFailsOnlyTheTestsThatGetThere() {
    File log = new File(temp.getRoot(), "log");
    String writes = "new java.io.File(\"" + log.toString().replace('\\', '/') + "\").mkdir();";
    String manager =
        plus(
            with(OLD, "void freePage", "try { " + writes + " } catch (Exception e) {}"),
            "public void printBhrAndRefCount() { tests.BHRTest.show(new javafx.util.Pair<>()); }");
    Rubric few =
        CLASSIC.only(
            test ->
                test.name()
                    .matches(
                        ".*(a miss reads|a full pool|a hit shares|a bad unpin|freePage dealloc).*"));
    Grade grade = GRADER.grade(few, submission("BufMgr.java", manager));
    assertThat(
        failures(grade),
        contains(
            allOf(containsString("freePage deallocates"), containsString("java.io.File (files)"))));
    assertThat(grade.notices(), contains(containsString("Not allowed")));
    assertThat(log.exists(), is(false));
  }

  private static List<String> failures(Grade grade) {
    return grade.results().stream()
        .filter(result -> !result.passed())
        .map(result -> result.test().name() + "\n" + result.message())
        .toList();
  }
}

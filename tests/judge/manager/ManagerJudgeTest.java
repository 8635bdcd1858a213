package judge.manager;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesPattern;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import courses.CourseApis;
import graded.BMTest;
import grader.rubric.Rubric;
import input.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import model.GradedRunner;
import org.junit.Test;

/** Correct managers pass all of BMTest, and a failure reads as the manual says. */
public class ManagerJudgeTest {
  private static final String ALL = ".*";
  private static final String ALL_BUT_COST = "(?!.* cost ).*";
  private static final String SOLUTION = SubmittedManager.fixture("switchable.txt");
  private static final SubmittedManager ON_A_HASH_MAP = SubmittedManager.withSolution(SOLUTION);

  @Test
  public void aManagerOnAHashMapWithPlainExceptionsPasses() throws Exception {
    assertEquals(Map.of(), ON_A_HASH_MAP.failures(ALL, Map.of()));
  }

  @Test
  public void aManagerWithItsOwnPinCountsAndAnotherOrderOfStepsPasses() throws Exception {
    SubmittedManager longhand =
        SubmittedManager.withSolution(SubmittedManager.fixture("longhand.txt"));
    assertEquals(Map.of(), longhand.failures(ALL, Map.of()));
  }

  @Test
  public void aLoopThatPrintsThePoolOnEachPinCostsNothing() throws Exception {
    assertEquals(Map.of(), ON_A_HASH_MAP.failures(ALL, Map.of("variant", "ok: prints the pool")));
  }

  @Test
  public void aManagerWhoseMethodsAreEmptyPassesNoTest() throws Exception {
    String empty =
        """
        public void pinPage(PageId pageno, Page page, boolean skipRead) {}
        public void unpinPage(PageId pageno, boolean dirty) {}
        public void freePage(PageId pageno) {}
        public void flushPage(PageId pageno) {}
        public void flushAllPages() {}
        public int getNumUnpinned() { return 0; }
        """;
    String more =
        """
        public PageId newPage(int file, Page page, int runSize) { return null; }
        public void flushFile(int file) {}
        public void closeFile(int file) {}
        public void close() {}
        public int findFrame(PageId pageno) { return 0; }
        """;
    assertEquals(
        new GradedRunner(BMTest.class).testCount(),
        SubmittedManager.withSolution(empty + more).failures(ALL, Map.of()).size());
    String classic =
        "package bufmgr; import global.*; public class BufMgr { public BufMgr(int frames) {}"
            + " public int getNumBuffers() { return 0; }"
            + " public PageId newPage(Page page, int runSize) { return null; }"
            + empty
            + "}";
    assertThat(
        SubmittedManager.classicOf(classic).failures(ALL, Map.of()).keySet(),
        hasItems(
            Rubric.find("classic").within(CourseApis.named("arlington")).tests().stream()
                .map(Rubric.Test::name)
                .toArray(String[]::new)));
  }

  @Test
  public void anExampleFailsByItselfWhereNoSearchDoes() throws Exception {
    String choosy =
        SOLUTION.replace(
            "FrameDesc frame = lookUp(pageno);\n    boolean hit",
            "if (page.getData().length > disk.pageSize()) return;\n FrameDesc frame = lookUp(pageno);\n    boolean hit");
    assertThat(
        SubmittedManager.withSolution(choosy).failures(".* a miss reads .*", Map.of()).values(),
        contains(matchesPattern("(?s)At BMTest.java:\\d+:\nExpected: iterable containing .*")));
  }

  @Test
  public void aReplayShowsTheManagerBesideTheRules() throws Exception {
    assertEquals(
        """
        With 1 frame (+ is a pin, * is dirty):
          step  call                       pool  by the rules     your frametab  your manager
             1  pinPage(a)                 [a+]  load a           [a+]           read a
             2  unpinPage(a, UNPIN_DIRTY)  [a*]                   [a*]
             3  pinPage(b), writes fail    [a*]  throw            [a*]           threw UncheckedIOException
             4  newPage(run of 2)          [e+*]  write a, load e  [e+*]          wrote a
        Your BufMgr broke no rule that was watched."""
            .replaceAll(" +", " "),
        ON_A_HASH_MAP.replay("frames=1 +a *a +b/w new(2)", Map.of()).replaceAll(" +", " "));
  }

  @Test
  public void aReplayLineThatMakesNoSenseIsRefusedWithItsWord() {
    for (String word :
        List.of(
            "frames=0",
            "frames=x",
            "size=2",
            "watch=all",
            "despite=",
            "+",
            "+ab",
            "flush",
            "flush(",
            "new(a)",
            "+a/x",
            "+999:1",
            "+a^0",
            "+9..3",
            "closeFile(999)")) {
      String line = "frames=1 +a " + word;
      String message =
          assertThrows(
                  line, BadInputException.class, () -> ManagerReplay.parse(CourseApis.KIT, line))
              .getMessage();
      assertThat(message, containsString(word.replaceFirst("=.*", "")));
    }
  }

  @Test
  public void aStaticFieldCostsTheTestOfTwoPools() throws Exception {
    String shared = SOLUTION.replace("private int pinned;", "private static int pinned;");
    Map<String, String> failures =
        SubmittedManager.withSolution(shared).rewritten().failures(ALL_BUT_COST, Map.of());
    assertThat(failures.values(), contains(containsString("mistake: state in static fields.")));
  }

  @Test
  public void aMistakeIsNamedBeforeTheLaterStepsOfTheHandoutAreWritten() throws Exception {
    String early =
        SOLUTION.replaceAll(
            "public void (flush\\w+|freePage|close\\w*)\\(.*\\{",
            "$0 if (true) throw new UnsupportedOperationException(\"TODO: BufMgr.$1\");");
    String test = "BufMgr: a clean unpin leaves a page dirty";
    assertThat(
        SubmittedManager.withSolution(early)
            .failures(test, Map.of("variant", "clean unpin clears")),
        hasEntry(is(test), containsString("a clean unpin clears dirty")));
  }

  @Test
  public void whatTheRulesLeaveOpenCostsNothing() throws Exception {
    for (String style :
        List.of(
            "ok: sees a full pool by itself",
            "ok: new bytes for each load",
            "ok: wraps disk errors")) {
      assertThat(SOLUTION, containsString(style));
      assertEquals(style, Map.of(), ON_A_HASH_MAP.failures(ALL_BUT_COST, Map.of("variant", style)));
    }
  }

  @Test
  public void classicManagersPassWhateverTheirPoolsSize() throws Exception {
    for (String style : List.of("classic-course", "classic-lone")) {
      SubmittedManager manager = SubmittedManager.classic(style);
      assertEquals(style, Map.of(), manager.failures(ALL, Map.of()));
      for (String size : List.of("1", "2", "50", "600")) {
        assertEquals(style + " of " + size, Map.of(), manager.failures(ALL, Map.of("size", size)));
      }
    }
  }

  @Test
  public void aClassicPoolThatIsCostlyToMakeIsMadeOnlyAFewHundredTimes() throws Exception {
    String counted =
        SubmittedManager.fixture("classic-states/BufMgr.java")
            .replace("numbufs = NUMBUF;", "if (Pools.ALL.made++ > 400) throw new Error();")
            .concat("enum Pools { ALL; int made; }"); // an enum's fields are not reset
    String test = ".* every short sequence";
    assertEquals(1, SubmittedManager.classicOf(counted).failures(test, Map.of()).size());
    String costly = counted.replace("new int[2000][2]", "new int[100000][2]");
    assertEquals(Map.of(), SubmittedManager.classicOf(costly).failures(test, Map.of()));
  }

  @Test
  public void aFaultIsFoundInAClassicPoolThatIgnoresItsArgument() throws Exception {
    SubmittedManager manager = SubmittedManager.classic("classic-course");
    for (String size : List.of("1", "3000")) {
      String test = "BufMgr: a clean unpin leaves a page dirty";
      Map<String, String> failures =
          manager.failures(test, Map.of("size", size, "variant", "clean unpin clears"));
      assertThat(failures.get(test), containsString("Likely mistake: a clean unpin clears dirty."));
    }
  }

  @Test
  public void aFailureIsATableARuleANameAndAReplayLine() throws Exception {
    String test = "BufMgr: a dirty victim is written to its own place";
    assertEquals(
        """
        With 1 frame (+ is a pin, * is dirty):
          step  call                       pool  by the rules
             1  pinPage(a)                 [a+]  load a
             2  unpinPage(a, UNPIN_DIRTY)  [a*]
             3  pinPage(b)                 [b+]  write a, load b
        The last call wrote the bytes of a to b.
        Rule 2: a miss asks the policy for a frame, writes the victim if it is dirty, and reads the page.
        Likely mistake: a write-back goes to the new page's place.
        Replay: make replay CALLS='frames=1 watch=writes +a *a +b'""",
        ON_A_HASH_MAP.failures(test, Map.of("variant", "write-back misplaced")).get(test));
  }

  @Test
  public void theManualListsEveryMistake() throws Exception {
    String manual = Files.readString(Path.of("docs/judging-managers.md"));
    for (ManagerMistake mistake : ManagerMistake.values()) {
      assertThat(manual, containsString(mistake.title));
    }
  }

  @Test
  public void aLongSequenceIsShrunkToAFewCalls() throws Exception {
    String test = "BufMgr: follows the rules on long random sequences";
    String message =
        ON_A_HASH_MAP.failures(test, Map.of("variant", "flush leaves dirty")).get(test);
    assertThat(message, matchesPattern("(?s).*\n +3  flush[^\n]*\nThe last call wrote.*"));
  }

  @Test
  public void anUnwrittenManagerFailsEveryTestWithOneLine() throws Exception {
    String stubs =
        SOLUTION.replaceAll(
            "(?s)(\n  public [^(]*?(\\w+)\\([^\n]*\\{\n).*?\n  }",
            "$1 throw new UnsupportedOperationException(\"TODO: BufMgr.$2\"); }");
    Map<String, String> failures = SubmittedManager.withSolution(stubs).failures(ALL, Map.of());
    assertEquals(new GradedRunner(BMTest.class).testCount(), failures.size());
    assertThat(failures.values(), everyItem(matchesPattern("BufMgr\\.\\w+ is not written yet\\.")));
  }
}

package cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.lessThan;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ExplainCommandTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aRowShowsFramesPinsDirtyMarksTheVictimAndClocksBitsAndHand() {
    Buflab run = Buflab.run("explain", "+a +b c *a c", "--policy", "Clock", "--frames", 2);
    assertThat(
        run.out(),
        containsString(
            """
            #  step  pool     result   victim      bits     why
            1  +a    [a+ . ]  load                 [>1  .]  frame 0 is empty
            2  +b    [a+ b+]  load                 [>1  1]  frame 1 is empty
            3  c     [a+ b+]  refused              [>1  1]  every frame is pinned
            4  *a    [a* b+]  unpin                [>1  1]
            5  c     [c  b+]  load     a, written  [ 1 >1]  the hand clears a, passes pinned b, comes round to a, and stops one past it
            """));
    assertThat(run.out(), containsString("0 hits, 3 loads, 1 eviction, 1 write, 1 pin refused."));
  }

  @Test
  public void aFileNamedAfterARuleIsShownBesideIt() throws IOException {
    Path file = policy("LRU", "int empty = emptyFrames.lowest(); return Math.max(empty, 0);");
    Buflab run = Buflab.run("explain", "a b a c", "--policy", file, "--frames", 2);
    assertThat(run.out(), containsString("4  c     [c b]       !=  [a c]     load    b"));
    assertThat(run.out(), containsString("your class evicted a; LRU evicts b"));
  }

  @Test
  public void anExceptionShowsTheStudentsLine() throws IOException {
    Path file = policy("Mine", "return new int[] {0}[emptyFrames.lowest()];");
    Buflab run = Buflab.run("explain", "a b c", "--policy", file);
    assertThat(run.out(), containsString("At step 2 (b) your class threw ArrayIndexOutOf"));
    assertThat(run.out(), containsString("  at bufmgr.Mine.pickVictim(Mine.java:3)\n"));
  }

  @Test
  public void anEndlessLoopShowsWhereItIsAndItsPrintsAreCutShort() throws IOException {
    Path file = policy("Clock", "while (true) { System.out.println(\"looking\"); }");
    Buflab run = Buflab.run("explain", "a b", "--policy", file);
    assertThat(run.out(), containsString("2 loads"));
    assertThat(
        run.out(), containsString("never returned:\n  at bufmgr.Clock.pickVictim(Clock.java:3)\n"));
    assertThat(run.err(), containsString("looking"));
    assertThat(run.err().length(), lessThan(30_000));
  }

  @Test
  public void aLargePoolKeepsItsRowsShort() {
    String steps = IntStream.range(0, 320).mapToObj(n -> "p" + n).collect(Collectors.joining(" "));
    for (String policy : List.of("lru", "clock")) {
      String out = Buflab.run("explain", steps, "--policy", policy, "--frames", 300).out();
      assertThat(out, containsString("[19:p319]"));
      out.lines().forEach(line -> assertThat(line.length(), lessThan(160)));
    }
  }

  @Test
  public void mistakesGetOneLine() {
    Path page = folder.getRoot().toPath().resolve("page.html");
    assertRefused("no steps", "explain", " , ");
    assertRefused("step 2: '-a'", "explain", "a -a");
    assertRefused("--frames", "explain", "a", "--frames", 0);
    assertRefused("too much to explain", "explain", "a b c", "--frames", 2_000_000);
    assertRefused("at most 64 frames", "explain", "a", "--frames", 65, "--html", page);
    assertRefused("1000 steps", "explain", "a ".repeat(1001), "--html", page);
    assertRefused("2 to 8", "quiz", "--frames", 9);
    assertRefused("no one answer", "quiz", "--policy", "random");
    assertFalse(Files.exists(page));
  }

  @Test
  public void makePassesStepsAsTypedWhateverTheShellWouldMakeOfThem() throws Exception {
    String steps = "+a *a !a * 'b' \"c\" `d` $(e) $f; -g \\";
    Process make =
        new ProcessBuilder(
                "make",
                "-s",
                "-o",
                "all",
                "explain",
                "BUFLAB=printf '%s\\n'",
                "STEPS=" + steps,
                "POLICY=my dir/A.java",
                "FRAMES=2",
                "HTML=a b.html")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertEquals(
        List.of("explain", "--policy=my dir/A.java", "--frames=2", "--html=a b.html", "--", steps),
        new String(make.getInputStream().readAllBytes(), UTF_8)
            .lines()
            .filter(line -> !line.startsWith("make["))
            .toList());
  }

  @Test
  public void aQuizWithNoSeedShowsTheCommandThatAnswersIt() {
    String question = Buflab.run("quiz").out();
    String command = question.substring(question.indexOf("buflab ") + "buflab ".length()).strip();
    String answer = Buflab.run((Object[]) command.split(" ")).out();
    int exercise = question.indexOf(" #  step");
    assertEquals(question.substring(0, exercise), answer.substring(0, exercise));
    assertThat(answer, containsString(" evictions, "));
    assertFalse(question.contains(" evictions, "));
  }

  @Test
  public void aSeedKeepsItsExerciseSoThatAnExamCanBeMarkedLater() {
    assertThat(
        Buflab.run("quiz", "--seed", 3).out(),
        containsString("\nSteps: a +b c d a *b c a c e b c b e\n"));
  }

  private static void assertRefused(String cause, Object... args) {
    Buflab run = Buflab.run(args);
    assertEquals(run.err(), 2, run.status());
    assertThat(run.err(), containsString(cause));
    assertEquals(1, run.err().lines().count());
  }

  private Path policy(String name, String pickVictim) throws IOException {
    return Files.writeString(
        folder.getRoot().toPath().resolve(name + ".java"),
        """
        public class %1$s extends bufmgr.Replacer {
          public %1$s(bufmgr.BufMgr pool) { super(pool); }
          public int pickVictim() { %2$s }
        }
        """
            .formatted(name, pickVictim));
  }
}

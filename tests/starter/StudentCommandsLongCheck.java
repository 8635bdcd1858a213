package starter;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static starter.Course.BUFLAB;

import grader.rubric.Rubric;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kit.Shell;
import org.junit.Test;

/** The starter's commands, on work that is unfinished or wrong. */
public class StudentCommandsLongCheck {
  @Test
  public void runLeavesOutAnUnwrittenOrBrokenClassAndUsesTheStudentsOwn() {
    Path starter = Course.of("policies").unzip();
    Path sources = starter.resolve("src/bufmgr");
    Course.write(sources.resolve("LRU.java"), Course.solution("MRU").replace("MRU", "LRU"));
    Course.write(sources.resolve("MRU.java"), "package bufmgr;\nclass MRU {");

    Shell run = Shell.run(starter, "make run TRACE=bhr-loop FRAMES=15 ARGS='--format csv'");
    assertThat(run.succeeded(), containsString("lru,15,812,616,196,")); // MRU's counts
    assertEquals(2, run.out().lines().count());
    assertThat(
        run.err().lines().toList(),
        contains(
            startsWith("src/bufmgr/MRU.java:2: error: "),
            is("class MRU {"),
            is("           ^"),
            containsString("LRU breaks its rule, so its figures are wrong"),
            containsString("left out: Clock.pickVictim is not written yet"),
            containsString("left out: src/bufmgr/MRU.java does not compile")));
    assertThat(
        Shell.run(starter, BUFLAB + "explain a --policy MRU").err(),
        endsWith("buflab: src/bufmgr/MRU.java does not compile\n"));

    Course.solve(starter, "LRU");
    assertThat(
        Shell.run(starter, BUFLAB + "sim bhr-loop --frames 15 --policy=LRU --format csv").out(),
        containsString("lru,15,812,586,226,"));
  }

  @Test
  public void aStarterWithNoPolicyOffersOnlyTestsThatItHas() throws IOException {
    String text = Rubric.text("manager").replaceFirst("(?m)^classes:.*", "classes: BufMgr");
    Path rubric = Course.write(Course.newFolder().resolve("alone.rubric"), text);
    Path starter = Course.of(rubric.toString()).unzip();
    assertThat(Files.readString(starter.resolve("README.md")), containsString("ONLY=BufMgr`"));
    assertThat(
        Shell.run(starter, BUFLAB + "policytest").err(),
        endsWith("buflab: PolicyTest has no tests in this assignment\n"));
  }

  @Test
  public void runNamesAClassThatHangsOrThrowsOrWasRenamed() {
    Path starter = Course.of("policies").unzip();
    Path sources = starter.resolve("src/bufmgr");
    String policy =
        "package bufmgr; public class %s extends Replacer {"
            + " public %1$s(BufMgr pool) { super(pool); } public int pickVictim() { %s } }";
    Course.write(sources.resolve("LRU.java"), policy.formatted("Lru", "return 0;"));
    Course.write(
        sources.resolve("MRU.java"), policy.formatted("MRU", "return frametab[-1].index;"));
    Course.write(sources.resolve("Clock.java"), policy.formatted("Clock", "while (true) {}"));
    Shell run = Shell.run(starter, BUFLAB + "run bhr-loop --policy lru,mru,clock,fifo");
    assertThat(run.succeeded(), containsString("FIFO"));
    assertThat(
        run.err().lines().toList(),
        contains(
            containsString("there is no class bufmgr.LRU"),
            containsString("MRU hangs, throws or changes frametab; see make explain POLICY=mru"),
            containsString("Clock hangs, throws or changes frametab")));
  }

  @Test
  public void aClockThatDoesNotCompileLeavesTheManagerUsable() {
    Path starter = Course.of("manager").solved();
    Course.write(starter.resolve("src/bufmgr/Clock.java"), "package bufmgr; class Clock {");
    Shell run = Shell.run(starter, BUFLAB + "run bhr-loop --frames 15 --format csv");
    assertThat(run.succeeded(), containsString("lru,15,812,586,226,"));
    assertThat(run.err(), containsString("Clock.java does not compile"));
    assertThat(
        Shell.run(starter, BUFLAB + "test 'a miss reads'").succeeded(), containsString("1 passed"));
  }

  @Test
  public void withoutTheStudentsManagerNothingRunsButExplainStillShowsTheRule() {
    Path starter = Course.of("manager").unzip();
    for (String line : List.of("run", "btree --keys 10 --policy lru")) {
      Shell run = Shell.run(starter, BUFLAB + line);
      assertEquals(run.err(), 2, run.status());
      assertThat(run.err().lines().toList(), hasItem(containsString("is not written yet")));
      assertThat(run.err(), containsString("BufMgr."));
      assertThat(run.err(), not(containsString("\tat ")));
    }
    Shell explain = Shell.run(starter, BUFLAB + "explain 'a b a c' --policy LRU");
    assertThat(explain.succeeded(), containsString("BufMgr.pinPage is not written yet"));
  }

  @Test
  public void stepsReachJavaAsTheyWereTyped() {
    Course course = Course.of("policies");
    String steps = "+a *a !a * \"b\" it's $HOME `c` #d; $(e) %f \\g";
    String line = "make explain STEPS='" + steps.replace("'", "'\\''") + "'";
    assertThat(course.argumentsOf(line), contains("explain", "--", steps));
    assertThat(
        course.argumentsOf("make bhrtest POLICY=MRU FRAMES=45"),
        contains("bhrtest", "--policy", "MRU", "--frames", "45"));
    assertThat(
        course.argumentsOf("make run TRACE='my traces/a.txt' TOP=0"),
        contains("run", "my traces/a.txt", "--top", "0"));
  }

  @Test
  public void aMissingOrOldJavaOrAJreGetsOneLine() {
    Path starter = Course.of("policies").unzip();
    Shell missing = Shell.run(starter, "make=$(command -v make); PATH=/nowhere \"$make\" test");
    assertThat(missing.err(), startsWith("buflab: java was not found; install a JDK"));

    Path old =
        Course.write(
            Course.newFolder().resolve("Old.java"),
            "class Old { public static void main(String[] args) {"
                + " System.setProperty(\"java.specification.version\", \"11\");"
                + " student.JavaCheck.main(args); } }");
    assertOneLine(
        Shell.run(starter, "java -cp lib/buflab.jar '" + old + "' test"), "this is Java 11");

    for (String command : List.of("test", "run")) {
      String jre = "java --limit-modules java.se -jar lib/buflab.jar " + command;
      assertOneLine(Shell.run(starter, jre), "install a JDK");
    }
  }

  @Test
  public void aWrongCommandOrWordGetsOneLine() {
    Path starter = Course.of("policies").unzip();
    assertOneLine(Shell.run(starter, BUFLAB + "tset"), "there is no command 'tset'");
    assertOneLine(Shell.run(starter, BUFLAB + "test ARC"), "no test has 'ARC' in its name");
    assertOneLine(Shell.run(starter, BUFLAB + "run"), "LRU.pickVictim is not written yet");
  }

  @Test
  public void eachDriverRunsAloneFromAnyFolderAndCleanLeavesTheSources() {
    Path starter = Course.of("policies").solved();
    Path sources = starter.resolve("src");
    String buflab = BUFLAB.replace("lib/", "../lib/");
    assertThat(
        Shell.run(sources, buflab + "policytest 'lru: passes'").succeeded(),
        containsString("1 passed, 0 failed"));
    String report = Shell.run(starter, BUFLAB + "bhrtest --policy MRU --frames 45").succeeded();
    assertThat(report, containsString("1892"));
    assertThat(report, containsString(" 0 failed"));
    assertThat(Shell.run(starter, BUFLAB + "bmtest").succeeded(), containsString(" 0 failed"));

    Shell.run(sources, buflab + "clean").succeeded();
    assertFalse(Files.exists(starter.resolve("build")));
    assertEquals(
        FileTree.ofFolder(Course.of("policies").tree()).paths(),
        FileTree.ofFolder(starter).paths());
  }

  private static void assertOneLine(Shell run, String cause) {
    assertEquals(run.err(), 2, run.status());
    assertThat(run.err().lines().toList(), contains(containsString(cause)));
  }
}

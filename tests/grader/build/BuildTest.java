package grader.build;

import static grader.submission.Samples.CLOCK;
import static grader.submission.Samples.LRU;
import static grader.submission.Samples.MRU;
import static grader.submission.Samples.plus;
import static grader.submission.Samples.policiesAnd;
import static grader.submission.Samples.problem;
import static grader.submission.Samples.solution;
import static grader.submission.Samples.stub;
import static grader.submission.Samples.submission;
import static grader.submission.Samples.with;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;

import grader.rubric.Rubric;
import grader.submission.Samples;
import grader.submission.Submission;
import java.util.List;
import org.junit.Test;

/** Finding and compiling the assigned classes in submissions as they really arrive. */
public class BuildTest {
  private static final Rubric POLICIES = Rubric.find("policies");
  private static final Rubric AS_LRU = Rubric.forPolicy("lru");
  private static final String USES_NODE = plus(LRU, "Object record = Node.class;");

  @Test
  public void aClassIsFoundWhateverItsFileCaseOrPackage() {
    assertThat(lruIn("Lru.java", LRU), is("bufmgr.LRU"));
    assertThat(lruIn("Lru.java", LRU.replace("LRU", "Lru")), is("bufmgr.Lru"));
    assertThat(lruIn("LRU (1).java", LRU.replace("\n", "\r\n")), is("bufmgr.LRU"));
    assertThat(lruIn("LRU.java", LRU.replace("LRU", "LeastRecent")), is("bufmgr.LeastRecent"));
    assertThat(lruIn("LRU.java", LRU.replace("package bufmgr;", "")), is("bufmgr.LRU"));
    assertThat(lruIn("LRU.java", LRU.replace("package ", "package src.")), is("bufmgr.LRU"));
  }

  @Test
  public void annotationsFromTheStartersJarsCompileButTheirCodeIsRefused() {
    String annotated =
        "@org.jspecify.annotations.Nullable String note; @org.junit.Ignore void old() {}"
            + " @com.google.gson.annotations.Expose int hand; @interface Author { String value(); }";
    assertThat(problem(build("LRU.java", plus(LRU, annotated)), "LRU"), is(""));
    assertThat(
        problem(
            build("LRU.java", plus(LRU, "Object list = new com.carrotsearch.hppc.IntArrayList();")),
            "LRU"),
        containsString("only its annotations may be used"));
  }

  @Test
  public void aFieldAddedToAProvidedClassIsToldWhereToGo() {
    String user = plus(LRU, "boolean seen(FrameDesc frame) { return frame.seen; }");
    String copy = "package bufmgr; class FrameDesc { boolean seen; }";
    assertThat(
        problem(build("LRU.java", user, "FrameDesc.java", copy), "LRU"),
        containsString("The tests use the kit's FrameDesc, not yours"));
    assertThat(problem(build("LRU.java", user), "LRU"), not(containsString("not yours")));
  }

  @Test
  public void theRandomPolicyMayBeCalledRandom() {
    Rubric rubric = Rubric.parse("r", "format: 1\nclasses: Random\ntests:\n1 *: evicts *");
    for (String name : List.of("Random", "RandomPolicy")) {
      Build build = Samples.build(rubric, submission(name + ".java", stub(name)));
      assertThat(problem(build, "RandomPolicy"), is(""));
      assertThat(build.classOf("RandomPolicy"), is("bufmgr." + name));
    }
  }

  @Test
  public void helpersAreCompiledFromAnyPackageAndUnusedFilesAreNot() {
    String user = USES_NODE.replace("package bufmgr;", "package bufmgr; import lists.*;");
    Build build =
        build(
            "LRU.java", user,
            "lists/Node.java",
                "package lists; import lists.more.Link; public class Node { Link l; }",
            "lists/more/Link.java", "package lists.more; public class Link {}",
            "other/Node.java", "package other; class Node { broken",
            "Scratch.java", "package bufmgr; class Scratch { broken");
    assertThat(
        build.classes().keySet(), containsInAnyOrder("bufmgr.LRU", "bufmgr.Node", "bufmgr.Link"));
  }

  @Test
  public void copiesAndStubsBesideTheRealClassAreNoAmbiguity() {
    Submission all =
        submission(
            "a/LRU.java",
            stub("LRU"),
            "b/LRU.java",
            LRU,
            "c/LRU.java",
            "// a copy\r\n" + LRU.replace("  ", "\t"),
            "submission.zip/LRU.java",
            MRU.replace("MRU", "LRU"));
    Selection selection = new Selection(POLICIES, all.files());
    assertThat(selection.found.get("LRU").file().path(), is("b/LRU.java"));
    assertThat(
        selection.notices,
        contains("Graded b/LRU.java, not a/LRU.java or submission.zip/LRU.java."));
  }

  @Test
  public void twoDifferentCandidatesAreAmbiguousAndBothAreNamed() {
    Build build = build(policiesAnd("old/LRU.java", MRU.replace("MRU", "LRU")));
    assertThat(
        problems(build),
        contains(
            allOf(
                containsString("ambiguous"),
                containsString("in LRU.java"),
                containsString("in old/LRU.java")),
            is(""),
            is("")));
  }

  @Test
  public void editedProvidedFilesAndTestsAreIgnoredWithANotice() {
    Submission tree =
        submission(
            policiesAnd(
                "src/bufmgr/Replacer.java", "package bufmgr; class Replacer { broken",
                "src/global/Page.java", "package global; class Page { broken",
                "src/tests/BMTest.java", "package tests; class BMTest { broken"));
    assertThat(problems(Samples.build(POLICIES, tree)), everyItem(is("")));
    assertThat(
        new Selection(POLICIES, tree.files()).notices,
        contains(containsString("Replacer.java, Page.java, BMTest.java")));
  }

  @Test
  public void eachBrokenClassShowsItsOwnErrorAndCostsNoOther() {
    Build build =
        build(
            policiesAnd(
                "LRU.java",
                "package bufmgr;\nclass LRU extends Replacer {\n  int x\n}",
                "MRU.java",
                with(MRU, "pickVictim", "int y = missing;")));
    assertThat(
        problems(build),
        contains(
            startsWith(
                "LRU.java does not compile:\n  LRU.java:3: error: ';' expected\n    int x\n         ^"),
            containsString("variable missing"),
            is("")));
  }

  @Test
  public void aClassThatBuildsOnABrokenOneSaysSoAndNeverGetsTheKitsSolution() {
    String heir = "package bufmgr; class MRU extends LRU { MRU(BufMgr b) { super(b); } }";
    Build broken = build("LRU.java", with(LRU, "pickVictim", "oops"), "MRU.java", heir);
    assertThat(problem(broken, "MRU"), startsWith("MRU needs LRU.\nLRU.java does not compile"));
    assertThat(
        problem(build("MRU.java", heir), "MRU"), startsWith("MRU needs LRU.\nLRU is missing"));
  }

  @Test
  public void aLeftoverMainAndIdleImportsDoNoHarm() {
    String main =
        "public static void main(String[] args) throws Exception { new File(\"}\").exists(); new Driver(); }";
    String imports =
        "package bufmgr; import java.io.File; import javafx.util.Pair; import tests.*;";
    assertThat(
        lruIn("LRU.java", plus(LRU, main).replace("package bufmgr;", imports)), is("bufmgr.LRU"));
  }

  @Test
  public void asTakesAPolicyOfAnyNameAndPrefersTheOneNamedSo() {
    String mine =
        LRU.replace("LRU", "Mine").replace("package bufmgr;", "package x; import bufmgr.*;");
    assertThat(asLru("a.java", mine, "Node.java", "class Node {}"), is("bufmgr.Mine"));
    assertThat(asLru("Clock.java", CLOCK), is("bufmgr.Clock"));
    assertThat(asLru(policiesAnd()), is("bufmgr.LRU"));
    assertThat(asLru("MRU.java", MRU, "Clock.java", CLOCK), containsString("ambiguous"));
    assertThat(asLru("a.java", mine, "Clock.java", CLOCK), is("bufmgr.Mine"));
    assertThat(asLru("a.java", mine, "b.java", stub("LruPolicy")), is("bufmgr.LruPolicy"));
  }

  @Test
  public void aManagerIsBuiltWithoutItsClockButNotAClockWithoutItsManager() {
    Rubric rubric = Rubric.find("manager");
    String manager = solution("BufMgr");
    Build noClock = Samples.build(rubric, submission("BufMgr.java", manager, "Clock.java", "{"));
    assertThat(problem(noClock, "BufMgr"), is(""));
    assertThat(problem(noClock, "Clock"), containsString("does not compile"));
    Build noManager = Samples.build(rubric, submission("Clock.java", CLOCK));
    assertThat(problem(noManager, "Clock"), startsWith("Clock needs BufMgr.\nBufMgr is missing"));
  }

  private static Build build(Object... files) {
    return Samples.build(POLICIES, submission(files));
  }

  private static List<String> problems(Build build) {
    return POLICIES.classes().stream().map(assigned -> problem(build, assigned)).toList();
  }

  private static String lruIn(Object... files) {
    return lruOf(build(files));
  }

  private static String asLru(Object... files) {
    return lruOf(Samples.build(AS_LRU, submission(files)));
  }

  private static String lruOf(Build build) {
    return build.problemOf("LRU").map(BuildProblem::message).orElse(build.classOf("LRU"));
  }
}

package grader.build;

import static grader.build.CourseSamples.build;
import static grader.build.CourseSamples.files;
import static grader.build.CourseSamples.in;
import static grader.build.CourseSamples.with;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.Test;

/** What a course hands out never stops a build, and a student's own error always does. */
public class CourseBuildTest {
  @Test
  public void aWholeTreeWithItsOwnPageIdAndDiskBuilds() {
    Map<String, String> tree =
        with(
            in("src/bufmgr", files("wisconsin", "table.get(id.pid)", "table.get(id.number())")),
            Map.of(
                "src/global/PageId.java",
                    "package global; public class PageId { public int pid; public PageId() {} public PageId(int n) { pid = n; } public int number() { return pid; } }",
                "src/global/SystemDefs.java",
                    "package global; import catalog.*; public class SystemDefs { Catalog catalog; broken",
                "src/diskmgr/DB.java",
                    "package diskmgr; public class DB { java.io.RandomAccessFile file; }",
                "src/diskmgr/Page.java",
                    "package diskmgr; public class Page { heap.Missing broken; }",
                "src/heap/Heapfile.java", "package heap; class Heapfile { broken"));
    CourseBuild build = build(tree);
    assertEquals(Optional.empty(), build.problem());
    assertThat(
        build.notices(), contains(containsString("the grader's version of src/diskmgr/Page.java")));
  }

  @Test
  public void aMemberThatOnlyTheCoursesDiskHasIsInherited() {
    Map<String, String> counting =
        files(
            "wisconsin",
            "drop(frame, false);",
            "drop(frame, false); SystemDefs.JavabaseDB.noteFree();");
    String disk =
        "package diskmgr; import global.*; public class DB { int frees; public void noteFree() { frees++; } public void read_page(PageId id, Page p) throws java.io.IOException {} }";
    assertEquals(
        Optional.empty(), build(with(counting, Map.of("diskmgr/DB.java", disk))).problem());
    assertEquals(CourseBuild.MISFIT, build(counting).problem().orElseThrow().mistake());
  }

  @Test
  public void theExceptionsOfAnyYearMayBeCaughtOrNot() {
    String caught =
        "try { Minibase.DiskManager.deallocate_page(pageno); } catch (InvalidRunSizeException e) { throw e; } catch (IOException | diskmgr.OutOfSpaceException e) { return; }";
    assertEquals(
        Optional.empty(),
        build(files("purdue", "Minibase.DiskManager.deallocate_page(pageno);", caught)).problem());
  }

  @Test
  public void packagesDoNotMatter() {
    Map<String, String> files =
        with(
            files(
                "purdue",
                "package bufmgr;",
                "package edu.db.bufmgr; import util.Counter;",
                "import global.*;",
                "import edu.db.global.*;",
                "size = numbufs;",
                "size = Counter.of(numbufs); chainexception.ChainException e = new BufferPoolExceededException(null, null);"),
            Map.of(
                "util/Counter.java",
                "package util; public class Counter { public static int of(int n) { return n; } }"));
    assertEquals(Optional.empty(), build(files).problem());
  }

  @Test
  public void helpersMayShareANameWithEachOtherOrWithTheJdk() {
    Map<String, String> files =
        with(
            files(
                "purdue",
                "import diskmgr.*;",
                "import diskmgr.*; import hash.Node; import list.*;",
                "size = numbufs;",
                "size = numbufs; new Node().key++; new History().first.frame++; new hash.HashMap().put();"),
            Map.of(
                "hash/Node.java", "package hash; public class Node { public int key; }",
                "hash/HashMap.java",
                    "package hash; public class HashMap { Node head; public void put() { head.key++; } }",
                "list/Node.java", "package list; public class Node { public int frame; }",
                "list/History.java", "package list; public class History { public Node first; }"));
    assertEquals(Optional.empty(), build(files).problem());
  }

  @Test
  public void constantsInBothPackagesMayLackTheCoursesNames() {
    Map<String, String> files =
        with(
            files(
                "arlington",
                "private final Replacer",
                "int sum = global.GlobalConst.THEIRS + NUMBUF + OURS; private final Replacer"),
            Map.of(
                "GlobalConst.java",
                    "package bufmgr; interface GlobalConst extends global.GlobalConst { int OURS = 1; }",
                "global/GlobalConst.java",
                    "package global; public interface GlobalConst { int THEIRS = 2; };"));
    assertEquals(Optional.empty(), build(files).problem());
  }

  @Test
  public void whatCompiledUnderJava8Compiles() {
    String old =
        "Object boxed = new Pair<>(1, 2).getKey(); boolean _ = boxed == 1 + 0; private final Replacer";
    assertEquals(
        Optional.empty(),
        build(
                files(
                    "arlington",
                    "import global.*;",
                    "import global.*; import javafx.util.Pair;",
                    "private final Replacer",
                    old))
            .problem());
  }

  @Test
  public void aLoneManagerMayNameWhatItsCourseHandedOutCompiled() {
    Map<String, String> files =
        files("arlington", "int numbufs) {", "int numbufs) throws ChainException {");
    files.remove("Policy.java");
    assertEquals(Optional.empty(), build(files).problem());
  }

  @Test
  public void aStandInThatDoesNotFitIsNotTheStudentsError() {
    Map<String, String> files = files("arlington", "frametab", "slots");
    files.remove("Policy.java");
    BuildProblem problem = build(files).problem().orElseThrow();
    assertEquals(CourseBuild.MISFIT, problem.mistake());
    assertThat(problem.message(), containsString("--skeleton"));
  }

  @Test
  public void aStudentsOwnErrorIsShownWithItsLine() {
    for (String wrong : List.of("int n = pageno;", "undeclared++;", "frame.pincnt = ;")) {
      BuildProblem problem =
          build(files("arlington", "frame.pincnt--;", wrong)).problem().orElseThrow();
      assertEquals("does not compile", problem.mistake());
      assertThat(
          problem.message(),
          allOf(containsString("BufMgr.java:49: error"), not(containsString("handin"))));
    }
  }

  @Test
  public void theKitsClassesAndTheTestsDiskAreBarred() {
    for (String use : List.of("new bufmgr . BufMgr(1);", "courses.CourseDisk.allocate(0, 1);")) {
      assertThat(
          build(files("arlington", "frame.pincnt--;", use)).notices(),
          contains(containsString("Not allowed")));
    }
  }
}

package grader.submission;

import static grader.build.CourseSamples.in;
import static grader.build.CourseSamples.with;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.hasSize;
import static org.junit.Assert.assertEquals;

import compile.JavaFile;
import grader.build.CourseSamples;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import model.Rule;
import org.junit.Test;

/** A submission is split into projects by its managers, and each is named after its folder. */
public class ProjectTest {
  private static final Map<String, String> ONE = CourseSamples.files("arlington");

  @Test
  public void eachProjectHasItsOwnFilesAndTheSharedOnes() {
    List<Project> projects =
        projects(
            with(
                with(in("p/LRU_15/src/bufmgr", ONE), in("p/MRU/45/src/bufmgr", ONE)),
                Map.of("p/global/PageId.java", "class PageId {}")));
    assertThat(projects.stream().map(Project::name).toList(), contains("LRU_15", "MRU"));
    assertThat(
        projects.get(0).files().stream().map(JavaFile::path).toList(),
        containsInAnyOrder(
            "p/LRU_15/src/bufmgr/BufMgr.java",
            "p/LRU_15/src/bufmgr/Policy.java",
            "p/global/PageId.java"));
  }

  @Test
  public void aCopyOrAnEmptySkeletonIsNoProject() {
    assertThat(
        projects(
            with(
                with(in("src", ONE), in("bin", ONE)),
                Map.of(
                    "src/BufMgr (1).java",
                    ONE.get("BufMgr.java"),
                    "given/BufMgr.java",
                    "class BufMgr { void pinPage() { /* yours */ } }"))),
        hasSize(1));
  }

  @Test
  public void aFolderIsNamedAfterTheLongestRuleInItsName() {
    Map.of(
            "mylru45",
            Rule.LRU,
            "LRU-K",
            Rule.LRU_K,
            "Part2_LRUK",
            Rule.LRU_K,
            "ClockPolicy",
            Rule.CLOCK,
            "MRUProject",
            Rule.MRU,
            "s3fifo",
            Rule.S3_FIFO)
        .forEach((name, rule) -> assertEquals(name, Optional.of(rule), Project.ruleNamedIn(name)));
    assertEquals(Optional.empty(), Project.ruleNamedIn("archive"));
  }

  private static List<Project> projects(Map<String, String> files) {
    return Project.in(CourseSamples.submission(files).files());
  }
}

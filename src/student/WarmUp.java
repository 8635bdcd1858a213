package student;

import compile.JavaSources;
import grader.Grader;
import grader.OwnTests;
import grader.rubric.Grade;
import grader.rubric.Rubric;
import grader.submission.Submission;
import java.util.List;
import java.util.Map;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import report.grade.GradeFormat;
import report.grade.Ladder;

/**
 * Loads the classes that the three JVMs of a starter's {@code make test} load. The starter's
 * Makefile runs this once, and Java saves the classes in an archive that loads several times as
 * fast.
 */
final class WarmUp {
  private static final String SAMPLE =
      """
      package bufmgr;

      import java.util.*;

      class Sample extends Replacer {
        private final List<Integer> order = new ArrayList<>();

        Sample(BufMgr bufmgr) {
          super(bufmgr);
        }

        @Override
        public int pickVictim() {
          for (int frame : order) {
            order.removeIf(other -> other == frame + 1);
          }
          throw new IllegalStateException("no frame in " + order);
        }
      }
      """;

  private WarmUp() {}

  public static void main(String[] args) {
    Workspace workspace = new Workspace();
    JavaSources.compile(Map.of("Sample.java", SAMPLE));
    new JUnitCore().run(Request.classes());
    Rubric rubric = workspace.rubric();
    Rubric oneTest = rubric.only(rubric.tests().get(0)::equals);
    try (Grader grader = Grader.quick()) {
      List<Grade> grade = List.of(grader.grade(oneTest, Submission.of(workspace.ownSources())));
      GradeFormat.JUNIT.render(grade);
      new Ladder(grade.get(0), workspace.handout()).text(OwnTests.NONE);
    }
  }
}

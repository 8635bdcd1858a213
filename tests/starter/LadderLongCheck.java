package starter;

import static org.junit.Assert.assertEquals;

import grader.Grader;
import grader.rubric.Grade;
import grader.rubric.Rubric;
import grader.submission.Submission;
import input.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import org.junit.Test;
import report.grade.GradeFormat;

/** A student who has done what the handout says so far, and no more, passes the step's tests. */
public class LadderLongCheck {
  @Test
  public void eachStepOfAPolicyPassesTheTestsThatItNames() {
    climb("policies", "LRU", 5);
  }

  @Test
  public void eachStepOfTheManagerPassesTheTestsThatItNames() {
    climb("manager", "BufMgr", 9);
  }

  private static void climb(String assignment, String className, int steps) {
    Rubric rubric = Rubric.find(assignment);
    String[] sections = HandoutTest.markdown(rubric).split("### Step ", -1);
    String members = Text.read(Path.of("tests/fixtures/ladder", className + ".txt"));
    Path file = Course.newFolder().resolve(className + ".java");
    int passed = 0;
    try (Grader grader = new Grader()) {
      for (int step = 1; step <= steps; step++) {
        String section = sections[step];
        String written = Matcher.quoteReplacement(members.replace("STEP", "" + step));
        Course.write(
            file,
            Course.solution(className)
                .replaceFirst("(?s)// solution begins.*solution ends", written));
        Rubric named = rubric.only(test -> section.contains("| " + test.name() + " |"));
        Grade grade = grader.grade(named, Submission.of(List.of(file)));
        assertEquals(
            "step " + step + "\n" + GradeFormat.TEXT.render(List.of(grade)), 0, grade.failed());
        passed += grade.passed();
      }
    }
    assertEquals(
        rubric.tests().stream().filter(t -> t.assigned().equals(className)).count(), passed);
  }
}

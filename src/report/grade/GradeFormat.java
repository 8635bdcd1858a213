package report.grade;

import grader.rubric.Grade;
import input.BadInputException;
import java.util.List;
import java.util.Locale;

/** The ways to write grades down. */
public enum GradeFormat {
  /** One student's feedback, or a class's grade sheet and its commonest mistakes. */
  TEXT,
  /** A row for each submission. */
  CSV,
  /** JUnit's XML, with a suite for each submission. */
  JUNIT,
  GRADESCOPE,
  AUTOLAB,
  PRAIRIELEARN;

  /** Returns whether an autograding platform reads this format, which holds just one grade. */
  public boolean isPlatform() {
    return compareTo(GRADESCOPE) >= 0;
  }

  /** Refuses more submissions than this format can hold. */
  public void requireRoomFor(int submissions) {
    if (isPlatform() && submissions != 1) {
      throw new BadInputException(
          "--format %s holds one submission, not %s; use text, csv or junit"
              .formatted(name().toLowerCase(Locale.ROOT), submissions));
    }
  }

  /** Returns the whole text of a results file. */
  public String render(List<Grade> grades) {
    requireRoomFor(grades.size());
    return switch (this) {
      case TEXT -> grades.size() == 1 ? Feedback.of(grades.get(0)) : GradeSheet.text(grades);
      case CSV -> GradeSheet.table(grades).csv();
      case JUNIT -> JUnitXml.of(grades);
      case GRADESCOPE -> Platforms.gradescope(grades.get(0));
      case AUTOLAB -> Platforms.autolab(grades.get(0));
      case PRAIRIELEARN -> Platforms.prairieLearn(grades.get(0));
    };
  }
}

package student;

import grader.rubric.Rubric;
import input.Text;
import java.util.regex.Pattern;
import judge.FailureReport;

/** The source of a JUnit test that repeats the failure of a graded test. */
public final class FailureSource {
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*\\.(\\w+);\n");

  private FailureSource() {}

  /** A failure that is not a sequence of calls, such as one of cost, runs its graded test again. */
  public static String of(Rubric.Test test, FailureReport failure, String className) {
    String again =
        "GradedRunner.runTest(%s.class, \"%s\");".formatted(test.driver().fullName(), test.name());
    String body = failure.junit().isEmpty() ? again : failure.junit();
    String template =
        IMPORT
            .matcher(Text.resource(FailureSource.class, "FailureTest.java.txt"))
            .replaceAll(line -> mentions("Test " + body, line.group(1)) ? line.group() : "");
    return template.replace("\n\n\n", "\n\n").formatted(test.name(), className, body.indent(4));
  }

  private static boolean mentions(String code, String word) {
    return Pattern.compile("\\b" + word + "\\b").matcher(code).find();
  }
}

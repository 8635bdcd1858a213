package report.grade;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import grader.rubric.Grade;
import grader.rubric.Grade.Result;
import grader.rubric.Rubric;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import judge.FailureReport;
import report.Table;

/**
 * One grade as each autograding platform reads it. Gradescope can hold a hidden test back by
 * itself. The others show students everything, so they are not given its name or its failure.
 */
final class Platforms {
  private Platforms() {}

  /** Returns {@code results.json}. */
  static String gradescope(Grade grade) {
    JsonObject results = new JsonObject();
    results.addProperty("score", grade.score());
    results.addProperty("output", Feedback.remarks(grade).strip());
    results.addProperty("output_format", "text");
    results.addProperty("test_output_format", "text");
    results.addProperty("visibility", "visible");
    results.addProperty("stdout_visibility", "hidden");
    JsonArray tests = new JsonArray();
    List<Grade> parts = grade.byClass();
    for (Grade part : parts) {
      for (Result result : part.results()) {
        JsonObject test = new JsonObject();
        test.addProperty("name", result.test().name());
        test.addProperty(
            "number", (parts.indexOf(part) + 1) + "." + (part.results().indexOf(result) + 1));
        test.addProperty("score", result.points());
        test.addProperty("max_score", result.test().points());
        test.addProperty("status", result.passed() ? "passed" : "failed");
        test.addProperty("output", Feedback.details(result));
        test.addProperty("visibility", result.test().hidden() ? "after_published" : "visible");
        tests.add(test);
      }
    }
    results.add("tests", tests);
    JsonArray leaderboard = new JsonArray();
    grade.leaderboard().map(Platforms::leaderboardColumn).ifPresent(leaderboard::add);
    results.add("leaderboard", leaderboard);
    return pretty(results);
  }

  /** Returns the feedback and then, as the last line, a score for each assigned class. */
  static String autolab(Grade grade) {
    JsonObject scores = new JsonObject();
    grade.byClass().forEach(part -> scores.addProperty(part.submission(), part.score()));
    JsonObject results = new JsonObject();
    results.add("scores", scores);
    return Feedback.of(withoutSecrets(grade)) + results + "\n";
  }

  /** Returns {@code results.json}. If no class could be built, the student keeps the attempt. */
  static String prairieLearn(Grade grade) {
    JsonObject results = new JsonObject();
    boolean gradable =
        grade.results().stream().anyMatch(result -> result.status() != Grade.Status.NOT_BUILT);
    results.addProperty("gradable", gradable);
    BigDecimal max = grade.maxScore();
    results.addProperty(
        "score", max.signum() == 0 ? 0 : grade.score().doubleValue() / max.doubleValue());
    results.addProperty("output", Feedback.remarks(grade).strip());
    if (!gradable) {
      JsonArray errors = new JsonArray();
      grade.results().stream().map(Feedback::details).distinct().forEach(errors::add);
      results.add("format_errors", errors);
    }
    JsonArray tests = new JsonArray();
    for (Result result : withoutSecrets(grade).results()) {
      JsonObject test = new JsonObject();
      test.addProperty("name", result.test().name());
      test.addProperty("description", "A test in " + result.test().driver());
      test.addProperty("points", result.points());
      test.addProperty("max_points", result.test().points());
      test.addProperty("message", result.passed() ? "Passed." : "Failed.");
      test.addProperty("output", Feedback.details(result));
      tests.add(test);
    }
    results.add("tests", tests);
    return pretty(results);
  }

  private static JsonObject leaderboardColumn(Grade.Standing standing) {
    JsonObject column = new JsonObject();
    column.addProperty("name", "Gap from LRU to OPT closed (%)");
    column.addProperty("value", Table.decimal(standing.gapClosed(), 2));
    column.addProperty("order", "desc");
    return column;
  }

  private static Grade withoutSecrets(Grade grade) {
    List<Result> results = new ArrayList<>();
    int hidden = 0;
    for (Result result : grade.results()) {
      Rubric.Test test = result.test();
      if (test.hidden()) {
        String name = test.subject() + ": hidden test " + ++hidden;
        results.add(
            new Result(
                new Rubric.Test(name, test.assigned(), test.driver(), test.points(), false),
                result.passed() ? Grade.Status.PASSED : Grade.Status.FAILED,
                FailureReport.of(result.passed() ? "" : "The details are hidden.", ""),
                ""));
      } else {
        results.add(result);
      }
    }
    return new Grade(grade.submission(), results, grade.notices(), grade.leaderboard());
  }

  private static String pretty(JsonObject json) {
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(json) + "\n";
  }
}

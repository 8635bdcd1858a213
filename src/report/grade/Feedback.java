package report.grade;

import static java.util.stream.Collectors.joining;

import grader.rubric.Grade;
import grader.rubric.Grade.Result;
import grader.rubric.Grade.Status;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import judge.FailureReport;
import report.Table;
import report.Table.Column;

/** One student's grade as text. It repeats no failure, and starts with what to do first. */
public final class Feedback {
  private static final int WIDTH = 81;
  private static final int MAX_NOTICES = 10;
  private static final int MAX_PRINTED_LINES = 8;

  private final StringBuilder text = new StringBuilder();

  /** The failures that have been shown in full, and the heading under which each stands. */
  private final Map<Result, String> explained = new LinkedHashMap<>();

  private Feedback() {}

  static String of(Grade grade) {
    if (!grade.isGraded()) {
      return printable(remarks(grade) + "Score: not graded\n");
    }
    return tests(grade) + "\n\n" + ending(grade);
  }

  /** Returns a line for each test, and the failures. */
  static String tests(Grade grade) {
    Feedback feedback = new Feedback();
    boolean oneCause = grade.results().stream().map(Result::message).distinct().count() == 1;
    if (oneCause && grade.passed() == 0 && grade.byClass().size() > 1) {
      feedback.together("All", grade.results());
    } else {
      grade.byClass().forEach(feedback::section);
    }
    return printable(feedback.text.toString().stripTrailing());
  }

  /** Returns the remarks, the method to write next, and the score. */
  static String ending(Grade grade) {
    String score = "Score: " + outOf(grade.score(), grade.maxScore()) + "\n";
    String counts = grade.passed() + " passed, " + grade.failed() + " failed\n";
    return printable(remarks(grade) + nextStep(grade) + score + counts);
  }

  /**
   * Returns a course's API and victims, the notices and the leaderboard, each followed by an empty
   * line.
   */
  static String remarks(Grade grade) {
    int more = grade.notices().size() - MAX_NOTICES;
    String notices =
        grade.notices().stream()
            .limit(MAX_NOTICES)
            .map(notice -> "Note: " + notice + "\n")
            .collect(joining("", "", more > 0 ? "... and " + more + " more notes.\n" : ""));
    String leaderboard = grade.leaderboard().map(Feedback::leaderboard).orElse("");
    List<String> found = grade.origin().map(Grade.Origin::remarks).orElse(List.of());
    String origin = found.isEmpty() ? "" : String.join("\n", found) + "\n\n";
    return printable(origin + (notices.isEmpty() ? "" : notices + "\n") + leaderboard);
  }

  /** Returns all that there is to say about one test. */
  static String details(Result result) {
    List<String> lines = result.printed().strip().lines().toList();
    String printed =
        lines.stream()
            .limit(MAX_PRINTED_LINES)
            .collect(joining("\n", "", lines.size() > MAX_PRINTED_LINES ? "\n..." : ""));
    String output = lines.isEmpty() ? "" : "\nPrinted during this test:\n" + printed.indent(2);
    return printable(result.message().stripTrailing() + output).stripTrailing();
  }

  /** Replaces the characters in students' text that could control a terminal or break a parser. */
  public static String printable(String text) {
    return text.replace("\r\n", "\n").replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n\\t]]", "?");
  }

  private void section(Grade part) {

    if (part.failed() == 0) {
      String summary = part.submission() + ": " + count(part.results()) + " passed";
      line(summary, part.score(), part.maxScore());
      return;
    }
    boolean brief =
        part.results().stream().noneMatch(r -> r.status() == Status.FAILED) && part.passed() == 0;
    List<Result> left = new ArrayList<>(part.results());
    if (!brief) {
      paragraph();
    }
    while (!left.isEmpty()) {
      Result first = left.get(0);
      Predicate<Result> sameCause =
          other ->
              first.status() == Status.UNWRITTEN
                  ? other.status() == Status.UNWRITTEN
                  : !first.passed() && other.message().equals(first.message());
      List<Result> alike = left.stream().filter(sameCause).toList();
      // A few tests with the same cause are listed one by one, to show what the cause affects.
      if (alike.size() > (first.status() == Status.FAILED ? 5 : 1)) {
        together(part.submission() + ":", alike);
        left.removeAll(alike);
      } else {
        alone(left.remove(0));
      }
    }
    if (!brief) {
      paragraph();
    }
  }

  private void together(String subject, List<Result> alike) {
    BigDecimal points =
        alike.stream().map(r -> r.test().points()).reduce(BigDecimal.ZERO, BigDecimal::add);
    String heading = subject + " " + count(alike);
    line(
        heading,
        alike.stream().map(Result::points).reduce(BigDecimal.ZERO, BigDecimal::add),
        points);
    explain(heading, alike.get(0));
  }

  private void alone(Result result) {
    String hidden = result.test().hidden() ? " (hidden)" : "";
    line(result.test().name() + hidden, result.points(), result.test().points());
    if (!result.passed()) {
      explain(result.test().name(), result);
    }
  }

  /** Shows a failure in full, unless the same failure or mistake has been shown already. */
  private void explain(String heading, Result result) {
    FailureReport failure = result.failure();
    Optional<Result> same =
        explained.keySet().stream()
            .filter(shown -> shown.failure().story().equals(failure.story()))
            .findFirst();
    Optional<Result> similar =
        explained.keySet().stream()
            .filter(
                shown -> !result.mistake().isEmpty() && shown.mistake().equals(result.mistake()))
            .filter(shown -> shown.test().assigned().equals(result.test().assigned()))
            .findFirst();
    if (same.isPresent()) {
      text.append(failure.preface().indent(2));
      text.append("  The same failure as in \"" + explained.get(same.get()) + "\".\n");
    } else if (similar.isPresent()) {
      text.append("  The same mistake as in \"" + explained.get(similar.get()) + "\": ");
      text.append(result.mistake() + ".\n" + failure.replay().indent(2));
    } else {
      text.append(details(result).indent(2).replaceAll("(?m) +$", ""));
      explained.put(result, heading);
    }
  }

  private void line(String name, BigDecimal points, BigDecimal max) {
    text.append(lineOf(name, points, max));
  }

  /** Returns a line with its points in the usual column. */
  static String lineOf(String name, BigDecimal points, BigDecimal max) {
    String score = outOf(points, max);
    int gap = Math.max(2, WIDTH - name.length() - score.indexOf('/') - "/ 10".length());
    return name + " ".repeat(gap) + score + "\n";
  }

  private void paragraph() {
    if (!text.isEmpty() && !text.toString().endsWith("\n\n")) {
      text.append('\n');
    }
  }

  /** Names the method to write, if that is what the first test that fails is waiting for. */
  private static String nextStep(Grade grade) {
    return grade.results().stream()
        .filter(result -> !result.passed())
        .findFirst()
        .filter(result -> result.status() == Status.UNWRITTEN)
        .map(result -> "Next: write " + result.failure().unwritten() + ".\n")
        .orElse("");
  }

  private static String leaderboard(Grade.Standing standing) {
    Table races =
        Table.of(
            standing.races(),
            List.of(
                new Column<>("workload", Grade.Race::workload),
                new Column<>("LRU loads", Grade.Race::lru),
                new Column<>("your loads", Grade.Race::own),
                new Column<>("OPT loads", Grade.Race::opt),
                new Column<>("% closed", race -> Table.decimal(race.gapClosed(), 2))));
    return "Leaderboard: your policy closes %s%% of the gap from LRU to OPT.\n%s\n"
        .formatted(Table.decimal(standing.gapClosed(), 2), races.text().indent(2));
  }

  private static String count(List<Result> results) {
    return results.size() + (results.size() == 1 ? " test" : " tests");
  }

  private static String outOf(BigDecimal points, BigDecimal max) {
    return points.stripTrailingZeros().toPlainString()
        + " / "
        + max.stripTrailingZeros().toPlainString();
  }
}

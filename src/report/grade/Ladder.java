package report.grade;

import grader.OwnTests;
import grader.rubric.Grade;
import grader.rubric.Grade.Result;
import grader.rubric.Grade.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A grade by the steps of the handout, as a starter's {@code make test} prints it. The first step
 * that is not done shows its failures in full, and every other step has one line.
 */
public final class Ladder {
  private static final Pattern STEP =
      Pattern.compile("(?ms)^### (Step \\d+): ([^\n]*)(.*?)(?=^##|\\z)");

  /** A step of the handout, and how its tests did. */
  private record Step(String number, String title, Grade grade) {
    String line(String state, String remark) {
      return Feedback.lineOf(
          number + state + ": " + title + remark, grade.score(), grade.maxScore());
    }
  }

  private final Grade grade;
  private final List<Step> steps = new ArrayList<>();

  /** Sorts a grade's tests into the steps whose tables name them, given the handout's Markdown. */
  public Ladder(Grade grade, String handout) {
    List<Result> inOrder = new ArrayList<>();
    for (Matcher step = STEP.matcher(handout); step.find(); ) {
      String text = step.group(3);
      List<Result> own =
          grade.results().stream()
              .filter(one -> text.contains("| " + one.test().name() + " |"))
              .toList();
      if (!own.isEmpty()) {
        steps.add(
            new Step(
                step.group(1), step.group(2), new Grade("", own, List.of(), Optional.empty())));
        inOrder.addAll(own);
      }
    }
    if (inOrder.size() == grade.results().size()) {
      this.grade = new Grade(grade.submission(), inOrder, grade.notices(), grade.leaderboard());
    } else { // an instructor's handout need not have steps
      this.grade = grade;
      steps.clear();
    }
  }

  /** Returns the test that the student should mend first, if any has failed. */
  public Optional<Result> firstFailure() {
    return grade.results().stream().filter(result -> !result.passed()).findFirst();
  }

  /** Returns the steps, the student's own tests, and the score. */
  public String text(OwnTests own) {
    return (steps.isEmpty() ? Feedback.tests(grade) : steps())
        + "\n\n"
        + textOf(own)
        + Feedback.ending(grade);
  }

  /** Returns the failures of a student's own tests, and a line that counts them. */
  public static String textOf(OwnTests own) {
    StringBuilder text = new StringBuilder();
    own.problems().forEach(problem -> text.append(problem.indent(2)));
    List<OwnTests.Outcome> failed =
        own.outcomes().stream().filter(one -> !one.failure().isEmpty()).toList();
    failed.forEach(one -> text.append(one.name().indent(2)).append(one.failure().indent(4)));
    if (own.outcomes().isEmpty() && own.problems().isEmpty()) {
      return "";
    }
    return Feedback.printable(
        "Your own tests, for no points: %s of %s passed.\n%s\n"
            .formatted(own.outcomes().size() - failed.size(), own.outcomes().size(), text));
  }

  private String steps() {
    StringBuilder text = new StringBuilder();
    List<Step> unfinished = steps.stream().filter(step -> step.grade().failed() > 0).toList();
    for (Step step : steps) {
      if (!unfinished.contains(step)) {
        text.append(step.line(" is done", ""));
      } else if (unfinished.indexOf(step) == 0) {
        text.append(step.line(" is next", "") + "\n" + Feedback.tests(step.grade()) + "\n\n");
      } else {
        text.append(step.line("", " (" + cause(step.grade()) + ")"));
      }
    }
    if (unfinished.size() > 1) {
      String subject = unfinished.get(1).grade().results().get(0).test().subject();
      text.append(
          "To see later failures in full, name their tests: make test ONLY=" + subject + "\n");
      // A class that cannot be built is most likely the one that the student has just changed.
      List<String> shown = problemsOf(unfinished.get(0).grade());
      problemsOf(grade).stream()
          .filter(problem -> !shown.contains(problem))
          .forEach(problem -> text.append("\n" + problem + "\n"));
    }
    return Feedback.printable(text.toString().stripTrailing());
  }

  private static List<String> problemsOf(Grade part) {
    return part.results().stream()
        .filter(result -> result.status() == Status.NOT_BUILT)
        .map(result -> result.failure().story())
        .distinct()
        .toList();
  }

  /** Says in a few words why a step is not done. */
  private static String cause(Grade step) {
    Result first =
        step.results().stream().filter(result -> !result.passed()).findFirst().orElseThrow();
    if (first.status() == Status.UNWRITTEN) {
      return "needs " + first.failure().unwritten();
    }
    String count = step.failed() + (step.failed() == 1 ? " test fails" : " tests fail");
    return first.mistake().isEmpty() ? count : first.mistake();
  }
}

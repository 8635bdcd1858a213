package report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import lab.explain.Explanation;
import lab.explain.Quiz;
import report.Table.Column;
import trace.Op;
import trace.Step;

/** A quiz as text: the exercise with a table to fill in, or with its worked answer. */
public final class QuizReport {
  private QuizReport() {}

  /** Returns the exercise, a blank table, and the command that gives the answer. */
  public static String question(Quiz quiz) {
    String pool =
        IntStream.range(0, quiz.answer().frames())
            .mapToObj(n -> "_")
            .collect(joining(" ", "[", "]"));
    Table sheet =
        Table.of(
            IntStream.range(0, quiz.steps().size()).boxed().toList(),
            List.of(
                new Column<>("#", at -> at + 1),
                new Column<>("step", at -> quiz.steps().get(at).toString()),
                new Column<>("pool", at -> pool),
                new Column<>("hit or load", at -> "____"),
                new Column<>("victim", at -> "__")));
    String command =
        String.join(
            " ",
            System.getProperty("buflab.command", "buflab"), // a starter has no such command
            "quiz --policy " + quiz.policy().name(),
            "--frames " + quiz.answer().frames(),
            "--seed " + quiz.seed(),
            "--answers");
    return exercise(quiz) + "\n" + sheet.text() + "\nThe answer: " + command + "\n";
  }

  /** Returns the exercise and its worked answer. */
  public static String answer(Quiz quiz) {
    return exercise(quiz) + "\n" + ExplainReport.working(quiz.answer());
  }

  private static String exercise(Quiz quiz) {
    Explanation answer = quiz.answer();
    boolean pins = quiz.steps().stream().anyMatch(step -> step.op() == Op.PIN);
    String task =
        "The pool starts empty, and fills from frame 0. A letter pins that page and unpins it"
            + (pins ? "; +x pins x and holds it until *x unpins it dirty." : ".")
            + " Show the pool after each step. How many hits and loads are there, and which pages"
            + (pins ? " are evicted? How many are written?" : " are evicted?");
    return String.join(
        "\n",
        "Quiz: " + answer.title() + " with " + answer.frames() + " frames, seed " + quiz.seed(),
        ExplainReport.wrapped(ExplainReport.rule(answer)),
        "Steps: " + Step.format(quiz.steps()) + "\n",
        ExplainReport.wrapped(task));
  }
}

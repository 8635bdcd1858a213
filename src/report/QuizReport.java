package report;

import java.util.ArrayList;
import java.util.List;
import lab.explain.Explanation;
import lab.explain.Quiz;
import trace.Op;
import trace.Step;

/** A quiz as text: the exercise with a table to fill in, or with its worked answer. */
public final class QuizReport {
  private QuizReport() {}

  /** Returns the exercise, a blank table, and the command that gives the answer. */
  public static String question(Quiz quiz) {
    String pool = "[" + "_ ".repeat(quiz.answer().frames()).strip() + "]";
    List<List<Object>> rows = new ArrayList<>();
    for (Step step : quiz.steps()) {
      rows.add(List.of(rows.size() + 1, step.toString(), pool, "____", "__"));
    }
    Table sheet = new Table(List.of("#", "step", "pool", "hit or load", "victim"), rows);
    String program = System.getProperty("buflab.command", "buflab"); // a starter sets its own
    String command =
        "%s quiz --policy %s --frames %s --seed %s --answers"
            .formatted(program, quiz.policy().name(), quiz.answer().frames(), quiz.seed());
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

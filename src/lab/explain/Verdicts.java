package lab.explain;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import judge.rules.Walkthrough.Outcome;
import judge.rules.Walkthrough.Slot;
import lab.explain.Explanation.Check;
import lab.explain.Explanation.Row;
import org.jspecify.annotations.Nullable;

/** Finds the first step at which a class leaves the rules, and puts it into words. */
final class Verdicts {
  private Verdicts() {}

  /** Holds a class against the model of its rule. */
  static Check againstRule(Explanation model, Trial trial) {
    for (int at = 0; at < trial.rows().size(); at++) {
      Row rule = model.rows().get(at);
      Row done = trial.rows().get(at);
      if (rule.outcome() != done.outcome() || !sameFrames(rule, done)) {
        String verdict = at(at, rule) + difference(model.title(), rule, done);
        return new Check(at, verdict + laterFailure(model.rows(), trial), trial.rows());
      }
    }
    Check failure = failure(model.rows(), trial);
    return failure != null
        ? failure
        : new Check(-1, "The class " + model.title() + " does the same at every step.", List.of());
  }

  /**
   * Holds a class to what every policy must do, and returns null if it does.
   *
   * @param model the rows of any rule, which all refuse the same pins
   */
  static @Nullable Check alone(List<Row> model, Trial trial) {
    for (int at = 0; at < trial.rows().size(); at++) {
      Row done = trial.rows().get(at);
      int empty = at == 0 ? 0 : lowestEmpty(trial.rows().get(at - 1));
      String broken = "";
      if (done.outcome() == Outcome.REFUSED && model.get(at).outcome() != Outcome.REFUSED) {
        broken = "returns -1 only when every frame is pinned";
      } else if (done.outcome() == Outcome.LOAD && empty != -1 && done.frame() != empty) {
        broken = "takes the lowest empty frame if there is one, here frame " + empty;
      }
      if (!broken.isEmpty()) {
        String verdict = at(at, done) + "your class " + deed(done) + "; a policy " + broken + ".";
        return new Check(at, verdict + laterFailure(model, trial), List.of());
      }
    }
    return failure(model, trial);
  }

  private static @Nullable Check failure(List<Row> model, Trial trial) {
    if (trial.unwritten() != null) {
      return new Check(-1, trial.unwritten() + " is not written yet.", List.of());
    }
    if (trial.failure() == null) {
      return null;
    }
    int at = trial.rows().size();
    return new Check(at, at(at, model.get(at)) + "your class " + trial.failure(), List.of());
  }

  /** After a wrong refusal the unpin of that page fails too, which is no news. */
  private static String laterFailure(List<Row> model, Trial trial) {
    Check failure = failure(model, trial);
    boolean refused = trial.rows().stream().anyMatch(row -> row.outcome() == Outcome.REFUSED);
    return failure == null || refused ? "" : "\n" + failure.verdict();
  }

  private static String difference(String title, Row rule, Row done) {
    if (rule.outcome() == done.outcome() && rule.frame() == done.frame()) {
      return "the frames, pins or dirty marks are not as the rules leave them.";
    }
    String wanted =
        rule.victim() != null
            ? "evicts " + rule.victim() + " (" + rule.why() + ")"
            : switch (rule.outcome()) {
              case LOAD -> "takes frame " + rule.frame() + ", the lowest empty one";
              case REFUSED -> "refuses the pin, as every frame is pinned";
              default -> "has " + rule.step().page() + " in frame " + rule.frame();
            };
    return "your class " + deed(done) + "; " + title + " " + wanted + ".";
  }

  private static String deed(Row row) {
    if (row.outcome() == Outcome.REFUSED) {
      return "found no victim";
    }
    if (row.victim() != null) {
      return "evicted " + row.victim();
    }
    return row.frame() == -1 ? "put the page in no frame" : "took frame " + row.frame();
  }

  private static String at(int index, Row row) {
    return "At step " + (index + 1) + " (" + row.step() + ") ";
  }

  private static int lowestEmpty(Row row) {
    return row.frames().stream().map(slot -> slot.page() == null).toList().indexOf(true);
  }

  private static boolean sameFrames(Row one, Row other) {
    return IntStream.range(0, one.frames().size())
        .allMatch(frame -> same(one.frames().get(frame), other.frames().get(frame)));
  }

  private static boolean same(Slot one, Slot other) {
    return Objects.equals(one.page(), other.page())
        && one.pins() == other.pins()
        && one.dirty() == other.dirty();
  }
}

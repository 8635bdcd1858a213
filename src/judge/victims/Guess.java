package judge.victims;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import judge.rules.PolicyModel;
import judge.rules.PolicyRule;
import judge.rules.PolicyRule.Lookalike;
import judge.rules.Reading;
import judge.rules.RuleVariant;
import judge.script.Frames;
import judge.script.Move;
import judge.script.Script;

/**
 * A guess at what a manager's policy does.
 *
 * @param fillsFromTheEnd whether the highest empty frame is taken first, and not the lowest
 * @param remark how the model differs from the rule, or an empty text
 */
record Guess(
    RuleVariant variant, PolicyModel.Factory factory, boolean fillsFromTheEnd, String remark) {
  /** The guesses by the title of their rule. Clock has over two thousand. */
  private static final Map<String, List<Guess>> ALL = new HashMap<>();

  /** Returns every way to follow a rule, the plainest first. */
  static List<Guess> about(PolicyRule rule) {
    return ALL.computeIfAbsent(rule.title(), unused -> listFor(rule));
  }

  private static List<Guess> listFor(PolicyRule rule) {
    List<Guess> guesses = new ArrayList<>(with(rule, RuleVariant::model, ""));
    rule.otherForms()
        .forEach(form -> guesses.addAll(with(rule, form.model(), form.diagnosis().label())));
    return List.copyOf(guesses);
  }

  /** Returns the ways to follow a rule but for one mistake, whose words count the frames from 0. */
  static List<Guess> making(PolicyRule rule, Lookalike mistake) {
    return with(rule, mistake.model(), "").stream()
        .filter(guess -> !guess.fillsFromTheEnd)
        .toList();
  }

  private static List<Guess> with(PolicyRule rule, PolicyModel.Factory factory, String remark) {
    return Stream.of(false, true)
        .flatMap(
            fromTheEnd ->
                RuleVariant.all(rule, Set.of()).stream()
                    .map(variant -> new Guess(variant, factory, fromTheEnd, remark)))
        .toList();
  }

  PolicyRule rule() {
    return variant.rule();
  }

  /** Returns the readings that this guess follows and that are not accepted. */
  Set<Reading> readingsOutside(Set<Reading> accepted) {
    Set<Reading> readings = variant.readingsOutside(accepted);
    if (fillsFromTheEnd && !accepted.contains(Reading.ANY_EMPTY_FRAME)) {
      readings.add(Reading.ANY_EMPTY_FRAME);
    }
    return readings;
  }

  /** Returns the rule's name and how it is read, as in "LRU, where recency is stamped at ...". */
  String description() {
    Stream<String> readings =
        readingsOutside(Set.of()).stream()
            .map(reading -> reading.description() + " (" + reading.id() + ")");
    String details =
        Stream.concat(readings, Stream.of(remark))
            .filter(one -> !one.isEmpty())
            .collect(joining("; "));
    return rule().title()
        + (details.isEmpty() ? ", in its standard reading" : ", in this reading: " + details);
  }

  PolicyModel model(Script script) {
    return factory.of(variant, script);
  }

  /** Returns the frame that a model picks for a move, or {@link Frames#NONE} if it needs none. */
  int pick(PolicyModel model, Move move) {
    if (!model.frames.misses(move)) {
      return Frames.NONE;
    }
    int proposed =
        fillsFromTheEnd && model.frames.hasNeverFilled() ? model.frames.size() - 1 : Frames.NONE;
    while (proposed != Frames.NONE && !model.frames.isEmpty(proposed)) {
      proposed--;
    }
    return model.pick(move, proposed);
  }

  /** Returns whether this guess misses at exactly these steps. */
  boolean explains(Script script, BitSet misses) {
    PolicyModel model = model(script);
    for (int step = 0; step < script.moves().size(); step++) {
      Move move = script.moves().get(step);
      if (model.frames.misses(move) != misses.get(step)) {
        return false;
      }
      model.apply(move, pick(model, move));
    }
    return true;
  }
}

package judge.rules;

import input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import model.Rule;
import org.jspecify.annotations.Nullable;
import trace.Op;
import trace.Step;

/** Runs a rule's model on some steps, and tells what happens at each and why. */
public final class Walkthrough {
  /** What a step does. */
  public enum Outcome {
    HIT,
    LOAD,
    REFUSED,
    UNPIN,
    FREE
  }

  /**
   * One frame.
   *
   * @param page null if the frame is empty
   * @param bit Clock's bit
   * @param uses the pins since the load; 0 under Clock
   */
  public record Slot(@Nullable String page, int pins, boolean dirty, boolean bit, int uses) {}

  /**
   * One step, and the state after it.
   *
   * @param frame the frame of the step's page, or -1 if it has none
   * @param victim the page that was evicted, if one was
   * @param order the resident pages, pinned or not, with the first to go first; empty for Clock
   * @param hand Clock's hand, or else -1
   */
  public record Row(
      Step step,
      Outcome outcome,
      int frame,
      @Nullable String victim,
      String why,
      List<Slot> frames,
      List<String> order,
      int hand) {}

  private final List<String> names;
  private final PolicyModel model;

  private Walkthrough(List<String> names, PolicyModel model) {
    this.names = names;
    this.model = model;
  }

  /**
   * Returns a row for each step, by the rule as the handout states it.
   *
   * @throws BadInputException if a step unpins a page that has no pin, or frees one that has
   * @throws IllegalArgumentException for Random, which has no single answer
   */
  public static List<Row> of(Rule rule, int frames, List<Step> steps) {
    if (rule == Rule.RANDOM || frames < 1) {
      throw new IllegalArgumentException(
          "no walk for " + rule.title() + " in " + frames + " frames");
    }
    List<String> names = steps.stream().map(Step::page).distinct().toList();
    List<Move> moves = steps.stream().map(s -> new Move(s.op(), names.indexOf(s.page()))).toList();
    PolicyModel model = RuleVariant.standard(rule).model(new Script(frames, moves, false));
    Walkthrough walk = new Walkthrough(names, model);
    Pins pins = new Pins(frames);
    List<Row> rows = new ArrayList<>();
    for (Move move : moves) {
      Step step = steps.get(rows.size());
      if (!pins.allow(move)) {
        String cause = move.op() == Op.FREE ? "frees a pinned page" : "unpins a page with no pin";
        throw new BadInputException("step " + (rows.size() + 1) + ": '" + step + "' " + cause);
      }
      pins.apply(move);
      rows.add(walk.make(step, move));
    }
    return rows;
  }

  /** Returns what a move does, if a miss goes to {@code picked}. */
  public static Outcome outcome(Frames frames, Move move, int picked) {
    if (frames.misses(move)) {
      return picked == Frames.NONE ? Outcome.REFUSED : Outcome.LOAD;
    }
    return move.op().pins() ? Outcome.HIT : move.op().unpins() ? Outcome.UNPIN : Outcome.FREE;
  }

  private Row make(Step step, Move move) {
    Frames frames = model.frames;
    int frame = frames.misses(move) ? model.pick(Frames.NONE) : frames.frameOf(move.page());
    Outcome outcome = outcome(frames, move, frame);
    String victim = outcome == Outcome.LOAD ? pageIn(frame) : null;
    String why = why(outcome, step.page(), frame, victim);
    model.apply(move, frame);
    List<Slot> slots = IntStream.range(0, frames.size()).mapToObj(this::slot).toList();
    int hand = model instanceof ClockModel clock ? clock.hand : Frames.NONE;
    return new Row(step, outcome, frame, victim, why, slots, order(), hand);
  }

  private String why(Outcome outcome, String page, int frame, @Nullable String victim) {
    return switch (outcome) {
      case HIT -> page + " is already in frame " + frame;
      case LOAD ->
          victim == null
              ? "frame " + frame + " is the lowest empty frame"
              : victim + " goes: " + model.reason(frame);
      case REFUSED -> "every frame is pinned";
      case UNPIN -> page + (model.frames.pins(frame) > 1 ? " is still pinned" : " may go now");
      case FREE ->
          frame == Frames.NONE ? page + " is in no frame" : "frame " + frame + " is emptied";
    };
  }

  private @Nullable String pageIn(int frame) {
    return model.frames.isEmpty(frame) ? null : names.get(model.frames.page(frame));
  }

  private Slot slot(int frame) {
    Frames frames = model.frames;
    boolean bit = model instanceof ClockModel clock && clock.bits[frame];
    int uses = model instanceof OrderModel order && !frames.isEmpty(frame) ? order.uses[frame] : 0;
    return new Slot(pageIn(frame), frames.pins(frame), frames.isDirty(frame), bit, uses);
  }

  private List<String> order() {
    if (!(model instanceof OrderModel order)) {
      return List.of();
    }
    return IntStream.range(0, model.frames.size())
        .filter(frame -> !model.frames.isEmpty(frame))
        .boxed()
        .sorted((a, b) -> order.goesBefore(a, b) ? -1 : order.goesBefore(b, a) ? 1 : 0)
        .map(frame -> names.get(model.frames.page(frame)))
        .toList();
  }
}

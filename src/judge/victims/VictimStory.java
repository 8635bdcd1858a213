package judge.victims;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import judge.TextTable;
import judge.manager.SealedPool;
import judge.rules.PolicyModel;
import judge.script.Frames;
import judge.script.Move;
import judge.script.Script;
import trace.Op;

/**
 * Shows a script as a table, up to the first step at which a manager evicts another page than a
 * guess.
 */
final class VictimStory {
  private static final int MAX_ROWS = 24;
  private static final int MAX_FRAMES_SHOWN = 8;

  /**
   * Each victim is found by running the script again for each page, so long scripts show hits only.
   */
  private static final int MAX_STEPS_PROBED = 100;

  private final SealedPool pool;
  private final Script script;
  private final Guess guess;
  private final List<List<String>> rows = new ArrayList<>();

  /** What the manager did on the scripts with which other guesses are tried. */
  private final Map<Script, Optional<BitSet>> probes = new HashMap<>();

  /** How the last step differs, or an empty text if all steps agree. */
  private String difference = "";

  private VictimStory(SealedPool pool, Script script, Guess guess) {
    this.pool = pool;
    this.script = script;
    this.guess = guess;
    BitSet misses = pool.misses(script).orElseGet(BitSet::new);
    PolicyModel model = guess.model(script);
    for (int step = 0; step < script.moves().size() && difference.isEmpty(); step++) {
      play(model, step, misses.get(step));
    }
  }

  /** Returns the story of the guess that follows the manager for the most steps. */
  static VictimStory of(SealedPool pool, Script script, List<Guess> guesses) {
    VictimStory best = new VictimStory(pool, script, guesses.get(0));
    for (Guess guess : guesses) {
      if (best.differs() && best.isOutlastedBy(guess)) {
        best = new VictimStory(pool, script, guess);
      }
    }
    return best;
  }

  boolean differs() {
    return !difference.isEmpty();
  }

  /** Returns the steps that the table shows. */
  Script shown() {
    return script.upTo(rows.size());
  }

  String text() {
    List<List<String>> table =
        new ArrayList<>(rows.subList(Math.max(0, rows.size() - MAX_ROWS), rows.size()));
    table.add(0, List.of("step", "call", "pool", "by " + guess.rule().title(), "your manager"));
    String lines =
        TextTable.lines(table, column -> column == 0).stream()
            .map(line -> "\n  " + line)
            .collect(joining());
    String ending =
        differs() ? difference : "Your manager's victims are those of " + guess.description() + ".";
    boolean dirties = shown().moves().stream().anyMatch(move -> move.op().dirties());
    return script.heading()
        + (dirties ? " (+ is a pin, * is dirty):" : " (+ is a pin):")
        + lines
        + "\n"
        + ending;
  }

  /**
   * Returns whether another guess has the manager's pages in its pool at each step of this story.
   */
  private boolean isOutlastedBy(Guess other) {
    Script start = shown();
    return IntStream.range(0, script.pages())
        .mapToObj(page -> endingWith(start, page))
        .allMatch(
            probe ->
                probes
                    .computeIfAbsent(probe, pool::misses)
                    .map(misses -> other.explains(probe, misses))
                    .orElse(true));
  }

  private void play(PolicyModel model, int step, boolean missed) {
    Move move = script.moves().get(step);
    String page = script.name(move.page());
    boolean misses = model.frames.misses(move);
    int picked = guess.pick(model, move);
    String due = move.op().pins() ? "hit" : "";
    String done = missed ? "load " + page : due;
    String reason = "";
    if (misses) {
      boolean evicts = !model.frames.isEmpty(picked);
      due = evicts ? "evict " + script.name(model.frames.page(picked)) : "load " + page;
      reason = evicts ? " (" + model.reason(picked) + ")" : "";
    }
    if (misses && missed) {
      done =
          script.moves().size() > MAX_STEPS_PROBED
              ? due
              : evictions(model.frames, step).orElse(done);
    }
    model.apply(move, picked);
    rows.add(List.of(Integer.toString(step + 1), call(move), contents(model.frames), due, done));
    if (!due.equals(done)) {
      difference =
          "At step %s the rule says: %s%s. Your manager did otherwise: %s."
              .formatted(step + 1, due, reason, done);
    }
  }

  /** Names the pages that were in the pool before a step, and that a pin just after it reads. */
  private Optional<String> evictions(Frames before, int step) {
    return IntStream.range(0, before.size())
        .filter(frame -> !before.isEmpty(frame))
        .map(before::page)
        .filter(
            page ->
                pool.misses(endingWith(script.upTo(step + 1), page))
                    .map(misses -> misses.get(step + 1))
                    .orElse(true))
        .mapToObj(script::name)
        .reduce((one, other) -> one + " and " + other)
        .map(pages -> "evict " + pages);
  }

  private static Script endingWith(Script start, int page) {
    List<Move> moves = new ArrayList<>(start.moves());
    moves.add(new Move(Op.READ, page));
    return start.with(moves);
  }

  private String call(Move move) {
    String pin = move.op().unpins() ? "pin and unpin " : "pin ";
    String other = move.op().unpins() ? "unpin " : "free ";
    return (move.op().pins() ? pin : other)
        + script.name(move.page())
        + (move.op().dirties() ? ", dirty" : "");
  }

  private String contents(Frames frames) {
    return frames.size() > MAX_FRAMES_SHOWN
        ? frames.pinnedFrames() + " pinned"
        : IntStream.range(0, frames.size())
            .mapToObj(frame -> frames.slot(frame, script::name, false).toString())
            .collect(joining("  ", "[", "]"));
  }
}

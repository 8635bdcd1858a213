package judge.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import judge.Shrinker;
import judge.rules.Frames;
import judge.rules.Move;
import judge.rules.Script;
import judge.rules.Situation;
import trace.Op;

/** Makes a fault's script as small as it can: fewer frames, fewer steps, plainer steps. */
final class FaultShrinker {
  /** How many steps may be played in all. */
  private static final long BUDGET = 150_000;

  private static final int MAX_LENGTH_TO_SIMPLIFY = 40;

  private final Function<Script, Optional<Fault>> trial;
  private Fault best;
  private long stepsLeft = BUDGET;

  private FaultShrinker(Fault fault, Function<Script, Optional<Fault>> trial) {
    this.best = fault;
    this.trial = trial;
  }

  /** Shrinks a fault, given a way to run a script and find a fault of the same kind in it. */
  static Fault shrink(Fault fault, Function<Script, Optional<Fault>> trial) {
    if (fault.run().wasFatal()) {
      return fault;
    }
    FaultShrinker shrinker = new FaultShrinker(fault, trial);
    Fault before;
    do {
      before = shrinker.best;
      shrinker.dropFrames();
      shrinker.dropSteps();
      shrinker.simplifySteps();
    } while (shrinker.best.isShorterThan(before));
    shrinker.stepsLeft = Long.MAX_VALUE;
    Script script = shrinker.best.script();
    shrinker.adopt(new Script(script.frames(), script.moves(), false));
    shrinker.freshenPages();
    shrinker.adopt(shrinker.best.script().renamed());
    return shrinker.best;
  }

  private void dropFrames() {
    for (int frames = 1; frames <= 3 && frames < best.frames(); frames++) {
      adopt(best.script().withFrames(frames));
    }
    for (int gap = best.frames() / 2; gap >= 1; gap /= 2) {
      boolean fails = true;
      while (fails && gap < best.frames()) {
        fails = adopt(best.script().withFrames(best.frames() - gap));
      }
    }
    // With one frame fewer, a sequence often needs one page fewer too.
    for (int page = 0; page < best.script().pages() && isShort() && best.frames() > 1; page++) {
      List<Move> others = new ArrayList<>(best.script().moves());
      int dropped = page;
      others.removeIf(move -> move.page() == dropped);
      adopt(best.script().with(others).withFrames(best.frames() - 1));
    }
  }

  private void dropSteps() {
    Script script = best.script();
    Shrinker.shrink(script.moves(), moves -> adopt(script.with(moves)), stepsLeft);
  }

  /** Tries {@code a} in place of each {@code +a}, and a clean unpin in place of a dirty one. */
  private void simplifySteps() {
    for (int step = 0; step <= best.step() && isShort(); step++) {
      List<Move> moves = new ArrayList<>(best.script().moves());
      Move move = moves.get(step);
      if (move.op() == Op.PIN || move.op() == Op.UNPIN_DIRTY) {
        moves.set(step, new Move(move.op() == Op.PIN ? Op.READ : Op.UNPIN, move.page()));
        adopt(best.script().with(moves));
      }
    }
  }

  /** Tries a new name for each page that is loaded again, so that the table is easier to read. */
  private void freshenPages() {
    for (int step = 0; step <= best.step() && isShort(); step++) {
      Script script = best.script();
      boolean misses =
          step == best.step()
              ? best.situation() != Situation.NO_PICK
              : best.run().answer(step) != Frames.NONE;
      if (misses) {
        int old = script.moves().get(step).page();
        List<Move> moves = new ArrayList<>(script.moves());
        List<Move> later = moves.subList(step, moves.size());
        later.replaceAll(m -> m.page() == old ? new Move(m.op(), script.pages()) : m);
        adopt(script.with(moves));
      }
    }
  }

  private boolean isShort() {
    return best.step() < MAX_LENGTH_TO_SIMPLIFY;
  }

  /** Returns whether a script fails too, and keeps it unless a shorter one is known. */
  private boolean adopt(Script script) {
    if (stepsLeft <= 0 || script.moves().isEmpty()) {
      return false;
    }
    Optional<Fault> fault = trial.apply(script);
    boolean hung = fault.filter(f -> f.run().wasEndless()).isPresent();
    stepsLeft -= script.moves().size() + (hung ? BUDGET / 100 : 0);
    fault.filter(f -> !best.isShorterThan(f)).ifPresent(f -> best = f);
    return fault.isPresent();
  }
}

package judge.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import judge.script.Move;
import judge.script.Pins;
import judge.script.Script;
import judge.script.ScriptKind;
import trace.Op;

/** Makes one seeded script, in which the number of pinned pages swings between none and all. */
public final class SeededScript {
  private final int frames;
  private final ScriptKind kind;
  private final Random random;
  private final Pins pins;
  private final List<Move> moves = new ArrayList<>();

  /** A page for each pin that is held. */
  private final List<Integer> held = new ArrayList<>();

  // Pages are drawn from a window, which only a drifting script moves.
  private int firstPage;
  private int window;
  private int oneInRecent = 4;
  private boolean drifts;

  public SeededScript(int frames, ScriptKind kind, Random random) {
    window = 2 * frames + 1;
    this.frames = frames;
    this.kind = kind;
    this.random = random;
    this.pins = new Pins(frames);
  }

  /** Begins the script by filling the pool, and then makes that many hits. */
  public SeededScript fill(int hits) {
    for (int i = 0; i < frames + hits; i++) {
      offer(new Move(Op.READ, i < frames ? i : random.nextInt(frames)));
    }
    return this;
  }

  /** Makes the script change its pages, and how often it repeats them, from time to time. */
  public SeededScript drifting() {
    drifts = true;
    return this;
  }

  public Script make(int steps, boolean newPages) {
    int end = moves.size() + steps;
    int[] goals = {frames - 1, 1, frames, frames / 2, 0};
    int turn = frames > 10 ? 0 : random.nextInt(goals.length);
    boolean holdsPins = kind.includes(ScriptKind.HELD);
    while (moves.size() < end) {
      int goal = holdsPins ? goals[turn++ % goals.length] : 0;
      while (pins.pinnedPages() != goal && moves.size() < end) {
        offer(random.nextInt(5) == 0 ? passingMove() : towards(goal));
      }
      for (int i = 3 + random.nextInt(8 + frames / 2); i > 0 && moves.size() < end; i--) {
        offer(holdsPins && random.nextInt(3) == 0 ? towards(goal) : passingMove());
      }
    }
    return new Script(frames, moves, newPages);
  }

  private Move towards(int goal) {
    if (pins.pinnedPages() < goal || held.isEmpty()) {
      return new Move(Op.PIN, page());
    }
    Op unpin = random.nextInt(3) == 0 ? Op.UNPIN_DIRTY : Op.UNPIN;
    return new Move(unpin, held.get(random.nextInt(held.size())));
  }

  private Move passingMove() {
    boolean frees = kind.includes(ScriptKind.FREES) && random.nextInt(5) == 0;
    return frees ? new Move(Op.FREE, recentPage()) : new Move(Op.READ, page());
  }

  private int page() {
    if (drifts && random.nextInt(2 * frames + 4) == 0) {
      firstPage = random.nextInt(frames + 1);
      window = frames / 2 + 2 + random.nextInt(2 * frames);
      oneInRecent = 2 + random.nextInt(3) * 3;
    }
    return random.nextInt(oneInRecent) == 0 ? recentPage() : firstPage + random.nextInt(window);
  }

  private int recentPage() {
    int recent = Math.min(moves.size(), frames + 1);
    return recent == 0 ? 0 : moves.get(moves.size() - 1 - random.nextInt(recent)).page();
  }

  /** Makes the move if it is legal and belongs in this kind of script. */
  private void offer(Move move) {
    if (!pins.allow(move) || !kind.includes(pins.kindOf(move))) {
      return;
    }
    if (move.op() == Op.PIN && !pins.refuse(move)) {
      held.add(move.page());
    } else if (move.op().unpins() && !move.op().pins()) {
      held.remove(Integer.valueOf(move.page()));
    }
    pins.apply(move);
    moves.add(move);
  }
}

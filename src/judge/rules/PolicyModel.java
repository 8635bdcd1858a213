package judge.rules;

import java.util.List;
import policies.Inspectable;
import trace.Op;

/**
 * A rule, stated as naively as can be: it shares nothing with the policies, and searches every
 * frame for every victim. Models of mistakes override a method or two.
 */
public abstract class PolicyModel {
  /** Makes the model of an empty pool. */
  public interface Factory {
    PolicyModel of(RuleVariant variant, Script script);
  }

  final RuleVariant variant;
  public final Frames frames;

  /** The number of the last step made, from 1. */
  int now;

  /** The page of the latest miss, from its {@link #pick} on. */
  int incoming = Frames.NONE;

  private final boolean freedFramesWait;

  PolicyModel(RuleVariant variant, Script script) {
    this.variant = variant;
    this.frames = new Frames(script);
    this.freedFramesWait = variant.follows(Reading.FREED_FRAME_WAITS);
  }

  /**
   * Picks the frame for a miss, or none.
   *
   * @param proposed a policy's answer. Any empty frame is taken, because which one is judged apart.
   */
  public int pick(Move miss, int proposed) {
    incoming = miss.page();
    if (freedFramesWait ? !frames.hasNeverFilled() : !frames.hasEmpty()) {
      return victim(proposed);
    }
    int empty = frames.isEmpty(proposed) ? proposed : frames.lowestEmpty();
    filling(empty);
    return empty;
  }

  /** Makes a move, for which {@link #pick} gave {@code picked} if it misses. */
  public final void apply(Move move, int picked) {
    now++;
    boolean misses = frames.misses(move);
    int frame = misses ? picked : frames.frameOf(move.page());
    if (frame == Frames.NONE) {
      return;
    }
    if (misses) {
      loaded(frame);
    } else if (move.op().pins()) {
      hit(frame);
    }
    if (move.op().unpins()) {
      unpinned(frame);
    } else if (move.op() == Op.FREE) {
      freed(frame);
    }
    frames.apply(move, picked);
  }

  /** Chooses among the unpinned frames, or returns none if there are none. */
  abstract int victim(int proposed);

  /** Says in a few words what makes a frame the victim that was just picked. */
  public abstract String reason(int victim);

  /** Goes on from the reason, if there is more to say of why this page was not picked. */
  public String reasonToSpare(int frame, String name) {
    return "";
  }

  /** Returns the queues that {@code explain} shows. A page's number in them is its move's. */
  public List<Inspectable.Queue> queues() {
    return List.of();
  }

  /** Returns the frame that a hand points at, or none if the rule has no hand. */
  public int hand() {
    return Frames.NONE;
  }

  /** Returns whether a frame has a bit that makes the hand pass it. */
  public boolean bit(int frame) {
    return false;
  }

  // What happens to a frame. During these calls, frames still has the state before the move.

  void filling(int frame) {}

  void loaded(int frame) {}

  void hit(int frame) {}

  void unpinned(int frame) {}

  void freed(int frame) {}
}

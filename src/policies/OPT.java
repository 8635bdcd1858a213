package policies;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.Replacer;
import java.util.Arrays;

/**
 * The optimum: the victim is the page whose next pin is furthest away. It must know the future, so
 * it serves only to compare with. If no pins overlap, no policy can load fewer pages.
 *
 * <p>L. A. Belady, "A study of replacement algorithms for a virtual-storage computer", IBM Systems
 * Journal 5(2), 1966.
 */
final class OPT extends Replacer {
  private static final int NEVER = Integer.MAX_VALUE;

  private final int[] nextPins;
  private final FrameHeap furthestFirst = new FrameHeap(frametab);
  private int now;

  OPT(BufMgr bufmgr, int[] nextPins) {
    super(bufmgr);
    this.nextPins = nextPins;
  }

  /** Returns, for each pin, when its page is pinned next. */
  static int[] nextPins(int[] pins) {
    int[] seenAt = new int[Arrays.stream(pins).max().orElse(0) + 1];
    Arrays.fill(seenAt, NEVER);
    int[] next = new int[pins.length];
    for (int time = pins.length - 1; time >= 0; time--) {
      next[time] = seenAt[pins[time]];
      seenAt[pins[time]] = time;
    }
    return next;
  }

  @Override
  public int pickVictim() {
    int empty = emptyFrames.lowest();
    if (empty != NO_FRAME) {
      return empty;
    }
    int victim = furthestFirst.lowestUnpinned();
    if (victim == NO_FRAME) {
      now++; // the pin is refused, but it still counts as a pin of the trace
    }
    return victim;
  }

  /** Of the pages that are never pinned again, the one in the lowest frame goes first. */
  @Override
  protected void update(FrameDesc frame) {
    long nextPin = now < nextPins.length ? nextPins[now++] : NEVER;
    furthestFirst.put(frame.index, (-nextPin << Integer.SIZE) + frame.index);
  }
}

package policies;

import bufmgr.BufMgr;
import bufmgr.Replacer;
import java.util.Random;

/** Random: the victim is chosen by chance, so no pattern of use is its best or its worst case. */
public class RandomPolicy extends Replacer {
  /** Makes the policy with the seed 1. */
  public RandomPolicy(BufMgr bufmgr) {
    this(bufmgr, 1);
  }

  // solution begins
  private final BufMgr pool;
  private final Random random;

  /** Makes the policy for a pool whose frames are all empty. Equal seeds give equal victims. */
  public RandomPolicy(BufMgr bufmgr, long seed) {
    super(bufmgr);
    pool = bufmgr;
    random = new Random(seed);
  }

  /** Picks the lowest empty frame, or else any unpinned frame, each with the same chance. */
  @Override
  public int pickVictim() {
    int empty = emptyFrames.lowest();
    if (empty != NO_FRAME) {
      return empty;
    }
    if (pool.getNumUnpinned() == 0) {
      return NO_FRAME;
    }
    // If the frame is pinned, draw again. Taking the next frame would make that one more likely.
    int frame;
    do {
      frame = random.nextInt(frametab.length);
    } while (frametab[frame].isPinned());
    return frame;
  }
  // solution ends
}

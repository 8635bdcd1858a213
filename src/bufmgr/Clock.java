package bufmgr;

/** Clock, or second chance. It is close to LRU, but needs only one bit per frame and no list. */
public class Clock extends Replacer {
  // solution begins
  private final boolean[] referenced = new boolean[frametab.length];
  private int hand;

  /** Makes the policy for a pool whose frames are all empty. The hand starts at frame 0. */
  public Clock(BufMgr bufmgr) {
    super(bufmgr);
  }

  /**
   * Picks the lowest empty frame, without moving the hand. Otherwise the hand skips pinned frames,
   * clears the set bits it meets, picks the first frame with a clear bit, and stops one past it.
   */
  @Override
  public int pickVictim() {
    int empty = emptyFrames.lowest();
    if (empty != NO_FRAME) {
      return empty;
    }
    // The hand may need two turns, because the first may only clear bits.
    for (int moves = 0; moves < 2 * frametab.length; moves++) {
      int frame = hand;
      hand = (hand + 1) % frametab.length;
      if (!frametab[frame].isPinned()) {
        if (!referenced[frame]) {
          return frame;
        }
        referenced[frame] = false;
      }
    }
    return NO_FRAME;
  }

  /** Sets this frame's bit. */
  @Override
  protected void update(FrameDesc frame) {
    referenced[frame.index] = true;
  }
  // solution ends
}

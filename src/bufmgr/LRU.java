package bufmgr;

/** Least recently used: the page that has been unused the longest is not likely to be used soon. */
public class LRU extends Replacer {
  // solution begins
  private final IndexList byLastPin = new IndexList(frametab.length);

  /** Makes the policy for a pool whose frames are all empty. */
  public LRU(BufMgr bufmgr) {
    super(bufmgr);
  }

  /** Picks the lowest empty frame, or else the unpinned frame whose last pin is oldest. */
  @Override
  public int pickVictim() {
    int empty = emptyFrames.lowest();
    if (empty != NO_FRAME) {
      return empty;
    }
    int frame = byLastPin.oldest();
    while (frame != NO_FRAME && frametab[frame].isPinned()) {
      frame = byLastPin.newer(frame);
    }
    return frame;
  }

  /** Notes that this frame's last pin is now the newest. */
  @Override
  protected void update(FrameDesc frame) {
    byLastPin.makeNewest(frame.index);
  }
  // solution ends
}

package policies;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.IndexList;
import bufmgr.Replacer;

/** First in, first out: pages leave in the order that they came, however much they are used. */
public class FIFO extends Replacer {
  // solution begins
  private final IndexList byLoad = new IndexList(frametab.length);

  /** Makes the policy for a pool whose frames are all empty. */
  public FIFO(BufMgr bufmgr) {
    super(bufmgr);
  }

  /** Picks the lowest empty frame, or else the unpinned frame whose page was loaded first. */
  @Override
  public int pickVictim() {
    int empty = emptyFrames.lowest();
    if (empty != NO_FRAME) {
      return empty;
    }
    int frame = byLoad.oldest();
    while (frame != NO_FRAME && frametab[frame].isPinned()) {
      frame = byLoad.newer(frame);
    }
    return frame;
  }

  /** Notes a load. A hit changes nothing. */
  @Override
  protected void update(FrameDesc frame) {
    if (!byLoad.contains(frame.index)) {
      byLoad.makeNewest(frame.index);
    }
  }

  /** Forgets the victim, so that {@link #update} takes the next use of its frame as a load. */
  @Override
  public void pageEvicted(FrameDesc frame) {
    byLoad.remove(frame.index);
  }

  /** Forgets the page that was in this frame. */
  @Override
  public void freePage(FrameDesc frame) {
    byLoad.remove(frame.index);
  }
  // solution ends
}

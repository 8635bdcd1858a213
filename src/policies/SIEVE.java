package policies;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.IndexList;
import bufmgr.Replacer;
import java.util.List;
import java.util.function.IntFunction;

/**
 * SIEVE: like Clock, but a new page joins the head of the queue, not the victim's place behind the
 * hand. So pages that are used once are sifted out quickly, and the survivors stay where they are.
 *
 * <p>Y. Zhang, J. Yang, Y. Yue, Y. Vigfusson and K. V. Rashmi, "SIEVE is simpler than LRU: an
 * efficient turn-key eviction algorithm for web caches", NSDI 2024.
 */
public final class SIEVE extends Replacer implements Inspectable {
  private final IndexList byLoad = new IndexList(frametab.length);
  private final boolean[] visited = new boolean[frametab.length];

  /** Where the next search starts; {@link #NO_FRAME} stands for the oldest page. */
  private int hand = NO_FRAME;

  /** Makes the policy for a pool whose frames are all empty. */
  public SIEVE(BufMgr bufmgr) {
    super(bufmgr);
  }

  @Override
  public int pickVictim() {
    int empty = emptyFrames.lowest();
    if (empty != NO_FRAME) {
      return empty;
    }
    int frame = hand;
    // The hand may need two turns, because the first may only clear marks.
    for (int moves = 0; moves < 2 * frametab.length; moves++) {
      if (frame == NO_FRAME) {
        frame = byLoad.oldest();
      }
      if (!frametab[frame].isPinned()) {
        if (!visited[frame]) {
          hand = frame;
          return frame;
        }
        visited[frame] = false;
      }
      frame = byLoad.newer(frame);
    }
    return NO_FRAME;
  }

  @Override
  protected void update(FrameDesc frame) {
    boolean hit = byLoad.contains(frame.index);
    visited[frame.index] = hit;
    if (!hit) {
      byLoad.makeNewest(frame.index);
    }
  }

  @Override
  public void pageEvicted(FrameDesc frame) {
    freePage(frame);
  }

  @Override
  public void freePage(FrameDesc frame) {
    if (hand == frame.index) {
      hand = byLoad.newer(hand);
    }
    byLoad.remove(frame.index);
  }

  @Override
  public List<Queue> queues() {
    int handAt = hand != NO_FRAME ? hand : byLoad.oldest();
    IntFunction<String> mark =
        frame -> ((visited[frame] ? "visited" : "") + (frame == handAt ? " hand" : "")).strip();
    return List.of(Queues.show("queue", frametab, byLoad, mark));
  }
}

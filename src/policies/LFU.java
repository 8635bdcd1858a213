package policies;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.IndexList;
import bufmgr.Replacer;

/** Least frequently used: a page that has been used often is likely to be used again. */
public class LFU extends Replacer {
  // solution begins
  // The frames form one ring, in the order that they would leave: by count, and then by last use.
  // Frames of equal count are a run. A use moves a frame to the end of the next run, and since
  // each run knows its end, that takes constant time.

  /** The ring starts and ends at this extra index. Its count is 0, like that of an empty frame. */
  private final int head = frametab.length;

  private final int[] next = new int[head + 1];
  private final int[] previous = new int[head + 1];
  private final long[] count = new long[head + 1];
  private final int[] runOf = new int[head];
  private final int[] endOfRun = new int[head];
  private final IndexList spareRuns = new IndexList(head);

  /** Makes the policy for a pool whose frames are all empty. */
  public LFU(BufMgr bufmgr) {
    super(bufmgr);
    link(head, head);
    for (int run = 0; run < head; run++) {
      spareRuns.makeNewest(run);
    }
  }

  /**
   * Picks the lowest empty frame, or else the unpinned frame with the lowest count. Among equal
   * counts it picks the one whose last pin is oldest.
   */
  @Override
  public int pickVictim() {
    int empty = emptyFrames.lowest();
    if (empty != NO_FRAME) {
      return empty;
    }
    for (int frame = next[head]; frame != head; frame = next[frame]) {
      if (!frametab[frame].isPinned()) {
        return frame;
      }
    }
    return NO_FRAME;
  }

  /** Counts a use: a load makes the count 1, and a hit raises it. */
  @Override
  protected void update(FrameDesc frame) {
    int used = frame.index;
    long uses = count[used] + 1;
    int before = uses == 1 ? head : endOfRun[runOf[used]];
    if (count[next[before]] == uses) {
      before = endOfRun[runOf[next[before]]];
    } else if (before == used) {
      before = previous[used];
    }
    remove(used);
    insertAfter(before, used, uses);
  }

  /** Forgets the victim's count. */
  @Override
  public void pageEvicted(FrameDesc frame) {
    remove(frame.index);
  }

  /** Forgets the count of the page that was in this frame. */
  @Override
  public void freePage(FrameDesc frame) {
    remove(frame.index);
  }

  private void insertAfter(int before, int frame, long uses) {
    link(frame, next[before]);
    link(before, frame);
    count[frame] = uses;
    if (count[before] == uses) {
      runOf[frame] = runOf[before];
    } else {
      runOf[frame] = spareRuns.newest();
      spareRuns.remove(runOf[frame]);
    }
    endOfRun[runOf[frame]] = frame;
  }

  private void remove(int frame) {
    if (count[frame] == 0) {
      return;
    }
    int run = runOf[frame];
    if (endOfRun[run] == frame) {
      endOfRun[run] = previous[frame];
      if (count[previous[frame]] != count[frame]) {
        spareRuns.makeNewest(run);
      }
    }
    link(previous[frame], next[frame]);
    count[frame] = 0;
  }

  private void link(int first, int second) {
    next[first] = second;
    previous[second] = first;
  }
  // solution ends
}

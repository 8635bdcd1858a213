package policies;

import bufmgr.FrameDesc;
import bufmgr.Replacer;
import java.util.Arrays;

/** A heap of frames, lowest rank first. It knows where each frame is, so a rank can change. */
final class FrameHeap {
  /** Four ranks share a cache line, and the heap is half as deep as a binary one. */
  private static final int CHILDREN = 4;

  private static final int ABSENT = -1;

  private final FrameDesc[] frametab;
  private final long[] rankAt;
  private final int[] frameAt;
  private final int[] placeOf;
  private int size;

  FrameHeap(FrameDesc[] frametab) {
    this.frametab = frametab;
    rankAt = new long[frametab.length];
    frameAt = new int[frametab.length];
    placeOf = new int[frametab.length];
    Arrays.fill(placeOf, ABSENT);
  }

  /** Gives a frame a rank, whether or not it had one. */
  void put(int frame, long rank) {
    int place = placeOf[frame] == ABSENT ? size++ : placeOf[frame];
    set(sink(rise(place, rank), rank), frame, rank);
  }

  long rankOf(int frame) {
    return rankAt[placeOf[frame]];
  }

  /** Returns the unpinned frame of lowest rank, or {@link Replacer#NO_FRAME}. */
  int lowestUnpinned() {
    int place = size == 0 ? ABSENT : lowestUnpinned(0);
    return place == ABSENT ? Replacer.NO_FRAME : frameAt[place];
  }

  /** Looks only at the children of pinned frames, since no child ranks lower than its parent. */
  private int lowestUnpinned(int place) {
    if (!frametab[frameAt[place]].isPinned()) {
      return place;
    }
    int best = ABSENT;
    for (int child = firstChild(place); child < firstChild(place + 1); child++) {
      int found = lowestUnpinned(child);
      if (found != ABSENT && (best == ABSENT || rankAt[found] < rankAt[best])) {
        best = found;
      }
    }
    return best;
  }

  /** Moves higher ranks down into a hole, and returns where the hole ends up. */
  private int rise(int hole, long rank) {
    while (hole > 0 && rankAt[parent(hole)] > rank) {
      hole = fill(hole, parent(hole));
    }
    return hole;
  }

  /** Moves lower ranks up into a hole, and returns where the hole ends up. */
  private int sink(int hole, long rank) {
    while (firstChild(hole) < size) {
      int lowest = firstChild(hole);
      int end = firstChild(hole + 1);
      for (int child = lowest + 1; child < end; child++) {
        lowest = rankAt[child] < rankAt[lowest] ? child : lowest;
      }
      if (rankAt[lowest] >= rank) {
        break;
      }
      hole = fill(hole, lowest);
    }
    return hole;
  }

  private int fill(int hole, int from) {
    set(hole, frameAt[from], rankAt[from]);
    return from;
  }

  private void set(int place, int frame, long rank) {
    frameAt[place] = frame;
    rankAt[place] = rank;
    placeOf[frame] = place;
  }

  private static int parent(int place) {
    return (place - 1) / CHILDREN;
  }

  /** Returns the place of the first child, or {@link #size} if there is no child. */
  private int firstChild(int place) {
    return (int) Math.min(size, (long) CHILDREN * place + 1);
  }
}

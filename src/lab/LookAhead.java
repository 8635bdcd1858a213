package lab;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import global.PageId;

/**
 * Brings into the processor's cache what a large pool is about to need. It changes no result.
 *
 * <p>A pin waits for memory twice, for the page table and then for the frame, and the next pin
 * cannot start before it is known whether this one hit. These loops have no such branch, so the
 * processor waits for many steps at once.
 */
final class LookAhead {
  /** How many steps to look at in one go. */
  static final int STEPS = 256;

  /** A smaller pool is in the cache anyway. */
  private static final int MIN_FRAMES = 1 << 14;

  /** A larger pool does not fit in the cache, however often it is read. */
  private static final int MAX_WARM_FRAMES = 1 << 18;

  private static final int WARMED_AT_ONCE = 4 * STEPS;

  private final BufMgr pool;
  private final FrameDesc[] frametab;
  private final PageId pageno = new PageId();

  /** Every value that is read is stored here. Otherwise the compiler would drop the reads. */
  private final int[] seen = new int[STEPS];

  private int nextToWarm;

  LookAhead(BufMgr pool) {
    this.pool = pool;
    frametab = pool.frametab;
  }

  /** Reads the memory that steps {@code from} to {@code to} need: at most {@link #STEPS} steps. */
  void fetch(Batch batch, int from, int to) {
    if (frametab.length < MIN_FRAMES) {
      return;
    }
    if (frametab.length <= MAX_WARM_FRAMES) {
      keepVictimsWarm();
    }
    for (int i = 0; i < to - from; i++) {
      pageno.pid = batch.pid(from + i);
      seen[i] = pool.findFrame(pageno);
    }
    for (int i = 0; i < to - from; i++) {
      int frameOrZero = seen[i] & ~(seen[i] >> 31);
      seen[i] = frametab[frameOrZero].pincnt;
    }
  }

  /**
   * The next victims are not known, and they are often the frames that were unused longest. Reading
   * a few frames each time, in turn, is cheap and keeps all frames in the cache.
   */
  private void keepVictimsWarm() {
    int end = Math.min(nextToWarm + WARMED_AT_ONCE, frametab.length);
    int pins = 0;
    for (int frame = nextToWarm; frame < end; frame++) {
      pins += frametab[frame].pincnt;
    }
    seen[0] = pins;
    nextToWarm = end % frametab.length;
  }
}

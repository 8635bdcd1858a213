package policies;

import bufmgr.PageIndex;
import global.PageId;
import java.util.Arrays;
import java.util.stream.Stream;

/** The times of the last few uses of every page ever seen. Times count from 1. */
final class History {
  /** The time of a use that has not happened. */
  static final long NEVER = 0;

  private final int depth;
  private final PageIndex entries = new PageIndex();

  /** For each page, {@link #depth} times: the latest first. */
  private long[] times = {};

  /** The page of each entry: its file in the upper half, and its number in the lower. */
  private long[] pages = {};

  private int size;

  /** Makes a history that keeps {@code depth} uses per page. */
  History(int depth) {
    this.depth = depth;
  }

  /** Returns a page's entry, which is made the first time and then never changes. */
  int entryOf(PageId page) {
    int entry = entries.get(page);
    if (entry == PageIndex.NONE) {
      if (size == pages.length) {
        pages = Arrays.copyOf(pages, 2 * size + 1);
        times = Arrays.copyOf(times, Math.multiplyExact(pages.length, depth));
      }
      entry = size * depth;
      entries.put(page, entry);
      pages[size++] = ((long) page.file << Integer.SIZE) | page.pid;
    }
    return entry;
  }

  /** Returns the time of the i-th last use, where 1 is the last, or {@link #NEVER}. */
  long lastUse(int entry, int i) {
    return times[entry + i - 1];
  }

  void addUse(int entry, long time) {
    for (int at = entry + depth - 1; at > entry; at--) {
      times[at] = times[at - 1];
    }
    times[entry] = time;
  }

  void forget(int entry) {
    Arrays.fill(times, entry, entry + depth, NEVER);
  }

  Stream<PageId> pages() {
    return Arrays.stream(pages, 0, size)
        .mapToObj(page -> new PageId((int) (page >>> Integer.SIZE), (int) page));
  }
}

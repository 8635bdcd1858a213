package policies;

import bufmgr.PageIndex;
import global.PageId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A queue of the ids of evicted pages, or "ghosts". A miss on one shows that it left too soon.
 *
 * <p>The ids lie in a row of slots, oldest first. A page that is taken out leaves a hole, and the
 * holes are closed when the row is full, so each operation takes amortised constant time.
 */
final class Ghosts {
  private static final int HOLE = -1;

  /** Most misses are not on a ghost, and this set is quicker to ask than {@link #slotOf}. */
  private final PageSet members = new PageSet();

  /** The slot of each member. For any other page it may be out of date. */
  private final PageIndex slotOf = new PageIndex();

  private final PageId scratch = new PageId();
  private int[] files = {};
  private int[] pids = {};
  private int oldest;
  private int end;
  private int size;

  int size() {
    return size;
  }

  boolean contains(PageId page) {
    return members.contains(page);
  }

  /** Makes a page that is not in the queue its newest. */
  void add(PageId page) {
    if (end == pids.length) {
      closeHoles();
    }
    append(page);
    members.add(page);
    size++;
  }

  /** Takes a page out, and returns whether it was there. */
  boolean remove(PageId page) {
    if (!contains(page)) {
      return false;
    }
    pids[slotOf.get(page)] = HOLE;
    members.remove(page);
    size--;
    return true;
  }

  /** Drops the oldest pages until at most {@code limit} are left. */
  void trimTo(long limit) {
    for (; size > limit; oldest++) {
      if (pids[oldest] != HOLE) {
        members.remove(pageIn(oldest));
        size--;
      }
    }
  }

  /** Returns a copy, for {@link Inspectable}. */
  Inspectable.Queue show(String name) {
    List<Inspectable.Entry> entries = new ArrayList<>();
    for (int slot = oldest; slot < end; slot++) {
      if (pids[slot] != HOLE) {
        entries.add(new Inspectable.Entry(pageIn(slot).copy(), ""));
      }
    }
    return new Inspectable.Queue(name, true, "", entries);
  }

  /** Moves the pages to the start of the row, and leaves at least three quarters of it free. */
  private void closeHoles() {
    int oldEnd = end;
    end = 0;
    for (int slot = oldest; slot < oldEnd; slot++) {
      if (pids[slot] != HOLE) {
        append(pageIn(slot));
      }
    }
    oldest = 0;
    if (size >= pids.length / 4) {
      files = Arrays.copyOf(files, 5 * (size + 1));
      pids = Arrays.copyOf(pids, files.length);
    }
  }

  private void append(PageId page) {
    files[end] = page.file;
    pids[end] = page.pid;
    slotOf.put(page, end++);
  }

  /** Returns the page in a slot. The next call overwrites the id. */
  private PageId pageIn(int slot) {
    scratch.file = files[slot];
    scratch.pid = pids[slot];
    return scratch;
  }
}

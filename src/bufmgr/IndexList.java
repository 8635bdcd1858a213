package bufmgr;

import java.util.Arrays;

/**
 * A list of distinct small numbers, such as frame indexes, from oldest to newest. It is a doubly
 * linked list in one array, so each operation takes constant time and allocates nothing.
 */
public final class IndexList {
  /** Stands for "no index": it comes before the oldest index and after the newest. */
  public static final int NONE = -1;

  private static final int ABSENT = -2;

  /** Two slots for {@link #NONE} and then two for each index: its older and its newer neighbour. */
  private int[] links;

  private int size;

  /** Makes an empty list with room for the indexes below {@code capacity}. It grows if need be. */
  public IndexList(int capacity) {
    links = new int[olderSlot(capacity)];
    Arrays.fill(links, ABSENT);
    link(NONE, NONE);
  }

  /** Returns how many indexes are in the list. */
  public int size() {
    return size;
  }

  /** Returns whether the index is in the list. */
  public boolean contains(int index) {
    return index >= 0 && olderSlot(index) < links.length && older(index) != ABSENT;
  }

  /** Returns the oldest index, or {@link #NONE}. */
  public int oldest() {
    return newer(NONE);
  }

  /** Returns the newest index, or {@link #NONE}. */
  public int newest() {
    return older(NONE);
  }

  /** Returns the next newer index, or {@link #NONE}. The given index must be in the list. */
  public int newer(int index) {
    return links[olderSlot(index) + 1];
  }

  /** Returns the next older index, or {@link #NONE}. The given index must be in the list. */
  public int older(int index) {
    return links[olderSlot(index)];
  }

  /** Makes an index the newest, whether or not it was in the list. */
  public void makeNewest(int index) {
    if (contains(index)) {
      link(older(index), newer(index));
    } else {
      makeRoomFor(index);
      size++;
    }
    link(newest(), index);
    link(index, NONE);
  }

  /** Takes an index out of the list, and returns whether it was there. */
  public boolean remove(int index) {
    if (!contains(index)) {
      return false;
    }
    link(older(index), newer(index));
    links[olderSlot(index)] = ABSENT;
    size--;
    return true;
  }

  private void link(int older, int newer) {
    links[olderSlot(older) + 1] = newer;
    links[olderSlot(newer)] = older;
  }

  private void makeRoomFor(int index) {
    if (index < 0) {
      throw new IndexOutOfBoundsException(index);
    }
    int length = links.length;
    if (olderSlot(index) >= length) {
      links = Arrays.copyOf(links, Math.max(olderSlot(index + 1), 2 * length));
      Arrays.fill(links, length, links.length, ABSENT);
    }
  }

  private static int olderSlot(int index) {
    return 2 * (index + 1);
  }
}

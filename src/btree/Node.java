package btree;

import bufmgr.PinnedPage;
import global.Page;
import java.util.Arrays;

/**
 * A pinned page of a tree: entries of one width, in order of key. Closing it releases the pin.
 *
 * <pre>
 *   the page        level (2), count (2), next leaf (4), entries
 *   a leaf's entry  key (8), length of the value (2), room for the longest value
 *   any other       key (8), child (4)
 * </pre>
 *
 * <p>An inner node's key is a lower bound on its child's keys. The first child has one too, the
 * same as this node has in its parent. No search needs it, but with it leaves and inner nodes are
 * split, merged and evened out in the same way: by moving entries.
 */
final class Node implements AutoCloseable {
  /** The "next leaf" of the last leaf. Page 0 is the file's header, and so is never a node. */
  static final int NO_PAGE = 0;

  private static final int LEVEL = 0;
  private static final int COUNT = 2;
  private static final int NEXT = 4;
  private static final int ENTRIES = 8;
  private static final int KEY_BYTES = Long.BYTES;
  private static final int LEAF_ENTRY_BYTES = KEY_BYTES + Character.BYTES;

  private final PinnedPage pinned;
  private final int maxValueSize;

  Node(PinnedPage pinned, int maxValueSize) {
    this.pinned = pinned;
    this.maxValueSize = maxValueSize;
  }

  /** Returns the largest value size with which a leaf still holds two entries. */
  static int longestValue(int pageSize) {
    return (pageSize - ENTRIES) / 2 - LEAF_ENTRY_BYTES;
  }

  /** Returns the number of the page in its file. */
  int page() {
    return pinned.id().pid;
  }

  /** Returns the height above the leaves, which are at level 0. */
  int level() {
    return pinned.read().getCharValue(LEVEL);
  }

  boolean isLeaf() {
    return level() == 0;
  }

  int count() {
    return pinned.read().getCharValue(COUNT);
  }

  int capacity() {
    return (pinned.read().getData().length - ENTRIES) / width();
  }

  boolean isFull() {
    return count() == capacity();
  }

  /** Returns whether it would still be half full with one entry less. */
  boolean canSpare() {
    return count() > capacity() / 2;
  }

  boolean hasOneChild() {
    return !isLeaf() && count() == 1;
  }

  int nextLeaf() {
    return pinned.read().getIntValue(NEXT);
  }

  long key(int slot) {
    return pinned.read().getLongValue(offset(slot));
  }

  int child(int slot) {
    return pinned.read().getIntValue(offset(slot) + KEY_BYTES);
  }

  byte[] value(int slot) {
    Page page = pinned.read();
    int start = offset(slot) + LEAF_ENTRY_BYTES;
    int length = page.getCharValue(offset(slot) + KEY_BYTES);
    return Arrays.copyOfRange(page.getData(), start, start + length);
  }

  /** Returns the last slot whose key is at most {@code key}, or -1. */
  int floor(long key) {
    Page page = pinned.read();
    int width = width();
    int low = 0;
    int high = count();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (page.getLongValue(ENTRIES + middle * width) <= key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /** Returns whether this is a leaf that has a key. Its slot is then the {@link #floor}. */
  boolean hasValue(long key) {
    int slot = isLeaf() ? floor(key) : -1;
    return slot != -1 && key(slot) == key;
  }

  /** Empties the node, and puts it at a level. */
  void reset(int level) {
    Page page = pinned.edit();
    Arrays.fill(page.getData(), (byte) 0);
    page.setCharValue((char) level, LEVEL);
  }

  void copyFrom(Node other) {
    pinned.edit().copyPage(other.pinned.read());
  }

  void setNextLeaf(int page) {
    pinned.edit().setIntValue(page, NEXT);
  }

  void setKey(int slot, long key) {
    pinned.edit().setLongValue(key, offset(slot));
  }

  void setValue(int slot, byte[] value) {
    Page page = pinned.edit();
    int start = offset(slot) + LEAF_ENTRY_BYTES;
    page.setCharValue((char) value.length, offset(slot) + KEY_BYTES);
    System.arraycopy(value, 0, page.getData(), start, value.length);
    Arrays.fill(page.getData(), start + value.length, start + maxValueSize, (byte) 0);
  }

  void addValue(long key, byte[] value) {
    setValue(add(key), value);
  }

  void addChild(long key, int child) {
    pinned.edit().setIntValue(child, offset(add(key)) + KEY_BYTES);
  }

  void remove(int slot) {
    shift(slot + 1, slot);
  }

  /** Adds copies of all the entries of the right sibling. */
  void append(Node right) {
    insert(count(), right, 0, right.count());
  }

  /** Moves the first entries of the right sibling to the end of this node. */
  void takeFirst(int entries, Node right) {
    insert(count(), right, 0, entries);
    right.shift(entries, 0);
  }

  /** Moves the last entries of the left sibling to the start of this node. */
  void takeLast(int entries, Node left) {
    int kept = left.count() - entries;
    insert(0, left, kept, entries);
    left.shift(left.count(), kept);
  }

  @Override
  public void close() {
    pinned.close();
  }

  private int add(long key) {
    int slot = floor(key) + 1;
    shift(slot, slot + 1);
    setKey(slot, key);
    return slot;
  }

  /** Inserts at {@code slot} copies of another node's entries, starting with entry {@code from}. */
  private void insert(int slot, Node other, int from, int entries) {
    shift(slot, slot + entries);
    byte[] source = other.pinned.read().getData();
    byte[] target = pinned.edit().getData();
    System.arraycopy(source, offset(from), target, offset(slot), entries * width());
  }

  /** Moves the entries from one slot onward so that they start at another, and sets the count. */
  private void shift(int from, int to) {
    Page page = pinned.edit();
    int moved = count() - from;
    System.arraycopy(page.getData(), offset(from), page.getData(), offset(to), moved * width());
    page.setCharValue((char) (to + moved), COUNT);
  }

  private int offset(int slot) {
    return ENTRIES + slot * width();
  }

  private int width() {
    return isLeaf() ? LEAF_ENTRY_BYTES + maxValueSize : KEY_BYTES + Integer.BYTES;
  }
}

package btree;

import static btree.TreeFile.ROOT;

import bufmgr.BufMgr;
import diskmgr.PageFile;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * A B+ tree from {@code long} keys to short byte strings, in a file of its own. Any number of trees
 * can share a pool.
 *
 * <p>A change never travels back up the tree. On the way down, an insert splits a full node and a
 * delete refills a half-empty one, and then they start again from the root. Each such step pins its
 * pages, three at most, before it changes any. So three frames are enough for any height, and after
 * an exception the tree holds no pin and its entries are unchanged.
 */
public final class BTree implements AutoCloseable {
  /** The fewest frames that a tree needs: for a parent and two of its children. */
  public static final int MIN_FRAMES = 3;

  private final TreeFile file;
  private int rootLevel;

  /** Counts inserts and deletes, so that a scan can tell when its copy of a leaf is out of date. */
  private long changes;

  private BTree(TreeFile file, int rootLevel) {
    this.file = file;
    this.rootLevel = rootLevel;
  }

  /**
   * Makes an empty tree in a file that has no pages, such as {@code DBFile.create(path, 1024)}. The
   * tree closes the file, even if this fails.
   *
   * @param maxValueSize the most bytes in a value: up to half a page minus 14
   */
  public static BTree create(BufMgr pool, PageFile file, int maxValueSize) {
    TreeFile pages = new TreeFile(pool, file);
    try {
      pages.format(maxValueSize);
      return new BTree(pages, 0);
    } catch (RuntimeException e) {
      throw pages.closeAfter(e);
    }
  }

  /**
   * Opens the tree in a file, such as {@code DBFile.open(path)}. The tree closes the file, even if
   * this fails.
   *
   * @throws BadTreeException if the file holds something else
   */
  public static BTree open(BufMgr pool, PageFile file) {
    TreeFile pages = new TreeFile(pool, file);
    try {
      pages.readHeader();
      return new BTree(pages, pages.rootLevel());
    } catch (RuntimeException e) {
      throw pages.closeAfter(e);
    }
  }

  /** Returns the most bytes that a value of this tree may have. */
  public int maxValueSize() {
    return file.maxValueSize();
  }

  /** Returns how many pages lie on the way from the root to a key. */
  public int height() {
    return rootLevel + 1;
  }

  /** Returns the value of a key, if it has one. */
  public Optional<byte[]> find(long key) {
    try (Node leaf = pinLeafOf(key)) {
      return leaf.hasValue(key) ? Optional.of(leaf.value(leaf.floor(key))) : Optional.empty();
    }
  }

  /** Gives a key a value, in place of any that it had, and returns whether the key is new. */
  public boolean insert(long key, byte[] value) {
    if (value.length > maxValueSize()) {
      throw new IllegalArgumentException(
          "the value has " + value.length + " bytes; the limit is " + maxValueSize());
    }
    changes++;
    Descent at = new Descent(key);
    while (true) {
      try (Node node = at.pin()) {
        if (node.hasValue(key)) {
          node.setValue(node.floor(key), value);
          return false;
        } else if (node.isFull()) {
          split(node, at);
          at.restart();
        } else if (node.isLeaf()) {
          node.addValue(key, value);
          return true;
        } else {
          at.descend(node);
        }
      }
    }
  }

  /** Removes a key, and returns whether it was there. */
  public boolean delete(long key) {
    changes++;
    Descent at = new Descent(key);
    while (true) {
      try (Node node = at.pin()) {
        if (node.isLeaf() && !node.hasValue(key)) {
          return false;
        } else if (at.isRoot() && node.hasOneChild()) {
          lowerRoot(node);
          at.restart();
        } else if (!at.isRoot() && !node.canSpare()) {
          refill(node, at);
          at.restart();
        } else if (node.isLeaf()) {
          node.remove(node.floor(key));
          return true;
        } else {
          at.descend(node);
        }
      }
    }
  }

  /**
   * Returns the entries with keys from {@code first} to {@code last}, both included, in order. They
   * are read a leaf at a time, as they are needed, and no pin is held in between. If the tree
   * changes meanwhile, the scan goes on after the last key that it gave.
   */
  public Stream<Map.Entry<Long, byte[]>> scan(long first, long last) {
    file.requireOpen();
    return StreamSupport.stream(new Scan(this, file, first, last), false);
  }

  /** Writes this tree's changed pages, and returns once they have reached the device. */
  public void flush() {
    file.flush();
  }

  /** Flushes the tree and closes its file. The pool and its other files stay open. */
  @Override
  public void close() {
    file.close();
  }

  long changes() {
    return changes;
  }

  /** Pins the leaf in which a key is, or would be. */
  Node pinLeafOf(long key) {
    Descent at = new Descent(key);
    while (at.level > 0) {
      try (Node node = at.pin()) {
        at.descend(node);
      }
    }
    return at.pin();
  }

  /** Moves the upper half of a full node to a new sibling. The descent found room in its parent. */
  private void split(Node left, Descent at) {
    if (at.isRoot()) {
      raiseRoot(left); // the next descent finds the child full
      return;
    }
    try (Node parent = at.pinParent();
        Node right = file.allocate(at.level)) {
      right.takeLast(left.count() / 2, left);
      if (left.isLeaf()) {
        right.setNextLeaf(left.nextLeaf());
        left.setNextLeaf(right.page());
      }
      parent.addChild(right.key(0), right.page());
    }
  }

  /** Makes a half-empty node fuller: it merges with a sibling, or takes entries from it. */
  private void refill(Node node, Descent at) {
    try (Node parent = at.pinParent()) {
      int slot = parent.floor(at.key);
      boolean isFirst = slot == 0;
      try (Node sibling = file.pin(parent.child(isFirst ? 1 : slot - 1), at.level)) {
        Node left = isFirst ? node : sibling;
        Node right = isFirst ? sibling : node;
        int rightSlot = isFirst ? 1 : slot;
        if (left.count() + right.count() <= left.capacity()) {
          merge(left, right);
          parent.remove(rightSlot);
          file.free(right);
        } else {
          evenOut(left, right);
          parent.setKey(rightSlot, right.key(0));
        }
      }
    }
  }

  private static void merge(Node left, Node right) {
    left.append(right);
    left.setNextLeaf(right.nextLeaf());
  }

  /** The emptier node gets the odd entry, since it is about to lose one. */
  private static void evenOut(Node left, Node right) {
    int moved = (Math.abs(left.count() - right.count()) + 1) / 2;
    if (left.count() < right.count()) {
      left.takeFirst(moved, right);
    } else {
      right.takeLast(moved, left);
    }
  }

  /** Moves the root's entries down into a new, only child. */
  private void raiseRoot(Node root) {
    try (Node child = file.allocate(rootLevel)) {
      child.copyFrom(root);
      root.reset(++rootLevel);
      root.addChild(Long.MIN_VALUE, child.page());
    }
  }

  /** Moves the entries of the root's only child up into the root. */
  private void lowerRoot(Node root) {
    try (Node child = file.pin(root.child(0), rootLevel - 1)) {
      root.copyFrom(child);
      rootLevel--;
      file.free(child);
    }
  }

  /** A position on the way from the root to a key. It keeps page numbers, and holds no pin. */
  private final class Descent {
    private final long key;
    private int parent;
    private int page = ROOT;
    private int level = rootLevel;

    Descent(long key) {
      this.key = key;
    }

    boolean isRoot() {
      return page == ROOT;
    }

    Node pin() {
      return file.pin(page, level);
    }

    Node pinParent() {
      return file.pin(parent, level + 1);
    }

    void descend(Node node) {
      int slot = node.floor(key);
      if (slot == -1) {
        throw file.damaged(page);
      }
      parent = page;
      page = node.child(slot);
      level--;
    }

    void restart() {
      page = ROOT;
      level = rootLevel;
    }
  }
}

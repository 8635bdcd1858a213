package btree;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.Spliterators;
import java.util.function.Consumer;

/** A range scan. It follows the chain of leaves, and copies one at a time so as to hold no pin. */
final class Scan extends Spliterators.AbstractSpliterator<Map.Entry<Long, byte[]>> {
  private final BTree tree;
  private final TreeFile file;
  private final long last;
  private final Queue<Map.Entry<Long, byte[]>> copied = new ArrayDeque<>();

  /** The least key that may come next. */
  private long wanted;

  private int nextLeaf;
  private long changesSeen = -1;
  private boolean finished;

  Scan(BTree tree, TreeFile file, long first, long last) {
    super(Long.MAX_VALUE, ORDERED | NONNULL);
    this.tree = tree;
    this.file = file;
    this.last = last;
    wanted = first;
    finished = first > last;
  }

  @Override
  public boolean tryAdvance(Consumer<? super Map.Entry<Long, byte[]>> action) {
    if (finished) {
      return false;
    }
    if (changesSeen != tree.changes()) {
      startFromRoot();
    }
    if (copied.isEmpty() && nextLeaf != Node.NO_PAGE) {
      followChain();
    }
    Map.Entry<Long, byte[]> entry = copied.poll();
    if (entry == null || entry.getKey() > last) {
      finished = true;
      return false;
    }
    finished = entry.getKey() == last; // test now, since the next line may overflow
    wanted = entry.getKey() + 1;
    action.accept(entry);
    return true;
  }

  private void startFromRoot() {
    try (Node leaf = tree.pinLeafOf(wanted)) {
      copy(leaf);
    }
    changesSeen = tree.changes();
  }

  private void followChain() {
    try (Node leaf = file.pin(nextLeaf, 0)) {
      if (leaf.key(0) < wanted) { // the chain leads backward
        throw file.damaged(leaf.page());
      }
      copy(leaf);
    }
  }

  private void copy(Node leaf) {
    copied.clear();
    for (int slot = 0; slot < leaf.count(); slot++) {
      if (leaf.key(slot) >= wanted) {
        copied.add(Map.entry(leaf.key(slot), leaf.value(slot)));
      }
    }
    nextLeaf = leaf.nextLeaf();
  }
}

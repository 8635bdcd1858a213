package lab;

import bufmgr.BufMgr;
import bufmgr.PageCount;
import diskmgr.PageFile;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a pool did with one kind of node while a B+ tree was built.
 *
 * @param pages how many nodes of this kind the tree has
 * @param resident how many of them are in the pool
 */
public record NodeCounts(Kind kind, int pages, int resident, long hits, long loads) {
  // These are part of the format of a tree's file, which docs/btree.md describes.
  private static final int HEADER_PAGE = 0;
  private static final int ROOT_PAGE = 1;
  private static final int LEVEL_OFFSET = 0;

  /** The place of a node in its tree. A root that has no children counts as the root. */
  public enum Kind {
    ROOT,
    INNER,
    LEAF;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Adds up the ledger's counts for a new tree that has had only inserts, and then a flush. It
   * reads the file directly, so that the pool and its counts stay as they are.
   */
  static List<NodeCounts> of(BufMgr pool, PageFile file) {
    Map<Kind, NodeCounts> byKind = new EnumMap<>(Kind.class);
    for (PageCount count : pool.ledger().topPages(file.allocatedPages())) {
      if (count.page().pid != HEADER_PAGE) {
        Kind kind = kindOf(count.page().pid, file);
        int resident = pool.findFrame(count.page()) == -1 ? 0 : 1;
        NodeCounts one = new NodeCounts(kind, 1, resident, count.hits(), count.loads());
        byKind.merge(kind, one, NodeCounts::plus);
      }
    }
    return List.copyOf(byKind.values());
  }

  /** Returns the pages read from the disk. A page's first load makes it, and reads nothing. */
  public long reads() {
    return loads - pages;
  }

  /** Returns the share of the requests for these nodes that were hits. */
  public double hitRatio() {
    return (double) hits / (hits + loads);
  }

  private static Kind kindOf(int page, PageFile file) {
    if (page == ROOT_PAGE) {
      return Kind.ROOT;
    }
    byte[] bytes = new byte[file.pageSize()];
    file.read(page, bytes);
    return ByteBuffer.wrap(bytes).getChar(LEVEL_OFFSET) == 0 ? Kind.LEAF : Kind.INNER;
  }

  private NodeCounts plus(NodeCounts other) {
    return new NodeCounts(
        kind,
        pages + other.pages,
        resident + other.resident,
        hits + other.hits,
        loads + other.loads);
  }
}

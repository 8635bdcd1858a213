package btree;

import bufmgr.BufMgr;
import bufmgr.PinnedPage;
import diskmgr.BadPageNumberException;
import diskmgr.PageFile;
import diskmgr.PageNotAllocatedException;
import global.PageId;

/** A tree's file in a pool: a header that never changes, and nodes to pin, allocate and free. */
final class TreeFile {
  /** The root never moves, so that no page has to say where it is. */
  static final int ROOT = 1;

  private static final int HEADER = 0;
  private static final long MAGIC = 0x6275_6662_7472_6565L; // "bufbtree"
  private static final int VERSION = 1;
  private static final int MAGIC_AT = 0;
  private static final int VERSION_AT = 8;
  private static final int MAX_VALUE_SIZE_AT = 12;

  private final BufMgr pool;
  private final PageFile file;
  private final int number;
  private int maxValueSize;

  /** Adds a file to the pool's disk. If the disk refuses the file, this closes it. */
  TreeFile(BufMgr pool, PageFile file) {
    this.pool = pool;
    this.file = file;
    try {
      number = pool.disk().addFile(file);
    } catch (IllegalArgumentException e) {
      file.close();
      throw e;
    }
  }

  /** Makes the header and an empty root, in a file that has no pages. */
  void format(int maxValueSize) {
    if (file.allocatedPages() != 0) {
      throw new IllegalArgumentException(file + " is not empty");
    }
    if (!allows(maxValueSize)) {
      throw new IllegalArgumentException(
          "pages of %s bytes allow a maxValueSize of 0 to %s, not %s"
              .formatted(file.pageSize(), Node.longestValue(file.pageSize()), maxValueSize));
    }
    this.maxValueSize = maxValueSize;
    try (PinnedPage header = pool.pinNew(number)) {
      header.edit().setLongValue(MAGIC, MAGIC_AT);
      header.edit().setIntValue(VERSION, VERSION_AT);
      header.edit().setIntValue(maxValueSize, MAX_VALUE_SIZE_AT);
    }
    allocate(0).close();
  }

  void readHeader() {
    try (PinnedPage header = pool.pin(new PageId(number, HEADER))) {
      if (header.read().getLongValue(MAGIC_AT) != MAGIC) {
        throw new BadTreeException(file, "is not a B+ tree");
      }
      int version = header.read().getIntValue(VERSION_AT);
      if (version != VERSION) {
        throw new BadTreeException(
            file, "is a B+ tree of version " + version + "; this buflab reads version " + VERSION);
      }
      maxValueSize = header.read().getIntValue(MAX_VALUE_SIZE_AT);
      if (!allows(maxValueSize)) {
        throw damaged(HEADER);
      }
    } catch (PageNotAllocatedException e) {
      throw new BadTreeException(file, "is not a B+ tree");
    }
  }

  int rootLevel() {
    try (Node root = pin(ROOT)) {
      return root.level();
    }
  }

  int maxValueSize() {
    return maxValueSize;
  }

  /** Pins a node, and checks that it has the expected level and a possible number of entries. */
  Node pin(int page, int level) {
    Node node = pin(page);
    boolean mayBeEmpty = page == ROOT && level == 0;
    if (node.level() != level
        || node.count() > node.capacity()
        || (node.count() == 0 && !mayBeEmpty)) {
      node.close();
      throw damaged(page);
    }
    return node;
  }

  /** Pins a new, empty node. The file hands out freed pages first. */
  Node allocate(int level) {
    Node node = new Node(pool.pinNew(number), maxValueSize);
    node.reset(level);
    return node;
  }

  /** Unpins a node to which nothing points any more, and frees its page. */
  void free(Node node) {
    node.close();
    pool.freePage(new PageId(number, node.page()));
  }

  void flush() {
    requireOpen();
    pool.flushFile(number);
    pool.disk().sync(number);
  }

  void close() {
    if (pool.disk().isOpen(number)) {
      pool.closeFile(number);
    }
  }

  /** Closes the file of a tree that could not start, and returns the failure to throw. */
  RuntimeException closeAfter(RuntimeException failure) {
    try {
      close();
    } catch (RuntimeException also) {
      failure.addSuppressed(also);
    }
    return failure;
  }

  void requireOpen() {
    if (!pool.disk().isOpen(number)) {
      throw new IllegalStateException("the tree in " + file + " is closed");
    }
  }

  BadTreeException damaged(int page) {
    return new BadTreeException(
        file, "is damaged at page " + page + "; was it left without a flush?");
  }

  private Node pin(int page) {
    requireOpen();
    try {
      return new Node(pool.pin(new PageId(number, page)), maxValueSize);
    } catch (PageNotAllocatedException | BadPageNumberException e) {
      throw damaged(page);
    }
  }

  private boolean allows(int valueSize) {
    return valueSize >= 0 && valueSize <= Node.longestValue(file.pageSize());
  }
}

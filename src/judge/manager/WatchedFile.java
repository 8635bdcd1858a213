package judge.manager;

import diskmgr.MemoryFile;
import diskmgr.PageFile;
import global.PageId;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import judge.manager.ManagerCall.Trouble;

/** A file in memory that notes each read and write, and fails on demand. It stores only stamps. */
public final class WatchedFile implements PageFile {
  static final int SMALL_PAGE = 64;
  static final int LARGE_PAGE = 8192;

  private final int file;
  private final boolean lenient;

  /** This file does the allocating, and throws the disk's usual exceptions. */
  private final MemoryFile space;

  private final BitSet allocated = new BitSet();
  private final Map<Integer, Integer> stamps = new HashMap<>();
  private ManagerOutcome log = new ManagerOutcome();
  private Trouble fault = Trouble.NONE;
  private int origin;

  /** Makes a file. A lenient one lets any page be read, written or freed, allocated or not. */
  public WatchedFile(int file, int pageSize, int capacity, boolean lenient) {
    this.file = file;
    this.lenient = lenient;
    space = new MemoryFile(pageSize, capacity);
  }

  /** Writes a stamp at both ends of a page's bytes, so that a partial copy is noticed. */
  static void stamp(byte[] bytes, int stamp) {
    if (bytes.length >= Integer.BYTES) {
      ByteBuffer.wrap(bytes).putInt(0, stamp).putInt(bytes.length - Integer.BYTES, stamp);
    }
  }

  static int stampOf(byte[] bytes) {
    if (bytes.length < Integer.BYTES) {
      return ManagerOutcome.BLANK;
    }
    ByteBuffer view = ByteBuffer.wrap(bytes);
    int stamp = view.getInt(0);
    return stamp == view.getInt(bytes.length - Integer.BYTES) ? stamp : ManagerOutcome.GARBAGE;
  }

  /** Allocates the pages of a test. The model calls the first of them page 0. */
  public void start(int pages) {
    origin = allocate(pages);
  }

  /** Notes in {@code outcome} what reaches the file from now on. */
  void watch(ManagerOutcome outcome, Trouble newFault) {
    log = outcome;
    fault = newFault;
  }

  /** Returns the stamp that a page has on the disk. The page is numbered as in the model. */
  int stampAt(PageId page) {
    return stamps.getOrDefault(origin + page.pid, ManagerOutcome.firstStamp(page));
  }

  int origin() {
    return origin;
  }

  /** Returns the allocated pages, as the model numbers them. */
  BitSet allocation() {
    return allocated.get(origin, Math.max(origin, allocated.length()));
  }

  @Override
  public int pageSize() {
    return space.pageSize();
  }

  @Override
  public int allocate(int runSize) {
    log.reallocated = true;
    int first = space.allocate(runSize);
    allocated.set(first, first + runSize);
    return first;
  }

  @Override
  public void deallocate(int first, int runSize) {
    log.reallocated = true;
    if (!lenient || first < 0 || runSize < 1) {
      space.deallocate(first, runSize);
    } else {
      allocated.get(first, first + runSize).stream().forEach(i -> space.deallocate(first + i, 1));
    }
    allocated.clear(first, first + runSize);
  }

  @Override
  public int allocatedPages() {
    return space.allocatedPages();
  }

  @Override
  public void check(int page) {
    if (!lenient || page < 0) {
      space.check(page);
    }
  }

  @Override
  public void read(int page, byte[] into) {
    check(page, into);
    if (fault == Trouble.READ) {
      if (!lenient) {
        stamp(into, ManagerOutcome.GARBAGE); // as a read that fails halfway does
      }
      throw failure("read");
    }
    PageId id = new PageId(file, page - origin);
    log.reads.add(id);
    stamp(into, stampAt(id));
  }

  @Override
  public void write(int page, byte[] from) {
    if (fault == Trouble.WRITE) {
      throw failure("write");
    }
    log.writes.add(new ManagerOutcome.Write(new PageId(file, page - origin), stampOf(from)));
    check(page, from);
    stamps.put(page, stampOf(from));
  }

  private void check(int page, byte[] bytes) {
    check(page);
    if (!lenient && bytes.length != pageSize()) {
      throw new IllegalArgumentException(
          "this disk's pages have " + pageSize() + " bytes, not " + bytes.length);
    }
  }

  private UncheckedIOException failure(String verb) {
    log.diskFailed = true;
    return new UncheckedIOException("the test made this " + verb + " fail", new IOException());
  }

  @Override
  public void sync() {}

  @Override
  public void close() {}

  @Override
  public void erase() {}
}

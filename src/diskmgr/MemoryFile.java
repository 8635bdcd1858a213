package diskmgr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A file of pages in memory. It behaves like a {@link DBFile} that is never opened again. */
public final class MemoryFile implements PageFile {
  private static final byte[] UNWRITTEN = {};

  private final int pageSize;
  private final AllocationMap map;

  /** The bytes of the pages up to the highest that was written. A page of zeros may have none. */
  private final List<byte[]> pages = new ArrayList<>();

  /** Makes a file with no pages, which may grow to {@link DBFile#MAX_PAGES}. */
  public MemoryFile(int pageSize) {
    this(pageSize, DBFile.MAX_PAGES);
  }

  /** Makes a file with no pages, which may grow to {@code capacity}. */
  public MemoryFile(int pageSize, int capacity) {
    Layout layout = new Layout(pageSize, capacity, 0);
    this.pageSize = layout.pageSize();
    this.map = new AllocationMap("the file in memory", layout.capacity(), new BitSet());
  }

  @Override
  public int pageSize() {
    return pageSize;
  }

  @Override
  public int allocate(int runSize) {
    int first = map.firstFit(runSize);

    map.mark(first, runSize, true);
    return first;
  }

  @Override
  public void deallocate(int first, int runSize) {
    map.checkAllocated(first, runSize);
    map.mark(first, runSize, false);
  }

  @Override
  public int allocatedPages() {
    return map.count();
  }

  @Override
  public void check(int page) {
    map.checkAllocated(page, 1);
  }

  @Override
  public void read(int page, byte[] into) {
    check(page);
    DBFile.checkLength(into, pageSize);
    byte[] stored = page < pages.size() ? pages.get(page) : UNWRITTEN;
    System.arraycopy(stored, 0, into, 0, stored.length);
    Arrays.fill(into, stored.length, pageSize, (byte) 0);
  }

  @Override
  public void write(int page, byte[] from) {
    check(page);
    DBFile.checkLength(from, pageSize);
    while (pages.size() <= page) {
      pages.add(UNWRITTEN);
    }
    if (pages.get(page).length == 0) {
      pages.set(page, new byte[pageSize]);
    }
    System.arraycopy(from, 0, pages.get(page), 0, pageSize);
  }

  @Override
  public void sync() {}

  @Override
  public void close() {}

  @Override
  public void erase() {}
}

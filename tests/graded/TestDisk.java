package graded;

import static graded.Pools.id;
import static graded.Pools.write;

import diskmgr.DiskMgr;
import diskmgr.MemoryFile;
import diskmgr.PageNotAllocatedException;
import global.Page;
import global.PageId;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import judge.PageName;

/**
 * A disk in memory that notes its reads and writes, and fails when it is told to. Until a page is
 * written, it is filled with its own name.
 */
public final class TestDisk extends DiskMgr {
  private static final int SPARE_PAGES = 64;

  private final Map<PageId, Page> written = new HashMap<>();
  private final List<String> reads = new ArrayList<>();
  private final List<String> writes = new ArrayList<>();
  private boolean failsReads;
  private boolean failsWrites;

  /** Makes a disk with pages a to d in file 0, and A to D in file 1. The first new page is e. */
  public TestDisk() {
    this(2, 4, 64);
  }

  /** Makes a disk on which each file starts with this many pages. */
  public TestDisk(int files, int pages, int pageSize) {
    super(pageSize);
    for (int file = 0; file < files; file++) {
      allocate_page(addFile(new MemoryFile(pageSize, pages + SPARE_PAGES)), pages);
    }
  }

  /** Returns a new Page that is filled with a text. */
  public Page pageOf(String text) {
    Page page = blankPage();
    write(page, text);
    return page;
  }

  /** Returns what the disk has of a page. This does not count as a read. */
  public Page stored(String name) {
    return written.getOrDefault(id(name), pageOf(name));
  }

  public boolean isAllocated(String name) {
    try {
      checkPage(id(name));
      return true;
    } catch (PageNotAllocatedException free) {
      return false;
    }
  }

  /** Returns the names of the pages that were read, in order. */
  public List<String> reads() {
    return reads;
  }

  /** Returns the names of the pages that were written, in order. */
  public List<String> writes() {
    return writes;
  }

  /** Forgets the reads and writes so far. */
  public void forget() {
    reads.clear();
    writes.clear();
  }

  /** Makes each read fail halfway, until {@link #mend}. */
  public void failReads() {
    failsReads = true;
  }

  /** Makes each write fail, until {@link #mend}. */
  public void failWrites() {
    failsWrites = true;
  }

  public void mend() {
    failsReads = false;
    failsWrites = false;
  }

  @Override
  public void read_page(PageId pageno, Page page) {
    super.read_page(pageno, page); // this checks the page and its size
    if (failsReads) {
      write(page, "garbage");
      throw new UncheckedIOException(new IOException("the test made this read fail"));
    }
    page.copyPage(stored(PageName.of(pageno)));
    reads.add(PageName.of(pageno));
  }

  @Override
  public void write_page(PageId pageno, Page page) {
    if (failsWrites) {
      throw new UncheckedIOException(new IOException("the test made this write fail"));
    }
    writes.add(PageName.of(pageno));
    super.write_page(pageno, page);
    written.put(pageno.copy(), new Page(page.getData().clone()));
  }
}

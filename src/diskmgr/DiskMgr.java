package diskmgr;

import global.GlobalConst;
import global.Page;
import global.PageId;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The disk under a pool: open files with one page size, and a count of the pages read and written.
 * Files are numbered from 0 as they are opened. A number is never used twice, so the id of a page
 * in a closed file cannot reach another file.
 */
public class DiskMgr implements GlobalConst, AutoCloseable {
  private final Page noBytes = new Page(new byte[0]);
  private final int pageSize;
  private PageFile[] files = {};
  private boolean[] open = {};
  private long reads;
  private long writes;

  /** Makes a disk with no files yet. */
  public DiskMgr(int pageSize) {
    this.pageSize = pageSize;
  }

  /** Makes a disk whose file 0 is {@code first}. */
  public DiskMgr(PageFile first) {
    this(first.pageSize());
    files = new PageFile[] {first};
    open = new boolean[] {true};
  }

  /** Makes a disk for simulations. Every page of file 0 exists and has no bytes. */
  public static DiskMgr simulated() {
    return new DiskMgr(new BlankFile());
  }

  /**
   * Makes the disk of the Minibase courses. The first page handed out is 9, and any page below
   * {@code numPages} may be used, allocated or not.
   *
   * @param exists true to open the database, false to make a new, empty one
   */
  public static DiskMgr classic(Path path, int numPages, boolean exists) {
    return new DiskMgr(exists ? ClassicFile.open(path) : ClassicFile.create(path, numPages));
  }

  /** Adds a file, and returns its number. The disk will close the file. */
  public int addFile(PageFile file) {
    if (file.pageSize() != pageSize) {
      throw new IllegalArgumentException(
          file + " has pages of " + file.pageSize() + " bytes; this disk's have " + pageSize);
    }
    int number = files.length;
    files = Arrays.copyOf(files, number + 1);
    open = Arrays.copyOf(open, number + 1);
    files[number] = file;
    open[number] = true;
    return number;
  }

  /** Returns whether there is an open file with this number. */
  public boolean isOpen(int file) {
    return file >= 0 && file < open.length && open[file];
  }

  /** Returns the bytes in each page of each file. */
  public int pageSize() {
    return pageSize;
  }

  /** Returns a page of zeros, of this disk's size. A simulated disk reuses one empty page. */
  public Page blankPage() {
    return pageSize == 0 ? noBytes : new Page(new byte[pageSize]);
  }

  /** Allocates a page of the first file. */
  public PageId allocate_page() {
    return allocate_page(1);
  }

  /** Allocates a run of pages in the first file, and returns the first of them. */
  public PageId allocate_page(int runSize) {
    return allocate_page(0, runSize);
  }

  /** Allocates a run of pages, and returns the first of them. See {@link PageFile#allocate}. */
  public PageId allocate_page(int file, int runSize) {
    return new PageId(file, file(file).allocate(runSize));
  }

  /** Deallocates a page. */
  public void deallocate_page(PageId pageno) {
    deallocate_page(pageno, 1);
  }

  /** Deallocates a run of pages. See {@link PageFile#deallocate}. */
  public void deallocate_page(PageId first, int runSize) {
    file(first.file).deallocate(first.pid, runSize);
  }

  /** Checks, without I/O, that a page may be read and written. See {@link PageFile#check}. */
  public void checkPage(PageId pageno) {
    file(pageno.file).check(pageno.pid);
  }

  /** Reads a page from the disk into the bytes of {@code page}. */
  public void read_page(PageId pageno, Page page) {
    file(pageno.file).read(pageno.pid, page.getData());
    reads++;
  }

  /** Writes the bytes of {@code page} to the disk. */
  public void write_page(PageId pageno, Page page) {
    file(pageno.file).write(pageno.pid, page.getData());
    writes++;
  }

  /** Returns how many pages have been read. The count stops at {@code Integer.MAX_VALUE}. */
  public int getReadCount() {
    return (int) Math.min(reads, Integer.MAX_VALUE);
  }

  /** Returns how many pages have been written. The count stops at {@code Integer.MAX_VALUE}. */
  public int getWriteCount() {
    return (int) Math.min(writes, Integer.MAX_VALUE);
  }

  /** Returns how many pages are allocated now, in all open files. */
  public int getAllocCount() {
    return openFiles().map(file -> files[file].allocatedPages()).sum();
  }

  /** Returns once everything written to a file has reached the device. */
  public void sync(int file) {
    file(file).sync();
  }

  /** Returns once everything written to any file has reached the device. */
  public void sync() {
    openFiles().forEach(this::sync);
  }

  /** Closes one file. If a pool has its pages, call the pool's {@code closeFile} instead. */
  public void closeFile(int file) {
    PageFile closing = file(file);
    open[file] = false;
    closing.close();
  }

  /** Closes every open file, even if closing one of them fails. */
  @Override
  public void close() {
    for (int file : openFiles().toArray()) {
      try {
        closeFile(file);
      } catch (RuntimeException e) {
        close();
        throw e;
      }
    }
  }

  /** The classic name of {@link #close}. It does not flush a pool. */
  public void closeDB() {
    close();
  }

  /** Closes and deletes every file that this disk has had. */
  public void destroyDB() {
    Arrays.fill(open, false);
    Arrays.stream(files).forEach(PageFile::erase);
  }

  private IntStream openFiles() {
    return IntStream.range(0, files.length).filter(this::isOpen);
  }

  private PageFile file(int number) {
    if (!isOpen(number)) {
      throw new IllegalArgumentException("file " + number + " is not open");
    }
    return files[number];
  }
}

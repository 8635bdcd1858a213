package diskmgr;

/**
 * A file of same-sized pages, numbered from 0. A failure of the device is an {@link
 * java.io.UncheckedIOException}.
 */
public interface PageFile extends AutoCloseable {
  /** Returns the bytes in each page. */
  int pageSize();

  /**
   * Allocates the first run of {@code runSize} free pages, and returns its first page. A page that
   * was never written holds zeros; any other holds what it last held.
   *
   * @throws BadRunSizeException if {@code runSize} is below 1
   * @throws FileFullException if there is no such run
   */
  int allocate(int runSize);

  /**
   * Deallocates a run: all of it, or none if it throws.
   *
   * @throws PageNotAllocatedException if one of its pages is free already
   */
  void deallocate(int first, int runSize);

  /** Returns how many pages are allocated. */
  int allocatedPages();

  /**
   * Checks, without I/O, that a page may be read and written.
   *
   * @throws BadPageNumberException if the page is outside the file's capacity
   * @throws PageNotAllocatedException if the page is free
   */
  void check(int page);

  /**
   * Reads a page into an array of {@link #pageSize} bytes.
   *
   * @throws CorruptPageException if the page is damaged
   */
  void read(int page, byte[] into);

  /** Writes a page from an array of {@link #pageSize} bytes. */
  void write(int page, byte[] from);

  /** Returns once everything written has reached the device. */
  void sync();

  /** Syncs and closes the file. Closing it again does nothing. */
  @Override
  void close();

  /** Closes the file, if it is open, and deletes it. */
  void erase();
}

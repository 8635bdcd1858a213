package global;

/**
 * Names a page: a file, and a number within it.
 *
 * <p>Ids are mutable, and a caller may reuse one id for many pages. Code that has to remember a
 * page therefore keeps a copy, never the id that it was given.
 */
public final class PageId implements GlobalConst, Comparable<PageId> {
  /** The file, as numbered by the disk manager. The first file is 0. */
  public int file;

  /** The page's number within its file, or {@link #INVALID_PAGEID}. */
  public int pid;

  /** Makes an id that names no page. */
  public PageId() {
    this(INVALID_PAGEID);
  }

  /** Makes the id of a page in the first file. */
  public PageId(int pid) {
    this(0, pid);
  }

  /** Makes the id of a page in any file. */
  public PageId(int file, int pid) {
    this.file = file;
    this.pid = pid;
  }

  /** Makes this id name the same page as {@code other}. */
  public void copyPageId(PageId other) {
    file = other.file;
    pid = other.pid;
  }

  /** Returns an id of the same page that is safe to keep. */
  public PageId copy() {
    return new PageId(file, pid);
  }

  @Override
  public int compareTo(PageId other) {
    return file != other.file ? Integer.compare(file, other.file) : Integer.compare(pid, other.pid);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PageId id && file == id.file && pid == id.pid;
  }

  @Override
  public int hashCode() {
    return file * 1_000_003 + pid;
  }

  /** Returns "7" for page 7 of the first file, and "2:7" for page 7 of file 2. */
  @Override
  public String toString() {
    return file == 0 ? Integer.toString(pid) : file + ":" + pid;
  }
}

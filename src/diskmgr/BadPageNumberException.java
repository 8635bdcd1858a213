package diskmgr;

/** The page number is negative, or beyond the file's capacity. */
public final class BadPageNumberException extends IllegalArgumentException {
  BadPageNumberException(String file, int page, int capacity) {
    super(file + " has no page " + page + ": its pages are 0 to " + (capacity - 1));
  }
}

package diskmgr;

/** The file is not a database, or is truncated, damaged or too new. It was left untouched. */
public final class BadFileException extends IllegalStateException {
  BadFileException(String file, String why) {
    super(file + " " + why);
  }
}

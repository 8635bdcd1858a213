package diskmgr;

import global.GlobalConst;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A {@link DBFile} with the behaviour that Minibase drivers rely on: the first page handed out is
 * 9, and any page within the capacity may be read, written or freed, allocated or not.
 */
final class ClassicFile implements PageFile {
  /** Minibase keeps its own header and map in the first pages. */
  private static final int RESERVED = 9;

  private final DBFile file;

  private ClassicFile(DBFile file) {
    this.file = file;
  }

  static ClassicFile open(Path path) {
    return new ClassicFile(DBFile.open(path));
  }

  /** Replaces the database of an earlier run, as drivers expect, but no other kind of file. */
  static ClassicFile create(Path path, int capacity) {
    if (capacity <= RESERVED) {
      throw new IllegalArgumentException(
          "a Minibase database needs more than " + RESERVED + " pages, not " + capacity);
    }
    if (Files.exists(path)) {
      deleteDatabase(path);
    }
    DBFile file = DBFile.create(path, GlobalConst.PAGE_SIZE, capacity);
    file.allocate(RESERVED);
    return new ClassicFile(file);
  }

  private static void deleteDatabase(Path path) {
    try {
      try (LockedFile old = LockedFile.open(path)) {
        if (old.size() > 0) {
          Layout.parse(path.toString(), old.start(Layout.BLOCK));
        }
      }
      Files.delete(path);
    } catch (IOException e) {
      throw DBFile.failure("replace", path, e);
    }
  }

  @Override
  public int pageSize() {
    return file.pageSize();
  }

  @Override
  public int allocate(int runSize) {
    return file.allocate(runSize);
  }

  @Override
  public void deallocate(int first, int runSize) {
    file.map().checkInRange(first, runSize);
    for (int page = Math.max(first, RESERVED); page < first + runSize; page++) {
      if (file.map().isAllocated(page)) {
        file.deallocate(page, 1);
      }
    }
  }

  @Override
  public int allocatedPages() {
    return file.allocatedPages() - file.map().slice(0, RESERVED).cardinality();
  }

  @Override
  public void check(int page) {
    file.map().checkInRange(page, 1);
  }

  @Override
  public void read(int page, byte[] into) {
    check(page);
    file.readAny(page, into);
  }

  @Override
  public void write(int page, byte[] from) {
    check(page);
    file.writeAny(page, from);
  }

  @Override
  public void sync() {
    file.sync();
  }

  @Override
  public void close() {
    file.close();
  }

  @Override
  public void erase() {
    file.erase();
  }

  @Override
  public String toString() {
    return file.toString();
  }
}

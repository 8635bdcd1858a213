package diskmgr;

import static diskmgr.Layout.BLOCK;
import static diskmgr.Layout.CHECKSUM;
import static diskmgr.Layout.PAGES_PER_MAP;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.BitSet;
import java.util.UUID;
import java.util.zip.CRC32C;

/**
 * A file of pages on disk, which grows as pages are allocated. Every page has a checksum, and the
 * file still opens if the process is killed. A change to several pages is not atomic (no log).
 */
public final class DBFile implements PageFile {
  /** The most pages that a file can have. */
  public static final int MAX_PAGES = 1 << 28;

  private final Path path;
  private final LockedFile file;
  private final AllocationMap map;
  private final CRC32C crc = new CRC32C();

  /** A page and its checksum, on their way to or from the disk. */
  private final byte[] slot;

  private Layout layout;
  private boolean closed;

  private DBFile(Path path, LockedFile file) throws IOException {
    this.path = path;
    this.file = file;
    layout = Layout.parse(path.toString(), file.start(BLOCK));
    if (file.size() < layout.fileSize()) {
      throw new BadFileException(
          path.toString(),
          "is truncated: it has " + file.size() + " of its " + layout.fileSize() + " bytes");
    }
    slot = new byte[layout.pageSize() + CHECKSUM];
    map = new AllocationMap(path.toString(), layout.capacity(), readMaps());
  }

  /** Creates and opens a file with no pages, which may grow to {@link #MAX_PAGES}. */
  public static DBFile create(Path path, int pageSize) {
    return create(path, pageSize, MAX_PAGES);
  }

  /**
   * Creates and opens a file with no pages. A file that is already there is never replaced.
   *
   * @param pageSize from 64 bytes to 64 KiB
   * @param capacity the most pages that the file may grow to
   */
  public static DBFile create(Path path, int pageSize, int capacity) {
    byte[] header = new Layout(pageSize, capacity, 0).header();
    // Write under another name first, so that a killed process leaves no file without a header.
    Path draft = path.resolveSibling("." + UUID.randomUUID() + ".new");
    try {
      try {
        Files.write(draft, header, StandardOpenOption.CREATE_NEW, StandardOpenOption.DSYNC);
        Files.move(draft, path);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw failure("create", path, e);
    }
    return open(path);
  }

  /**
   * Opens a file, and locks it until it is closed.
   *
   * @throws BadFileException if it is not a database, or is truncated, damaged or too new
   * @throws FileLockedException if it is open already
   */
  public static DBFile open(Path path) {
    try {
      LockedFile file = LockedFile.open(path);
      try {
        return new DBFile(path, file);
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw failure("open", path, e);
    }
  }

  @Override
  public int pageSize() {
    return layout.pageSize();
  }

  @Override
  public int allocate(int runSize) {
    int first = map.firstFit(runSize);
    mark(first, runSize, true);
    return first;
  }

  @Override
  public void deallocate(int first, int runSize) {
    map.checkAllocated(first, runSize);
    mark(first, runSize, false);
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
    readAny(page, into);
  }

  @Override
  public void write(int page, byte[] from) {
    check(page);
    writeAny(page, from);
  }

  @Override
  public void sync() {
    try {
      file.sync();
    } catch (IOException e) {
      throw failure("sync", path, e);
    }
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (file) {
      file.sync();
    } catch (IOException e) {
      throw failure("close", path, e);
    }
  }

  @Override
  public void erase() {
    try {
      if (!closed) {
        closed = true;
        file.close();
      }
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw failure("erase", path, e);
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }

  AllocationMap map() {
    return map;
  }

  /** Reads a page within the capacity, allocated or not. */
  void readAny(int page, byte[] into) {
    checkLength(into, pageSize());
    if (page >= layout.length()) {
      Arrays.fill(into, (byte) 0);
      return;
    }
    long offset = layout.pageOffset(page);
    try {
      file.read(offset, slot);
    } catch (EOFException e) {
      throw new CorruptPageException(path.toString(), page, "the file ends before it does");
    } catch (IOException e) {
      throw failure("read page " + page + " of", path, e);
    }
    if (!Layout.isSealed(crc, slot, offset)) {
      throw new CorruptPageException(path.toString(), page, "its checksum does not match");
    }
    System.arraycopy(slot, 0, into, 0, into.length);
  }

  /** Writes a page within the capacity, allocated or not. */
  void writeAny(int page, byte[] from) {
    checkLength(from, pageSize());
    try {
      growTo(page + 1);
      System.arraycopy(from, 0, slot, 0, from.length);
      writeSealed(layout.pageOffset(page), slot);
    } catch (IOException e) {
      throw failure("write page " + page + " of", path, e);
    }
  }

  static void checkLength(byte[] bytes, int pageSize) {
    if (bytes.length != pageSize) {
      throw new IllegalArgumentException(
          "a page of this file has " + pageSize + " bytes, not " + bytes.length);
    }
  }

  static UncheckedIOException failure(String action, Path path, IOException cause) {
    String why = cause.getClass().getSimpleName() + ": " + cause.getMessage();
    return new UncheckedIOException("cannot " + action + " " + path + " (" + why + ")", cause);
  }

  /**
   * Changes the allocation map in memory and on disk; if the disk fails, memory stays as it was.
   */
  private void mark(int first, int runSize, boolean inUse) {
    map.mark(first, runSize, inUse);
    try {
      growTo(first + runSize);
      for (int m = first / PAGES_PER_MAP; m <= (first + runSize - 1) / PAGES_PER_MAP; m++) {
        byte[] bits = map.slice(m * PAGES_PER_MAP, PAGES_PER_MAP).toByteArray();
        writeSealed(layout.mapOffset(m), Arrays.copyOf(bits, BLOCK));
      }
    } catch (IOException e) {
      map.mark(first, runSize, !inUse);
      throw failure(inUse ? "allocate pages in" : "deallocate pages in", path, e);
    }
  }

  /**
   * Grows the file by about a quarter or more, with empty maps and pages of zeros. The header is
   * updated only once they are on the device, so a process that is killed half way does no harm.
   */
  private void growTo(int pages) throws IOException {
    if (pages <= layout.length()) {
      return;
    }
    int length = Math.min(layout.capacity(), Math.max(pages, layout.length() / 4 * 5 + 16));
    Arrays.fill(slot, (byte) 0);
    for (int page = layout.length(); page < length; page++) {
      if (page % PAGES_PER_MAP == 0) {
        writeSealed(layout.mapOffset(page / PAGES_PER_MAP), new byte[BLOCK]);
      }
      writeSealed(layout.pageOffset(page), slot);
    }
    file.sync();
    Layout grown = new Layout(layout.pageSize(), layout.capacity(), length);
    file.write(0, grown.header());
    layout = grown;
  }

  private void writeSealed(long offset, byte[] bytes) throws IOException {
    Layout.seal(crc, bytes, offset);
    file.write(offset, bytes);
  }

  private BitSet readMaps() throws IOException {
    int maps = (layout.length() + PAGES_PER_MAP - 1) / PAGES_PER_MAP;
    int bytesPerMap = PAGES_PER_MAP / Byte.SIZE;
    byte[] bits = new byte[maps * bytesPerMap];
    byte[] block = new byte[BLOCK];
    for (int m = 0; m < maps; m++) {
      file.read(layout.mapOffset(m), block);
      if (!Layout.isSealed(crc, block, layout.mapOffset(m))) {
        throw new BadFileException(
            path.toString(), "has a damaged allocation map, from page " + m * PAGES_PER_MAP);
      }
      System.arraycopy(block, 0, bits, m * bytesPerMap, bytesPerMap);
    }
    return BitSet.valueOf(bits);
  }
}

package diskmgr;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The bytes of an existing file. Until it is closed, no other LockedFile can open that file. */
final class LockedFile implements AutoCloseable {
  /**
   * The files that this process holds. The system drops a process's lock when it closes any handle
   * on the file, so a second attempt from here must be refused before it opens one.
   */
  private static final Set<Object> HELD = ConcurrentHashMap.newKeySet();

  private final Object identity;

  /** A channel would be quicker, but an interrupt would close it before the pool has flushed. */
  private final RandomAccessFile file;

  private LockedFile(Object identity, RandomAccessFile file) {
    this.identity = identity;
    this.file = file;
  }

  static LockedFile open(Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    Object identity = Objects.requireNonNullElse(key, path.toRealPath());
    if (!HELD.add(identity)) {
      throw new FileLockedException(path.toString(), "this process");
    }
    try {
      return new LockedFile(identity, openAndLock(path));
    } catch (IOException | RuntimeException e) {
      HELD.remove(identity);
      throw e;
    }
  }

  private static RandomAccessFile openAndLock(Path path) throws IOException {
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
    try {
      if (file.getChannel().tryLock() == null) {
        throw new FileLockedException(path.toString(), "another process");
      }
      return file;
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  long size() throws IOException {
    return file.length();
  }

  /** Returns the first {@code limit} bytes, or all if there are fewer. */
  byte[] start(int limit) throws IOException {
    byte[] bytes = new byte[(int) Math.min(limit, size())];
    read(0, bytes);
    return bytes;
  }

  void read(long offset, byte[] into) throws IOException {
    file.seek(offset);
    file.readFully(into);
  }

  void write(long offset, byte[] from) throws IOException {
    file.seek(offset);
    file.write(from);
  }

  void sync() throws IOException {
    file.getFD().sync();
  }

  @Override
  public void close() throws IOException {
    try {
      file.close();
    } finally {
      HELD.remove(identity);
    }
  }
}

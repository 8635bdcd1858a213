package diskmgr;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * Where everything lies in a database file, and the header that says so. See docs/file-format.md.
 *
 * <pre>
 *   header | map of pages 0-447 | page 0 | page 1 | ... | map of pages 448-895 | page 448 | ...
 * </pre>
 *
 * <p>The header and each map are one 64-byte block at a multiple of 64, so none spans two sectors
 * and a killed process cannot leave one half written.
 *
 * @param capacity the most pages that the file may have
 * @param length the pages that it has room for now
 */
record Layout(int pageSize, int capacity, int length) {
  static final int VERSION = 1;
  static final int BLOCK = 64;
  static final int CHECKSUM = 4;
  static final int PAGES_PER_MAP = 448;
  static final int MIN_PAGE_SIZE = 64;
  static final int MAX_PAGE_SIZE = 64 * 1024;

  private static final byte[] MAGIC = "BUFLAB\r\n".getBytes(US_ASCII);

  Layout {
    if (pageSize < MIN_PAGE_SIZE || pageSize > MAX_PAGE_SIZE) {
      throw new IllegalArgumentException("a page has 64 to 65536 bytes, not " + pageSize);
    }
    if (capacity < 1 || capacity > DBFile.MAX_PAGES || length < 0 || length > capacity) {
      throw new IllegalArgumentException(
          "a file has 1 to " + DBFile.MAX_PAGES + " pages, not " + capacity);
    }
  }

  /** Reads the header from the first bytes of a file, which may be shorter than a header. */
  static Layout parse(String file, byte[] start) {
    if (!Arrays.equals(MAGIC, Arrays.copyOf(start, MAGIC.length))) {
      throw new BadFileException(file, "is not a buflab database");
    }
    if (start.length < BLOCK) {
      throw new BadFileException(file, "is truncated: it ends inside its header");
    }
    ByteBuffer header = ByteBuffer.wrap(start).position(MAGIC.length);
    int version = header.getInt();
    if (version > VERSION) {
      throw new BadFileException(
          file, "has format version " + version + ", newer than this buflab's " + VERSION);
    }
    if (version < 1 || !isSealed(new CRC32C(), start, 0)) {
      throw new BadFileException(file, "has a damaged header");
    }
    try {
      return new Layout(header.getInt(), header.getInt(), header.getInt());
    } catch (IllegalArgumentException e) {
      throw new BadFileException(file, "has a damaged header: " + e.getMessage());
    }
  }

  byte[] header() {
    ByteBuffer header = ByteBuffer.allocate(BLOCK).put(MAGIC).putInt(VERSION);
    header.putInt(pageSize).putInt(capacity).putInt(length);
    seal(new CRC32C(), header.array(), 0);
    return header.array();
  }

  long mapOffset(int map) {
    return BLOCK + map * (BLOCK + (long) PAGES_PER_MAP * (pageSize + CHECKSUM));
  }

  long pageOffset(int page) {
    return mapOffset(page / PAGES_PER_MAP)
        + BLOCK
        + (long) (page % PAGES_PER_MAP) * (pageSize + CHECKSUM);
  }

  long fileSize() {
    return length == 0 ? BLOCK : pageOffset(length - 1) + pageSize + CHECKSUM;
  }

  /** Writes the checksum of a block or a page into its last bytes. */
  static void seal(CRC32C crc, byte[] bytes, long offset) {
    int checksum = checksum(crc, bytes, offset);
    for (int i = 1; i <= CHECKSUM; i++, checksum >>>= Byte.SIZE) {
      bytes[bytes.length - i] = (byte) checksum;
    }
  }

  static boolean isSealed(CRC32C crc, byte[] bytes, long offset) {
    int stored = 0;
    for (int i = bytes.length - CHECKSUM; i < bytes.length; i++) {
      stored = (stored << Byte.SIZE) | Byte.toUnsignedInt(bytes[i]);
    }
    return stored == checksum(crc, bytes, offset);
  }

  /** The checksum covers the offset too, so that good bytes in the wrong place fail it. */
  private static int checksum(CRC32C crc, byte[] bytes, long offset) {
    crc.reset();
    for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      crc.update((int) (offset >>> shift));
    }
    crc.update(bytes, 0, bytes.length - CHECKSUM);
    return (int) crc.getValue();
  }
}

package trace.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The bytes of a trace, unpacked if they are gzip or zstd. The first bytes can be read ahead. */
final class Decompressor implements Closeable {
  private static final int START = 4096;
  private static final int MAX_LAYERS = 4;
  private static final int TAR_SIGNATURE = 257;

  private final List<String> layers = new ArrayList<>();
  private InputStream stream;

  /** The first bytes, one in each character, so that signatures can be compared as strings. */
  private String start = "";

  Decompressor(InputStream stream) {
    this.stream = stream;
  }

  /** Takes off every layer of compression. */
  void unpack() throws IOException {
    for (peek(); isGzip() || isZstd(); peek()) {
      if (layers.size() == MAX_LAYERS) {
        throw new IOException("it is compressed more than " + MAX_LAYERS + " times over");
      }
      String kind = isGzip() ? "gzip" : "zstd";
      layers.add(kind);
      Packed packed = new Packed(stream);
      try {
        stream = new Unpacked(kind, isGzip() ? new Gzip(packed) : Zstd.open(packed));
      } catch (EOFException | ZipException e) {
        throw damaged(kind, e);
      } catch (LinkageError e) {
        throw new IOException(
            "it is compressed with zstd, and the library for that (zstd-jni) is missing or cannot"
                + " be loaded; unpack it first, with zstd -d",
            e);
      }
    }
  }

  InputStream stream() {
    return stream;
  }

  /** Returns the first bytes. {@link #stream} will still give them too. */
  byte[] start() {
    return start.getBytes(ISO_8859_1);
  }

  /** Returns the names of the layers that were taken off. */
  List<String> layers() {
    return layers;
  }

  /** If the file is of a well-known kind that cannot be read, names the kind and the fix. */
  @Nullable String foreignKind() {
    if (start.startsWith("PK\3\4")) {
      return "a zip archive or a workbook; unpack it, or save the sheet as CSV";
    }
    if (start.startsWith("ustar", TAR_SIGNATURE) && start.contains("\0")) {
      return "a tar archive; unpack it first";
    }
    if (start.startsWith("\3757zXZ")
        || start.startsWith("\4\"M\30")
        || (start.startsWith("BZh") && start.startsWith("1AY&SY", 4))) {
      return "compressed with xz, lz4 or bzip2; unpack it first, or use gzip or zstd";
    }
    return start.startsWith("{\\rtf") ? "rich text; save it as plain text" : null;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private void peek() throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(stream, START);
    stream = bytes;
    start = new String(bytes.readNBytes(START), ISO_8859_1);
    bytes.unread(start());
  }

  private boolean isGzip() {
    return start.startsWith("\37\213\10");
  }

  /** A zstd file starts with a data frame or, if pzstd wrote it, with a skippable frame. */
  private boolean isZstd() {
    return start.startsWith("(\265/\375")
        || (start.startsWith("*M\30", 1) && (start.charAt(0) & 0xF0) == 0x50);
  }

  private static IOException damaged(String kind, IOException cause) {
    return new IOException("its " + kind + " data is damaged or cut short", cause);
  }

  /** Turns a decompressor's failure into a message for the user. */
  private static final class Unpacked extends FilterInputStream {
    private final String kind;

    Unpacked(String kind, InputStream stream) {
      super(stream);
      this.kind = kind;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      try {
        return in.read(bytes, offset, length);
      } catch (IOException e) {
        throw damaged(kind, e);
      }
    }
  }

  /** The only class that names zstd-jni, so that everything else works without that library. */
  private static final class Zstd {
    static InputStream open(InputStream stream) throws IOException {
      return new ZstdInputStreamNoFinalizer(stream).setLongMax(31); // as from zstd --long=31
    }
  }

  /**
   * A gzip file may have several members. The JDK stops silently at a later member whose header is
   * damaged, so this class checks that only the trailer follows the last member that was read.
   */
  private static final class Gzip extends GZIPInputStream {
    private static final int TRAILER = 8;

    private final Packed source;
    private long inflaterHas;

    Gzip(Packed source) throws IOException {
      super(source, 1 << 16);
      this.source = source;
    }

    @Override
    protected void fill() throws IOException {
      super.fill();
      inflaterHas = source.count;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = super.read(bytes, offset, length);
      if (count == -1
          && (source.read() != -1 || source.count != inflaterHas - inf.getRemaining() + TRAILER)) {
        throw new ZipException("bytes follow the last whole member");
      }
      return count;
    }
  }

  /** The input of a decompressor. It counts the bytes that are read. */
  private static final class Packed extends FilterInputStream {
    private long count;

    Packed(InputStream stream) {
      super(stream);
    }

    @Override
    public int read() throws IOException {
      int next = in.read();
      count += next == -1 ? 0 : 1;
      return next;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int read = in.read(bytes, offset, length);
      count += Math.max(read, 0);
      return read;
    }

    /** Makes the decompressor keep reading. A pipe may be empty just now, or may fail if asked. */
    @Override
    public int available() {
      return 1;
    }
  }
}

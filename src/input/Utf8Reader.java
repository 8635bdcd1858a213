package input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/**
 * Reads UTF-8, and takes a byte that is not UTF-8 as Windows-1252. It decides at each byte, because
 * the first accent may come late, and a file may be pasted together from both encodings.
 */
final class Utf8Reader extends Reader {
  private static final int BUFFER = 1 << 15;

  private final InputStream stream;
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();

  /** No byte gives more than one character, so all of {@link #bytes} fits in here once decoded. */
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();

  private boolean ended;

  Utf8Reader(InputStream stream) {
    this.stream = stream;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private void decodeMore() throws IOException {
    bytes.compact();
    int count = stream.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count == -1;
    bytes.position(bytes.position() + Math.max(count, 0)).flip();
    chars.clear();
    int strays = 0;
    for (; decoder.decode(bytes, chars, ended).isError(); strays++) {
      decodeWindowsByte();
    }
    // If most accents are not UTF-8, the few pairs that are valid are accidents, as in „Fuß“.
    if (strays > 2 * (bytes.position() - chars.position())) {
      int end = bytes.position();
      bytes.rewind();
      chars.clear();
      while (bytes.position() < end) {
        decodeWindowsByte();
      }
    }
    chars.flip();
  }

  private void decodeWindowsByte() {
    chars.put(Windows1252.CHARS.charAt(Byte.toUnsignedInt(bytes.get())));
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  /** Loads the code page only for a file that needs it. */
  private static final class Windows1252 {
    static final String CHARS = new String(everyByte(), Charset.forName("windows-1252"));

    private static byte[] everyByte() {
      byte[] all = new byte[256];
      for (int i = 0; i < all.length; i++) {
        all[i] = (byte) i;
      }
      return all;
    }
  }
}

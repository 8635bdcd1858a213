package input;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.CharBuffer;

/** The start of a stream of text, read ahead so that its layout can be found. */
public final class TextStart {
  private static final int LENGTH = 1 << 16;

  private final String start;
  private final Reader rest;

  /** Reads up to 65,536 characters. */
  public TextStart(Reader text) throws IOException {
    CharBuffer chars = CharBuffer.allocate(LENGTH);
    while (chars.hasRemaining() && text.read(chars) != -1) {
      // One read may fill only a part of the buffer.
    }
    start = chars.flip().toString();
    rest = text;
  }

  /** Returns what was read. A last line that is cut short is dropped, unless it is most of that. */
  public String wholeLines() {
    int end = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
    return start.length() == LENGTH && end > LENGTH / 2 ? start.substring(0, end + 1) : start;
  }

  /**
   * Returns the whole stream, and may be called only once. The lines before the offset come as
   * empty lines, so that the others keep their numbers.
   */
  public Reader from(int offset) throws IOException {
    String emptyLines = "\n".repeat(new FirstLines(start, offset).number() - 1);
    PushbackReader text = new PushbackReader(rest, LENGTH);
    text.unread((emptyLines + start.substring(offset)).toCharArray());
    return text;
  }
}

package judge.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;

/** Keeps the start of what a test prints. Past that, printing costs next to nothing. */
public final class Printout extends PrintStream {
  private static final int MAX_BYTES = 600;

  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
  private boolean full;

  public Printout() {
    super(OutputStream.nullOutputStream(), false, UTF_8);
    out = kept;
  }

  /** Returns what has been kept, and starts again. */
  public String take() {
    String text = kept.toString(UTF_8) + (full ? "..." : "");
    kept.reset();
    full = false;
    return text;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    int room = MAX_BYTES - kept.size();
    kept.write(bytes, offset, Math.min(length, room));
    full |= length > room;
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void print(String text) {
    if (!full) {
      super.print(text);
    }
  }

  @Override
  public void println(String text) {
    if (!full) {
      super.println(text);
    }
  }

  @Override
  public void println(Object value) {
    if (!full) {
      super.println(value);
    }
  }

  @Override
  public void println(int value) {
    if (!full) {
      super.println(value);
    }
  }

  @Override
  public void println() {
    if (!full) {
      super.println();
    }
  }

  @Override
  public PrintStream format(String format, Object... values) {
    return full ? this : super.format(format, values);
  }

  @Override
  public PrintStream format(Locale locale, String format, Object... values) {
    return full ? this : super.format(locale, format, values);
  }

  @Override
  public void close() {}
}

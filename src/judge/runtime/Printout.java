package judge.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * Takes what a student's class prints, and passes on only the start, since a print in a loop would
 * bury the verdict. Past the limit, printing costs next to nothing.
 */
public final class Printout extends PrintStream {
  private final int maxBytes;
  private long bytes;

  /** Makes a stream that passes on at most {@code maxBytes}. */
  public Printout(OutputStream to, int maxBytes) {
    super(to, true, UTF_8);
    this.maxBytes = maxBytes;
  }

  /** Does some work while {@code System.out} and {@code System.err} are this stream. */
  public <T> T capturing(Supplier<T> work) {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    System.setOut(this);
    System.setErr(this);
    try {
      return work.get();
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }

  /** Returns whether something was left out. */
  public boolean isCut() {
    return bytes > maxBytes;
  }

  /** Starts the count of bytes again from 0. */
  public void restart() {
    bytes = 0;
  }

  @Override
  public void write(byte[] text, int offset, int length) {
    if (hasRoom()) {
      super.write(text, offset, (int) Math.min(length, maxBytes - bytes));
      bytes += length;
    }
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void print(String text) {
    if (hasRoom()) {
      super.print(text);
    }
  }

  @Override
  public void println(String text) {
    if (hasRoom()) {
      super.println(text);
    }
  }

  @Override
  public void println(Object value) {
    if (hasRoom()) {
      super.println(value);
    }
  }

  @Override
  public void println(int value) {
    if (hasRoom()) {
      super.println(value);
    }
  }

  @Override
  public void println() {
    if (hasRoom()) {
      super.println();
    }
  }

  @Override
  public PrintStream format(String format, Object... values) {
    return hasRoom() ? super.format(format, values) : this;
  }

  @Override
  public PrintStream format(Locale locale, String format, Object... values) {
    return hasRoom() ? super.format(locale, format, values) : this;
  }

  @Override
  public void close() {}

  private boolean hasRoom() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException(); // ends a printing loop in a thread that was told to stop
    }
    return maxBytes > 0 && !isCut();
  }
}

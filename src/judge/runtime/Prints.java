package judge.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * Diverts a policy's debug prints. Those of thousands of sequences would bury the verdict, so they
 * are dropped, and only those of the sequence that a failure shows are kept.
 */
public final class Prints {
  private static final int MAX_BYTES = 1 << 16;

  private Prints() {}

  /** Runs an action, and drops what it prints. */
  public static void silenced(Runnable action) {
    divert(new Silent(), action);
  }

  /** Runs an action, and returns what it prints, or nothing if that is a flood. */
  public static String of(Runnable action) {
    ByteArrayOutputStream kept =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] from, int offset, int length) {
            if (size() < MAX_BYTES) {
              super.write(from, offset, length);
            }
          }
        };
    divert(new PrintStream(kept, true, UTF_8), action);
    return kept.size() < MAX_BYTES ? kept.toString(UTF_8) : "";
  }

  private static void divert(PrintStream to, Runnable action) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    System.setOut(to);
    System.setErr(to);
    try {
      action.run();
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  /** Drops the usual prints before any time goes into encoding or formatting them. */
  private static final class Silent extends PrintStream {
    Silent() {
      super(OutputStream.nullOutputStream(), false, UTF_8);
    }

    @Override
    public void print(String text) {}

    @Override
    public void println(String text) {}

    @Override
    public void println(Object value) {}

    @Override
    public void println() {}

    @Override
    public PrintStream format(String format, Object... values) {
      return this;
    }
  }
}

package cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * Sends what a student's class prints to standard error, where it cannot spoil a result. A print in
 * an endless loop would scroll the verdict away, so only the start is shown.
 */
public final class DebugPrints extends OutputStream {
  private static final int MAX_BYTES = 20_000;

  private final Terminal terminal;
  private long bytes;

  private DebugPrints(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Does some work while {@code System.out} and {@code System.err} are diverted. */
  public static <T> T divertedDuring(Terminal terminal, Supplier<T> work) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    PrintStream diverted = new PrintStream(new DebugPrints(terminal), true, UTF_8);
    System.setOut(diverted);
    System.setErr(diverted);
    try {
      return work.get();
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] text, int from, int length) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException(); // ends a loop that has been given up on
    }
    if (bytes < MAX_BYTES) {
      terminal.err().write(text, from, (int) Math.min(length, MAX_BYTES - bytes));
      bytes += length;
      if (bytes >= MAX_BYTES) {
        terminal.notice("\n(the rest of what your class prints is left out)");
      }
    }
  }
}

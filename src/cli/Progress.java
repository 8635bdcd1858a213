package cli;

import java.util.Locale;

/** A line that shows the progress of a long job. Only a terminal gets it, and it is erased. */
final class Progress implements AutoCloseable {
  private static final long NANOS_BETWEEN_DRAWINGS = 250_000_000;
  private static final int BAR = 30;
  private static final int MAX_LABEL = 30;

  private final Terminal terminal;
  private final String label;
  private long drawnAt = System.nanoTime();
  private int width;

  Progress(Terminal terminal, String label) {
    this.terminal = terminal;
    // The label is cut, because a line that wraps cannot be erased.
    this.label = label.substring(Math.max(0, label.length() - MAX_LABEL));
  }

  /** Shows how much is done, out of a {@code total} that is 0 if unknown. */
  synchronized void show(long done, long total) {
    if (!terminal.interactive() || System.nanoTime() - drawnAt < NANOS_BETWEEN_DRAWINGS) {
      return;
    }
    drawnAt = System.nanoTime();
    if (total == 0) {
      draw(String.format(Locale.ROOT, "%s: %,d so far", label, done));
    } else {
      int filled = (int) (BAR * Math.min(done, total) / total);
      String bar = "#".repeat(filled) + "-".repeat(BAR - filled);
      draw(String.format(Locale.ROOT, "%s [%s] %,d/%,d", label, bar, done, total));
    }
  }

  @Override
  public synchronized void close() {
    if (width > 0) {
      draw("");
    }
  }

  private void draw(String line) {
    terminal.err().print("\r" + line + " ".repeat(Math.max(0, width - line.length())) + "\r");
    terminal.err().flush();
    width = line.length();
  }
}

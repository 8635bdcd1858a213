package judge.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * Takes what a student's class prints, and passes on only the start, since a print in a loop would
 * bury the verdict. Past the limit {@link #checkError} is true, and then a class that the grader
 * has compiled skips its debug prints altogether: see {@code compile.DebugPrints}.
 */
public final class Printout extends PrintStream {
  /** A judge lets the prints run at the start of each tiny pool, since a print can throw too. */
  private static final int SAMPLED_FRAMES = 2;

  private static final int SAMPLED_BYTES = 1000;
  private static final int MAX_QUOTED_BYTES = 1 << 16;
  private static final int MAX_QUOTED_LINES = 10;
  private static final int MAX_QUOTED_WIDTH = 200;
  private static final String FOREIGN_CALL =
      "\tat (?!.*(bufmgr|%s)\\.(?!.*%s)).*"
          .formatted(StudentStackTrace.COURSE_PACKAGE, StudentStackTrace.SUPPLIED);

  private int maxBytes;
  private long bytes;
  private boolean sampling;

  /** Whether something was printed although there was no room. */
  private boolean overrun;

  /** Makes a stream that passes on at most {@code maxBytes}. */
  public Printout(OutputStream to, int maxBytes) {
    super(to, true, UTF_8);
    this.maxBytes = maxBytes;
  }

  /** Does a judge's work, and drops all that it prints. */
  public static void silencing(Runnable work) {
    Printout silence = new Printout(OutputStream.nullOutputStream(), 0);
    silence.sampling = true;
    silence.capturing(work);
  }

  /** Tells the stream of {@link #silencing} that a new pool begins. */
  public static void startPool(int frames) {
    if (System.out instanceof Printout console && console.sampling) {
      console.maxBytes = frames <= SAMPLED_FRAMES ? SAMPLED_BYTES : 0;
      console.restart();
    }
  }

  /** Returns a line for a slow pool whose prints could not be skipped, or else an empty text. */
  public static String remarkOnCost() {
    return System.out instanceof Printout console && console.overrun
        ? "\nSome prints were timed too: those that are mixed with real work and, in an IDE, all."
        : "";
  }

  /** Does some work, and returns the last lines that it printed, under a heading. */
  public static List<String> quote(Runnable work) {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    Printout printout = new Printout(kept, MAX_QUOTED_BYTES);
    printout.capturing(work);
    // Of a printed stack trace, only the calls in the pool are kept.
    List<String> all =
        printout.isCut()
            ? List.of()
            : kept.toString(UTF_8)
                .lines()
                .filter(line -> !line.matches(FOREIGN_CALL))
                .map(StudentStackTrace::withoutCoursePackage)
                .toList();
    List<String> lines = new ArrayList<>();
    for (String line : all.subList(Math.max(0, all.size() - MAX_QUOTED_LINES), all.size())) {
      lines.add("  | " + line.substring(0, Math.min(line.length(), MAX_QUOTED_WIDTH)));
    }
    if (!lines.isEmpty()) {
      lines.add(0, all.size() > lines.size() ? "The last lines that it printed:" : "It printed:");
    }
    return lines;
  }

  private void capturing(Runnable work) {
    capturing(
        () -> {
          work.run();
          return true;
        });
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
    overrun = false;
  }

  /** Returns whether the stream takes nothing more. */
  @Override
  public boolean checkError() {
    return maxBytes == 0 || isCut();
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
    overrun |= maxBytes == 0;
    return !checkError();
  }
}

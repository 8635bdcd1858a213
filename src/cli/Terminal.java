package cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import input.BadInputException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import judge.runtime.Printout;

/**
 * The three streams of a command.
 *
 * @param interactive whether a person is watching, so that prompts and progress can be shown
 */
public record Terminal(InputStream in, OutputStream out, PrintStream err, boolean interactive) {
  private static final int MAX_DEBUG_BYTES = 20_000;

  /** Returns the streams of this process. */
  public static Terminal ofProcess() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        isTerminal());
  }

  /** Prints a result. Unlike {@code System.out}, it does not hide a full disk or a closed pipe. */
  public void print(String text) {
    try {
      out.write(text.getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the output: " + BadInputException.reason(e), e);
    }
  }

  /** Prints a line that is not part of the result. */
  public void notice(String line) {
    err.println(line);
  }

  /** Runs a student's class, and sends its prints to standard error, away from the results. */
  public <T> T showingPrints(Supplier<T> work) {
    Printout printout = new Printout(err, MAX_DEBUG_BYTES);
    T result = printout.capturing(work);
    if (printout.isCut()) {
      notice("\n(the rest of what your class prints is left out)");
    }
    return result;
  }

  @SuppressWarnings("SystemConsoleNull") // it asks isTerminal() too, where there is one
  private static boolean isTerminal() {
    Object console = System.console();
    try {
      // JDK 22 to 24 have a console even without a terminal, and a method to tell.
      return console != null
          && Boolean.TRUE.equals(java.io.Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}

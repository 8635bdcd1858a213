package trace.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import input.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import trace.Op;
import trace.Step;
import trace.StepSink;

/** What a trace gives when it is played from standard input. A write of page 7 shows as 7(w). */
final class Played implements StepSink {
  final List<String> steps = new ArrayList<>();
  final List<Long> lines = new ArrayList<>();
  final List<String> notices = new ArrayList<>();

  Played(InputStream trace, String format, String column) {
    new TraceFile("-", trace, format, column, notices::add).play(1, this);
  }

  static Played of(byte[] trace) {
    return new Played(new ByteArrayInputStream(trace), null, null);
  }

  /** Takes flags as they are typed, such as {@code --column 2}. */
  static Played of(String trace, String flags) {
    InputStream bytes = new ByteArrayInputStream(trace.getBytes(UTF_8));
    return new Played(bytes, valueOf("--trace-format", flags), valueOf("--column", flags));
  }

  private static String valueOf(String flag, String flags) {
    List<String> words = List.of(flags.split(" "));
    return words.contains(flag) ? words.get(words.indexOf(flag) + 1) : null;
  }

  static void assertReads(String steps, String... traces) {
    assertReadsWith("", steps, traces);
  }

  static void assertReadsWith(String flags, String steps, String... traces) {
    for (String trace : traces) {
      try {
        assertEquals(trace, steps, of(trace, flags).toString());
      } catch (BadInputException e) {
        throw new AssertionError(trace + " was refused: " + e.getMessage(), e);
      }
    }
  }

  static void assertRefused(String trace, String... message) {
    assertRefusedWith("", trace, message);
  }

  static void assertRefusedWith(String flags, String trace, String... message) {
    String said = assertThrows(trace, BadInputException.class, () -> of(trace, flags)).getMessage();
    for (String part : message) {
      assertThat(trace, said, containsString(part));
    }
  }

  @Override
  public void step(Op op, long page, long line) {
    add(op, Long.toUnsignedString(page), line);
  }

  @Override
  public void step(Op op, String page, long line) {
    if (page.matches("[0-9]+")) {
      throw new AssertionError("the number " + page + " came as a name");
    }
    add(op, page, line);
  }

  @Override
  public void flush() {
    steps.add("flush");
  }

  private void add(Op op, String page, long line) {
    steps.add(op == Op.WRITE ? page + "(w)" : new Step(op, page).toString());
    lines.add(line);
  }

  @Override
  public String toString() {
    return String.join(" ", steps);
  }
}

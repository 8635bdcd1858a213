package trace.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import input.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.Test;

/** Makes a known trace, writes it as someone might, and reads it back. */
public class TraceFuzzTest {
  private static final int SEEDS = Integer.getInteger("seeds", 500);

  @Test
  public void aTraceInAnyDressGivesItsSteps() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Dressed trace = new Dressed(seed, 12);
      try {
        assertEquals("seed " + seed + "\n" + trace.text, trace.steps, trace.play().steps);
      } catch (BadInputException e) {
        throw new AssertionError("seed " + seed + ": " + e.getMessage() + "\n" + trace.text, e);
      }
    }
  }

  @Test
  public void aVeryShortTraceGivesItsStepsOrAsksForAFlag() throws IOException {
    int read = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Dressed trace = new Dressed(seed, 0);
      try {
        assertEquals("seed " + seed + "\n" + trace.text, trace.steps, trace.play().steps);
        read++;
      } catch (BadInputException e) {
        String said = e.getMessage();
        assertTrue(
            said + "\n" + trace.text, said.contains("--trace-format") || said.contains("--column"));
      }
    }
    assertTrue("only " + read + " were read", read > SEEDS * 0.8);
  }

  @Test
  public void damagedBytesGiveStepsOrOneLineOfRefusal() throws IOException {
    byte[] troublesome = "\0\n\r\t \"'#,;[]-+*.:=0x\377".getBytes(Charset.forName("ISO-8859-1"));
    for (int seed = 0; seed < SEEDS * 2; seed++) {
      Dressed trace = new Dressed(seed, 0);
      Random random = trace.random;
      byte[] bytes = trace.bytes();
      for (int damage = 1 + random.nextInt(8); damage > 0; damage--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(4) == 0
                ? (byte) random.nextInt()
                : troublesome[random.nextInt(troublesome.length)];
      }
      String format =
          trace.any(null, null, null, "steps", "rw", "arc", "hex", "csv", "oracle", "auto:skip=1");
      String column = format == null ? trace.any(null, null, "2", "page") : null;
      try {
        assertFalse(new Played(TraceFileTest.trickle(bytes, 100), format, column).steps.isEmpty());
      } catch (BadInputException e) {
        assertTrue(
            "seed " + seed + ": " + e.getMessage(),
            e.getMessage().matches("(cannot read )?-:[^\\r\\n]{10,700}"));
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
  }

  @Test
  public void theQuickWayAndTheGeneralWayAgree() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    for (int line = 0; line < 100_000; line++) {
      text.append(random.nextInt(50) == 0 ? "00" : "")
          .append(Long.toUnsignedString(random.nextLong() >>> random.nextInt(64)))
          .append(List.of("\n", "\n", "\n", "\r\n", "\r", "\n\n").get(random.nextInt(6)));
    }
    byte[] plain = text.toString().getBytes(UTF_8);
    // The quick way takes no line that starts with a space.
    Played general = Played.of(text.toString().replaceAll("[0-9]+", " $0"), "");
    assertEquals(100_000, general.steps.size());
    for (int atOnce : new int[] {7, 4099, plain.length}) {
      Played quick = new Played(TraceFileTest.trickle(plain, atOnce), null, null);
      assertEquals(general.steps, quick.steps);
      assertEquals(general.lines, quick.lines);
    }
  }

  /** A random trace in a random format, with the steps that it must give. */
  private static final class Dressed {
    private final Random random;
    private final List<String> steps = new ArrayList<>();
    private final String separator;
    private final String quote;
    private final String padding;
    private final int bits;
    private final String text;

    Dressed(int seed, int leastRequests) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      separator = any(",", ",", ";", "\t");
      quote = any("", "", "\"");
      padding = any("", "", " ", "\u00a0");
      bits = any(3, 7, 17, 40, 63);
      int requests = leastRequests + 1 + random.nextInt(leastRequests == 0 ? 6 : any(5, 5, 5, 300));
      String format = any("numbers", "names", "steps", "list", "rw", "arc", "hex", "csv");
      List<String> rows = new ArrayList<>();
      for (int i = 0; i < requests; i++) {
        rows.add(row(format, i));
      }
      if (format.equals("list")) {
        String list = String.join(any(",", ", ", " ", ";"), rows);
        rows = new ArrayList<>(List.of(random.nextBoolean() ? list : "[" + list + "]"));
      }
      text = dress(header(format), rows);
    }

    @SafeVarargs
    private <T> T any(T... choices) {
      return choices[random.nextInt(choices.length)];
    }

    private String row(String format, int index) {
      long page = random.nextLong() >>> (64 - bits);
      boolean writes = random.nextBoolean();
      String request = page + (writes ? "(w)" : "");
      String number = any("", "", "", "00") + page;
      return switch (format) {
        case "numbers" -> giving("" + page, cells(number));
        case "list" -> giving("" + page, number);
        case "names" -> giving("p" + page, cells("p" + page));
        case "steps" -> {
          steps.add("+" + page);
          yield giving("*" + page, "+" + number + any(" ", ",") + "*" + page);
        }
        case "rw" -> giving(request, cells(writes ? "1" : "0", number));
        case "arc" -> {
          long start = page >>> 1;
          steps.add("" + start);
          yield giving("" + (start + 1), start + " 2 0 " + index);
        }
        case "hex" ->
            giving(
                (page >>> 12) + (writes ? "(w)" : ""),
                cells(String.format(Locale.ROOT, "%016x", page), writes ? "W" : "R"));
        default ->
            giving(request, cells("" + index, writes ? any("W", "2a") : any("r", "28"), number));
      };
    }

    private String giving(String step, String row) {
      steps.add(step);
      return row;
    }

    private String cells(String... cells) {
      String between = quote + padding + separator + padding + quote;
      return padding + quote + String.join(between, cells) + quote + padding;
    }

    private String header(String format) {
      return switch (format) {
        case "numbers", "names" -> any("", cells("page"), cells("Page ID"));
        case "rw" -> any("", "", cells("op", "page"), cells("x", "pageid"));
        case "hex" -> any("", "", cells("address", "op"));
        case "csv" -> cells("time", any("op", "Op"), any("page", "LBN", "block_id"));
        default -> "";
      };
    }

    private String dress(String header, List<String> rows) {
      List<String> lines = new ArrayList<>();
      lines.add(
          any(
              "",
              "",
              "# made 2024-01-31, by \"hand\"",
              "Trace of café 3",
              "Page trace, Monday",
              cells("Week 3 report", "", "")));
      lines.add(any("", header));
      lines.add(lines.get(1).isEmpty() ? header : "");
      for (String row : rows) {
        lines.add(row);
        if (random.nextInt(12) == 0) {
          lines.add(any("", "  ", separator + separator, "# 1,2 isn't \"data"));
        }
      }
      if (random.nextBoolean()) {
        lines.removeIf(String::isEmpty);
      }
      String end = any("\n", "\r\n", "\r");
      return String.join(end, lines) + any("", end, end + end, end + "\u001a");
    }

    byte[] bytes() throws IOException {
      String charset =
          any("UTF-8", "UTF-8", "windows-1252", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE");
      String mark = charset.startsWith("UTF") ? any("", "\ufeff") : "";
      byte[] bytes = (mark + text).getBytes(charset);
      return random.nextInt(5) == 0 ? TraceFileTest.gzip(bytes) : bytes;
    }

    Played play() throws IOException {
      return new Played(TraceFileTest.trickle(bytes(), any(3, 1 << 20)), null, null);
    }
  }
}

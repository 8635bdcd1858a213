package judge;

import static java.util.stream.Collectors.joining;

import input.BadInputException;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Keeps a long sequence of steps on one line. {@code +a^300} is {@code +a} 300 times, and {@code
 * +26..500} is {@code +26 +27} and so on, up to {@code +500}.
 */
public final class Shorthand {
  private static final int MIN_RUN = 5;
  private static final int MAX_WORDS = 1_000_000;
  private static final Pattern NUMBERED = Pattern.compile("([-+*!=]?)([1-9][0-9]{0,6})");
  private static final Pattern RUN =
      Pattern.compile(
          "(?<!\\S)(?:([^\\s^]+)\\^([0-9]{1,7})|([-+*!=]?)([0-9]{1,7})\\.\\.([0-9]{1,7}))(?!\\S)");

  private Shorthand() {}

  /** Joins words with spaces, and shortens each long run of equal or rising words. */
  public static String join(List<String> words) {
    StringJoiner text = new StringJoiner(" ");
    for (int at = 0; at < words.size(); ) {
      String word = words.get(at);
      int equal = run(words, at, UnaryOperator.identity());
      int rising = run(words, at, Shorthand::next);
      if (equal >= MIN_RUN) {
        text.add(word + "^" + equal);
        at += equal;
      } else if (rising >= MIN_RUN) {
        at += rising;
        text.add(word + ".." + words.get(at - 1).replaceFirst("\\D", ""));
      } else {
        text.add(word);
        at++;
      }
    }
    return text.toString();
  }

  /** Returns a text with each of its runs written out. */
  public static String expand(String text) {
    StringBuilder expanded = new StringBuilder();
    Matcher run = RUN.matcher(text);
    for (int room = MAX_WORDS; run.find(); ) {
      boolean equal = run.group(1) != null;
      int first = equal ? 1 : Integer.parseInt(run.group(4));
      int last = Integer.parseInt(run.group(equal ? 2 : 5));
      room -= last - first + 1;
      if (last < first || room < 0) {
        throw new BadInputException(
            "'" + run.group() + "' must stand for 1 to 1,000,000 steps, with the other runs");
      }
      String words =
          IntStream.rangeClosed(first, last)
              .mapToObj(number -> equal ? run.group(1) : run.group(3) + number)
              .collect(joining(" "));
      run.appendReplacement(expanded, Matcher.quoteReplacement(words));
    }
    return run.appendTail(expanded).toString();
  }

  /** Counts the words from {@code start} on, of which each follows from the one before it. */
  private static int run(List<String> words, int start, UnaryOperator<String> next) {
    int end = start + 1;
    while (end < words.size() && words.get(end).equals(next.apply(words.get(end - 1)))) {
      end++;
    }
    return end - start;
  }

  private static String next(String word) {
    Matcher parts = NUMBERED.matcher(word);
    return parts.matches() ? parts.group(1) + (Integer.parseInt(parts.group(2)) + 1) : "";
  }
}

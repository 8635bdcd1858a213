package cli;

import input.BadInputException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists of sizes on the command line: {@code 15,45}, {@code 4..9} or {@code 128..1280:128}. */
final class Sizes {
  /** The largest pool that a command makes. */
  static final int MAX_FRAMES = 100_000_000;

  private static final int MAX_COUNT = 10_000;
  private static final Pattern ITEM =
      Pattern.compile("([0-9]{1,18})(?:\\.\\.([0-9]{1,18})(?::([0-9]{1,18}))?)?");

  private Sizes() {}

  /** Returns the distinct sizes of a list, in the order given. */
  static List<Integer> parse(String option, String list, int min, int max) {
    Set<Integer> sizes = new LinkedHashSet<>();
    for (String item : list.split(",", -1)) {
      String prefix = option + ": '" + item + "' ";
      Matcher parts = ITEM.matcher(item.strip());
      if (!parts.matches()) {
        throw new BadInputException(
            prefix + "is not a size; write a list as 15,45 or 4..9 or 128..1280:128");
      }
      long from = Long.parseLong(parts.group(1));
      long to = parts.group(2) == null ? from : Long.parseLong(parts.group(2));
      long step = parts.group(3) == null ? 1 : Long.parseLong(parts.group(3));
      if (from > to || step == 0) {
        throw new BadInputException(prefix + "must count up, in steps of 1 or more");
      }
      if (from < min || to > max) {
        throw new BadInputException(prefix + "is not within " + min + " to " + max);
      }
      for (long size = from; size <= to; size += step) {
        if (sizes.add((int) size) && sizes.size() > MAX_COUNT) {
          throw new BadInputException(option + ": a list has at most " + MAX_COUNT + " sizes");
        }
      }
    }
    return List.copyOf(sizes);
  }
}

package query.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import heap.Value;
import java.util.Arrays;

/** The right side of a LIKE. A match takes at most (pattern length * text length) steps. */
final class LikePattern {
  static final int NO_ESCAPE = -1;

  private static final int ANY_RUN = -2;
  private static final int ANY_ONE = -3;
  private static final int NOTHING = -4;

  /** The wildcards, and the other characters after {@link Collation#fold}. */
  private final int[] parts;

  LikePattern(Value pattern, int escape) {
    int[] characters = characters(pattern);
    int[] found = new int[characters.length];
    int count = 0;
    int next = 0;
    while (next < characters.length) {
      int character = characters[next++];
      if (character == escape) {
        found[count++] = next < characters.length ? Collation.fold(characters[next++]) : NOTHING;
      } else {
        found[count++] =
            switch (character) {
              case '%' -> ANY_RUN;
              case '_' -> ANY_ONE;
              default -> Collation.fold(character);
            };
      }
    }
    parts = Arrays.copyOf(found, count);
  }

  /** After a mismatch only the latest % needs to take one more character, never an earlier one. */
  boolean matches(Value value) {
    int[] text = characters(value);
    int part = 0;
    int at = 0;
    int partAfterRun = -1;
    int endOfRun = 0;
    while (at < text.length) {
      int wanted = part < parts.length ? parts[part] : NOTHING;
      if (wanted == ANY_RUN) {
        partAfterRun = ++part;
        endOfRun = at;
      } else if (wanted == ANY_ONE || wanted == Collation.fold(text[at])) {
        part++;
        at++;
      } else if (partAfterRun != -1) {
        part = partAfterRun;
        at = ++endOfRun;
      } else {
        return false;
      }
    }
    while (part < parts.length && parts[part] == ANY_RUN) {
      part++;
    }
    return part == parts.length;
  }

  /** LIKE reads numbers and blobs as text too, and stops at a NUL. */
  private static int[] characters(Value value) {
    String text = value.isNumber() ? value.toString() : new String(value.bytes(), UTF_8);
    int nul = text.indexOf(0);
    return (nul == -1 ? text : text.substring(0, nul)).codePoints().toArray();
  }
}

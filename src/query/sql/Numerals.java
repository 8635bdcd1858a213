package query.sql;

import heap.Value;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers out of text as SQLite does. */
public final class Numerals {
  /** An unsigned decimal number. */
  public static final String UNSIGNED = "(?:[0-9]++\\.?+[0-9]*+|\\.[0-9]++)(?:[eE][-+]?[0-9]++)?+";

  private static final Pattern PADDED = Pattern.compile("\\s*+([-+]?" + UNSIGNED + ")\\s*+");
  private static final int SAFE_LENGTH = 18;

  private Numerals() {}

  /** Returns the number that a text spells, with nothing but spaces around it. */
  static Optional<Value> parse(String text) {
    Matcher number = PADDED.matcher(text);
    return number.matches() ? Optional.of(valueOf(number.group(1))) : Optional.empty();
  }

  /** Returns the number that a text starts with, or 0. */
  static double prefix(String text) {
    Matcher number = PADDED.matcher(text);
    return number.lookingAt() ? Double.parseDouble(number.group(1)) : 0;
  }

  /** Returns an integer if a well-formed numeral is one and fits 64 bits, and otherwise a real. */
  public static Value valueOf(String numeral) {
    if (!isWhole(numeral)) {
      return Value.real(Double.parseDouble(numeral));
    }
    if (numeral.length() <= SAFE_LENGTH) {
      return Value.integer(Long.parseLong(numeral));
    }
    double real = Double.parseDouble(numeral);
    boolean fits = Math.abs(real) < 1e19 && new BigInteger(numeral).bitLength() < Long.SIZE;
    return fits ? Value.integer(Long.parseLong(numeral)) : Value.real(real);
  }

  /** Returns whether a well-formed numeral has neither a point nor an exponent. */
  public static boolean isWhole(String numeral) {
    return numeral.indexOf('.') == -1 && numeral.indexOf('e') == -1 && numeral.indexOf('E') == -1;
  }
}

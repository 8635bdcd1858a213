package heap;

import static java.math.RoundingMode.DOWN;
import static java.math.RoundingMode.HALF_UP;
import static java.math.RoundingMode.UP;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/**
 * Writes a real as SQLite 3.54 does. The digits matter beyond printing: LIKE, and a comparison with
 * a text column, work on them.
 */
final class RealText {
  private static final int DIGITS = 17;
  private static final int LOWEST_EXPONENT = -1074;

  private RealText() {}

  /** Returns text such as {@code 12.0}, {@code 49.47} or {@code 1.5e-07}. */
  static String of(double real) {
    if (Double.isInfinite(real)) {
      return real > 0 ? "Inf" : "-Inf";
    }
    BigDecimal number = rounded(real).stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    if (exponent >= -4 && exponent < DIGITS) {
      return withPoint(number);
    }
    return withPoint(number.movePointLeft(exponent))
        + String.format(Locale.ROOT, "e%+03d", exponent);
  }

  /** Keeps 17 digits, unless they end in nines or zeros and fewer digits give the same real. */
  private static BigDecimal rounded(double real) {
    // SQLite rounds twice: first to the 18 or 19 digits that its binary exponent suggests.
    int exponent = Math.abs(real) < Double.MIN_NORMAL ? LOWEST_EXPONENT : Math.getExponent(real);
    int scale = DIGITS - (int) Math.floor(exponent * Math.log10(2));
    BigDecimal wide = new BigDecimal(real).setScale(scale, HALF_UP);
    String digits = wide.unscaledValue().abs() + "0".repeat(DIGITS);
    BigDecimal full = wide.round(new MathContext(DIGITS, HALF_UP));
    BigDecimal brief = full;
    if (digits.startsWith("99", 14)) {
      brief = wide.round(new MathContext(14, UP));
    } else if (digits.startsWith("000", 13) || Math.abs(real) >= 1e17) {
      brief = wide.round(new MathContext(13, DOWN));
    }
    return brief.doubleValue() == real ? brief : full;
  }

  private static String withPoint(BigDecimal number) {
    return number.toPlainString() + (number.scale() > 0 ? "" : ".0");
  }
}

package query.source;

import heap.Value;
import java.util.Optional;
import java.util.regex.Pattern;
import query.sql.Numerals;

/** The two ways in which spreadsheets write a number. */
public enum DecimalMark {
  /** As in 1,234.5. */
  POINT('.', ','),
  /** As in 1.234,5. */
  COMMA(',', '.');

  private static final char MINUS_SIGN = '\u2212';
  private static final int MAX_DIGITS = 19;
  private static final int DIGITS_OF_A_PHONE_NUMBER = 7;
  private static final Pattern PLAIN = Pattern.compile("[-+]?(?!0[0-9])" + Numerals.UNSIGNED);

  private final char mark;
  private final char otherMark;

  /** Digits grouped in threes, or as in India in twos and then three, by one kind of separator. */
  private final Pattern grouped;

  DecimalMark(char mark, char otherMark) {
    this.mark = mark;
    this.otherMark = otherMark;
    String separator = "([" + otherMark + "'\u2019\u00a0\u202f])";
    String groups = "(?=" + separator + ")(?:\\1[0-9]{2}(?=\\1))*+(?:\\1[0-9]{3})++";
    String decimals = "(?:[" + mark + "][0-9]++)?";
    grouped = Pattern.compile("[-+]?[1-9][0-9]{0,2}" + groups + decimals);
  }

  /**
   * Returns the number that a cell stands for, unless making it a number would change it: 007, a
   * phone number such as +4930901820, or more digits than 64 bits hold.
   */
  Optional<Value> read(String cell) {
    if (cell.isEmpty() || Character.isLetter(cell.charAt(0))) {
      return Optional.empty();
    }
    if (isShortAndPlain(cell)) {
      return Optional.of(Numerals.valueOf(cell.replace(mark, '.')));
    }
    String numeral = cell.replace(MINUS_SIGN, '-');
    var groups = grouped.matcher(numeral);
    if (groups.matches()) {
      numeral = numeral.replace(groups.group(1), "");
    }
    if (numeral.indexOf(otherMark) != -1) {
      return Optional.empty();
    }
    String plain = numeral.replace(mark, '.');
    return PLAIN.matcher(plain).matches()
        ? Optional.of(Numerals.valueOf(plain)).filter(number -> isFaithful(number, plain))
        : Optional.empty();
  }

  /** Recognises most numbers, such as 12 and -0.5, much faster than the patterns do. */
  private boolean isShortAndPlain(String cell) {
    int first = cell.startsWith("-") ? 1 : 0;
    int markAt = cell.indexOf(mark);
    int wholeDigits = (markAt == -1 ? cell.length() : markAt) - first;
    boolean plain =
        cell.length() < MAX_DIGITS
            && (wholeDigits == 1 || (wholeDigits > 1 && cell.charAt(first) != '0'));
    for (int i = first; plain && i < cell.length(); i++) {
      plain = i == markAt || (cell.charAt(i) >= '0' && cell.charAt(i) <= '9');
    }
    return plain;
  }

  private static boolean isFaithful(Value number, String numeral) {
    if (Numerals.isWhole(numeral)) {
      return number.type() == Value.Type.INTEGER
          && !(numeral.startsWith("+") && numeral.length() > DIGITS_OF_A_PHONE_NUMBER);
    }
    int digits = significantDigits(numeral);
    double real = number.asDouble();
    return digits <= MAX_DIGITS && Double.isFinite(real) && (real != 0 || digits == 0);
  }

  /** Counts from the first digit that is not 0 to the last, before any exponent. */
  private static int significantDigits(String numeral) {
    int seen = 0;
    int significant = 0;
    for (int i = 0; i < numeral.length() && !Character.isLetter(numeral.charAt(i)); i++) {
      char c = numeral.charAt(i);
      if (c >= '1' && c <= '9') {
        significant = ++seen;
      } else if (c == '0' && seen > 0) {
        seen++;
      }
    }
    return significant;
  }
}

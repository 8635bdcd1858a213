package trace.read;

import input.Text;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import trace.Op;
import trace.StepSink;

/** How a page may be written: as an unsigned number of up to 64 bits, or as a name. */
final class PageSyntax {
  static final int LONGEST_ERROR = 8;

  private static final List<String> SPREADSHEET_ERRORS =
      List.of("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NUM!", "#NAME?", "#NULL!", "#SPILL!");
  private static final Set<String> MISSING = Set.of("n/a", "na", "nan", "null", "none", "inf");

  private PageSyntax() {}

  /** These are in their own class so that a well-formed trace of numbers never compiles them. */
  private static final class Patterns {
    static final Pattern FRACTION =
        Pattern.compile("[-+]?(?:[0-9][0-9.,']*|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,3})?");
    static final Pattern THOUSANDS = Pattern.compile("[1-9][0-9]{0,2}(?:[,.'\\h][0-9]{3}){1,6}");

    /** 1.000 is left out, as it may be a thousand. */
    static final Pattern POINT_ZERO = Pattern.compile("[0-9]+\\.(?:0{1,2}|0{4,})");

    static final Pattern EXPONENT = Pattern.compile("[0-9](?:\\.[0-9]{1,30})?[eE]\\+[0-9]{1,3}");
  }

  /**
   * Returns one spelling for words that mean the same. An accent may be a separate character, and
   * spreadsheets and NumPy write 12 as 12.0 or 1.20e+01. The other methods expect this spelling.
   */
  static String normal(String word) {
    String text = isAscii(word) ? word : Normalizer.normalize(word, Normalizer.Form.NFKC);
    int digits = leadingDigits(text);
    if (digits == 0 || (text.indexOf('.') == -1 && text.indexOf('+') == -1)) {
      return text;
    }
    if (Patterns.POINT_ZERO.matcher(text).matches()) {
      return text.substring(0, digits);
    }
    if (Patterns.EXPONENT.matcher(text).matches()) {
      BigDecimal value = new BigDecimal(text);
      // Digits may have been rounded away in 1.23E+11, and beyond the 53 bits of a double.
      boolean exact = value.scale() >= 0 && value.toBigInteger().bitLength() <= 53;
      return exact && value.stripTrailingZeros().scale() <= 0
          ? value.toBigInteger().toString()
          : text;
    }
    return text;
  }

  /** Sends a page that has no {@link #fault}, as a number if it is one. */
  static void send(Op op, String page, long line, StepSink sink) {
    if (isNumber(page)) {
      sink.step(op, Long.parseUnsignedLong(page), line);
    } else {
      sink.step(op, page, line);
    }
  }

  /** Returns whether a word is a whole number, of any size. */
  static boolean isNumber(String word) {
    return !word.isEmpty() && leadingDigits(word) == word.length();
  }

  /** Returns whether a word is a number, or a file's number and a page's, as in {@code 2:17}. */
  static boolean isNumbered(String word) {
    int digits = leadingDigits(word);
    return isNumber(word)
        || (digits > 0 && word.startsWith(":", digits) && isNumber(word.substring(digits + 1)));
  }

  /** Returns whether a word can name a page in the step notation. */
  static boolean isName(String word) {
    boolean letter = false;
    for (int i = 0; i < word.length(); ) {
      int c = word.codePointAt(i);
      int next = i + Character.charCount(c);
      boolean joins = c == '/' || (i > 0 && next < word.length() && ".:-".indexOf(c) != -1);
      letter |= Character.isLetter(c) || c == '_';
      if (!joins && !Character.isLetterOrDigit(c) && c != '_' && !(i > 0 && isAccent(c))) {
        return false;
      }
      i = next;
    }
    return letter;
  }

  /** Says why a word that looks like a number cannot be a page, or returns null. */
  static @Nullable String fault(String word) {
    if (isNumber(word)) {
      return fits(word) ? null : Text.quote(word) + " does not fit in 64 bits";
    }
    if (word.isEmpty() || word.charAt(0) > '9') {
      return null;
    }
    if (hasThousands(word)) {
      return Text.quote(word) + " is not a page: write whole numbers, with no thousands separator";
    }
    return Patterns.FRACTION.matcher(word).matches()
        ? Text.quote(word) + " is not a page: write a whole number from 0 up, in plain digits"
        : null;
  }

  static boolean hasThousands(String text) {
    return Patterns.THOUSANDS.matcher(text).matches();
  }

  /** Returns whether a word is what programs write where they have no number. */
  static boolean isMissingValue(String word) {
    return MISSING.contains(word.toLowerCase(Locale.ROOT));
  }

  /** Returns whether text that starts like a comment is really a formula that failed. */
  static boolean isSpreadsheetError(String text) {
    return SPREADSHEET_ERRORS.stream().anyMatch(text::startsWith);
  }

  /** Returns the number of hex digits in a word, not counting {@code 0x}, or 0 if it is not hex. */
  static int hexDigits(String word) {
    int start = hasHexPrefix(word) ? 2 : 0;
    for (int i = start; i < word.length(); i++) {
      if (word.charAt(i) > 'f' || Character.digit(word.charAt(i), 16) == -1) {
        return 0;
      }
    }
    return word.length() - start;
  }

  static boolean hasHexPrefix(String word) {
    return word.startsWith("0x") || word.startsWith("0X");
  }

  private static boolean fits(String number) {
    return number.length() < 20
        || (number.length() <= Tokenizer.MAX_LENGTH
            && new BigInteger(number).bitLength() <= Long.SIZE);
  }

  private static boolean isAscii(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) > 0x7F) {
        return false;
      }
    }
    return true;
  }

  private static int leadingDigits(String word) {
    int digits = 0;
    while (digits < word.length() && word.charAt(digits) >= '0' && word.charAt(digits) <= '9') {
      digits++;
    }
    return digits;
  }

  private static boolean isAccent(int c) {
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }
}

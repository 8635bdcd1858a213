package query.sql;

import heap.Value;
import input.BadInputException;
import input.Text;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A word, a literal or a symbol of SQL, cut out by SQLite's rules.
 *
 * @param text as it was typed
 */
record Token(Kind kind, String text) {
  /** Each kind is also the name of a group in {@code TOKEN}. */
  enum Kind {
    SPACE,
    BLOB,
    STRING,
    QUOTED,
    HEX,
    NUMBER,
    WORD,
    SYMBOL
  }

  static final Token END = new Token(Kind.SYMBOL, ";");

  private static final String LETTER = "[A-Za-z_[^\\p{ASCII}\\p{Z}]]";
  private static final String WORD_PART = "[" + LETTER + "0-9$]";

  /** Every repeat is possessive, so that a long token takes no stack. */
  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "(?<SPACE>[\\s\\p{Z}]++|--[^\\n]*+|/\\*(?:[^*]++|\\*(?!/))*+(?:\\*/)?)",
              "(?<BLOB>[xX]'(?:\\p{XDigit}{2})*+')",
              "(?<STRING>(?:'[^']*+')++)",
              "(?<QUOTED>(?:\"[^\"]*+\")++|(?:`[^`]*+`)++|\\[[^]]*+])",
              "(?<HEX>0[xX]\\p{XDigit}{1,16}+(?!" + WORD_PART + "))",
              "(?<NUMBER>" + Numerals.UNSIGNED + "(?!" + WORD_PART + "))",
              "(?<WORD>" + LETTER + WORD_PART + "*+)",
              "(?<SYMBOL><[=><]|>[=>]|[!=]=|\\|\\||->>?|[0-9]" + WORD_PART + "*+|.)"),
          Pattern.DOTALL);

  /** Returns the tokens of a text, without its spaces and comments. */
  static List<Token> split(String sql) {
    List<Token> tokens = new ArrayList<>();
    Matcher next = TOKEN.matcher(sql);
    while (next.find()) {
      for (Kind kind : Kind.values()) {
        if (kind != Kind.SPACE && next.start(kind.name()) != -1) {
          tokens.add(new Token(kind, next.group()));
        }
      }
      if (next.group().length() == 1 && "'\"`[".contains(next.group())) {
        throw new BadInputException(
            "SQL: the quote at " + Text.quote(sql.substring(next.start())) + " is never closed");
      }
    }
    return tokens;
  }

  /** Returns the text in capitals, to compare with keywords and symbols. */
  String key() {
    boolean ascii = text.chars().allMatch(c -> c < 0x80); // Turkish ın must not become IN
    return ascii ? text.toUpperCase(Locale.ROOT) : text;
  }

  boolean is(String keyword) {
    return key().equals(keyword);
  }

  boolean isNumber() {
    return kind == Kind.NUMBER || kind == Kind.HEX;
  }

  /** Returns a word as it is, or what stands between the quotes. */
  String unquoted() {
    if (kind != Kind.STRING && kind != Kind.QUOTED) {
      return text;
    }
    String quote = text.substring(text.length() - 1);
    return text.substring(1, text.length() - 1).replace(quote + quote, quote);
  }

  /** Returns the value of a literal. A number's text may start with a sign. */
  Value value() {
    return switch (kind) {
      case BLOB -> Value.blob(HexFormat.of().parseHex(text, 2, text.length() - 1));
      case NUMBER -> Numerals.valueOf(text);
      case HEX -> {
        long bits = HexFormat.fromHexDigitsToLong(text.substring(key().indexOf('X') + 1));
        yield Value.integer(text.startsWith("-") ? -bits : bits);
      }
      default -> Value.text(unquoted());
    };
  }
}

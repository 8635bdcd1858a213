package query.sql;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes tables and queries from the values and forms on which SQL engines tend to differ. */
final class RandomSql {
  private static final String COLUMNS =
      "i INTEGER, r REAL, n DECIMAL(5,2), t VARCHAR(9), b, c TEXT COLLATE NOCASE,"
          + " s TEXT COLLATE RTRIM, p FLOATING POINT";

  private static final List<String> NUMBERS =
      split(
          "0;1;-1;+2;2;10;9;1.0;-0.0;2.5;- 2.5;.5;5.;1e2;100;1E-7;0.1;0.30000000000000004;1e17;9e999;"
              + "9007199254740992;9007199254740993;9007199254740992.0;9223372036854775807;"
              + "-9223372036854775808;9223372036854775808;-9223372036854775809;0x10;16;-0x1;007");
  private static final List<String> TEXTS =
      split(
          "'';' ';'a';'A';'a ';'ab';'aB';'b';'_';'%';'[';'it''s';'\\';'a\\';'\"';'--';'é';'É';'ß';'\uff5e';"
              + "'\ud83d\ude00';'1';'01';' 1 ';'1.0';'+2';'2.5';'10';'9';'1e2';'1e';'100.0';'1x';"
              + "'0x10';'.';'.5';'5.';'Inf';'1.0e+17';'1.0e-07';'9007199254740993';"
              + "'9007199254740993.0';'9223372036854775808';'-0'");
  private static final List<String> OTHERS = split("NULL;NULL;x'';X'61';x'31';x'6100';TRUE;false");
  private static final List<String> PATTERN_PARTS = split("%;%;%;_;_;a;A;b;1;0;.;e;é;!;\\; ");

  private final Random random;
  private List<String> tables = List.of();

  RandomSql(long seed) {
    random = new Random(seed);
  }

  String table(String name, int rows) {
    return "CREATE TABLE %1$s(id INTEGER PRIMARY KEY, %2$s); INSERT INTO %1$s VALUES %3$s;"
        .formatted(name, COLUMNS, list(rows, () -> "(NULL, " + list(8, this::literal) + ")"));
  }

  /** Returns a query on the tables {@code u} and {@code v}. */
  String query() {
    int shape = random.nextInt(8);
    tables = shape < 4 ? List.of("u") : List.of("x", "y");
    String inner = pick("v y", "v AS y", "u y");
    String from =
        switch (shape) {
          case 4 -> "u x, " + inner;
          case 5 -> "u x CROSS JOIN " + inner;
          case 6, 7 -> "u x " + pick("", "INNER ") + "JOIN " + inner + " ON " + condition(1);
          default -> pick("u", "U", "\"u\"");
        };
    String ids = tables.stream().map(table -> table + ".id").collect(joining(", "));
    String cells = pick("*", tables.get(0) + ".*", list(3, this::column), column() + " AS z, *");
    String output = random.nextInt(10) == 0 ? cells : ids; // ids are quicker to compare
    return "SELECT " + output + " FROM " + from + " WHERE " + condition(random.nextInt(4));
  }

  /** Returns a query with a token or two dropped, doubled or replaced. Most are not SQL. */
  String damagedQuery() {
    List<String> words = new ArrayList<>(Token.split(query()).stream().map(Token::text).toList());
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(words.size());
      String other = words.get(random.nextInt(words.size()));
      switch (random.nextInt(4)) {
        case 0 -> words.remove(at);
        case 1 -> words.add(at, other);
        case 2 -> words.set(at, other);
        default -> words.removeIf(word -> "()".contains(word) && random.nextBoolean());
      }
    }
    return String.join(" ", words);
  }

  private String condition(int depth) {
    if (depth == 0) {
      return predicate(0);
    }
    return switch (random.nextInt(6)) {
      case 0 -> condition(depth - 1) + " AND " + condition(depth - 1);
      case 1, 2 -> condition(depth - 1) + " or " + condition(depth - 1);
      case 3 -> "NOT " + condition(depth - 1);
      case 4 -> "(" + condition(depth - 1) + ")";
      default -> predicate(depth);
    };
  }

  private String predicate(int depth) {
    String left = operand(depth);
    String not = pick(" ", " NOT ");
    return switch (random.nextInt(10)) {
      case 0 -> left + pick(" IS NULL", " is not null", " ISNULL", " NOTNULL", " NOT NULL", "");
      case 1 -> left + not + "BETWEEN " + operand(depth) + " AND " + operand(depth);
      case 2, 3 -> left + not + "IN (" + list(random.nextInt(5), () -> operand(depth)) + ")";
      case 4, 5 -> left + not + "LIKE " + pattern(depth);
      default ->
          left + pick("=", " == ", "<>", " != ", " < ", "<=", " > ", " >= ") + operand(depth);
    };
  }

  private String pattern(int depth) {
    String made =
        Stream.generate(() -> pick(PATTERN_PARTS)).limit(random.nextInt(4)).collect(joining());
    return (random.nextInt(4) == 0 ? operand(depth) : "'" + made + "'")
        + pick("", "", "", " ESCAPE '!'", " ESCAPE '\\'", " ESCAPE '%'", " ESCAPE 'a'");
  }

  private String operand(int depth) {
    if (depth > 0 && random.nextInt(3) == 0) {
      return "(" + condition(depth - 1) + ")";
    }
    return random.nextInt(5) < 3 ? pick("%s", "%s", "%s", "(%s)").formatted(column()) : literal();
  }

  private String column() {
    String name = pick("i", "r", "n", "t", "b", "c", "s", "p", "I", "T");
    String quoted = pick("%s", "%s", "\"%s\"", "[%s]", "`%s`").formatted(name);
    return tables.size() == 1 && random.nextBoolean() ? quoted : pick(tables) + "." + quoted;
  }

  private String literal() {
    return pick(pick(List.of(NUMBERS, NUMBERS, TEXTS, TEXTS, TEXTS, OTHERS)));
  }

  private static String list(int count, Supplier<String> item) {
    return Stream.generate(item).limit(count).collect(joining(", "));
  }

  private String pick(String... choices) {
    return pick(List.of(choices));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> split(String items) {
    return List.of(items.split(";"));
  }
}

package query.sql;

import input.BadInputException;
import input.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.sf.jsqlparser.parser.CCJSqlParser;
import net.sf.jsqlparser.parser.ParseException;
import net.sf.jsqlparser.parser.StringProvider;
import net.sf.jsqlparser.statement.select.PlainSelect;
import query.sql.Token.Kind;

/**
 * Prepares a query for JSqlParser, which builds the tree but does not read words as SQLite does.
 * JSqlParser reserves {@code final} and {@code sample}, splits {@code "a.b"} at the dot, silently
 * ends a statement at two empty lines, and accepts clauses of other dialects that are easy to miss.
 *
 * <p>So the parser is shown only the keywords that the engine supports. If token 7 is a name it is
 * shown as {@code n7}, and if it is a literal, as {@code '7'}. Anything else is refused here.
 */
final class SqlText {
  /** The deepest nesting of parentheses and NOTs. */
  static final int MAX_DEPTH = 50;

  static final int MAX_LENGTH = 100_000;

  private static final Set<String> KEYWORDS =
      words("SELECT FROM WHERE AS JOIN ON AND OR NOT IS NULL ISNULL NOTNULL IN BETWEEN ESCAPE");

  /** These may also be names: they are keywords only after an operand. */
  private static final Set<String> INFIX_KEYWORDS = words("LIKE INNER CROSS");

  private static final Set<String> SYMBOLS = words("( ) , . * = <> != < <= > >=");
  private static final Set<String> COMPARISONS =
      words("= <> != < <= > >= IS ISNULL NOTNULL IN LIKE BETWEEN");
  private static final Set<String> NEGATED_INFIXES = words("IN LIKE BETWEEN");
  private static final Set<String> AFTER_OPERAND = words("FROM WHERE AS ON AND OR , .");
  private static final Set<String> BEFORE_STAR = words("SELECT , .");
  private static final Set<String> BEFORE_NAME = words("AS FROM JOIN .");
  private static final Set<String> OPERAND_ENDS = words(") * NULL ISNULL NOTNULL");

  private static final Set<String> REFUSED_PREFIXES =
      words("DISTINCT CASE EXISTS VALUES CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP");

  /** The clauses and operators that are refused after an operand, by their first word. */
  private static final Map<String, String> REFUSED_INFIXES =
      byFirstWord(
          """
          ORDER BY, GROUP BY, HAVING, WINDOW, LIMIT, OFFSET, FETCH, UNION, INTERSECT, EXCEPT,
          LEFT JOIN, RIGHT JOIN, FULL JOIN, OUTER JOIN, NATURAL JOIN, USING, INDEXED BY, INTO,
          FOR UPDATE, COLLATE, GLOB, REGEXP, MATCH, ILIKE""");

  private final List<Token> tokens;

  /** What the parser is shown. Each token has its own line, so an error's line gives the token. */
  private final List<String> shown = new ArrayList<>();

  /** The depth outside each parenthesis that is open. */
  private final Deque<Integer> open = new ArrayDeque<>();

  private int depth;
  private int nots;
  private boolean afterOperand;
  private String previous = "";

  SqlText(String sql) {
    if (sql.length() > MAX_LENGTH) {
      throw new BadInputException("SQL: a query has at most " + MAX_LENGTH + " characters");
    }
    tokens = Token.split(sql);
    while (!tokens.isEmpty() && tokens.get(tokens.size() - 1).is(";")) {
      tokens.remove(tokens.size() - 1);
    }
    if (tokens.isEmpty()) {
      throw new BadInputException("SQL: the query is empty");
    }
    if (!tokens.get(0).is("SELECT")) {
      throw unsupported("a statement that starts with " + Text.quote(tokens.get(0).key()));
    }
    for (int at = 0; at < tokens.size(); at++) {
      add(at, show(at));
    }
    if (!afterOperand) {
      throw syntaxError(tokens.size());
    }
  }

  /** Returns whether a word needs quotes to be a name in every place. */
  static boolean isKeyword(String word) {
    String key = new Token(Kind.WORD, word).key();
    return KEYWORDS.contains(key) || REFUSED_PREFIXES.contains(key) || key.equals("ALL");
  }

  static BadInputException unsupported(String construct) {
    return new BadInputException(
        "SQL: "
            + construct
            + " is not supported; a query is SELECT columns FROM table"
            + " [JOIN table ON condition] [WHERE condition]");
  }

  static BadInputException chain() {
    return new BadInputException(
        "SQL: a chain of comparisons is not supported; add parentheses, as in (a < b) = c");
  }

  static BadInputException schema() {
    return unsupported("a schema before a table's name (a name with a dot needs \"quotes\")");
  }

  /** Parses on this thread. JSqlParser's usual entry points would start another. */
  PlainSelect parse() {
    CCJSqlParser parser = new CCJSqlParser(new StringProvider(String.join("\n", shown)));
    try {
      if (parser.withAllowComplexParsing(false).Statement() instanceof PlainSelect select) {
        return select;
      }
      throw unsupported("this kind of SELECT");
    } catch (ParseException e) {
      var unexpected = parser.getToken(1);
      throw syntaxError(
          unexpected.kind == CCJSqlParser.EOF
              ? tokens.size()
              : Math.max(1, unexpected.beginLine - 1));
    }
  }

  /** Returns the token that the parser was shown as {@code n7} or {@code '7'}. */
  Token token(String placeholder) {
    String number = placeholder.replaceAll("[n']", "");
    if (!number.matches("[0-9]+")) {
      throw new BadInputException("SQL: syntax error at " + Text.quote(placeholder));
    }
    return tokens.get(Integer.parseInt(number));
  }

  private String show(int at) {
    Token token = tokens.get(at);
    return switch (token.kind()) {
      case WORD -> showWord(at);
      case QUOTED -> showName(at);
      case SYMBOL -> showSymbol(at);
      case STRING -> isNameNext() || peek(at + 1).is(".") ? showName(at) : showLiteral(at);
      default -> showLiteral(at);
    };
  }

  private String showLiteral(int at) {
    if (isNameNext()) {
      throw syntaxError(at);
    }
    return "'" + at + "'";
  }

  private boolean isNameNext() {
    return afterOperand || BEFORE_NAME.contains(previous);
  }

  private String showWord(int at) {
    String word = tokens.get(at).key();
    Token next = peek(at + 1);
    if (previous.equals(".") || (previous.equals("AS") && !KEYWORDS.contains(word))) {
      return showName(at);
    }
    refuseWord(at, word, next);
    if (word.equals("ALL") && previous.equals("SELECT")) {
      return "";
    }
    if (word.equals("NOT") && afterOperand) {
      return showInfixNot(at);
    }
    boolean keyword = KEYWORDS.contains(word) || (afterOperand && INFIX_KEYWORDS.contains(word));
    return keyword ? word : showName(at);
  }

  /** JSqlParser would also take "a NOT ISNULL". */
  private String showInfixNot(int at) {
    String next = peek(at + 1).key();
    if (next.equals("NULL")) {
      return "IS NOT";
    }
    if (!NEGATED_INFIXES.contains(next) && !REFUSED_INFIXES.containsKey(next)) {
      throw syntaxError(at);
    }
    return "NOT";
  }

  private void refuseWord(int at, String word, Token next) {
    if (at > 0 && (word.equals("SELECT") || (word.equals("WITH") && previous.equals("(")))) {
      throw unsupported("a subquery");
    }
    if (!afterOperand && REFUSED_PREFIXES.contains(word)) {
      throw unsupported(word);
    }
    if (afterOperand && REFUSED_INFIXES.containsKey(word)) {
      throw unsupported(REFUSED_INFIXES.get(word));
    }
    if (word.equals("TOP") && next.isNumber()) {
      throw unsupported(word);
    }
    if (word.equals("IS")) {
      refuseUnlessNull(next.is("NOT") ? "IS NOT " : "IS ", next.is("NOT") ? peek(at + 2) : next);
    }
  }

  private static void refuseUnlessNull(String is, Token what) {
    if (!what.is("NULL")) {
      String rest = what.kind() == Kind.WORD ? what.key() : "value";
      throw unsupported(is + (what.is("DISTINCT") ? "DISTINCT FROM" : rest));
    }
  }

  private String showName(int at) {
    if (peek(at + 1).is("(")) {
      throw unsupported("the function " + Names.spell(tokens.get(at).unquoted()) + "()");
    }
    if (previous.equals("IN")) {
      throw unsupported("IN without a list in parentheses");
    }
    return "n" + at;
  }

  private String showSymbol(int at) {
    String symbol = tokens.get(at).text();
    Token next = peek(at + 1);
    if ((symbol.equals("-") || symbol.equals("+")) && !afterOperand && next.isNumber()) {
      tokens.set(at + 1, new Token(next.kind(), symbol + next.text()));
      return "";
    }
    if (symbol.equals(".") && peek(at + 2).is(".")) {
      throw schema();
    }
    if (SYMBOLS.contains(symbol) && (!symbol.equals("*") || BEFORE_STAR.contains(previous))) {
      return symbol;
    }
    return switch (symbol) {
      case "==" -> "=";
      case ";" -> throw unsupported("more than one statement");
      case "-" -> throw unsupported("arithmetic (-), or a name with a hyphen and no \"quotes\",");
      case "+", "*", "/", "%" -> throw unsupported("arithmetic (" + symbol + ")");
      case "||" -> throw unsupported("concatenation (||)");
      case "&", "|", "~", "<<", ">>", "->", "->>" -> throw unsupported("the operator " + symbol);
      case "?", ":", "@", "$" -> throw unsupported("a parameter (" + symbol + ")");
      default -> throw syntaxError(at);
    };
  }

  private void add(int at, String word) {
    shown.add(word);
    if (word.isEmpty()) {
      return;
    }
    if (!afterOperand && (AFTER_OPERAND.contains(word) || COMPARISONS.contains(word))) {
      throw syntaxError(at); // the parser looks ahead, and would blame an earlier token
    }
    nest(word);
    if (!word.equals("NOT")) { // in "a NOT LIKE b", LIKE still follows an operand
      afterOperand = endsOperand(word);
    }
    previous = word;
  }

  /** Limits the depth before the parser, and later the conditions, recurse into it. */
  private void nest(String word) {
    if (word.equals("(")) {
      open.push(depth);
      depth += nots + 1;
    } else if (word.equals(")") && !open.isEmpty()) {
      depth = open.pop();
    }
    nots = word.equals("NOT") ? nots + 1 : 0;
    if (depth + nots > MAX_DEPTH) {
      throw new BadInputException(
          "SQL: parentheses and NOTs are nested more than " + MAX_DEPTH + " deep");
    }
  }

  private BadInputException syntaxError(int at) {
    if (at >= tokens.size()) {
      return new BadInputException("SQL: syntax error: the query ends too early");
    }
    if (isChain(at)) {
      return chain();
    }
    List<Token> before = tokens.subList(Math.max(0, at - 3), at);
    boolean isTable = tokens.get(at - 1).is("FROM") || tokens.get(at - 1).is("JOIN");
    return new BadInputException(
        "SQL: syntax error at %s, after %s%s"
            .formatted(
                Text.quote(tokens.get(at).text()),
                Text.quote(String.join(" ", before.stream().map(Token::text).toList())),
                isTable ? "; if that is a table's name, put it in \"quotes\"" : ""));
  }

  /** Returns whether the parser gave up at a comparison that follows an operand in a condition. */
  private boolean isChain(int at) {
    List<String> before = shown.subList(0, Math.min(at, shown.size()));
    return at < shown.size()
        && COMPARISONS.contains(shown.get(at))
        && endsOperand(shown.get(at - 1))
        && (before.contains("WHERE") || before.contains("ON"));
  }

  private static boolean endsOperand(String word) {
    return word.startsWith("n") || word.startsWith("'") || OPERAND_ENDS.contains(word);
  }

  private Token peek(int at) {
    return at < tokens.size() ? tokens.get(at) : Token.END;
  }

  private static Set<String> words(String list) {
    return Set.of(list.split(" "));
  }

  private static Map<String, String> byFirstWord(String phrases) {
    return Stream.of(phrases.split(",\\s"))
        .collect(Collectors.toMap(phrase -> phrase.replaceAll(" .*", ""), phrase -> phrase));
  }
}

package trace.read;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the names in a table's header say about its columns. */
final class ColumnNames {
  private static final String SUFFIX = "(s|ids?|no|nr|num|numbers?|name)?";
  private static final Pattern PAGE =
      Pattern.compile("(page|block|blk|obj|object|key|sector|lbn|lba|vpn)" + SUFFIX);

  /** These count only if no name fits better. Beside {@code page}, {@code id} is a row number. */
  private static final Pattern PERHAPS_PAGE =
      Pattern.compile("id|pid|item(id)?|ref|references?|url|[a-z]+(page|block)(id|no|num|number)?");

  private static final Pattern OP =
      Pattern.compile(
          "op(s|code|(eration)?(type)?)|rw|readwrite|(is)?(write|dirty)|(io|access)type");
  private static final Pattern OTHER =
      Pattern.compile(
          ".*(time|size|thread|client|file|user|core|cpu|index|frame).*|t|ts|i|n|no|seq|step|row|id|");
  private static final Pattern ADDRESS = Pattern.compile("(hex|virtual|v|memory)?addr(ess)?(es)?");
  private static final Pattern NOISE = Pattern.compile("[(\\[].*|[^\\p{L}\\p{N}]");

  private ColumnNames() {}

  /** Returns a name without case, spaces, punctuation, or a remark in brackets. */
  static String plain(String name) {
    return NOISE.matcher(PageSyntax.normal(name)).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Returns the columns whose names fit a page best. */
  static List<Integer> pages(List<String> header) {
    List<Integer> sure = where(header, PAGE.asMatchPredicate());
    if (sure.isEmpty() && header.size() > 2) { // an address and an op alone are the format hex
      sure = where(header, ColumnNames::isAddress);
    }
    return sure.isEmpty() ? where(header, PERHAPS_PAGE.asMatchPredicate()) : sure;
  }

  /** Returns the columns whose names say that they tell reads from writes. */
  static List<Integer> ops(List<String> header) {
    return where(header, OP.asMatchPredicate());
  }

  static boolean hasPage(List<String> header) {
    return !pages(header).isEmpty();
  }

  static boolean hasOp(List<String> header) {
    return !ops(header).isEmpty();
  }

  /** Returns whether a name says that the column is neither pages nor ops. */
  static boolean isOther(String name) {
    return OTHER.matcher(plain(name)).matches();
  }

  static boolean isAddress(String name) {
    return ADDRESS.matcher(plain(name)).matches();
  }

  /** Returns the columns whose {@linkplain #plain plain} names pass a test. */
  static List<Integer> where(List<String> header, Predicate<String> test) {
    return IntStream.range(0, header.size())
        .filter(column -> test.test(plain(header.get(column))))
        .boxed()
        .toList();
  }
}

package trace.read;

import input.FirstLines;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Answers questions about the first lines of a trace's data. There is at least one line. Most
 * answers follow the majority, so that one bad line is reported and does not change the format.
 */
record Sample(List<SampleLine> lines) {
  /** It takes this many similar lines to assume that the rest of the file is like them. */
  private static final int ENOUGH_LINES = 10;

  /** Rows of up to this many numbers may be a table. Wider rows may be a list that was wrapped. */
  private static final int NARROW = 4;

  private static final Set<String> VERBS = Set.of("pin", "unpin", "free");

  SampleLine first() {
    return lines.get(0);
  }

  boolean hasPins() {
    return lines.stream().anyMatch(SampleLine::hasPin);
  }

  /** Returns whether the lines look like {@code 1,17} or {@code W 17}. */
  boolean hasOpFirst() {
    return usually(SampleLine::startsWithOp);
  }

  /** Returns whether the lines look like {@code 0041f7a0 R}. */
  boolean hasOpLast() {
    return usually(SampleLine::endsWithOp);
  }

  /** Returns one field of the lines that have two. */
  List<String> field(int index) {
    return lines.stream().filter(line -> line.width() == 2).map(line -> line.word(index)).toList();
  }

  /** Four numbers do not prove ARC. The last must number the lines, or be 0 like the third. */
  boolean isArc() {
    Predicate<SampleLine> fourNumbers = line -> line.width() == 4 && line.numbers() == 4;
    if (!usually(fourNumbers)) {
      return false;
    }
    List<SampleLine> runs = lines.stream().filter(fourNumbers).toList();
    int counted = 0;
    boolean zeroAndRising = true;
    for (int i = 0; i < runs.size(); i++) {
      long step = i == 0 ? 1 : value(runs.get(i), 3) - value(runs.get(i - 1), 3);
      counted += step == 1 ? 1 : 0;
      zeroAndRising &= step >= 0 && value(runs.get(i), 2) == 0;
    }
    boolean fromZero = counted == runs.size() && value(runs.get(0), 3) == 0;
    boolean spaced = !runs.get(0).text().contains(",") || zeroAndRising;
    return value(runs.get(0), 1) > 0
        && spaced
        && (zeroAndRising
            || (fromZero && runs.size() > 2)
            || (runs.size() >= ENOUGH_LINES && counted * 10 >= runs.size() * 8));
  }

  /** Returns whether some lines look like {@code 1,234}, and all the others have one word. */
  boolean mayHaveThousands() {
    return lines.stream().anyMatch(line -> line.width() > 1)
        && lines.stream()
            .allMatch(line -> line.width() == 1 || PageSyntax.hasThousands(line.text()));
  }

  /** Returns whether a second value on a line would be out of place. */
  boolean isOnePerLine() {
    long single = count(line -> line.width() == 1);
    boolean mostlySingle =
        lines.size() >= ENOUGH_LINES
            && (single * 10 >= lines.size() * 8L
                || lines.stream().limit(ENOUGH_LINES).allMatch(line -> line.width() == 1));
    boolean mixedWithPairs =
        single > 1
            && single < lines.size()
            && single + count(SampleLine::startsWithOp) == lines.size();
    return mostlySingle || mixedWithPairs;
  }

  /** Returns whether pages are names, and not numbers with a stray word among them. */
  boolean hasNames() {
    return hasNames(lines.stream().map(SampleLine::words).toList());
  }

  static boolean hasNames(List<List<String>> rows) {
    int names = 0;
    int numbers = 0;
    int rowsWithNames = 0;
    for (List<String> row : rows) {
      int before = names;
      for (String word : row) {
        String page = SampleLine.pageOf(word);
        if (PageSyntax.isNumbered(page)) {
          numbers++;
        } else if (!page.equals(word) && PageSyntax.isName(page)) {
          return true;
        } else if (!PageSyntax.isMissingValue(page) && !page.equalsIgnoreCase("page")) {
          names++;
        }
      }
      rowsWithNames += names > before ? 1 : 0;
    }
    boolean spread = rowsWithNames >= Math.min(2, rows.size()) && rowsWithNames * 3 >= rows.size();
    return numbers == 0 || (names > 1 && names * 2 >= numbers && spread);
  }

  /** Returns whether the lines look like {@code 0x7ffe1000}, which may be addresses or names. */
  boolean isBareHex() {
    return lines.stream().allMatch(line -> line.width() == 1 && mayBeAddress(line.word(0)))
        && count(line -> line.numbers() == 0) * 3 >= lines.size()
        && count(line -> line.text().chars().anyMatch(Character::isDigit)) * 2 > lines.size();
  }

  private static boolean mayBeAddress(String word) {
    int digits = PageSyntax.hexDigits(word);
    return digits <= 16 && digits >= (PageSyntax.hasHexPrefix(word) ? 1 : 6);
  }

  /** Returns whether a short line, which may give the number of frames, is above a long list. */
  boolean startsWithCounts() {
    return lines.size() > 1
        && lines.get(0).width() <= 2
        && lines.stream().skip(1).allMatch(line -> line.numbers() > NARROW);
  }

  /** Returns whether the words look like {@code r1 w2}, the way that schedules are written. */
  boolean isSchedule() {
    List<String> words = lines.stream().flatMap(line -> line.words().stream()).toList();
    return words.stream().allMatch(word -> word.matches("[rwRW][0-9]+"))
        && words.stream().map(word -> word.charAt(0) | ' ').distinct().count() == 2;
  }

  /** Returns the width that three quarters of the lines have, or 0 if there is none. */
  int usualWidth() {
    int usual = FirstLines.usualWidth(lines, SampleLine::width);
    return inThreeQuarters(line -> line.width() == usual) ? usual : 0;
  }

  /** Returns whether the values on a line could be fields of one request. */
  boolean mayBeTable() {
    if (lines.size() < 2 || isContinued()) {
      return false;
    }
    Predicate<SampleLine> verbAndPage =
        line -> line.width() == 2 && VERBS.contains(line.word(0).toLowerCase(Locale.ROOT));
    Predicate<SampleLine> mixed = line -> line.numbers() > 0 && line.numbers() < line.width();
    if (usually(verbAndPage) || inThreeQuarters(mixed)) {
      return true;
    }
    int width = usualWidth();
    if (width < 2) {
      return false;
    }
    List<SampleLine> rows = lines.stream().filter(line -> line.width() == width).toList();
    return hasNames() ? keepsToColumns(rows) : width <= NARROW || !isWrappedList(rows);
  }

  /** Returns whether a comma ends every line but the last, as in a list in a program. */
  private boolean isContinued() {
    return count(line -> line.text().endsWith(",")) == lines.size() - 1
        && !lines.get(lines.size() - 1).text().endsWith(",");
  }

  /** In a table of words, no word is found in two columns. */
  private static boolean keepsToColumns(List<SampleLine> rows) {
    Map<String, Integer> columnOf = new HashMap<>();
    int letters = 0;
    for (SampleLine row : rows) {
      for (int column = 0; column < row.width(); column++) {
        Integer before = columnOf.put(row.word(column), column);
        if (before != null && before != column) {
          return false;
        }
        letters += row.word(column).length();
      }
    }
    return rows.size() > 2 && letters > rows.size() * rows.get(0).width() * 2;
  }

  /** In a wrapped list, no column counts the rows, holds a flag, or has much longer numbers. */
  private static boolean isWrappedList(List<SampleLine> rows) {
    int shortest = Integer.MAX_VALUE;
    int longest = 0;
    for (int column = 0; column < rows.get(0).width(); column++) {
      int length = 0;
      boolean counts = rows.size() > 2;
      Set<Long> values = new HashSet<>();
      for (int i = 0; i < rows.size(); i++) {
        length = Math.max(length, rows.get(i).word(column).length());
        counts &= value(rows.get(i), column) == value(rows.get(0), column) + i;
        values.add(value(rows.get(i), column));
      }
      if (counts || (rows.size() >= ENOUGH_LINES && values.size() <= 2)) {
        return false;
      }
      shortest = Math.min(shortest, length);
      longest = Math.max(longest, length);
    }
    return longest - shortest <= 1;
  }

  /** Returns whether most lines pass a test, or the first few do. The first line breaks a tie. */
  private boolean usually(Predicate<SampleLine> test) {
    long passed = count(test);
    return passed * 2 > lines.size()
        || (passed * 2 == lines.size() && test.test(lines.get(0)))
        || lines.stream().limit(ENOUGH_LINES / 2).allMatch(test);
  }

  private boolean inThreeQuarters(Predicate<SampleLine> test) {
    return count(test) * 4 >= lines.size() * 3L;
  }

  private long count(Predicate<SampleLine> test) {
    return lines.stream().filter(test).count();
  }

  private static long value(SampleLine line, int index) {
    String word = line.word(index);
    return PageSyntax.isNumber(word) && PageSyntax.fault(word) == null
        ? Long.parseUnsignedLong(word)
        : -1;
  }
}

package query.source;

import heap.Value;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the cells of one CSV column look like, under each decimal mark, and so what it holds. */
final class ColumnSurvey {
  /** A cell to name in a message. */
  record Cell(long line, String text) {}

  /** A cell that is nearly a number: 007, 1.2.3, or an id of 25 digits. */
  private static final Pattern CODE =
      Pattern.compile("[-+]?+[.,]*+[0-9][0-9.,]*+(?:[eE][-+]?[0-9]++)?");

  /** A number as a spreadsheet formats it: $12.50, 85% or 61 kg. */
  private static final Pattern AMOUNT =
      Pattern.compile("-?\\p{Sc}\\h?-?[0-9][0-9.,]*+|-?[0-9][0-9.,]*+(?:[%\\p{Sc}]|\\h\\S{1,3})");

  /** How the cells fare under one mark. */
  private static final class NumberTally {
    long numbers;
    @Nullable Cell firstCode;
    @Nullable Cell firstWord;
  }

  private final Map<DecimalMark, NumberTally> tallies = new EnumMap<>(DecimalMark.class);
  private long cells;
  private @Nullable Cell firstAmbiguous;

  /** Takes a cell that is not empty. */
  void add(long line, String text) {
    cells++;
    Optional<Value> withPoint = DecimalMark.POINT.read(text);
    boolean hasMark = text.indexOf('.') != -1 || text.indexOf(',') != -1;
    Optional<Value> withComma = hasMark ? DecimalMark.COMMA.read(text) : withPoint;
    count(tally(DecimalMark.POINT), withPoint.isPresent(), line, text);
    count(tally(DecimalMark.COMMA), withComma.isPresent(), line, text);
    if (hasMark && firstAmbiguous == null && withPoint.isPresent() && withComma.isPresent()) {
      firstAmbiguous = new Cell(line, text);
    }
  }

  /** Returns the mark that alone makes this a column of numbers, if one does. */
  Optional<DecimalMark> evidentMark() {
    boolean point = holdsNumbers(DecimalMark.POINT);
    return point == holdsNumbers(DecimalMark.COMMA)
        ? Optional.empty()
        : Optional.of(point ? DecimalMark.POINT : DecimalMark.COMMA);
  }

  /** Returns a cell such as 1.234, if the column holds other numbers under each mark. */
  Optional<Cell> ambiguity() {
    boolean both = holdsNumbers(DecimalMark.POINT) && holdsNumbers(DecimalMark.COMMA);
    return Optional.ofNullable(both ? firstAmbiguous : null);
  }

  /** Returns whether at least half of the cells are numbers, and none is a code. */
  boolean holdsNumbers(DecimalMark mark) {
    NumberTally tally = tally(mark);
    return tally.numbers > 0 && tally.firstCode == null && 2 * tally.numbers >= cells;
  }

  /** Returns the first cell that is not a number, in a column that has numbers or amounts. */
  Optional<Cell> oddOneOut(DecimalMark mark) {
    NumberTally tally = tally(mark);
    Cell odd = tally.firstCode != null ? tally.firstCode : tally.firstWord;
    return Optional.ofNullable(odd)
        .filter(cell -> tally.numbers > 0 || AMOUNT.matcher(cell.text()).matches());
  }

  private NumberTally tally(DecimalMark mark) {
    return tallies.computeIfAbsent(mark, unseen -> new NumberTally());
  }

  private static void count(NumberTally tally, boolean isNumber, long line, String text) {
    if (isNumber) {
      tally.numbers++;
    } else if (tally.firstCode == null && CODE.matcher(text).matches()) {
      tally.firstCode = new Cell(line, text);
    } else if (tally.firstWord == null) {
      tally.firstWord = new Cell(line, text);
    }
  }
}

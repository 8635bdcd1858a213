package query.source;

import heap.Value;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a CSV column's type by counting the cells that are numbers under each decimal mark. */
final class ColumnSurvey {
  /** A cell to name in a message. */
  record Cell(long line, String text) {}

  /** A cell that is nearly a number: 007, 1.2.3, or an id of 25 digits. */
  private static final Pattern CODE =
      Pattern.compile("[-+]?+[.,]*+[0-9][0-9.,]*+(?:[eE][-+]?[0-9]++)?");

  /** A number as a spreadsheet formats it: $12.50, 85% or 61 kg. */
  private static final Pattern AMOUNT =
      Pattern.compile("-?\\p{Sc}\\h?-?[0-9][0-9.,]*+|-?[0-9][0-9.,]*+(?:[%\\p{Sc}]|\\h\\S{1,3})");

  /** What the cells look like when they are read with one decimal mark. */
  private static final class NumberTally {
    long numbers;
    @Nullable Cell firstCode;
    @Nullable Cell firstWord;

    void count(boolean isNumber, long line, String text) {
      if (isNumber) {
        numbers++;
      } else if (firstCode == null && CODE.matcher(text).matches()) {
        firstCode = new Cell(line, text);
      } else if (firstWord == null) {
        firstWord = new Cell(line, text);
      }
    }
  }

  private final NumberTally pointTally = new NumberTally();
  private final NumberTally commaTally = new NumberTally();
  private long cells;
  private @Nullable Cell firstAmbiguous;

  /** Takes a cell that is not empty. */
  void add(long line, String text) {
    cells++;
    Optional<Value> withPoint = DecimalMark.POINT.read(text);
    boolean hasMark = text.indexOf('.') != -1 || text.indexOf(',') != -1;
    Optional<Value> withComma = hasMark ? DecimalMark.COMMA.read(text) : withPoint;
    pointTally.count(withPoint.isPresent(), line, text);
    commaTally.count(withComma.isPresent(), line, text);
    if (hasMark && firstAmbiguous == null && withPoint.isPresent() && withComma.isPresent()) {
      firstAmbiguous = new Cell(line, text);
    }
  }

  /** Returns the decimal mark that makes this a column of numbers, if exactly one mark does. */
  Optional<DecimalMark> evidentMark() {
    boolean point = holdsNumbers(DecimalMark.POINT);
    return point == holdsNumbers(DecimalMark.COMMA)
        ? Optional.empty()
        : Optional.of(point ? DecimalMark.POINT : DecimalMark.COMMA);
  }

  /** If both marks fit the column, returns a cell with two meanings, such as 1.234; else null. */
  @Nullable Cell ambiguity() {
    boolean both = holdsNumbers(DecimalMark.POINT) && holdsNumbers(DecimalMark.COMMA);
    return both ? firstAmbiguous : null;
  }

  /** Returns whether at least half of the cells are numbers, and none is a code. */
  boolean holdsNumbers(DecimalMark mark) {
    NumberTally tally = tally(mark);
    return tally.numbers > 0 && tally.firstCode == null && 2 * tally.numbers >= cells;
  }

  /** Returns the first cell that is not a number, in a column that has numbers or amounts. */
  @Nullable Cell oddOneOut(DecimalMark mark) {
    NumberTally tally = tally(mark);
    Cell odd = tally.firstCode != null ? tally.firstCode : tally.firstWord;
    return odd != null && (tally.numbers > 0 || AMOUNT.matcher(odd.text()).matches()) ? odd : null;
  }

  private NumberTally tally(DecimalMark mark) {
    return mark == DecimalMark.POINT ? pointTally : commaTally;
  }
}

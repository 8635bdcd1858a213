package report;

import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import judge.TextTable;

/**
 * Rows under named columns: the one way to make a table, for text, CSV, JSON and HTML alike. A cell
 * is a {@link Number} or else text.
 */
public record Table(List<String> header, List<List<Object>> rows) {
  /** A column, and how to get its cell from the value that a row stands for. */
  public record Column<T>(String name, Function<T, Object> cell) {}

  /** Makes a table with a row for each value. */
  public static <T> Table of(List<T> values, List<Column<T>> columns) {
    return new Table(
        columns.stream().map(Column::name).toList(),
        values.stream()
            .map(value -> columns.stream().map(column -> column.cell().apply(value)).toList())
            .toList());
  }

  /** Returns a cell that shows a number with so many decimals, the same in every locale. */
  public static BigDecimal decimal(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
  }

  /** Returns a cell for a CSV file. Text that a spreadsheet would run gets an apostrophe first. */
  static String csvCell(Object cell) {
    String text = show(cell);
    String start = text.stripLeading();
    boolean formula = start.length() > 1 && "=+-@".indexOf(start.charAt(0)) != -1;
    return !(cell instanceof Number) && (formula || text.startsWith("\t") || text.startsWith("\r"))
        ? "'" + text
        : text;
  }

  /** Returns one line of CSV, for output that is streamed. */
  static String csvLine(List<?> cells) {
    StringWriter line = new StringWriter();
    try (CsvWriter csv =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(line)) {
      csv.writeRecord(cells.stream().map(Table::csvCell).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }

  /** Returns the table as CSV with a header. */
  public String csv() {
    return csvLine(header) + rows.stream().map(Table::csvLine).collect(joining());
  }

  /**
   * Returns the table as aligned lines of text. A column with a number in it is set to the right.
   */
  public String text() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(header.stream().map(Table::printable).toList());
    rows.forEach(row -> lines.add(row.stream().map(Table::printable).toList()));
    IntPredicate hasNumber =
        column -> rows.stream().anyMatch(row -> row.get(column) instanceof Number);
    return String.join("\n", TextTable.lines(lines, hasNumber)) + "\n";
  }

  public static String show(Object cell) {
    return cell instanceof BigDecimal number ? number.toPlainString() : cell.toString();
  }

  /** Control characters in users' text would break the columns, or drive the terminal. */
  private static String printable(Object cell) {
    return show(cell).replaceAll("\\p{Cc}", " ");
  }
}

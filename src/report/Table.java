package report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import judge.TextTable;
import lab.Run;

/**
 * Rows under named columns: the one way to make a table, for text, CSV, JSON and HTML alike. A cell
 * is a {@link Number} or else text.
 */
public record Table(List<String> header, List<List<Object>> rows) {
  /** More would not fit a terminal. */
  private static final int POLICIES_ABREAST = 7;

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

  /** Splits values by a key, and keeps their order. */
  public static <T> List<List<T>> groups(List<T> values, Function<T, Object> key) {
    return List.copyOf(
        values.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values());
  }

  /** Returns tables with some labels, and then a column for each of the policies' runs in a row. */
  static <T> String sideBySide(
      List<List<T>> rows,
      List<Column<List<T>>> labels,
      Function<T, Run> runOf,
      Function<T, Object> cell) {
    List<String> blocks = new ArrayList<>();
    int policies = rows.stream().mapToInt(List::size).min().orElse(0);
    for (int first = 0; first < policies; first += POLICIES_ABREAST) {
      List<Column<List<T>>> columns = new ArrayList<>(labels);
      for (int p = first; p < Math.min(policies, first + POLICIES_ABREAST); p++) {
        int policy = p;
        String title = runOf.apply(rows.get(0).get(p)).policy().title();
        columns.add(new Column<>(title, row -> cell.apply(row.get(policy))));
      }
      blocks.add(of(rows, columns).text());
    }
    return String.join("\n", blocks);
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

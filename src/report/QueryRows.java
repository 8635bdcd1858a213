package report;

import files.OutputFile;
import heap.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import report.Table.Numeral;

/** Takes a query's result row by row: keeps the first few to show, and streams all as CSV. */
public final class QueryRows implements Consumer<Value[]> {
  private static final int PREVIEW_ROWS = 10;
  private static final int PREVIEW_WIDTH = 60;

  /** Such text starts like a formula, but a spreadsheet takes it for a number. */
  private static final Pattern SIGNED_NUMBER = Pattern.compile("[-+][0-9]++(?:\\.[0-9]++)?");

  private final List<String> header;
  private final Optional<OutputFile> csv;
  private final List<List<Object>> preview = new ArrayList<>();

  /** Starts with the header. If there is a {@code csv}, each row is written to it. */
  public QueryRows(List<String> header, Optional<OutputFile> csv) {
    this.header = header;
    this.csv = csv;
    csv.ifPresent(out -> out.append(line(header)));
  }

  @Override
  public void accept(Value[] row) {
    if (preview.size() < PREVIEW_ROWS) {
      preview.add(Arrays.stream(row).map(QueryRows::shortened).toList());
    }
    csv.ifPresent(out -> out.append(line(Arrays.stream(row).map(QueryRows::cell).toList())));
  }

  /** Returns the first rows. */
  public Table preview() {
    return new Table(header, preview);
  }

  /** A lone empty cell gets quotes, since readers skip an empty line. */
  private static String line(List<?> cells) {
    return cells.equals(List.of("")) ? "\"\"\n" : Table.csvLine(cells);
  }

  private static Object cell(Value value) {
    return switch (value.type()) {
      case NULL -> "";
      case INTEGER -> value.asLong();
      case REAL -> new Numeral(value.toString());
      case TEXT, BLOB -> {
        String text = value.toString();
        yield SIGNED_NUMBER.matcher(text).matches() ? new Numeral(text) : text;
      }
    };
  }

  private static Object shortened(Value value) {
    if (value.isNumber()) {
      return cell(value);
    }
    String text = value.toString();
    return text.codePointCount(0, text.length()) <= PREVIEW_WIDTH
        ? text
        : text.substring(0, text.offsetByCodePoints(0, PREVIEW_WIDTH - 3)) + "...";
  }
}

package trace.read;

import static java.util.stream.Collectors.joining;

import input.BadInputException;
import input.CsvFile.Row;
import input.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import trace.Op;
import trace.StepSink;
import trace.read.Tokenizer.Piece;

/** Reads a table with one request in each row. One column has the page, and one may mark writes. */
final class TableReader implements TraceReader {
  private static final int NONE = -1;
  private static final int LOOK_AHEAD = 100;
  private static final int MAX_LISTED = 12;
  private static final Set<String> TOTALS = Set.of("total", "totals", "sum", "grand total");

  private final String file;
  private final TraceOptions options;
  private final Supplier<@Nullable Row> rows;
  private final List<Row> ahead = new ArrayList<>();
  private final Row top;
  private final boolean hasHeader;
  private final int pageColumn;
  private final int opColumn;
  private final boolean onlyNumbers;

  /** True if only the column's name says that it holds addresses. Each must then start with 0x. */
  private final boolean onlyHex;

  private final long pageSize;

  /** Finds the columns from the first rows. After its last row, {@code rows} gives null. */
  TableReader(String file, TraceOptions options, Supplier<@Nullable Row> rows) {
    this.file = file;
    this.options = options;
    this.rows = rows;
    Row first = rows.get();
    if (first == null) {
      throw TraceFile.empty(file);
    }
    top = first;
    for (Row row = nextRow(); row != null; row = ahead.size() < LOOK_AHEAD ? nextRow() : null) {
      ahead.add(row);
    }
    pageColumn = findPageColumn();
    hasHeader = isHeader();
    if (!hasHeader) {
      ahead.add(0, top);
    }
    opColumn = findOpColumn();
    boolean sized = options.pageSize() != TraceOptions.FIND;
    onlyHex = !sized && hasHeader && ColumnNames.isAddress(cell(top, pageColumn));
    pageSize = sized || onlyHex ? options.pageBytes() : 1;
    List<List<String>> pages = ahead.stream().map(row -> List.of(cell(row, pageColumn))).toList();
    onlyNumbers = !options.names() && !Sample.hasNames(pages);
  }

  /** Returns the rows of a table whose columns are separated by spaces. */
  static Supplier<@Nullable Row> spaced(Tokenizer tokens) {
    return () -> {
      List<String> cells = new ArrayList<>();
      for (Piece token = tokens.next(); token != Piece.END_OF_TEXT; token = tokens.next()) {
        if (token == Piece.WORD && cells.size() == Tokenizer.MAX_LENGTH) {
          throw tokens.mistake("a row can have at most " + Tokenizer.MAX_LENGTH + " cells");
        } else if (token == Piece.WORD) {
          cells.add(tokens.word());
        } else if (token == Piece.END_OF_LINE && !cells.isEmpty()) {
          break;
        }
      }
      return cells.isEmpty() ? null : new Row(tokens.line(), cells);
    };
  }

  @Override
  public String describe() {
    String pages = pageSize == 1 ? "pages" : "pages of " + pageSize + " bytes";
    String ops = opColumn == NONE ? ", all reads" : ", writes from column " + nameOf(opColumn);
    return "csv (" + pages + " from column " + nameOf(pageColumn) + ops + ")";
  }

  @Override
  public boolean read(StepSink sink) {
    ahead.forEach(row -> send(row, sink));
    for (Row row = nextRow(); row != null; row = nextRow()) {
      send(row, sink);
    }
    return !ahead.isEmpty();
  }

  private @Nullable Row nextRow() {
    for (Row row = rows.get(); row != null; row = rows.get()) {
      String first = row.cells().get(0);
      if (PageSyntax.isSpreadsheetError(first)) {
        throw mistake(row, "a spreadsheet's error value starts this row");
      }
      boolean comment = row.width() == 1 && (first.startsWith("#") || first.startsWith("```"));
      if (!comment && !isRule(row)) {
        return row;
      }
    }
    return null;
  }

  /** Returns whether a row is the line of dashes below the header of a typed table. */
  private boolean isRule(Row row) {
    return ahead.isEmpty() && String.join("", row.cells()).matches("[-=:+]{3,}");
  }

  private int findPageColumn() {
    String wanted = options.column();
    List<String> names = top.cells();
    if (wanted != null) {
      return columnCalled(Text.strip(wanted));
    }
    List<Integer> fitting = ColumnNames.pages(names);
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    if (fitting.size() > 1) {
      throw mistake(
          top, "the page could be in column " + listed(fitting, " or ") + "; choose with --column");
    }
    if (top.width() == 1) {
      return 0;
    }
    throw mistake(
        top, "no column is named as the page's; choose with --column from " + allColumns());
  }

  private int columnCalled(String wanted) {
    List<String> names = top.cells();
    if (PageSyntax.isNumber(wanted) && wanted.length() < 9) {
      int number = Integer.parseInt(wanted);
      if (number >= 1 && number <= names.size()) {
        return number - 1;
      }
    } else {
      List<Integer> exact =
          IntStream.range(0, names.size())
              .filter(i -> names.get(i).equals(wanted))
              .boxed()
              .toList();
      List<Integer> found =
          exact.isEmpty() ? ColumnNames.where(names, ColumnNames.plain(wanted)::equals) : exact;
      if (found.size() == 1) {
        return found.get(0);
      }
      if (found.size() > 1) {
        throw mistake(
            top, "columns " + listed(found, " and ") + " share a name; give --column a number");
      }
    }
    throw mistake(
        top, "there is no column " + Text.quote(wanted) + "; --column takes " + allColumns());
  }

  private boolean isHeader() {
    String wanted = options.column();
    String page = cell(top, pageColumn);
    if ((wanted != null && !PageSyntax.isNumber(Text.strip(wanted)))
        || cell(top, 0).startsWith("#")) {
      return true;
    }
    if (hasNumber(top)) {
      return ColumnNames.hasPage(List.of(page));
    }
    boolean aboveNumbers = !ahead.isEmpty() && hasNumber(ahead.get(0));
    if (aboveNumbers || ColumnNames.hasPage(top.cells()) || ColumnNames.hasOp(top.cells())) {
      return true;
    }
    boolean recurs =
        IntStream.range(0, top.width())
            .anyMatch(i -> ahead.stream().anyMatch(row -> cell(row, i).equals(cell(top, i))));
    if (recurs || options.skip() != TraceOptions.FIND) {
      return false;
    }
    throw mistake(
        top,
        "this row could be a header or a request; give --column a name if it is a header, or else"
            + " --trace-format csv:skip="
            + (top.line() - 1));
  }

  private static boolean hasNumber(Row row) {
    return IntStream.range(0, row.width())
        .mapToObj(column -> cell(row, column))
        .anyMatch(cell -> PageSyntax.isNumber(cell) || PageSyntax.hasHexPrefix(cell));
  }

  private int findOpColumn() {
    if (options.opColumn() != TraceOptions.FIND) {
      if (options.opColumn() > top.cells().size()) {
        throw mistake(
            top, "there is no column " + options.opColumn() + "; op= takes " + allColumns());
      }
      return options.opColumn() - 1;
    }
    List<Integer> found = new ArrayList<>(hasHeader ? ColumnNames.ops(top.cells()) : List.of());
    found.removeIf(column -> column == pageColumn);
    if (found.isEmpty()) {
      IntStream.range(0, top.width()).filter(this::holdsOpWords).forEach(found::add);
    }
    if (found.size() > 1) {
      String cause = "writes could be told by column %s; choose with --trace-format csv:op=NUMBER";
      throw mistake(top, cause.formatted(listed(found, " or ")));
    }
    return found.isEmpty() ? NONE : found.get(0);
  }

  private boolean holdsOpWords(int column) {
    long ops = ahead.stream().filter(row -> OpWords.ofWord(cell(row, column)) != null).count();
    return column != pageColumn && ops * 2 > ahead.size();
  }

  private void send(Row row, StepSink sink) {
    checkShape(row);
    Op op = opColumn == NONE ? Op.READ : OpWords.ofCell(cell(row, opColumn));
    if (op == null) {
      String cause =
          "%s in column %s is neither a read nor a write; --trace-format csv:op=0 takes every"
              + " row as a read";
      throw mistake(row, cause.formatted(Text.quote(cell(row, opColumn)), nameOf(opColumn)));
    }
    String page = cell(row, pageColumn);
    String fault = PageSyntax.fault(page);
    if (fault != null && !(options.names() && PageSyntax.isName(page))) {
      throw mistake(row, fault);
    }
    int hexDigits = PageSyntax.hasHexPrefix(page) ? PageSyntax.hexDigits(page) : 0;
    if (hexDigits > 0 && hexDigits <= 16) {
      long number = Long.parseUnsignedLong(page.substring(2), 16);
      sink.step(op, Long.divideUnsigned(number, pageSize), row.line());
    } else if (onlyHex) {
      throw badPage(
          row,
          "is not a hex address after 0x; for decimal ones give --trace-format csv:page=4096,"
              + " and for pages csv:page=1");
    } else if (PageSyntax.isNumber(page)) {
      sink.step(op, Long.divideUnsigned(Long.parseUnsignedLong(page), pageSize), row.line());
    } else {
      checkName(row, page);
      sink.step(op, page, row.line());
    }
  }

  private void checkShape(Row row) {
    if (row.width() > top.cells().size() || row.cells().size() < top.width()) {
      String cause = "expected %s cells, as on line %s, and found %s";
      throw mistake(row, cause.formatted(top.width(), top.line(), row.width()));
    }
    String first = cell(row, 0);
    if (pageColumn > 0
        && first.length() > 2
        && first.charAt(0) > '9'
        && TOTALS.contains(first.toLowerCase(Locale.ROOT))) {
      throw mistake(row, "this looks like a row of totals; delete it, or put # before it");
    }
  }

  private void checkName(Row row, String page) {
    if (page.isEmpty() || PageSyntax.isSpreadsheetError(page)) {
      throw mistake(row, "there is no page in column " + nameOf(pageColumn));
    }
    if (page.length() > Tokenizer.MAX_LENGTH || page.chars().anyMatch(Character::isISOControl)) {
      throw mistake(
          row, "a page's name is one line of at most " + Tokenizer.MAX_LENGTH + " characters");
    }
    if (pageSize > 1) {
      throw badPage(row, "is not an address, in decimal or in hex after 0x");
    }
    if (hasHeader && row.cells().equals(top.cells())) {
      throw mistake(row, "the header is repeated here; delete it, or put # before it");
    }
    if (onlyNumbers && !PageSyntax.isNumbered(page)) {
      throw badPage(
          row,
          "is a word in a column of page numbers; if that is meant, give --trace-format csv:names=1");
    }
  }

  /** Returns a cell, without a comment that follows a number or an op. */
  private static String cell(Row row, int column) {
    String cell = PageSyntax.normal(Text.strip(row.cell(column)));
    int comment = cell.indexOf('#');
    String value = comment > 0 ? Text.strip(cell.substring(0, comment)) : "";
    return comment > 0 && (PageSyntax.isNumber(value) || OpWords.ofWord(value) != null)
        ? value
        : cell;
  }

  private String nameOf(int column) {
    return hasHeader ? Text.quote(cell(top, column)) : Integer.toString(column + 1);
  }

  private String allColumns() {
    List<Integer> first = IntStream.range(0, Math.min(top.width(), MAX_LISTED)).boxed().toList();
    return listed(first, ", ") + (top.width() > MAX_LISTED ? ", ..." : "");
  }

  private String listed(List<Integer> columns, String between) {
    return columns.stream()
        .map(column -> (column + 1) + " " + Text.quote(cell(top, column)))
        .collect(joining(between));
  }

  private BadInputException badPage(Row row, String cause) {
    return mistake(row, Text.quote(cell(row, pageColumn)) + " " + cause);
  }

  private BadInputException mistake(Row row, String cause) {
    return new BadInputException(file, row.line(), cause);
  }
}

package query.source;

import static java.util.stream.Collectors.toSet;
import static query.source.DecimalMark.COMMA;
import static query.source.DecimalMark.POINT;

import heap.Value;
import input.BadInputException;
import input.CsvFile;
import input.CsvFile.Row;
import input.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import query.source.ColumnSurvey.Cell;
import query.sql.Affinity;
import query.sql.Collation;
import query.sql.Names;
import query.sql.SourceColumn;
import query.sql.SourceTable;

/** A CSV file as a table. The header names the columns, and all the cells decide their types. */
final class CsvTable implements SourceTable {
  /** A column and the decimal mark of its numbers. A column of text has no mark. */
  private record Typed(String name, Optional<DecimalMark> mark) {
    SourceColumn column() {
      Affinity affinity = mark.isPresent() ? Affinity.NUMERIC : Affinity.TEXT;
      return new SourceColumn(name, affinity, Collation.BINARY.name());
    }

    Value read(String cell) {
      String bare = Text.strip(cell);
      if (bare.isEmpty()) {
        return Value.NULL;
      }
      return mark.flatMap(known -> known.read(bare)).orElseGet(() -> Value.text(cell));
    }
  }

  private final Path file;
  private final Optional<DecimalMark> givenMark;
  private final Consumer<String> notices;
  private final char separator;
  private final List<Row> title;
  private final Row header;

  /** The table's columns are the cells from {@code first} up to, but not including, {@code end}. */
  private int first;

  private int end;
  private List<Typed> typed = List.of();

  CsvTable(Path file, Optional<DecimalMark> mark, Consumer<String> notices) {
    this.file = file;
    this.givenMark = mark;
    this.notices = notices;
    try (CsvFile csv = CsvFile.open(file)) {
      separator = csv.separator();
      title = csv.title();
      Row row = csv.next();
      if (row == null) {
        throw new BadInputException(file + " is empty; a table needs a header with its columns");
      }
      header = row;
    }
    first = filled(header).findFirst().orElse(0);
    end = header.width();
    if (filled(header).allMatch(c -> POINT.read(header.cell(c)).isPresent())) {
      throw new BadInputException(
          file.toString(), header.line(), "there are only numbers here; add a header above them");
    }
  }

  @Override
  public String name() {
    return file.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  @Override
  public Path file() {
    return file;
  }

  @Override
  public List<String> columnNames() {
    return IntStream.range(first, end).mapToObj(this::nameAt).toList();
  }

  @Override
  public List<SourceColumn> columns() {
    return typed().stream().map(Typed::column).toList();
  }

  @Override
  public void forEachRow(ObjLongConsumer<Value[]> action) {
    List<Typed> columns = typed();
    forEachLine(
        row -> {
          Value[] values = new Value[columns.size()];
          for (int c = 0; c < values.length; c++) {
            values[c] = columns.get(c).read(row.cell(first + c));
          }
          action.accept(values, row.line());
        });
  }

  @Override
  public String place(long line) {
    return file + ":" + line;
  }

  private List<Typed> typed() {
    if (typed.isEmpty()) {
      if (!title.isEmpty()) {
        notice(header.line(), "this is the header; what stands above it is skipped");
      }
      List<ColumnSurvey> surveys = survey();
      Set<DecimalMark> marks =
          surveys.stream().flatMap(s -> s.evidentMark().stream()).collect(toSet());
      typed = IntStream.range(first, end).mapToObj(c -> typeOf(c, surveys.get(c), marks)).toList();
    }
    return typed;
  }

  /** Reads the whole file. A column with cells but no name, on the left, joins the table. */
  private List<ColumnSurvey> survey() {
    List<ColumnSurvey> surveys = Stream.generate(ColumnSurvey::new).limit(end).toList();
    Row[] last = {header};
    forEachLine(
        row -> {
          for (int c = 0; c < row.cells().size(); c++) {
            String text = Text.strip(row.cell(c));
            if (!text.isEmpty()) {
              requireNamed(row, c);
              first = Math.min(first, c);
              surveys.get(c).add(row.line(), text);
            }
          }
          last[0] = row;
        });
    if (last[0].cell(first).matches("(?i)(grand )?(totals?|sum):?") && !last[0].equals(header)) {
      notice(last[0].line(), "this looks like a row of totals; it is read as any other row");
    }
    return surveys;
  }

  private void requireNamed(Row row, int column) {
    if (column >= end) {
      throw new BadInputException(
          file.toString(),
          row.line(),
          "%s is beyond the last column of the header on line %d; name its column, or put quotes"
                  .formatted(Text.quote(row.cell(column)), header.line())
              + " around a cell that holds the separator");
    }
  }

  private Typed typeOf(int column, ColumnSurvey survey, Set<DecimalMark> marksInFile) {
    String name = "column " + Names.spell(nameAt(column));
    DecimalMark mark = givenMark.orElseGet(() -> markOf(survey, marksInFile));
    boolean numbers = survey.holdsNumbers(mark);
    if (separator == ',' && mark == COMMA && givenMark.isEmpty()) {
      notice(header.line(), name + " is read with decimal commas; --decimal point says otherwise");
    }
    Cell odd = survey.oddOneOut(mark);
    if (odd != null) {
      String effect =
          numbers
              ? "it stays text, and is greater than all the numbers in " + name
              : name + " is text, in which '9' > '10'";
      notice(odd.line(), Text.quote(odd.text()) + " is not a plain number: " + effect);
    }
    return new Typed(nameAt(column), numbers ? Optional.of(mark) : Optional.empty());
  }

  /** Finds a column's mark from its cells, other columns or the separator. Throws if in doubt. */
  private DecimalMark markOf(ColumnSurvey column, Set<DecimalMark> marksInFile) {
    if (separator == ',' && marksInFile.contains(POINT)) {
      return POINT; // beside 2.5, a quoted "1,2" is a list
    }
    Cell doubt = column.ambiguity();
    if (doubt == null) {
      return column.evidentMark().orElse(POINT);
    }
    if (marksInFile.size() == 1 && separator != ',') {
      return marksInFile.iterator().next();
    }
    DecimalMark asDecimal = doubt.text().contains(".") ? POINT : COMMA;
    DecimalMark usual = separator == ';' ? COMMA : POINT;
    if (marksInFile.equals(Set.of(asDecimal)) || (marksInFile.isEmpty() && asDecimal == usual)) {
      return asDecimal;
    }
    throw new BadInputException(
        file.toString(),
        doubt.line(),
        Text.quote(doubt.text())
            + " may have a decimal mark or a thousands mark; say how this file writes decimals,"
            + " with --decimal point or --decimal comma");
  }

  private void forEachLine(Consumer<Row> action) {
    try (CsvFile csv = CsvFile.open(file)) {
      csv.next(); // the header
      for (Row row = csv.next(); row != null; row = csv.next()) {
        action.accept(row);
      }
    }
  }

  private String nameAt(int column) {
    String name = Text.strip(header.cell(column));
    return name.isEmpty() ? "column" + (column + 1) : name;
  }

  private void notice(long line, String text) {
    notices.accept(place(line) + ": " + text);
  }

  private static IntStream filled(Row row) {
    return IntStream.range(0, row.cells().size()).filter(c -> !row.cell(c).isEmpty());
  }
}

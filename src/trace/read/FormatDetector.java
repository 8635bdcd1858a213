package trace.read;

import input.BadInputException;
import input.CsvFile;
import input.CsvFile.Row;
import input.FirstLines;
import input.Text;
import input.TextStart;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import trace.read.FieldReader.Form;
import trace.read.StepReader.Expectation;

/**
 * Finds the format of a text trace from its start, and asks the user if two formats fit. It checks
 * in turn: is it plain page numbers; is it a table with a header; and if not, where does the data
 * start ({@link TitleFinder}), and what do its first lines look like ({@link Sample})?
 */
final class FormatDetector {
  /** A recorded trace starts with this comment, which decides the format. */
  private static final String DECLARATION = "# trace-format: steps";

  /** After this many lines of one number each, nothing else needs to be looked at. */
  private static final int PLAIN_LINES = 20;

  /** Opens the data below any title. {@code lines} is null if only comments were seen. */
  interface Body {
    TraceReader open(FormatDetector detector, @Nullable Sample lines) throws IOException;
  }

  private final String file;
  private final TextStart source;
  private final String text;
  private final TraceOptions options;
  private final TraceFormat format;
  private final Body reader;

  /** The lines that are skipped as a title, by number. */
  private final NavigableMap<Long, String> title = new TreeMap<>();

  /** Where the reader is to start, in characters. */
  private int start;

  private FormatDetector(TraceInput input, Body reader) throws IOException {
    file = input.file();
    source = new TextStart(input.text());
    options = input.options();
    this.reader = reader;
    text = source.wholeLines();
    format = options.format();
    FirstLines lines = new FirstLines(text, 0);
    for (int skipped = 0; skipped < options.skip(); skipped++) {
      lines.moveAfter(lines.endOfLine());
    }
    start = lines.offset();
  }

  /** Returns the opener of a format that may have a title and a header above its data. */
  static TraceFormat.Opener opener(Body reader) {
    return input -> {
      FormatDetector detector = new FormatDetector(input, reader);
      TraceReader opened = detector.open();
      input.remarks().add(detector.remarkOnTitle());
      return opened;
    };
  }

  private TraceReader open() throws IOException {
    if (format == TraceFormat.AUTO && text.startsWith(DECLARATION)) {
      return steps(Expectation.NONE);
    }
    if (format == TraceFormat.AUTO && startsPlainly()) {
      return steps(Expectation.NUMBER_A_LINE);
    }
    List<SampleLine> lines = SampleLine.sample(text, start);
    if (lines.isEmpty()) {
      return reader.open(this, null);
    }
    if (format == TraceFormat.CSV
        || (format == TraceFormat.AUTO && text.chars().anyMatch(Character::isLetter))) {
      TraceReader table = asTable(lines);
      if (table != null) {
        return table;
      }
    }
    if (options.skip() == TraceOptions.FIND) {
      start = new TitleFinder(file, text, lines, format != TraceFormat.STEPS).end();
    }
    List<SampleLine> body = SampleLine.sample(text, start);
    if (body.isEmpty()) {
      throw TraceFile.empty(file);
    }
    int firstOfBody = body.get(0).number();
    return below(lines.stream().filter(l -> l.number() < firstOfBody).toList(), new Sample(body));
  }

  /** Says what {@link #open} skipped as a title, as the end of a notice; or returns "". */
  private String remarkOnTitle() {
    if (title.isEmpty()) {
      return "";
    }
    String lines = title.size() == 1 ? "line " : "lines " + title.firstKey() + " to ";
    String first = title.firstEntry().getValue();
    return "; skipped the title on " + lines + title.lastKey() + ", " + Text.quote(first);
  }

  private boolean startsPlainly() {
    int lines = 0;
    for (int i = start; i < text.length() && lines < PLAIN_LINES; i++) {
      char c = text.charAt(i);
      if (c == '\n' && i > start && text.charAt(i - 1) != '\n') {
        lines += text.startsWith("\n\r", i - 2) ? 0 : 1;
      } else if (c != '\r' && (c < '0' || c > '9')) {
        return false;
      }
    }
    return lines == PLAIN_LINES;
  }

  /** If only comments were seen, accepts just one number on each line, which cannot be misread. */
  TraceReader asGuessed(@Nullable Sample body) throws IOException {
    return body == null ? steps(Expectation.NUMBER_A_LINE) : guess(body);
  }

  TraceReader asSteps(@Nullable Sample body) throws IOException {
    return steps(Expectation.NONE);
  }

  TraceReader asReadsAndWrites(@Nullable Sample body) throws IOException {
    return fields(body != null && body.hasOpLast() ? Form.PAGE_OP : Form.OP_PAGE, false);
  }

  TraceReader asRuns(@Nullable Sample body) throws IOException {
    return fields(Form.RUN, false);
  }

  TraceReader asCsv(@Nullable Sample body) throws IOException {
    return table(body == null || body.first().isInCells());
  }

  TraceReader asAddresses(@Nullable Sample body) throws IOException {
    if (body == null || body.hasOpLast()) {
      return fields(Form.ADDRESS_OP, false);
    }
    return fields(body.hasOpFirst() ? Form.OP_ADDRESS : Form.ADDRESS, false);
  }

  /** Returns a reader if the text is CSV with a header, or the user says that it is CSV. */
  private @Nullable TraceReader asTable(List<SampleLine> lines) throws IOException {
    Row header;
    Row first;
    try (CsvFile csv = new CsvFile(file, new StringReader(text.substring(start)), true)) {
      header = csv.next();
      do {
        first = csv.next();
      } while (first != null && first.cells().get(0).startsWith("#"));
    } catch (BadInputException notCsv) {
      // If it was meant to be CSV, the reader finds the same fault, and knows its line.
      return format == TraceFormat.CSV ? table(true) : null;
    }
    if (header == null || header.width() < 2) {
      return asNamedColumn(lines);
    }
    long headerLine = header.line() + Math.max(0, options.skip());
    List<SampleLine> below = lines.stream().filter(line -> line.number() > headerLine).toList();
    boolean isTable =
        format == TraceFormat.CSV || (first != null && isHeader(header, first, below));
    return isTable ? table(true) : null;
  }

  /** Returns a reader if a line is just the name that {@code --column} gives. */
  private @Nullable TraceReader asNamedColumn(List<SampleLine> lines) throws IOException {
    String wanted = options.column();
    for (int i = 0; wanted != null && !PageSyntax.isNumber(wanted) && i < lines.size(); i++) {
      if (ColumnNames.plain(lines.get(i).text()).equals(ColumnNames.plain(wanted))) {
        return tableUnder(lines.subList(0, i + 1), true);
      }
    }
    return null;
  }

  private static boolean isHeader(Row header, Row first, List<SampleLine> below) {
    List<String> names = header.cells();
    return first.cells().size() > 1
        && !below.isEmpty()
        && names.stream().noneMatch(PageSyntax::isNumber)
        && ColumnNames.hasPage(names)
        && !namesOpAndPage(names, new Sample(below));
  }

  /** In {@code x,page} above {@code 1,17} the first column is the op, whatever it is called. */
  private static boolean namesOpAndPage(List<String> names, Sample body) {
    return names.size() == 2
        && !ColumnNames.hasOp(names)
        && !ColumnNames.pages(names).contains(0)
        && !ColumnNames.isOther(names.get(0))
        && body.hasOpFirst()
        && body.field(0).stream()
            .filter(PageSyntax::isNumber)
            .allMatch(op -> op.equals("0") || op.equals("1"));
  }

  /** Chooses the reader from the data and from the last line above it, which may be a header. */
  private TraceReader below(List<SampleLine> above, Sample body) throws IOException {
    List<SampleLine> worded = above.stream().filter(line -> !line.isRule()).toList();
    SampleLine header = worded.isEmpty() ? null : worded.get(worded.size() - 1);
    if (header != null
        && isHeaderOf(header, body)
        && (format == TraceFormat.CSV
            || (format == TraceFormat.AUTO && !fitsFormat(header, body)))) {
      return tableUnder(worded, header.isInCells());
    }
    skip(above);
    boolean addressed = header != null && ColumnNames.isAddress(header.text()) && body.isBareHex();
    return format == TraceFormat.AUTO && addressed ? asAddresses(body) : reader.open(this, body);
  }

  private static boolean isHeaderOf(SampleLine header, Sample body) {
    return header.width() > 1
        && header.numbers() == 0
        && header.width() == body.usualWidth()
        && !body.hasPins()
        && !body.first().inList()
        && (body.lines().size() > 1 || header.isInCells() || ColumnNames.hasOp(header.words()));
  }

  /** Returns whether a header merely names the fields of another format, or is a title. */
  private static boolean fitsFormat(SampleLine header, Sample body) {
    List<String> names = header.words();
    boolean isProse =
        !header.isInCells()
            && !ColumnNames.hasOp(names)
            && names.stream().noneMatch(ColumnNames::isOther);
    boolean isPair = (body.hasOpFirst() || body.hasOpLast()) && !ColumnNames.isOther(names.get(0));
    return isProse
        || namesOpAndPage(names, body)
        || (ColumnNames.pages(names).size() != 1 && (isPair || body.isArc()));
  }

  private TraceReader guess(Sample body) throws IOException {
    SampleLine first = body.first();
    boolean several = body.lines().size() > 1;
    if (body.hasPins() || first.inList() || (!several && first.text().startsWith("["))) {
      return steps(new Expectation(true, !body.hasNames(), false));
    }
    if (several && body.mayHaveThousands()) {
      throw unsure(
          body.lines().stream().filter(line -> line.width() > 1).findFirst().orElseThrow(),
          "could be one number with thousands separators, which must be removed; if it is not, give"
              + " --trace-format "
              + (body.hasOpFirst() ? "rw" : "steps"));
    }
    if (body.startsWithCounts()) {
      throw unsure(
          first,
          "could be pages, or say how many frames or pages there are; give --trace-format steps or"
              + " steps:skip="
              + first.number());
    }
    if (body.hasOpLast() || body.hasOpFirst()) {
      return withOps(body);
    }
    if (several && body.isArc()) {
      return fields(Form.RUN, false);
    }
    return asList(body);
  }

  private TraceReader asList(Sample body) throws IOException {
    SampleLine first = body.first();
    boolean names = body.hasNames();
    if (body.isArc() && first.word(3).equals("0")) {
      throw unsure(first, "could be four pages or a run; give --trace-format steps or arc");
    }
    if (body.isBareHex()) {
      throw unsure(first, "could be an address or a page's name; give --trace-format hex or steps");
    }
    if (body.isSchedule()) {
      throw unsure(
          first,
          "could be reads and writes, which need a line each, as in 'W 7'; if they are the names of"
              + " pages, give --trace-format steps");
    }
    if (body.mayBeTable()) {
      throw unsure(
          first,
          "could be several pages or the fields of one request; give --trace-format steps, or"
              + " --column and the number of the page's column"
              + (body.usualWidth() == 4 && !names ? ", or --trace-format arc" : ""));
    }
    return steps(new Expectation(true, !names, body.isOnePerLine()));
  }

  private TraceReader withOps(Sample body) throws IOException {
    SampleLine first = body.first();
    boolean opFirst = !body.hasOpLast();
    boolean flags = opFirst && PageSyntax.isNumber(first.word(0));
    if (flags && body.lines().size() == 1) {
      throw unsure(
          first, "could be two pages, or an op and a page; give --trace-format steps or rw");
    }
    List<String> values = body.field(opFirst ? 1 : 0);
    List<String> hex = values.stream().filter(value -> PageSyntax.hexDigits(value) > 0).toList();
    // Below 0x1000 all addresses would be on one page, so short values are pages.
    if (hex.size() * 2 >= values.size() && hex.stream().anyMatch(value -> value.length() > 3)) {
      if (flags ? hex.stream().allMatch(PageSyntax::hasHexPrefix) : isPlainlyHex(hex)) {
        return asAddresses(body);
      }
      if (!opFirst || isLettered(hex)) {
        throw unsure(first, "could have a hex address or a page; give --trace-format hex or rw");
      }
    }
    boolean names = Sample.hasNames(values.stream().map(List::of).toList());
    return fields(opFirst ? Form.OP_PAGE : Form.PAGE_OP, !names);
  }

  /** Values are clearly hex if they have letters, or are padded with zeros to 8 digits or more. */
  private static boolean isPlainlyHex(List<String> values) {
    return isLettered(values)
        || (values.stream().allMatch(value -> value.length() >= 8)
            && values.stream().anyMatch(value -> value.startsWith("0")));
  }

  private static boolean isLettered(List<String> hex) {
    return hex.stream().filter(value -> !PageSyntax.isNumber(value)).count() * 10 >= hex.size();
  }

  private TraceReader steps(Expectation expected) throws IOException {
    return new StepReader(tokens(), expected);
  }

  private TraceReader fields(Form form, boolean onlyNumbers) throws IOException {
    return new FieldReader(tokens(), form, options.pageBytes(), onlyNumbers);
  }

  /** Opens the table whose header is the last of these lines. */
  private TraceReader tableUnder(List<SampleLine> lines, boolean inCells) throws IOException {
    skip(lines.subList(0, lines.size() - 1));
    start = lines.get(lines.size() - 1).place().offset;
    return table(inCells);
  }

  /** Opens a table: CSV if {@code inCells}, or else columns with spaces between them. */
  private TraceReader table(boolean inCells) throws IOException {
    if (!inCells) {
      return new TableReader(file, options, TableReader.spaced(tokens()));
    }
    CsvFile csv = new CsvFile(file, source.from(start), true);
    for (Row row : csv.title()) {
      String words = Text.strip(String.join(" ", row.cells()));
      if (!words.startsWith("#")) {
        title.put(row.line(), words);
      }
    }
    return new TableReader(file, options, csv::next);
  }

  private Tokenizer tokens() throws IOException {
    return new Tokenizer(file, source.from(start));
  }

  private void skip(List<SampleLine> lines) {
    lines.forEach(line -> title.put((long) line.number(), line.text()));
  }

  private BadInputException unsure(SampleLine line, String question) {
    return new BadInputException(file, line.number(), Text.quote(line.text()) + " " + question);
  }
}

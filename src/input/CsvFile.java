package input;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordWrapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file as spreadsheets and people save it, read a row at a time. It finds the separator,
 * skips a title and empty rows, and drops padding. Every failure is a {@link BadInputException}.
 */
public final class CsvFile implements AutoCloseable {
  private static final int MAX_CELLS = 16_384;
  private static final int SNIFFED_BYTES = 1024;

  private final String name;
  private final Reader text;
  private final CsvLayout layout;
  private final Iterator<Row> rows;
  private long line = 1;

  /**
   * One row, with any empty cells at its end.
   *
   * @param line where it starts in the file, from 1
   * @param cells without padding, except for what stood inside quotes
   */
  public record Row(long line, List<String> cells) {
    /** Returns the number of cells up to the last that is not empty. */
    public int width() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }

    /** Returns a cell, or "" if the row ends before that column. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  /**
   * Opens text that is already decoded.
   *
   * @param comments whether a line below the header that starts with {@code #} comes whole, as one
   *     cell, whatever quotes and separators it holds
   */
  public CsvFile(String name, Reader text, boolean comments) {
    this.name = name;
    this.text = text;
    try {
      TextStart start = new TextStart(text);
      layout = CsvLayout.of(start.wholeLines());
      Reader table = start.from(layout.offset());
      rows =
          CsvReader.builder()
              .fieldSeparator(layout.separator())
              .commentCharacter('\0') // comments are off, but # must be free to be a separator
              .build(new RowBuilder(), new TidyCsv(name, table, layout.separator(), comments))
              .iterator();
    } catch (IOException e) {
      throw BadInputException.unreadable(name, e);
    }
  }

  /** Opens a file. A line that starts with {@code #} is data, not a comment. */
  public static CsvFile open(Path file) {
    try {
      InputStream stream = Files.newInputStream(file);
      try {
        return new CsvFile(file.toString(), textOf(file, stream), false);
      } catch (IOException | BadInputException e) {
        stream.close();
        throw e;
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  private static Reader textOf(Path file, InputStream stream) throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(stream, SNIFFED_BYTES);
    byte[] start = bytes.readNBytes(SNIFFED_BYTES);
    if (Text.isBinary(start)) {
      throw new BadInputException(file + ": this is not text; save the table as CSV");
    }
    bytes.unread(start);
    return Text.reader(bytes);
  }

  /** Returns the separator: a comma, a semicolon, a tab, a bar, or what {@code sep=} says. */
  public char separator() {
    return layout.separator();
  }

  /** Returns the rows above the table, which {@link #next} does not give. */
  public List<Row> title() {
    return layout.title();
  }

  /** Returns the next row that is not empty, the header first, or null at the end. */
  public @Nullable Row next() {
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        if (row.width() > 0) {
          return row;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      throw BadInputException.unreadable(name, Objects.requireNonNull(e.getCause()));
    } catch (CsvParseException e) {
      throw e.getCause() instanceof BadInputException mistake
          ? mistake
          : new BadInputException(name, line, "this row is not CSV");
    }
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException e) {
      throw BadInputException.unreadable(name, e);
    }
  }

  private final class RowBuilder extends AbstractBaseCsvCallbackHandler<Row> {
    private List<String> cells = new ArrayList<>();

    @Override
    protected void handleBegin(long startingLine) {
      line = startingLine;
      cells = new ArrayList<>(cells.size());
    }

    @Override
    protected void handleField(int index, char[] chars, int offset, int length, boolean inQuotes) {
      if (index == MAX_CELLS) {
        throw new BadInputException(name, line, "a row can have at most " + MAX_CELLS + " cells");
      }
      String cell = new String(chars, offset, length);
      cells.add(inQuotes ? cell : Text.strip(cell));
    }

    @Override
    protected RecordWrapper<Row> buildRecord() {
      return wrapRecord(new Row(line, cells));
    }
  }
}

package query.source;

import static java.nio.charset.StandardCharsets.US_ASCII;

import files.Scratch;
import heap.Value;
import input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import query.sql.Affinity;
import query.sql.Collation;
import query.sql.Names;
import query.sql.SourceColumn;
import query.sql.SourceTable;

/**
 * A SQLite database. Reading it changes none of its bytes and creates no file beside it. The driver
 * is used only through {@code java.sql}, because the starter does not include it.
 */
final class SqliteFile {
  private static final String MAGIC = "SQLite format 3\0";
  private static final int WAL_FLAG_OFFSET = 18;
  private static final int WAL_FLAG = 2;
  private static final char UNDECODED = 0xfffd;
  private static final List<String> LOGS = List.of("-wal", "-journal");
  private static final Pattern UNKNOWN_COLLATION =
      Pattern.compile("no such collation sequence: (.*)\\)");

  /** The driver logs a stack trace for each failure that it then throws. */
  private static final Logger DRIVER_LOG = Logger.getLogger("org.sqlite");

  private final Path file;
  private final String url;

  SqliteFile(Path file, byte[] start, Scratch scratch) {
    this.file = file;
    boolean wal = start.length > WAL_FLAG_OFFSET && start[WAL_FLAG_OFFSET] == WAL_FLAG;
    try {
      url = "jdbc:sqlite:" + uri(file.toRealPath(), wal, scratch);
      DriverManager.getDriver(url);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    } catch (SQLException e) {
      throw new BadInputException(
          file
              + " is a SQLite database, and this copy of buflab comes without sqlite-jdbc;"
              + " save its tables as CSV files");
    }
    startDriver();
  }

  static boolean recognises(byte[] start) {
    return new String(start, US_ASCII).startsWith(MAGIC);
  }

  List<SourceTable> tables() {
    List<SourceTable> tables = new ArrayList<>();
    select(
        "SELECT name, type = 'view', strict FROM pragma_table_list WHERE type <> 'shadow'"
            + " AND name NOT LIKE 'sqlite!_%' ESCAPE '!' ORDER BY name",
        row -> tables.add(new SqliteTable(row.getString(1), row.getBoolean(2), row.getBoolean(3))));
    return tables;
  }

  /** The first connection unpacks the driver's native library, so a failure is no file's fault. */
  private static void startDriver() {
    DRIVER_LOG.setLevel(Level.OFF);
    try {
      DriverManager.getConnection("jdbc:sqlite::memory:").close();
    } catch (SQLException e) {
      String folder = System.getProperty("org.sqlite.tmpdir", System.getProperty("java.io.tmpdir"));
      throw new UncheckedIOException(
          "cannot start SQLite, which needs room in "
              + folder
              + " and permission to run from there; name another folder with"
              + " JAVA_OPTS=-Dorg.sqlite.tmpdir=FOLDER",
          new IOException(e));
    }
  }

  /**
   * Even a read-only connection creates two files beside a database in WAL mode, unless the
   * database is opened as immutable. That option ignores logs, so a database with a log is copied.
   */
  private static String uri(Path file, boolean wal, Scratch scratch) throws IOException {
    List<String> logs =
        LOGS.stream().filter(log -> beside(file, log).toFile().length() > 0).toList();
    if (logs.isEmpty()) {
      return file.toUri().toASCIIString() + (wal ? "?mode=ro&immutable=1" : "?mode=ro");
    }
    Path copy = Files.createTempFile(scratch.path(), "source", ".db");
    copy(file, copy);
    for (String log : logs) {
      copy(beside(file, log), beside(copy, log));
    }
    return copy.toUri().toASCIIString();
  }

  /** Copies the bytes without the permissions: SQLite writes to the copy as it applies the log. */
  private static void copy(Path from, Path to) throws IOException {
    try (InputStream in = Files.newInputStream(from)) {
      try {
        Files.copy(in, to, StandardCopyOption.REPLACE_EXISTING);
      } catch (IOException e) {
        throw new UncheckedIOException(
            "cannot copy " + from + " to " + to + ": " + BadInputException.reason(e), e);
      }
    }
  }

  private static Path beside(Path file, String suffix) {
    return file.resolveSibling(file.getFileName() + suffix);
  }

  private interface RowAction {
    void take(ResultSet row) throws SQLException;
  }

  private void select(String sql, RowAction action) {
    try (Connection connection = DriverManager.getConnection(url);
        PreparedStatement statement = connection.prepareStatement(sql);
        ResultSet rows = statement.executeQuery()) {
      while (rows.next()) {
        action.take(rows);
      }
    } catch (SQLException e) {
      throw new BadInputException("cannot read " + file + ": " + e.getMessage());
    }
  }

  private static String quoted(String text, String quote) {
    return quote + text.replace(quote, quote + quote) + quote;
  }

  private static Value valueOf(ResultSet cells, int column) throws SQLException {
    Object cell = cells.getObject(column);
    if (cell == null) {
      return Value.NULL;
    }
    if (cell instanceof Double real) {
      return Value.real(real);
    }
    if (cell instanceof Number integer) {
      return Value.integer(integer.longValue());
    }
    if (cell instanceof byte[] bytes) {
      return Value.blob(bytes);
    }
    // Text that is not UTF-8, as from a CSV file that was imported unconverted, keeps its bytes.
    String text = cell.toString();
    return text.indexOf(UNDECODED) == -1 ? Value.text(text) : Value.text(cells.getBytes(column));
  }

  private final class SqliteTable implements SourceTable {
    private final String name;
    private final boolean isView;
    private final boolean isStrict;
    private final List<SourceColumn> columns = new ArrayList<>();

    SqliteTable(String name, boolean isView, boolean isStrict) {
      this.name = name;
      this.isView = isView;
      this.isStrict = isStrict;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public Path file() {
      return file;
    }

    @Override
    public List<String> columnNames() {
      List<String> names = new ArrayList<>();
      forEachColumn(column -> names.add(column.getString("name")));
      return names;
    }

    @Override
    public List<SourceColumn> columns() {
      if (columns.isEmpty()) {
        forEachColumn(row -> columns.add(describe(row)));
      }
      return columns;
    }

    @Override
    public void forEachRow(ObjLongConsumer<Value[]> action) {
      int width = columns().size();
      select(
          "SELECT * FROM " + quoted(name, "\"") + " NOT INDEXED",
          cells -> {
            Value[] row = new Value[width];
            for (int column = 0; column < width; column++) {
              row[column] = valueOf(cells, column + 1);
            }
            action.accept(row, cells.getRow());
          });
    }

    @Override
    public String place(long number) {
      return file.toString();
    }

    private SourceColumn describe(ResultSet row) throws SQLException {
      String column = row.getString("name");
      String type = row.getString("type");
      boolean untyped = isStrict && type.equalsIgnoreCase("ANY");
      Affinity affinity = untyped ? Affinity.BLOB : Affinity.declared(type);
      return new SourceColumn(
          column, affinity, collation(row.getStatement().getConnection(), column));
    }

    private void forEachColumn(RowAction action) {
      if (isView) { // SQLite does not report the affinities of a view's columns
        throw new BadInputException(
            "a view is not supported; copy it in SQLite, with CREATE TABLE copy AS SELECT * FROM "
                + Names.spell(name));
      }
      select(
          "SELECT name, type FROM pragma_table_xinfo(" + quoted(name, "'") + ") WHERE hidden <> 1",
          action);
    }

    /** No pragma gives a column's collation, so this counts which texts a UNION treats as equal. */
    private String collation(Connection connection, String column) throws SQLException {
      String probe =
          "SELECT count(*), (SELECT encoding FROM pragma_encoding) FROM (SELECT %s FROM %s WHERE 0"
                  .formatted(quoted(column, "\""), quoted(name, "\""))
              + " UNION VALUES ('a'), ('A'), ('a '), ('a  '))";
      try (PreparedStatement statement = connection.prepareStatement(probe);
          ResultSet distinct = statement.executeQuery()) {
        distinct.next();
        return switch (distinct.getInt(1)) {
          case 2 -> Collation.RTRIM.name();
          case 3 -> Collation.NOCASE.name();
          default -> Collation.binary(distinct.getString(2)).name();
        };
      } catch (SQLException e) {
        Matcher unknown = UNKNOWN_COLLATION.matcher(String.valueOf(e.getMessage()));
        if (unknown.find()) {
          return unknown.group(1);
        }
        throw e;
      }
    }
  }
}

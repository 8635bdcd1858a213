package query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertThrows;

import bufmgr.BufMgr;
import bufmgr.LRU;
import diskmgr.DiskMgr;
import files.Scratch;
import heap.Value;
import input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.rules.TemporaryFolder;
import query.source.Catalog;
import query.source.DecimalMark;
import query.sql.Query;

/** A folder of source files, and queries on them that go through real heap files. */
public final class Sources extends TemporaryFolder {
  public final List<String> notices = new ArrayList<>();
  public Optional<DecimalMark> mark = Optional.empty();

  private final List<Path> files = new ArrayList<>();
  private final Scratch scratch = new Scratch();

  public Path write(String name, byte[] bytes) throws IOException {
    Path file = Files.write(getRoot().toPath().resolve(name), bytes);
    files.add(file);
    return file;
  }

  public Path csv(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  /** Makes a database, and returns a connection to it that the caller closes. */
  public Connection sqlite(String name, String script) throws SQLException {
    Path file = getRoot().toPath().resolve(name);
    files.add(file);
    Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate("PRAGMA synchronous = OFF;" + script);
    }
    return connection;
  }

  public Catalog catalog() {
    return new Catalog(files, mark, scratch, notices::add);
  }

  /** Returns the rows, with bars between the cells and quotes around the texts. */
  public List<String> rows(String sql) {
    Database database = new Database(Query.parse(sql, catalog()::find), Map.of(), scratch);
    Plan plan = database.plan(database.usualPageSize(), 1);
    database.load(plan);
    List<String> rows = new ArrayList<>();
    try (BufMgr pool = new BufMgr(2, LRU::new, new DiskMgr(plan.pageSize()))) {
      database.open(pool.disk());
      plan.run(pool, row -> rows.add(show(row)));
    }
    return rows;
  }

  /** Returns SQLite's own answer, in the form of {@link #rows}. */
  public static List<String> rowsOf(Connection sqlite, String sql) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (PreparedStatement statement = sqlite.prepareStatement(sql);
        ResultSet cells = statement.executeQuery()) {
      int width = cells.getMetaData().getColumnCount();
      while (cells.next()) {
        List<String> row = new ArrayList<>();
        for (int column = 1; column <= width; column++) {
          Object cell = cells.getObject(column);
          row.add(
              cell == null
                  ? "NULL"
                  : cell instanceof byte[] blob
                      ? Value.blob(blob).toString()
                      : cell instanceof String ? "'" + cell + "'" : cells.getString(column));
        }
        rows.add(String.join("|", row));
      }
    } catch (SQLException e) {
      throw new SQLException(sql, e);
    }
    return rows;
  }

  public String refusal(String sql) {
    return assertThrows(sql, BadInputException.class, () -> rows(sql)).getMessage();
  }

  public static String show(Value[] row) {
    return Arrays.stream(row)
        .map(value -> value.type() == Value.Type.TEXT ? "'" + value + "'" : value.toString())
        .collect(Collectors.joining("|"));
  }

  @Override
  protected void after() {
    scratch.close();
    super.after();
  }
}

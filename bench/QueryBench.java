package bench;

import files.Scratch;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;

/**
 * How the time of {@code buflab query} grows from a tenth of a table to all of it, in a heap of 256
 * MB. Each process loads the table, selects half of it under three policies, and writes the rows.
 * The property {@code rows} sets the size; it is a million by default.
 */
public final class QueryBench {
  private static final String SQL = "SELECT * FROM t WHERE score >= 50 AND name LIKE 'student%'";

  /** Writes the table {@code t}, in which the scores go round from 0.5 to 99.5. */
  private interface Source {
    Path write(Path folder, int rows) throws IOException, SQLException;
  }

  private QueryBench() {}

  /** Prints a line for each kind of source. */
  public static void main(String[] args) throws IOException, InterruptedException, SQLException {
    int rows = Integer.getInteger("rows", 1_000_000);
    System.out.printf(Locale.ROOT, "Select, from %,d to %,d rows, -Xmx256m%n", rows / 10, rows);
    System.out.println("source  seconds  time grows  pages grow");
    compare("CSV", QueryBench::csv, rows);
    compare("SQLite", QueryBench::sqlite, rows);
  }

  private static void compare(String name, Source source, int rows)
      throws IOException, InterruptedException, SQLException {
    ClientRun tenth = select(source, rows / 10);
    ClientRun whole = select(source, rows);
    System.out.printf(
        Locale.ROOT,
        "%-6s  %7.1f  %10.1f  %10.1f%n",
        name,
        whole.seconds(),
        whole.seconds() / tenth.seconds(),
        whole.sum("loads") / tenth.sum("loads"));
  }

  private static ClientRun select(Source source, int rows)
      throws IOException, InterruptedException, SQLException {
    try (Scratch scratch = new Scratch()) {
      String table = source.write(scratch.path(), rows).toString();
      ClientRun run = ClientRun.of("query", table, "--sql", SQL, "--rows=" + scratch.file("rows"));
      long expected = rows / 100 * 50 + Math.max(0, rows % 100 - 50);
      if (run.sum("rows") != expected * run.results().size()) {
        throw new IllegalStateException("not " + expected + " rows in each of " + run.results());
      }
      return run;
    }
  }

  private static Path csv(Path folder, int rows) throws IOException {
    Path file = folder.resolve("t.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("id,name,score\n");
      for (int id = 0; id < rows; id++) {
        out.write(id + ",student " + id + "," + id % 100 + ".5\n");
      }
    }
    return file;
  }

  private static Path sqlite(Path folder, int rows) throws SQLException {
    Path file = folder.resolve("t.db");
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
        Statement statement = connection.createStatement()) {
      statement.executeUpdate(
          """
          CREATE TABLE t(id INTEGER, name TEXT, score REAL);
          WITH RECURSIVE ids(id) AS (VALUES (0) UNION ALL SELECT id + 1 FROM ids LIMIT %s)
          INSERT INTO t SELECT id, 'student ' || id, id %% 100 + 0.5 FROM ids"""
              .formatted(rows));
    }
    return file;
  }
}

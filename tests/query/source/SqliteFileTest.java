package query.source;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.is;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import kit.Jvm;
import org.junit.Rule;
import org.junit.Test;
import query.Sources;

/** SQLite files as sources. */
public class SqliteFileTest {
  private static final String TABLE = "CREATE TABLE t(a); INSERT INTO t VALUES (1), (2);";

  @Rule public final Sources sources = new Sources();

  @Test
  public void aDatabaseIsKnownByItsContentWhateverItsName() throws Exception {
    sources.sqlite("a b#c%20?mode=rw&x.csv", TABLE).close();
    assertReadsUntouched("1", "2");
  }

  @Test
  public void aDatabaseInWalModeGetsNoFilesBesideIt() throws Exception {
    sources.sqlite("wal.db", "PRAGMA journal_mode = WAL;" + TABLE).close();
    assertReadsUntouched("1", "2");
  }

  @Test
  public void rowsThatAreStillInTheLogAreRead() throws Exception {
    try (Connection writer = sources.sqlite("wal.db", "PRAGMA journal_mode = WAL;" + TABLE)) {
      writer.createStatement().executeUpdate("INSERT INTO t VALUES (3)");
      assertReadsUntouched("1", "2", "3");
    }
  }

  @Test
  public void namesMayHoldQuotesAndSql() throws SQLException {
    String table = "\"x\"\"; DROP TABLE t; --'?\"";
    sources
        .sqlite(
            "odd.db",
            "CREATE TABLE %1$s(\"a'\"\"?\"); INSERT INTO %1$s VALUES (7);".formatted(table))
        .close();
    assertThat(sources.rows("SELECT [a'\"?] FROM " + table), contains("7"));
  }

  @Test
  public void everyKindOfTableGivesItsColumns() throws SQLException {
    sources
        .sqlite(
            "kinds.db",
            """
            PRAGMA encoding = 'UTF-16le';
            CREATE TABLE s(a ANY) STRICT; INSERT INTO s VALUES (1), ('1');
            CREATE TABLE g(a PRIMARY KEY, b AS (a * 2)) WITHOUT ROWID; INSERT INTO g VALUES (2);
            CREATE VIRTUAL TABLE f USING fts5(a); INSERT INTO f VALUES ('é');
            CREATE TABLE n(id INTEGER PRIMARY KEY AUTOINCREMENT, d DATE, ok BOOLEAN);
            INSERT INTO n VALUES (5, '2024-01-02', 1);
            CREATE VIEW v AS SELECT * FROM s;
            """)
        .close();
    assertThat(sources.catalog().names(), is("f, g, n, s, v"));
    assertThat(sources.rows("SELECT * FROM s WHERE a = '1'"), contains("'1'"));
    assertThat(sources.rows("SELECT * FROM g"), contains("2|4"));
    assertThat(sources.rows("SELECT * FROM f"), contains("'é'"));
    assertThat(sources.rows("SELECT * FROM n WHERE id = '5'"), contains("5|'2024-01-02'|1"));
    assertThat(sources.refusal("SELECT * FROM v"), containsString("view"));
  }

  @Test
  public void anUnknownCollationIsRefusedOnlyWhereItWouldMatter() throws SQLException {
    sources
        .sqlite(
            "phone.db",
            """
            CREATE TABLE t(a TEXT COLLATE NOCASE, b); INSERT INTO t VALUES ('x', 1);
            PRAGMA writable_schema = ON;
            UPDATE sqlite_schema SET sql = replace(sql, 'NOCASE', 'LOCALIZED');
            """)
        .close();
    assertThat(sources.rows("SELECT * FROM t WHERE b = 2 AND a LIKE 'x'"), is(empty()));
    assertThat(sources.refusal("SELECT * FROM t WHERE a = 'x'"), containsString("LOCALIZED"));
  }

  @Test
  public void aTableThatCannotBeReadDoesNotHideTheOthers() throws SQLException {
    sources
        .sqlite(
            "mixed.db",
            TABLE
                + """
                CREATE VIEW v AS SELECT * FROM gone;
                PRAGMA writable_schema = ON;
                INSERT INTO sqlite_schema
                  VALUES ('table', 'x', 'x', 0, 'CREATE VIRTUAL TABLE x USING missing(a)');
                """)
        .close();
    assertThat(
        sources.catalog().describe(),
        contains(is("t(a)"), containsString("v: a view is not"), containsString("no such module")));
  }

  @Test
  public void textThatIsNotUtf8IsComparedByItsBytes() throws SQLException {
    sources
        .sqlite(
            "latin.db",
            "CREATE TABLE t(id, a TEXT);"
                + "INSERT INTO t VALUES (1, CAST(x'e8' AS TEXT)), (2, CAST(x'e9' AS TEXT));")
        .close();
    assertThat(
        sources.rows("SELECT x.id, y.id FROM t x, t y WHERE x.a <= y.a"),
        contains("1|1", "1|2", "2|2"));
  }

  @Test
  public void textIsOrderedByTheBytesOfTheDatabasesEncoding() throws SQLException {
    for (String encoding : List.of("UTF-8", "UTF-16le", "UTF-16be")) {
      String script =
          "PRAGMA encoding = '%1$s'; CREATE TABLE [%1$s](a TEXT);".formatted(encoding)
              + "INSERT INTO [%s] VALUES ('a'), ('Ā'), (char(0xff5e)), (char(0x1f600));"
                  .formatted(encoding);
      String sql = "SELECT * FROM [%1$s] x, [%1$s] y WHERE x.a < y.a".formatted(encoding);
      try (Connection sqlite = sources.sqlite(encoding + ".db", script)) {
        assertThat(
            sources.rows(sql),
            containsInAnyOrder(Sources.rowsOf(sqlite, sql).toArray(String[]::new)));
      }
    }
  }

  @Test
  public void aTableInTwoSourcesIsAmbiguous() throws Exception {
    sources.sqlite("one.db", TABLE).close();
    sources.csv("T.csv", "a\n1\n");
    assertThat(sources.refusal("SELECT * FROM t"), containsString("one.db and "));
  }

  @Test
  public void aDamagedDatabaseIsRefusedByName() throws Exception {
    sources.sqlite("cut.db", TABLE).close();
    Path file = sources.getRoot().toPath().resolve("cut.db");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 200));
    assertThat(sources.refusal("SELECT * FROM t"), containsString("cannot read " + file));
  }

  @Test
  public void aDriverThatCannotUnpackItselfEndsInOneLineAndLeavesNoScratchFile() throws Exception {
    sources.sqlite("t.db", TABLE).close();
    File temporary = sources.newFolder();
    Jvm run =
        Jvm.run(
            "--enable-native-access=ALL-UNNAMED", // as the jar's manifest does
            "-Djava.io.tmpdir=" + temporary,
            "-Dorg.sqlite.tmpdir=" + new File(temporary, "missing"),
            "cli.Main",
            "query",
            new File(sources.getRoot(), "t.db"),
            "--sql=SELECT * FROM t");
    assertThat(run.output().lines().toList(), contains(containsString("cannot start SQLite")));
    assertThat(List.of(temporary.list()), is(empty()));
  }

  private void assertReadsUntouched(String... rows) throws IOException {
    Map<String, String> before = contents();
    assertThat(sources.rows("SELECT * FROM t"), contains(rows));
    assertThat(contents(), is(before));
  }

  private Map<String, String> contents() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (File file : sources.getRoot().listFiles()) {
      contents.put(file.getName(), HexFormat.of().formatHex(Files.readAllBytes(file.toPath())));
    }
    return contents;
  }
}

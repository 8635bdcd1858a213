package query.sql;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.is;

import heap.Value;
import input.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import query.Sources;
import query.source.Catalog;

/** Seeded queries on tables of mixed types, each put to SQLite as well. */
public class DifferentialTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int QUERIES = Integer.getInteger("queries", 2000);

  @Rule public final Sources sources = new Sources();

  private final RandomSql random = new RandomSql(SEED);
  private final Map<SourceTable, List<Value[]>> contents = new HashMap<>();
  private Connection sqlite;
  private Catalog catalog;

  @Before
  public void makeTables() throws SQLException {
    sqlite = sources.sqlite("mixed.db", random.table("u", 40) + random.table("v", 7));
    catalog = sources.catalog();
  }

  @After
  public void close() throws SQLException {
    sqlite.close();
  }

  @Test
  public void rowsReadFromHeapFilesEqualSqlites() throws SQLException {
    for (int i = 0; i < 60; i++) {
      String sql = random.query();
      assertThat(sql, sorted(sources.rows(sql)), is(expected(sql)));
    }
  }

  @Test
  public void everyKindOfConditionKeepsTheRowsThatSqliteKeeps() throws SQLException {
    int withRows = 0;
    for (int i = 0; i < QUERIES; i++) {
      String sql = random.query();
      List<String> expected = expected(sql);
      assertThat(sql, rowsInMemory(Query.parse(sql, catalog::find)), is(expected));
      withRows += expected.isEmpty() ? 0 : 1;
    }
    assertThat(withRows, greaterThan(QUERIES / 2));
  }

  @Test
  public void aDamagedQueryIsRefusedOrMeansWhatItMeansToSqlite() throws SQLException {
    int accepted = 0;
    for (int i = 0; i < QUERIES; i++) {
      String sql = random.damagedQuery();
      Query query;
      try {
        query = Query.parse(sql, catalog::find);
      } catch (BadInputException refusal) {
        assertThat(sql, refusal.getMessage().lines().count(), is(1L));
        continue;
      }
      assertThat(sql, rowsInMemory(query), is(expected(sql)));
      accepted++;
    }
    assertThat(accepted, greaterThan(QUERIES / 20));
  }

  @Test
  public void realsPrintAsInSqlite() throws SQLException {
    Random numbers = new Random(SEED);
    try (PreparedStatement cast = sqlite.prepareStatement("SELECT CAST(? AS TEXT)")) {
      for (int i = 0; i < 3 * QUERIES; i++) {
        int digits = 1 + numbers.nextInt(17);
        double real =
            new BigDecimal(numbers.nextGaussian(), new MathContext(digits))
                .scaleByPowerOfTen(numbers.nextInt(i % 2 == 0 ? 30 : 600) - (i % 2 == 0 ? 10 : 300))
                .doubleValue();
        cast.setDouble(1, real);
        try (ResultSet text = cast.executeQuery()) {
          text.next();
          String printed = Value.real(real).toString();
          assertThat(Double.parseDouble(printed), is(real));
          // Outside this range SQLite scales by an inexact power of ten, which may move digit 17.
          if (digits <= 13 || (Math.abs(real) > 1e-10 && Math.abs(real) < 1e17)) {
            assertThat(printed, is(text.getString(1)));
          }
        }
      }
    }
  }

  /** Leaves out the pages, which take far longer than the conditions that are on trial. */
  private List<String> rowsInMemory(Query query) {
    List<SourceTable> tables = query.tables();
    List<Value[]> inners =
        tables.size() == 1 ? List.<Value[]>of(new Value[0]) : rowsOf(tables.get(1));
    List<String> rows = new ArrayList<>();
    for (Value[] outer : rowsOf(tables.get(0))) {
      inners.stream()
          .filter(inner -> query.accepts(outer, inner))
          .forEach(inner -> rows.add(Sources.show(query.project(outer, inner))));
    }
    return sorted(rows);
  }

  private List<Value[]> rowsOf(SourceTable table) {
    List<Value[]> rows = contents.computeIfAbsent(table, unread -> new ArrayList<>());
    if (rows.isEmpty()) {
      table.forEachRow((row, number) -> rows.add(row));
    }
    return rows;
  }

  private List<String> expected(String sql) throws SQLException {
    return sorted(Sources.rowsOf(sqlite, sql));
  }

  private static List<String> sorted(List<String> rows) {
    return rows.stream().sorted().toList();
  }
}

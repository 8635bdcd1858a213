package query.sql;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.is;

import java.io.IOException;
import java.util.List;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import query.Sources;

/** What the SQL accepts, and what it says of everything else. */
public class SqlTest {
  private static final String WHERE = "SELECT id FROM t WHERE ";

  /** A query, and the name under which it is refused. */
  private static final String REFUSED =
      """
      SELECT * FROM t ORDER BY id => ORDER BY
      SELECT * FROM t WHERE id IS NULL order by id => ORDER BY
      SELECT * FROM t LIMIT 1 => LIMIT
      SELECT * FROM t x OFFSET 1 => OFFSET
      SELECT * FROM t FETCH FIRST 1 ROWS ONLY => FETCH
      SELECT TOP 1 * FROM t => TOP
      SELECT DISTINCT id FROM t => DISTINCT
      SELECT id FROM t GROUP BY id => GROUP BY
      SELECT id FROM t HAVING id => HAVING
      SELECT count(*) FROM t => the function count()
      SELECT * FROM t WHERE lower(name) = 'a' => the function lower()
      SELECT * FROM t WHERE CAST(id AS TEXT) = '1' => CAST
      SELECT * FROM t LEFT JOIN u ON 1 => LEFT JOIN
      SELECT * FROM t RIGHT OUTER JOIN u ON 1 => RIGHT JOIN
      SELECT * FROM t FULL JOIN u ON 1 => FULL JOIN
      SELECT * FROM t NATURAL JOIN u => NATURAL JOIN
      SELECT * FROM t JOIN u USING (id) => USING
      SELECT * FROM t, u, t x => three or more tables
      SELECT * FROM t JOIN u JOIN t x ON 1 ON 1 => three or more tables
      SELECT * FROM (SELECT * FROM t) => subquery
      SELECT * FROM (t JOIN u) => a table in parentheses
      SELECT * FROM t WHERE id IN (SELECT id FROM u) => subquery
      SELECT * FROM t WHERE id IN u => IN without a list
      SELECT * FROM t WHERE NOT EXISTS (SELECT 1) => EXISTS
      SELECT * FROM t UNION SELECT * FROM u => UNION
      SELECT * FROM t EXCEPT SELECT * FROM u => EXCEPT
      SELECT * FROM t INTERSECT SELECT * FROM u => INTERSECT
      WITH w AS (SELECT 1) SELECT * FROM w => WITH
      SELECT * FROM t; DROP TABLE t => more than one statement
      delete from t => DELETE
      INSERT INTO t VALUES (1) => INSERT
      SELECT * INTO x FROM t => INTO
      SELECT * FROM t FOR UPDATE => FOR UPDATE
      SELECT * FROM t INDEXED BY i => INDEXED BY
      SELECT * FROM main.t => a schema
      SELECT 1 => SELECT without FROM
      SELECT 1 FROM t => in the select list
      SELECT id + 1 FROM t => arithmetic (+)
      SELECT * FROM t WHERE id * 2 = 2 => arithmetic (*)
      SELECT * FROM t WHERE id -1 = 2 => arithmetic (-)
      SELECT * FROM t WHERE name || 'a' = 'a' => concatenation
      SELECT * FROM t WHERE id & 1 => the operator &
      SELECT * FROM t WHERE id = ? => a parameter
      SELECT * FROM t WHERE CASE WHEN 1 THEN 1 END => CASE
      SELECT * FROM t WHERE name NOT GLOB 'a' => GLOB
      SELECT * FROM t WHERE name = 'a' COLLATE NOCASE => COLLATE
      SELECT * FROM t WHERE id IS TRUE => IS TRUE
      SELECT * FROM t WHERE id IS NOT DISTINCT FROM 1 => IS NOT DISTINCT FROM
      SELECT * FROM t WHERE (id, name) = (1, 'a') => a row value
      SELECT * FROM t WHERE 1 < id < 3 => a chain of comparisons
      SELECT * FROM t WHERE id BETWEEN 1 AND 2 = 0 => a chain of comparisons
      """;

  @Rule public final Sources sources = new Sources();

  @Before
  public void makeTables() throws IOException {
    sources.csv("t.csv", "id,name\n1,ab\n2,\n3,a%\n");
    sources.csv("u.csv", "id,mark\n1,50\n3,70\n");
  }

  @Test
  public void everyOtherConstructIsRefusedByName() {
    for (String line : REFUSED.lines().toList()) {
      String[] parts = line.split(" => ");
      String message = sources.refusal(parts[0]);
      assertThat(parts[0], message, containsString(parts[1]));
      assertThat(parts[0], message, containsString("is not supported"));
    }
  }

  @Test
  public void aMistakeIsShownWhereItIs() {
    assertThat(sources.refusal("SELECT * FORM t"), containsString("syntax error at"));
    assertThat(sources.refusal(WHERE + "id = = 1"), containsString("at '=', after 'WHERE id ='"));
    assertThat(sources.refusal(WHERE + "id < = 1"), containsString("at '=', after 'WHERE id <'"));
    assertThat(sources.refusal(WHERE + "(id = 1"), containsString("ends too early"));
    assertThat(sources.refusal("SELECT * FROM t WHERE"), containsString("ends too early"));
    assertThat(sources.refusal("SELECT FROM t"), containsString("at 'FROM', after 'SELECT'"));
    assertThat(sources.refusal("SELECT id, FROM t"), containsString("at 'FROM', after"));
    assertThat(sources.refusal(WHERE + "name = 'a"), containsString("is never closed"));
    assertThat(sources.refusal(WHERE + "id = 1x"), containsString("syntax error at '1x'"));
    assertThat(sources.refusal(WHERE + "name LIKE 'a' ESCAPE 'xy'"), containsString("ESCAPE"));
    assertThat(sources.refusal(WHERE + "id NOT ISNULL"), containsString("syntax error at 'NOT'"));
    assertThat(sources.refusal("SELECT * FROM 2024_marks"), containsString("in \"quotes\""));
    assertThat(sources.refusal("SELECT * FROM my-marks"), containsString("a name with a hyphen"));
    assertThat(sources.refusal(" -- nothing\n;"), containsString("the query is empty"));
  }

  @Test
  public void anUnknownOrAmbiguousNameListsTheKnownOnes() {
    assertThat(sources.refusal("SELECT * FROM v"), containsString("the tables are t, u"));
    assertThat(sources.refusal("SELECT nme FROM t"), containsString("columns are t.id, t.name"));
    assertThat(sources.refusal("SELECT u.name FROM t, u"), containsString("are u.id, u.mark"));
    assertThat(sources.refusal("SELECT t.id FROM t x, u"), containsString("are called x, u"));
    assertThat(sources.refusal("SELECT id FROM t, u"), containsString("may be t.id or u.id"));
    assertThat(sources.refusal("SELECT * FROM t, T"), containsString("give each an alias"));
    assertThat(sources.refusal(WHERE + "name = \"ab\""), containsString("'single quotes'"));
  }

  @Test
  public void namesMayBeQuotedInEveryStyleAndBeWordsOfOtherDialects() throws IOException {
    sources.csv("my list.csv", "final,sample,left,order,Año,\"a \"\"b\"\"\",x.y\n1,2,3,4,5,6,7\n");
    assertThat(
        sources.rows(
            "select all FINAL, sample, left, \"order\", AÑO, [a \"b\"], m.`x.y` /* why */ from"
                + " 'My List' m where \"a \"\"b\"\"\" = 6 and sample > final; -- done"),
        contains("1|2|3|4|5|6|7"));
  }

  @Test
  public void anAliasNamesAColumnOfTheResultAndMayBeUsedInWhere() {
    String sql = "SELECT ID AS \"the id\", name n, t.id 'k', * FROM t WHERE n = 'ab'";
    assertThat(
        Query.parse(sql, sources.catalog()::find).header(),
        contains("the id", "n", "k", "id", "name"));
    assertThat(sources.rows(sql), contains("1|'ab'|1|1|'ab'"));
  }

  @Test
  public void emptyLinesDoNotEndAQuery() {
    assertThat(sources.rows("SELECT id FROM t\n\n\n\nWHERE id = 3"), contains("3"));
  }

  @Test
  public void aCommaMayTakeAnOn() {
    assertThat(sources.rows("SELECT mark FROM t, u ON t.id = u.id"), contains("50", "70"));
  }

  @Test
  public void nestingIsAcceptedUpToItsLimitAndRefusedBeyond() {
    for (String[] form :
        List.of(
            new String[] {"(", ")"},
            new String[] {"NOT ", ""},
            new String[] {"1 IN (", ")"},
            new String[] {"(", ") BETWEEN 1 AND 2"},
            new String[] {"id = 9 OR (", ")"})) {
      assertThat(sources.rows(nested(form, SqlText.MAX_DEPTH)), contains("1"));
      for (int depth : new int[] {SqlText.MAX_DEPTH + 1, 4000}) {
        assertThat(sources.refusal(nested(form, depth)), containsString("more than 50 deep"));
      }
    }
  }

  @Test
  public void whatIsTooLongIsRefusedBeforeItTakesTimeOrMemory() {
    assertThat(sources.refusal(WHERE + "1".repeat(100_000)), containsString("100000 characters"));
    assertThat(
        sources.refusal("SELECT " + "t.".repeat(40_000) + "id FROM t"), containsString("a schema"));
    assertThat(
        sources.refusal("SELECT " + "*,".repeat(16_384) + "* FROM t"),
        containsString("at most 32768 columns"));
  }

  @Test
  public void longFlatListsAndLongLiteralsAreNotNesting() {
    assertThat(sources.rows(WHERE + "(id = 9) OR ".repeat(5000) + "id = 3"), contains("3"));
    assertThat(sources.rows(WHERE + "NOT id = 9 AND ".repeat(5000) + "id = 3"), contains("3"));
    assertThat(sources.rows(WHERE + "id IN (" + "-9, ".repeat(10_000) + "3)"), contains("3"));
    assertThat(sources.rows(WHERE + "name = '" + "('' ".repeat(20_000) + "'"), is(empty()));
    assertThat(sources.rows(WHERE + "/*" + "* ".repeat(20_000) + "*/ id = 3"), contains("3"));
  }

  /** A matcher that backtracked would not end. */
  @Test
  public void likeTakesNoExponentialTime() throws IOException {
    sources.csv("long.csv", "word\n" + "a".repeat(500) + "\n");
    String sql = "SELECT * FROM long WHERE word LIKE '" + "%a".repeat(100);
    assertThat(sources.rows(sql + "b'"), is(empty()));
    assertThat(sources.rows(sql + "'").size(), is(1));
  }

  private static String nested(String[] form, int depth) {
    return WHERE + form[0].repeat(depth) + "id = 1" + form[1].repeat(depth);
  }
}

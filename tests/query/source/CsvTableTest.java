package query.source;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.is;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.junit.Rule;
import org.junit.Test;
import query.Sources;
import query.sql.Query;

/** CSV files as spreadsheets save them, and the types that their columns get. */
public class CsvTableTest {
  private static final String CLEAN = "id,name,score\n1,Zoë,1234.5\n2,b c,-7.25\n3,,\n";
  private static final List<String> ROWS =
      List.of("1|'Zoë'|1234.5", "2|'b c'|-7.25", "3|NULL|NULL");

  @Rule public final Sources sources = new Sources();

  private int tables;

  @Test
  public void everyWayOfSavingGivesTheRowsOfTheCleanFile() throws IOException {
    String german = CLEAN.replace(',', ';').replace('.', ',');
    for (String text :
        List.of(
            CLEAN,
            "\ufeff" + CLEAN.replace("\n", "\r\n"),
            CLEAN.replace(',', '\t').replace('\n', '\r'),
            CLEAN.replace(",", " , "),
            CLEAN.replace("\n", ",\n,,,\n"),
            CLEAN.replace("3,,", "3"),
            CLEAN.replace("1234.5", "\"1,234.5\""),
            CLEAN.replace("1234.5", "1.2345E+03").replace('-', '\u2212'),
            CLEAN.replaceAll("(?m)^", ","),
            "\"id\",\"name\",\"score\"\n\"1\",\"Zoë\",\"1234.5\"\n2,b c,-7.25\n\"3\",\"\",\"\"",
            "Marks of the term,,\n,,\n" + CLEAN,
            "id,name,score\n1,Zoë,\"1234,5\"\n2,b c,\"-7,25\"\n3,,\n",
            german,
            "sep=;\n" + german,
            german.replace("1234", "1.234"),
            german.replace("1234", "1\u00a0234"))) {
      assertThat(text, rows(text, "id, name, score"), is(ROWS));
    }
    sources.write("wide.csv", CLEAN.getBytes(UTF_16));
    sources.write("windows.CSV", CLEAN.getBytes(Charset.forName("windows-1252")));
    assertThat(sources.rows("SELECT * FROM wide"), is(ROWS));
    assertThat(sources.rows("SELECT * FROM windows"), is(ROWS));
  }

  @Test
  public void aColumnIsTextIfMakingItNumbersWouldChangeACell() throws IOException {
    for (String code :
        List.of("007", "9223372036854775808", "+4930901820", "1.2.3", "1e999", "1e-999")) {
      assertThat(column("12", code, "1.10"), contains("'12'", "'" + code + "'", "'1.10'"));
      assertThat(sources.notices, hasItem(containsString(":3: '" + code + "' is not a plain")));
    }
  }

  @Test
  public void numbersKeepEveryDigitAndCompareAsNumbers() throws IOException {
    assertThat(
        column("9223372036854775807", "9007199254740993", "0.5", "+3", "12.0", "0"),
        contains("9223372036854775807", "9007199254740993", "0.5", "3", "12.0", "0"));
    assertThat(sources.notices, is(empty()));
    sources.csv("n.csv", "x\n9\n10\n9.5\n");
    assertThat(sources.rows("SELECT * FROM n WHERE x > '9'"), contains("10", "9.5"));
  }

  @Test
  public void aWordAmongNumbersStaysAWordAndIsPointedOut() throws IOException {
    assertThat(column("9", "absent", "10"), contains("9", "'absent'", "10"));
    assertThat(sources.notices, contains(containsString(":3: 'absent' is not a plain number")));
    assertThat(column("1984", "Emma", "NULL"), contains("'1984'", "'Emma'", "'NULL'"));
  }

  @Test
  public void amountsWithAUnitAreTextAndArePointedOut() throws IOException {
    for (String amount : List.of("$12.50", "85%", "61 kg", "-7.5 €")) {
      assertThat(column(amount), contains("'" + amount + "'"));
      assertThat(sources.notices, contains(containsString("is text, in which '9' > '10'")));
    }
    column("2024-01-15");
    assertThat(sources.notices, is(empty()));
  }

  @Test
  public void aMarkBeforeThreeDigitsIsSettledByTheRestOfTheFile() throws IOException {
    assertThat(rows("a;b\n1.234;x\n2,5;y\n", "a"), contains("1234", "2.5"));
    assertThat(rows("a;b\n1.234;x\n2.5;y\n", "a"), contains("1.234", "2.5"));
    assertThat(rows("a;b\n1.234;2,5\n", "*"), contains("1234|2.5"));
    assertThat(rows("a;b\n1,234;x\n", "a"), contains("1.234"));
    assertThat(rows("a,b\n1.234,x\n", "a"), contains("1.234"));
    assertThat(rows("a,b\n\"1,234\",2.5\n", "*"), contains("1234|2.5"));
  }

  @Test
  public void aQuotedCommaBesideDecimalPointsIsNotADecimalComma() throws IOException {
    assertThat(rows("a,b\n1.5,\"2,5\"\n", "*"), contains("1.5|'2,5'"));
    sources.csv("both.csv", "a,b\n1.234,\"2,5\"\n");
    assertThat(sources.refusal("SELECT * FROM both"), containsString("--decimal"));
  }

  @Test
  public void aMarkThatNothingSettlesIsRefusedUntilTheUserSays() throws IOException {
    sources.csv("de.csv", "a;b\n7;x\n1.234;y\n");
    sources.csv("us.csv", "a,b\n\"1,234\",x\n");
    assertThat(sources.refusal("SELECT * FROM de"), containsString("de.csv:3: '1.234' may have"));
    assertThat(sources.refusal("SELECT * FROM us"), containsString("--decimal point"));
    sources.mark = Optional.of(DecimalMark.COMMA);
    assertThat(sources.rows("SELECT a FROM de"), contains("7", "1234"));
    sources.mark = Optional.of(DecimalMark.POINT);
    assertThat(sources.rows("SELECT a FROM de"), contains("7", "1.234"));
    assertThat(sources.rows("SELECT a FROM us"), contains("1234"));
  }

  @Test
  public void noCellIsDroppedForWantOfAName() throws IOException {
    sources.csv("indexed.csv", ",a,,a\n0,x,y,z\n1,x,y,z\n");
    assertThat(
        Query.parse("SELECT * FROM indexed", sources.catalog()::find).header(),
        contains("column1", "a", "column3", "a"));
    assertThat(sources.refusal("SELECT a FROM indexed"), containsString("ambiguous"));
    sources.csv("ragged.csv", "a,b\n1,x\n2,y\n3,z,spilled\n");
    assertThat(sources.refusal("SELECT * FROM ragged"), containsString("ragged.csv:4: 'spilled'"));
  }

  @Test
  public void aHeaderAloneIsAnEmptyTableButAFileNeedsOne() throws IOException {
    assertThat(rows("a,b\n", "*"), is(empty()));
    sources.csv("bad.csv", "\n");
    assertThat(sources.refusal("SELECT * FROM bad"), containsString("bad.csv is empty"));
    sources.csv("bad.csv", "1,2\n3,4\n");
    assertThat(sources.refusal("SELECT * FROM bad"), containsString("add a header"));
  }

  @Test
  public void aRowOfTotalsIsPointedOut() throws IOException {
    assertThat(rows("name,n\na,1\nb,2\nTotal,3\n", "n"), contains("1", "2", "3"));
    assertThat(sources.notices, contains(containsString(":4: this looks like a row of totals")));
  }

  private List<String> column(String... cells) throws IOException {
    sources.notices.clear();
    return rows("x,y\n" + String.join(",y\n", cells) + ",y\n", "x");
  }

  private List<String> rows(String text, String columns) throws IOException {
    sources.csv("t" + ++tables + ".csv", text);
    return sources.rows("SELECT " + columns + " FROM t" + tables);
  }
}

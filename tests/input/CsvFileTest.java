package input;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import input.CsvFile.Row;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class CsvFileTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static List<Row> rows(String text) {
    List<Row> rows = new ArrayList<>();
    try (CsvFile csv = new CsvFile("t.csv", new StringReader(text), false)) {
      for (Row row = csv.next(); row != null; row = csv.next()) {
        rows.add(row);
      }
    }
    return rows;
  }

  private static void assertReads(String table, String... texts) {
    for (String text : texts) {
      String read =
          rows(text).stream()
              .map(row -> String.join("|", row.cells()))
              .collect(Collectors.joining(" / "));
      assertEquals(text, table, read);
    }
  }

  private static void assertRefused(String text, String message) {
    assertThat(
        assertThrows(BadInputException.class, () -> rows(text)).getMessage(),
        containsString(message));
  }

  @Test
  public void theSeparatorIsFoundOrDeclared() {
    assertReads(
        "a|b / 1|2",
        "a,b\n1,2",
        "a;b\r\n1;2\r\n",
        "a\tb\r1\t2\r",
        "a|b\n1|2",
        "sep=:\na:b\n1:2",
        "sep=#\na#b\n1#2",
        "\"sep=;\"\na;b\n1;2");
  }

  @Test
  public void aSeparatorInsideCellsDoesNotMislead() {
    assertReads("a|b / 1,5|2,5", "a;b\n1,5;2,5\n", "a,b\n\"1,5\",\"2,5\"\n");
    assertReads("a, kg|b / 1,5|2", "a, kg;b\n1,5;2\n");
    assertReads("a|b / x|p;q / y|r;s", "a,b\nx,p;q\ny,r;s\n");
    assertReads("price / 1,5 / 2,25", "price\n1,5\n2,25\n");
    assertReads("name / Ann / Lee, Bo / Cy;Di", "name\nAnn\nLee, Bo\nCy;Di\n");
  }

  @Test
  public void aTitleIsPassedOver() {
    for (String title :
        List.of(
            "Marks",
            "Marks,,\n,,",
            "Marks, 2024\n",
            "Marks, spring",
            "2024",
            "# a, b, c: d\n# e",
            "\"Marks\" of 2024",
            "Exported,2024,\nBy,me,\n",
            ",Marks,")) {
      assertReads("id|name|mark / 1|Ann|7 / 2|Bo|8", title + "\nid,name,mark\n1,Ann,7\n2,Bo,8\n");
    }
    assertReads(
        "id|name / 1|Ann", "Marks, spring\n\nid,name\n1,Ann\n", "Marks, spring\nid;name\n1;Ann\n");
    assertReads("id / 1 / 2", "Marks\n\nid\n1\n2\n");
  }

  @Test
  public void theTitleIsKeptForANotice() {
    CsvFile csv = new CsvFile("t.csv", new StringReader("\nMarks\na,b\n1,2\n"), false);
    assertEquals(List.of("Marks"), csv.title().get(0).cells());
    assertEquals(2, csv.title().get(0).line());
  }

  @Test
  public void anOddHeaderIsNoTitle() {
    assertReads("#|name / #N/A|Ann", "#,name\n#N/A,Ann\n");
    assertReads("|name / 0|Ann", ",name\n0,Ann\n");
    assertReads("name|city / Ann|Rome / Bo|Oslo", "name,city\n\nAnn,Rome\nBo,Oslo\n");
    assertReads("name|2023|2024 / Ann|1|2", "name,2023,2024\nAnn,1,2\n");
    assertReads("a|b / 1 / 2|3|4", "a,b\n1\n2,3,4\n");
    assertReads("a|b / x|y|z", "a,b\nx,y,z\n");
  }

  @Test
  public void paddingIsDroppedExceptInsideQuotes() {
    Row row = rows("a,b,c\n x\u00a0, \" y, \"\"z\"\" \" ,5\" disk\n").get(1);
    assertEquals(List.of("x", " y, \"z\" ", "5\" disk"), row.cells());
  }

  @Test
  public void emptyRowsAreSkippedAndLinesStillCounted() {
    List<Row> rows = rows("Title\r\n\r\na,b\r\n,\r\n1,\"x\r\ny\"\r\n  \r\n2,z\r\n\u001a");
    assertEquals(List.of(3L, 5L, 8L), rows.stream().map(Row::line).toList());
    assertEquals(List.of(), rows(" \n,,\n"));
  }

  @Test
  public void aBrokenQuoteIsRefusedWithItsLine() {
    assertRefused("a,b\n1,\"x\n2,y\n", "t.csv:2: a quote opens here");
    assertRefused("a,b\n1,\"x\n2,\"y\"\n", "t.csv:2: a quote opens here");
    assertRefused("a,b\n1,\"x\"y\n", "t.csv:2: text follows a closing quote");
  }

  @Test
  public void aRowHasALimit() {
    assertEquals(2, rows("a,b\n1," + "x".repeat(999_998)).size());
    assertRefused("a,b\n1," + "x".repeat(999_999), "t.csv:2: a row can have at most 1000000");
    assertRefused("a,b\n" + "1,".repeat(16_384), "t.csv:2: a row can have at most 16384 cells");
  }

  @Test
  public void aFileIsDecodedAndABinaryOneRefused() throws IOException {
    Path file = Files.write(folder.newFile().toPath(), "é\tb\n1\t2\n".getBytes("UTF-16"));
    try (CsvFile csv = CsvFile.open(file)) {
      assertEquals(List.of("é", "b"), csv.next().cells());
    }
    Files.write(file, new byte[] {'P', 'K', 3, 4, 20, 0, 0, 0});
    assertThrows(BadInputException.class, () -> CsvFile.open(file));
  }
}

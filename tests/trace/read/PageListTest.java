package trace.read;

import static org.junit.Assert.assertEquals;
import static trace.read.Played.assertReads;
import static trace.read.Played.assertReadsWith;
import static trace.read.Played.assertRefused;
import static trace.read.Played.assertRefusedWith;

import java.util.List;
import org.junit.Test;

/** Traces of pages and steps, as people save or type them. */
public class PageListTest {
  /** Longer than the part by which a format is chosen. */
  private static final String LONG = "12345\n".repeat(20_000);

  @Test
  public void lineEndsBlankLinesAndPaddingChangeNothing() {
    assertReads(
        "7 0 1",
        "7\n0\n1",
        "7\r\n0\r\n1\r\n",
        "7\r0\r1\r",
        "7\r\r\n0\r\r\n1\r\r\n",
        "\n\n 7 \n\t0\n   \n1\u00a0\n\n",
        "\ufeff7\n0\n\ufeff1\n\u001a",
        "007\n000\n000000000000000000000000001\n",
        "7.0\n0.000000\n1.00\n",
        "7E+00\n0E+00\n1.000000000000000000e+00\n",
        "7\n*\n0\n1\n");
  }

  @Test
  public void commentsAreSkipped() {
    assertReads(
        "7 0 1",
        "# it's 3, \"or\n7 # 8\n0#9\n// 5\n1\n",
        "# page, op\n7\n0\n1\n",
        "```text\n7\n0\n1\n```\n",
        "#" + "x".repeat(100_000) + "\n7\n0\n1\n");
  }

  @Test
  public void aListMayBeOnOneLineOrInBrackets() {
    assertReads(
        "7 0 1 2",
        "7,0,1,2",
        "7; 0; 1; 2;\n",
        "7 0 1 2",
        "[7, 0, 1, 2]\n",
        "[\n  7,\n  0,\n  1,\n  2\n]\n",
        "[7, 0,\n 1, 2]",
        "{7, 0, 1, 2}",
        "['7', '0', '1', '2']",
        "\"7,0,1,2\"",
        "pages = [7, 0, 1, 2]",
        "int[] pages = {7, 0, 1, 2};",
        "Frames: 3\nReference string: 7, 0, 1, 2\n",
        "Reference string\n7,0,1,2",
        "Trace of the week\n7 0 1 2");
    assertReads("0 1", "[0, 1]");
    assertReads("1 2 0 3", "[1, 2, 0, 3]");
  }

  @Test
  public void aListMayBeWrapped() {
    assertReads("7 0 1 2 0 3 0 4 2 3", "7 0 1 2 0\n3 0 4 2 3\n", "7,0,1,2,\n0,3,0,4,\n2,3\n");
    assertReads("7 0 1 2 0 3", "7, 0, 1,\n2, 0, 3\n");
    assertReads("a b c b a d", "a b c\nb a d\n", "a,b,c\nb,a,d\n");
  }

  @Test
  public void aSpreadsheetsQuotesAndEmptyCellsChangeNothing() {
    assertReads(
        "7 0 1",
        "\"7\"\n\"0\"\n\"\"\n\" 1 \"\n",
        "7,,\n,,\n0,,\n1,,\n",
        ";page;\n;7;\n;0;\n;1;\n",
        "sep=;\npage;\n7;\n0;\n1;\n",
        "sep=,\n7\n0\n1\n");
  }

  @Test
  public void aTitleAboveNumbersIsSkipped() {
    for (String title :
        List.of(
            "page",
            "\"Page ID\"",
            "sprite",
            "Zürich, week 12",
            "Lab 3: Müller's run (v2)",
            "My trace\n=====\n\npage",
            "Exported: 2024-01-31\nFrames: 3",
            "2024 page trace",
            "页号",
            "Trace, pages",
            "OLTP\n\nblock",
            "Page numbers, one per line",
            "p_no",
            "% made by hand")) {
      assertReads("7 0 1", title + "\n7\n0\n1\n");
    }
  }

  @Test
  public void theNoticeNamesTheFormatAndWhatWasSkipped() {
    assertEquals(
        List.of("-: read as steps (page numbers); skipped the title on line 2, 'Week 3'"),
        Played.of("\nWeek 3\n7\n0\n", "").notices);
  }

  @Test
  public void aTitleAboveNamesIsSkippedIfItIsPlainlyOne() {
    for (String title :
        List.of("page", "My trace", "Lisbon week 3", "Steps:", "Lisbon\n", "name")) {
      assertReads("a b a", title + "\na\nb\na\n");
    }
    assertReads("+a b -a", "Example 2\n+a b -a\n");
    assertReads("root leaf root", "page\nroot\nleaf\nroot\n", "Index lookups\nroot\nleaf\nroot\n");
  }

  @Test
  public void aFirstNameIsAPage() {
    assertReads("root leaf inner", "root\nleaf\ninner\n", "root leaf inner");
    assertReads("page a page", "page\na\npage\n");
    assertReads("root a b root", "root\na\nb\nroot\n");
    assertReads("page1 page2", "page1\npage2\n");
    assertReads("root 1 2 root", "root\n1\n2\nroot\n");
    assertReads("index users orders users", "index\nusers\norders\nusers\n");
    assertReads("r w r x", "r\nw\nr\nx\n");
  }

  @Test
  public void whatMayBeATitleOrAPageIsLeftToTheUser() {
    String trace = "root\na\nb\na\n";
    assertRefused(trace, "-:1: 'root' could be a title or pages", "auto:skip=1", "format steps");
    assertReadsWith("--trace-format auto:skip=1", "a b a", trace);
    assertReadsWith("--trace-format steps", "root a b a", trace);
  }

  @Test
  public void pagesHaveUpToSixtyFourBits() {
    assertReads(
        "18446744073709551615 9223372036854775808", "018446744073709551615\n9223372036854775808");
    assertRefused("1\n18446744073709551616\n", "-:2:", "64 bits");
    assertRefused(LONG + "99999999999999999999999\n" + LONG, "-:20001:", "64 bits");
  }

  @Test
  public void stepsKeepTheirLines() {
    Played played = Played.of("Trace\r\n\r\n+a 2:17 # two\r\n*a\r!a\n5\n", "");
    assertEquals("+a 2:17 *a !a 5", played.toString());
    assertEquals(List.of(3L, 3L, 4L, 5L, 6L), played.lines);
  }

  @Test
  public void aRecordingDeclaresItsFormat() {
    assertReads(
        "0 5 1 7", "# trace-format: steps\n0 5\n1 7\n", "# trace-format: steps\r\n0 5\r\n1 7");
  }

  @Test
  public void onlyARecordingHasFlushes() {
    String steps = "1\n# flush\r\n\n2 # flush\n# flushed\n# flush it\n3\n# flush";
    assertReads(
        "1 flush 2 3 flush",
        "# trace-format: steps\n" + steps,
        "# trace-format: steps\n" + steps + "\n");
    assertReads("1 2 3", steps);
  }

  @Test
  public void aStrayValueAmongNumbersIsRefusedWhereverItIs() {
    for (String stray :
        List.of(
            "oops",
            "not a page",
            "12x",
            "1.5",
            "1e3",
            "1E+03",
            "1.23E+11",
            "1.25e+00",
            "9.007199254740993000e+15",
            "1.000",
            "-5",
            "0x1f",
            "1.234",
            "1'234",
            "\"1,234\"",
            "1,234",
            "1\u202f234",
            "0,5",
            "NaN",
            "n/a",
            "#N/A",
            "Total,12",
            "?",
            "1-5",
            "5\0",
            "\"5")) {
      assertRefused("1\n2\n" + stray + "\n3\n", "-:3: ");
      assertRefused(LONG + stray + "\n3\n", "-:20001: ");
    }
  }

  @Test
  public void aBadFirstLineIsNotTakenForATitle() {
    for (String first : List.of("12x", "1.5", "-5", "x", "NaN", "1e3", "7 oops", "oops 1 2 3")) {
      assertRefused(first + "\n1\n2\n3\n", "-:1: ");
    }
  }

  @Test
  public void namesMayBeMixedWithNumbers() {
    assertReads("a 1 b 2 a", "a\n1\nb\n2\na\n", "a,1,b,2,a");
    assertReads("1 2 +a 3 -a", "1 2 +a 3 -a");
    assertRefused("1,2,x,4", "'x' is a word", "--trace-format steps");
    assertReadsWith("--trace-format steps", "1 2 x 4", "1,2,x,4");
  }

  @Test
  public void thousandsSeparatorsAreNeverReadAsTwoPages() {
    assertRefused("1,234\n1,567\n", "-:1:", "thousands", "--trace-format rw");
    assertRefused("999\n12,345\n1,234,567\n", "-:2:", "thousands");
    assertRefused("12 345\n7\n", "-:1:", "thousands");
    assertRefused("1.234\n2.345\n", "-:1:", "thousands");
  }

  @Test
  public void rowsOfNumbersCouldBeATable() {
    for (String trace :
        List.of(
            "5,7\n6,8\n",
            "1 2 3 4\n5 6 7 8\n",
            "1,0,5\n2,1,3\n3,0,2\n",
            "a 1\nb 2\n",
            "pin a\nunpin a\n")) {
      assertRefused(trace, "-:1:", "--trace-format steps", "--column");
    }
    assertReadsWith("--trace-format steps", "5 7 6 8", "5,7\n6,8\n", "My pages\n5,7\n6,8\n");
    assertReadsWith("--column 2", "7 8", "5,7\n6,8\n", "5 7\n6 8\n", "My pages\n5,7\n6,8\n");
  }

  @Test
  public void aShortLineAboveAListCouldCountItsFrames() {
    String trace = "3\n7 0 1 2 0\n";
    assertRefused(trace, "-:1:", "how many frames", "steps:skip=1");
    assertReadsWith("--trace-format steps:skip=1", "7 0 1 2 0", trace);
    assertReadsWith("--trace-format steps", "3 7 0 1 2 0", trace);
  }

  @Test
  public void wordsThatDescribeARequestAreNotTakenForPages() {
    assertRefused("page 1, page 2, page 1", "'page' is a word");
    assertRefused("page\n7\n0\npage\n1\n", "'page' is a word");
    assertRefused("R1 W2 R1", "reads and writes", "--trace-format steps");
    assertReads("r1 r2 r1", "r1 r2 r1");
  }

  @Test
  public void bracketsHoldOneWholeFlatList() {
    assertRefused("[(0,5),(1,7)]", "flat list");
    assertRefused("[1] 7 0 1 2 5", "follows the end");
    assertRefused("[7, 0,\n1", "opens on line 1");
    assertRefused("7, 0, 1]", "not opened");
  }

  @Test
  public void aTraceWithNoRequestsIsRefused() {
    for (String trace :
        List.of("", "\n \n", "# nothing\n", "[]", "page\n", "time,op,page\n", "*\n")) {
      assertRefused(trace, "-: the trace is empty");
    }
  }

  @Test
  public void aWordHasAtMostAThousandCharacters() {
    String longest = "a".repeat(1000);
    assertReadsWith("--trace-format steps", longest, longest);
    assertRefusedWith("--trace-format steps", "a\n" + longest + "a", "-:2:", "at most 1000");
    assertRefused("7".repeat(1_000_000), "-:1:", "at most 1000");
  }
}

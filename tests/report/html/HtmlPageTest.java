package report.html;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.Test;
import policies.PolicyTable;
import report.Table;

public class HtmlPageTest {
  private static final String HOSTILE = "</script><!--<blink a='\"'>%s&amp;";

  @Test
  public void usersTextIsNeverMarkupWhereverItGoes() {
    String html =
        new HtmlPage(HOSTILE)
            .heading(HOSTILE)
            .text(HOSTILE)
            .code(HOSTILE)
            .plots(
                new Plot(HOSTILE, HOSTILE, HOSTILE)
                    .byName(List.of(1), n -> HOSTILE, n -> n, n -> n))
            .table(HOSTILE, new Table(List.of(HOSTILE), List.of(List.of(HOSTILE))))
            .html();
    assertThat(html, not(containsString("<blink")));
    assertThat(html, not(containsString("<!--")));
    assertEquals(html.split("<script", -1).length, html.split("</script", -1).length);
    assertThat(
        html,
        containsString("<td>&lt;/script&gt;&lt;!--&lt;blink a=&#39;&quot;&#39;&gt;%s&amp;amp;"));
  }

  @Test
  public void aPageHoldsItsLibraryAndItsLicenceAndLinksToNothing() {
    String html = new HtmlPage("t").plots(new Plot("t", "x", "y")).html();
    assertThat(html, containsString("var uPlot="));
    assertThat(html, containsString("Copyright (c) 2022 Leon Sorokin"));
    assertFalse(Pattern.compile("(src|href)=\"(?!data:)|@import|url\\(").matcher(html).find());
  }

  @Test
  public void aLongTableIsCutOnThePageButWholeInItsCsv() {
    List<Integer> rows = IntStream.rangeClosed(1, HtmlPage.MAX_ROWS + 1).boxed().toList();
    String html =
        new HtmlPage("t")
            .table("t", Table.of(rows, List.of(new Table.Column<>("n", n -> n))))
            .html();
    assertThat(html, containsString("The first 2000 of 2001 rows"));
    assertThat(html, containsString("\\n2001\\n"));
    assertThat(html, not(containsString(">2001<")));
  }

  @Test
  public void aPlotsCsvHasARowForEachSizeInOrderAndGapsWhereALineHasNoPoint() {
    Plot plot =
        new Plot("t", "frames", "y")
            .byName(List.of(20, 10), n -> "a", n -> n, n -> 100.0 * n)
            .reference("=b", List.of(20), n -> n, n -> 0.25);
    assertEquals("frames,a,'=b\n10,1000,\n20,2000,0.25\n", plot.table().csv());
  }

  @Test
  public void optIsABoundUnlessThePlotIsOfWhatItDoesNotBound() {
    for (boolean bounded : List.of(true, false)) {
      Plot plot = bounded ? new Plot("t", "x", "y") : new Plot("t", "x", "y").withoutBound();
      plot.byPolicy(List.of(1), n -> PolicyTable.find("opt"), n -> n, n -> n);
      assertEquals(bounded, Html.data(plot.data()).contains("\"role\":\"bound\""));
    }
  }

  @Test
  public void everyPolicyAndSevenMoreCanBeToldApartWithoutColour() {
    List<String> names = new ArrayList<>(PolicyTable.names());
    IntStream.range(0, 7).forEach(n -> names.add("Mine" + n + ".java"));
    List<Look> looks = new ArrayList<>();
    names.forEach(name -> looks.add(Look.ofPolicy(name, looks)));
    assertEquals(
        names.size(), looks.stream().map(look -> look.marker() + look.filled()).distinct().count());
    PolicyTable.names()
        .forEach(name -> assertEquals(Look.ofPolicy(name, List.of()), Look.ofPolicy(name, looks)));
  }
}

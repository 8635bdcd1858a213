package report.html;

import input.Text;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import report.Table;

/**
 * A page of text, plots and tables, as one file that works offline. All text is escaped, and the
 * browser is told to fetch nothing.
 */
final class HtmlPage {
  /** A table shows this many rows. Its CSV file has them all. */
  static final int MAX_ROWS = 2000;

  private static final String TEMPLATE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy"
       content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      <title>%1$s</title>
      <style>
      %2$s</style>
      </head>
      <body>
      <main>
      <h1>%1$s</h1>
      <noscript><p>The pictures on this page need JavaScript.</p></noscript>
      %3$s</main>
      <script>
      %4$s</script>
      </body>
      </html>
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final Set<String> styles = new LinkedHashSet<>(List.of("page.css"));
  private final Set<String> scripts = new LinkedHashSet<>(List.of("page.js"));

  HtmlPage(String title) {
    this.title = title;
  }

  /** Starts a section. */
  HtmlPage heading(String text) {
    return add("<h2>" + Html.text(text) + "</h2>");
  }

  /** Adds a paragraph. */
  HtmlPage text(String text) {
    return add("<p>" + Html.text(text) + "</p>");
  }

  /** Adds a block of fixed-width text. */
  HtmlPage code(String text) {
    return add("<pre>" + Html.text(text) + "</pre>");
  }

  /** Runs {@code adding}, and puts the figures that it adds side by side where there is room. */
  HtmlPage abreast(Runnable adding) {
    add("<div class=\"abreast\">");
    adding.run();
    return add("</div>");
  }

  /** Adds plots, side by side where there is room. */
  HtmlPage plots(Plot... plots) {
    return abreast(() -> List.of(plots).forEach(this::plot));
  }

  /** Adds a plot, which can be saved as PNG and as CSV. */
  HtmlPage plot(Plot plot) {
    record Data(Object plot, String csv) {}
    Data data = new Data(plot.data(), plot.table().csv());
    return figure("plot", data, "drawing.js", "scales.js", "plot.js");
  }

  /** Adds a table, which can be saved as CSV. */
  HtmlPage table(String caption, Table table) {
    return table(caption, table, table);
  }

  /** Adds a table that is laid out for a reader. Its CSV file holds {@code saved} instead. */
  HtmlPage table(String caption, Table table, Table saved) {
    record Data(String title, String csv) {}
    add("<figure class=\"table\"><figcaption>" + Html.text(caption) + "</figcaption>");
    add(Html.data(new Data(caption, saved.csv())));
    add("<div class=\"rows\" tabindex=\"0\"><table><thead>");
    List<List<Object>> rows = table.rows().stream().limit(MAX_ROWS).toList();
    Table shown = new Table(table.header(), rows);
    List<Boolean> numeric =
        IntStream.range(0, table.header().size()).mapToObj(shown::hasNumber).toList();
    row("th", table.header(), numeric);
    add("</thead><tbody>");
    rows.forEach(row -> row("td", row, numeric));
    add("</tbody></table></div>");
    if (rows.size() < table.rows().size()) {
      text("The first " + MAX_ROWS + " of " + table.rows().size() + " rows. The CSV file has all.");
    }
    return add("</figure>");
  }

  /** Adds a figure, which the scripts {@code drawnBy} draw from the data. */
  HtmlPage figure(String kind, Object data, String... drawnBy) {
    scripts.addAll(List.of(drawnBy));
    return add("<figure class=\"" + kind + "\">" + Html.data(data) + "</figure>");
  }

  /** Adds a style sheet that lies beside this class. */
  HtmlPage style(String name) {
    styles.add(name);
    return this;
  }

  /** Returns the file's text. */
  String html() {
    StringBuilder style = new StringBuilder();
    StringBuilder script = new StringBuilder("\"use strict\";\n");
    styles.forEach(name -> style.append(Text.resource(HtmlPage.class, name)));
    scripts.forEach(name -> script.append(Text.resource(HtmlPage.class, name)));
    if (scripts.contains("plot.js")) {
      style.append(Html.uplot("dist/uPlot.min.css"));
      script.append("/* uPlot\n").append(Html.uplot("LICENSE")).append("*/\n");
      script.append(Html.uplot("dist/uPlot.iife.min.js"));
    }
    return TEMPLATE.formatted(Html.text(title), style, body, script);
  }

  private void row(String tag, List<?> cells, List<Boolean> numeric) {
    body.append("<tr>");
    for (int c = 0; c < numeric.size(); c++) {
      body.append('<').append(tag).append(numeric.get(c) ? " class=\"number\">" : ">");
      body.append(Html.text(Table.show(cells.get(c)))).append("</").append(tag).append('>');
    }
    add("</tr>");
  }

  private HtmlPage add(String html) {
    body.append(html).append('\n');
    return this;
  }
}

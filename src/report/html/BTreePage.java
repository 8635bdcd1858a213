package report.html;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import lab.BTreeRun;
import lab.BTreeRun.Order;
import lab.BTreeRun.Phase;
import report.BTreeReport;

/** The report of the B+ tree's experiment as a page. */
public final class BTreePage {
  private static final String FRAMES = "frames (0 is unbuffered)";

  private BTreePage() {}

  /** Returns a page that plots reads, writes and time against the size of the pool. */
  public static String html(BTreeReport report) {
    List<BTreeRun> runs = report.runs();
    HtmlPage page = new HtmlPage(report.title()).text(report.legend());
    boolean onePolicy = runs.stream().map(run -> run.run().policy().name()).distinct().count() == 1;
    for (Order order : report.orders()) {
      page.heading(BTreeReport.heading(order))
          .table("A tree of " + report.shape(order), report.table(order));
      if (onePolicy) {
        page.plots(
            plots(
                order + ", " + runs.get(0).run().policy().title(),
                (plot, y) ->
                    plot.byName(
                        report.of(order), r -> r.phase().toString(), r -> r.run().frames(), y)));
      } else {
        for (Phase phase : Phase.values()) {
          List<BTreeRun> shown =
              report.of(order).stream().filter(run -> run.phase() == phase).toList();
          page.plots(
              plots(
                  order + " " + phase,
                  (plot, y) ->
                      plot.byPolicy(shown, r -> r.run().policy(), r -> r.run().frames(), y)));
        }
      }
    }
    return page.heading("Counts").table("All runs", report.results().table()).html();
  }

  private static Plot[] plots(
      String of, BiFunction<Plot, ToDoubleFunction<BTreeRun>, Plot> withLines) {
    return new Plot[] {
      withLines.apply(Plot.of("Reads: " + of, FRAMES, "pages read").logY(), BTreeRun::reads),
      withLines.apply(
          Plot.of("Writes: " + of, FRAMES, "pages written").logY().withoutBound(),
          run -> run.run().counts().writes()),
      withLines.apply(Plot.of("Time: " + of, FRAMES, "seconds").withoutBound(), BTreeRun::seconds)
    };
  }
}

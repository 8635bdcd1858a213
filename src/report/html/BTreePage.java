package report.html;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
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
    ToLongFunction<BTreeRun> x = run -> run.run().frames();
    for (Order order : report.orders()) {
      page.heading(BTreeReport.heading(order))
          .table("A tree of " + report.shape(order), report.table(order));
      report.nodes(order).ifPresent(nodes -> page.table(BTreeReport.NODES_HEADING, nodes));
      List<BTreeRun> inOrder = report.of(order);
      if (onePolicy) {
        String title = order + ", " + runs.get(0).run().policy().title();
        addPlots(page, title, (plot, y) -> plot.byName(inOrder, r -> r.phase().toString(), x, y));
      } else {
        for (Phase phase : Phase.values()) {
          List<BTreeRun> shown = inOrder.stream().filter(run -> run.phase() == phase).toList();
          String title = order + " " + phase;
          addPlots(page, title, (plot, y) -> plot.byPolicy(shown, r -> r.run().policy(), x, y));
        }
      }
    }
    return page.heading("Counts").table("All runs", report.results().table()).html();
  }

  private static void addPlots(
      HtmlPage page, String title, BiFunction<Plot, ToDoubleFunction<BTreeRun>, Plot> withLines) {
    Plot reads = new Plot("Reads: " + title, FRAMES, "pages read").logY();
    Plot writes = new Plot("Writes: " + title, FRAMES, "pages written").logY().withoutBound();
    Plot time = new Plot("Time: " + title, FRAMES, "seconds").withoutBound();
    page.plots(
        withLines.apply(reads, BTreeRun::reads),
        withLines.apply(writes, run -> run.run().counts().writes()),
        withLines.apply(time, BTreeRun::seconds));
  }
}

package report.html;

import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import lab.QueryRun;
import query.Plan;
import report.QueryReport;

/** The report of a query as a page: plots against pool size and against page size, and tables. */
public final class QueryPage {
  /** If both sizes vary, there are plots for at most this many evenly spaced values of each. */
  private static final int MAX_SLICES = 4;

  private QueryPage() {}

  /** Returns the page. */
  public static String html(String sql, QueryReport report) {
    Plan plan = report.runs().get(0).plan();
    String outer = plan.outer().name();
    String title =
        plan.inner()
            .map(in -> "Join of " + outer + " and " + in.name())
            .orElse("Select on " + outer);
    HtmlPage page = new HtmlPage(title).code(sql).text(String.join(" ", report.formula()));

    List<List<QueryRun>> byPageSize = report.groups(run -> run.plan().pageSize());
    List<List<QueryRun>> byFrames = report.groups(run -> run.run().frames());
    boolean framesMatter = plan.inner().isPresent() && byFrames.size() > 1;
    if (framesMatter || byPageSize.size() == 1) {
      page.heading("Pool size");
      for (List<QueryRun> runs : some(byPageSize)) {
        String which = "pool size, " + runs.get(0).plan().pageSize() + "-byte pages";
        page.plots(plots(runs, which, "frames", run -> run.run().frames()));
      }
    }
    if (byPageSize.size() > 1) {
      page.heading("Page size");
      for (List<QueryRun> runs : framesMatter ? some(byFrames) : byFrames.subList(0, 1)) {
        String which = "page size, " + runs.get(0).run().frames() + "-frame pool";
        page.plots(plots(runs, which, "bytes a page", run -> run.plan().pageSize()));
      }
    }
    return page.heading("Tables")
        .table("Result: " + report.rowCount(), report.preview())
        .table("Heap files", report.heapFiles())
        .table("All runs", report.results().table())
        .html();
  }

  private static Plot[] plots(
      List<QueryRun> runs, String against, String unit, ToLongFunction<QueryRun> x) {
    return new Plot[] {
      new Plot("Disk I/O against " + against, unit, "pages read")
          .byPolicy(runs, run -> run.run().policy(), x, run -> (double) run.diskIo())
          .reference("textbook formula", runs, x, run -> (double) run.plan().textbookCost()),
      new Plot("Hit ratio against " + against, unit, "hit ratio")
          .byPolicy(runs, run -> run.run().policy(), x, run -> run.run().counts().hitRatio())
          .percent()
    };
  }

  private static <T> List<T> some(List<T> all) {
    if (all.size() <= MAX_SLICES) {
      return all;
    }
    return IntStream.range(0, MAX_SLICES)
        .mapToObj(i -> all.get(i * (all.size() - 1) / (MAX_SLICES - 1)))
        .toList();
  }
}

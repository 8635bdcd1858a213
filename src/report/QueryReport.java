package report;

import java.util.List;
import java.util.function.Function;
import lab.QueryRun;
import query.Plan;
import report.Table.Column;

/** The report of a query: its first rows, its heap files, and the I/O of each policy. */
public record QueryReport(List<QueryRun> runs, Table preview) {
  /** Returns the runs as data, for CSV and JSON. */
  public Results results() {
    return Results.of(
        runs,
        QueryRun::run,
        List.of(
            new Column<>("page_size", run -> run.plan().pageSize()),
            new Column<>("rows", QueryRun::rows)));
  }

  /** Returns the whole report as text. */
  public String text() {
    String diskIo = sideBySide("formula", run -> run.plan().textbookCost(), QueryRun::diskIo);
    String hits =
        sideBySide("requests", r -> r.run().counts().requests(), r -> r.run().counts().hits());
    return String.join(
        "\n",
        rowCount() + "\n" + preview.text(),
        "Heap files\n" + heapFiles().text(),
        "Disk I/O, in pages\n" + diskIo + String.join("\n", formula()) + "\n",
        "Hits\n" + hits);
  }

  /** Says how many rows the query gave, and how many of them are shown. */
  public String rowCount() {
    long rows = runs.get(0).rows();
    int shown = preview.rows().size();
    return rows + (rows == 1 ? " row" : " rows") + (shown < rows ? ", the first " + shown : "");
  }

  public Table heapFiles() {
    List<Plan.Stored> tables =
        groups(QueryRun::plan).stream().flatMap(g -> g.get(0).plan().tables().stream()).toList();
    return Table.of(
        tables,
        List.of(
            new Column<>("page size", table -> table.heap().pageSize()),
            new Column<>("table", Plan.Stored::name),
            new Column<>("rows", table -> table.heap().rows()),
            new Column<>("record size", table -> table.heap().recordSize()),
            new Column<>("rows a page", table -> table.heap().rowsPerPage()),
            new Column<>("pages", table -> table.heap().pages())));
  }

  /** Returns lines that give the textbook's formula, with its numbers if there is one page size. */
  public List<String> formula() {
    Plan plan = runs.get(0).plan();
    if (plan.inner().isEmpty()) {
      return List.of(
          "The textbook's formula for a scan is M, the pages of the table.",
          "A scan asks for each page once, so no policy can help. Try a join to compare policies.");
    }
    String shape = plan.block() == 1 ? "%1$s + %1$s * %2$s" : "%1$s + ceil(%1$s / %3$s) * %2$s";
    String formula = shape.formatted("M", "N", plan.block());
    if (groups(QueryRun::plan).size() == 1) {
      String numbers = shape.formatted(plan.outerPages(), plan.innerPages(), plan.block());
      formula += " = " + numbers + " = " + plan.textbookCost();
    }
    return List.of(
        "The textbook's formula for M outer and N inner pages is " + formula + ".",
        "It counts every request as a read; each hit saves one.");
  }

  /** Splits the runs by a key, keeping their order. */
  public List<List<QueryRun>> groups(Function<QueryRun, Object> key) {
    return Table.groups(runs, key);
  }

  /** Returns a table with a row for each page size and pool size, and a column for each policy. */
  private String sideBySide(
      String baseline, Function<QueryRun, Object> total, Function<QueryRun, Object> cell) {
    return Table.sideBySide(
        groups(run -> List.of(run.plan().pageSize(), run.run().frames())),
        List.of(
            new Column<>("page size", row -> row.get(0).plan().pageSize()),
            new Column<>("frames", row -> row.get(0).run().frames()),
            new Column<>(baseline, row -> total.apply(row.get(0)))),
        QueryRun::run,
        cell);
  }
}

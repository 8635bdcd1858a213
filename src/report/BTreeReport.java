package report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import lab.BTreeExperiment;
import lab.BTreeRun;
import lab.BTreeRun.Order;
import lab.NodeCounts;
import lab.Run;
import report.Table.Column;

/** The report of the B+ tree's experiment: what each phase cost, and what the buffer saved. */
public record BTreeReport(int keys, List<BTreeRun> runs) {
  /** The heading of the table of {@link #nodes}. */
  public static final String NODES_HEADING =
      "The inserts by kind of node, and how many pages the pool holds at their end";

  /** Returns the runs as data, for CSV and JSON. */
  public Results results() {
    return Results.of(
        runs,
        BTreeRun::run,
        List.of(
            new Column<>("order", run -> run.order().toString()),
            new Column<>("phase", run -> run.phase().toString()),
            new Column<>("reads", BTreeRun::reads),
            new Column<>("seconds", run -> Table.decimal(run.seconds(), 6))));
  }

  /** Returns the tables of each order. */
  public String text() {
    StringBuilder text = new StringBuilder(title() + "\n" + legend() + "\n");
    for (Order order : orders()) {
      text.append("\n" + heading(order) + ": " + shape(order) + "\n" + table(order).text());
      nodes(order).ifPresent(nodes -> text.append("\n" + NODES_HEADING + "\n" + nodes.text()));
    }
    return text.toString();
  }

  /** Returns the first line. */
  public String title() {
    int bytes = BTreeExperiment.PAGE_SIZE;
    return String.format(Locale.ROOT, "A B+ tree of %,d keys, in pages of %d bytes", keys, bytes);
  }

  /** Returns what a reader must know to read the tables. */
  public String legend() {
    return "Each phase ends with a flush, which is counted."
        + (hasBaseline() ? " 0 frames is unbuffered." : "");
  }

  /** Returns the heading of an order's table. */
  public static String heading(Order order) {
    return "In " + order + " order";
  }

  /** Returns the height and the size of the full tree. */
  public String shape(Order order) {
    BTreeRun full = of(order).get(0);
    return String.format(Locale.ROOT, "height %d, %,d pages", full.height(), full.pages());
  }

  /** Returns a row for each phase and pool. */
  public Table table(Order order) {
    List<Column<BTreeRun>> columns =
        new ArrayList<>(
            List.of(
                new Column<>("phase", run -> run.phase().toString()),
                new Column<>("frames", run -> run.run().frames()),
                new Column<>("policy", run -> isUnbuffered(run) ? "-" : run.run().policy().title()),
                new Column<>("hit %", run -> Table.percent(run.run().counts().hitRatio())),
                new Column<>("reads", BTreeRun::reads),
                new Column<>("writes", run -> run.run().counts().writes()),
                new Column<>("seconds", run -> Table.decimal(run.seconds(), 3))));
    if (hasBaseline()) {
      columns.add(new Column<>("times less I/O", this::gain));
    }
    String firstPolicy = runs.get(0).run().policy().name();
    return Table.of(
        of(order).stream()
            .filter(run -> !isUnbuffered(run) || run.run().policy().name().equals(firstPolicy))
            .sorted(Comparator.comparing(BTreeRun::phase))
            .toList(),
        columns);
  }

  /** Returns a row for each pool and kind of node, unless every run was unbuffered. */
  public Optional<Table> nodes(Order order) {
    record Row(Run run, NodeCounts nodes) {}
    List<Row> rows =
        of(order).stream()
            .filter(run -> !isUnbuffered(run))
            .flatMap(run -> run.nodes().stream().map(nodes -> new Row(run.run(), nodes)))
            .toList();
    List<Column<Row>> columns =
        List.of(
            new Column<>("frames", row -> row.run().frames()),
            new Column<>("policy", row -> row.run().policy().title()),
            new Column<>("node", row -> row.nodes().kind().toString()),
            new Column<>("pages", row -> row.nodes().pages()),
            new Column<>("in pool", row -> row.nodes().resident()),
            new Column<>("hit %", row -> Table.percent(row.nodes().hitRatio())),
            new Column<>("reads", row -> row.nodes().reads()));
    return rows.isEmpty() ? Optional.empty() : Optional.of(Table.of(rows, columns));
  }

  private Object gain(BTreeRun run) {
    BTreeRun baseline =
        runs.stream()
            .filter(other -> other.order() == run.order() && other.phase() == run.phase())
            .filter(BTreeReport::isUnbuffered)
            .findFirst()
            .orElseThrow();
    return run.io() == 0 ? "no I/O" : Table.decimal((double) baseline.io() / run.io(), 1);
  }

  private boolean hasBaseline() {
    return runs.stream().anyMatch(BTreeReport::isUnbuffered);
  }

  private static boolean isUnbuffered(BTreeRun run) {
    return run.run().frames() == BTreeExperiment.UNBUFFERED;
  }

  /** Returns the orders that were run. */
  public List<Order> orders() {
    return runs.stream().map(BTreeRun::order).distinct().toList();
  }

  /** Returns the runs in one order. */
  public List<BTreeRun> of(Order order) {
    return runs.stream().filter(run -> run.order() == order).toList();
  }
}

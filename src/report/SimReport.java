package report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import lab.Run;
import lab.Sweep;
import report.Table.Column;

/** The report of a simulation: the policies side by side, then the counts, then the top pages. */
public final class SimReport {
  /** The first line of the event log. */
  public static final String LOG_HEADER = "workload,policy,frames,event,page,frame\n";

  private SimReport() {}

  /** Returns the runs as data, for CSV and JSON. */
  public static Results results(List<Run> runs) {
    return Results.of(runs, run -> run, List.of(new Column<>("workload", Run::workload)));
  }

  /** Returns the whole report as text. Each workload and size must have the same policies. */
  public static String text(List<Run> runs) {
    List<String> sections = new ArrayList<>();
    sections.add("Hit ratio (%)\n" + sideBySide(runs));
    sections.add("Counts\n" + counts(runs).text());
    if (runs.stream().anyMatch(run -> !run.top().isEmpty())) {
      Column<Run> top = new Column<>("(page,loads,hits), most hits first", SimReport::top);
      sections.add("Top pages\n" + byRun(runs, List.of(top)).text());
    }
    return String.join("\n", sections);
  }

  private static Table counts(List<Run> runs) {
    return byRun(
        runs,
        List.of(
            new Column<>("requests", run -> run.counts().requests()),
            new Column<>("hits", run -> run.counts().hits()),
            new Column<>("loads", run -> run.counts().loads()),
            new Column<>("faults", run -> run.counts().faults()),
            new Column<>("writes", run -> run.counts().writes()),
            new Column<>("hits/load", run -> Table.decimal(run.counts().hitsPerLoad(), 3))));
  }

  /** Returns a line of the event log, which is CSV. */
  public static String logLine(Sweep.Logged logged) {
    String event = logged.event().name().toLowerCase(Locale.ROOT);
    String policy = logged.policy().name();
    return Table.csvLine(
        List.of(logged.workload(), policy, logged.frames(), event, logged.page(), logged.frame()));
  }

  private static String sideBySide(List<Run> runs) {
    return Table.sideBySide(
        Table.groups(runs, run -> List.of(run.workload(), run.frames())),
        List.of(
            new Column<>("workload", row -> row.get(0).workload()),
            new Column<>("frames", row -> row.get(0).frames())),
        run -> run,
        run -> Table.percent(run.counts().hitRatio()));
  }

  private static Table byRun(List<Run> runs, List<Column<Run>> own) {
    List<Column<Run>> columns = new ArrayList<>();
    if (runs.stream().map(Run::workload).distinct().count() > 1) {
      columns.add(new Column<>("workload", Run::workload));
    }
    columns.add(new Column<>("frames", Run::frames));
    columns.add(new Column<>("policy", run -> run.policy().title()));
    columns.addAll(own);
    return Table.of(runs, columns);
  }

  private static String top(Run run) {
    return run.top().stream()
        .map(top -> "(" + top.page() + "," + top.loads() + "," + top.hits() + ")")
        .collect(joining(" "));
  }
}

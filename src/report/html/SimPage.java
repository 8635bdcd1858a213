package report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import lab.AccessPattern;
import lab.Run;
import report.SimReport;
import report.Table;
import report.Table.Column;

/** The page of {@code sim --html}: for each workload its plots, its picture and its tables. */
public final class SimPage {
  /** The runs of one workload, and what it asked for. */
  public record Section(String workload, List<Run> runs, AccessPattern pattern) {}

  private static final int SIZES_ABREAST = 14;
  private static final int RANKS_ABREAST = 6;

  private SimPage() {}

  /** Returns the file's text. */
  public static String html(List<Section> sections) {
    boolean alone = sections.size() == 1;
    String subject = alone ? shortName(sections.get(0)) : sections.size() + " workloads";
    HtmlPage page = new HtmlPage("Buffer policies on " + subject);
    for (Section section : sections) {
      if (!alone) {
        page.heading(section.workload());
      }
      add(page, section);
    }
    List<Run> runs = sections.stream().flatMap(section -> section.runs().stream()).toList();
    return page.heading("All counts")
        .text(
            "A request is a hit or a load. A fault is a load that evicted a page. A write is a"
                + " dirty page that was evicted.")
        .table("Counts of every run", SimReport.results(runs).table())
        .html();
  }

  private static void add(HtmlPage page, Section section) {
    List<Run> runs = section.runs();
    Ranking ranking = new Ranking(runs);
    String name = shortName(section);
    page.text(summary(section.pattern(), ranking));
    page.abreast(
        () -> {
          page.plot(
              new Plot("Hit ratio: " + name, "frames", "hit ratio")
                  .byPolicy(runs, Run::policy, Run::frames, run -> run.counts().hitRatio())
                  .percent());
          page.plot(
              new Plot("Disk I/O: " + name, "frames", "pages read and written")
                  .byPolicy(runs, Run::policy, Run::frames, SimPage::diskIo));
          ranking.gapPlot("From LRU to OPT: " + name).ifPresent(page::plot);
          if (section.pattern().requests() > 0) {
            PatternPicture.of("Access pattern: " + name, section.pattern()).addTo(page);
          }
        });
    page.abreast(
        () -> {
          page.table("Hit ratio (%), best first: " + name, hitRatios(ranking.bestFirst()));
          addTopPages(page, name, runs);
        });
  }

  private static double diskIo(Run run) {
    return (double) (run.counts().loads() + run.counts().writes());
  }

  private static String summary(AccessPattern pattern, Ranking ranking) {
    String workload =
        pattern.frames() == 0
            ? String.format(Locale.ROOT, "%,d requests.", pattern.requests())
            : "The steps of this workload grow with the pool, so compare policies, not sizes.";
    return workload + ranking.inWords();
  }

  /** A row for each policy and a column for each size, unless that would be too wide to print. */
  private static Table hitRatios(List<Run> runs) {
    Function<Run, Object> policy = run -> run.policy().title();
    boolean sizesAcross = runs.stream().map(Run::frames).distinct().count() <= SIZES_ABREAST;
    Function<Run, Object> rowKey = sizesAcross ? run -> run.policy().name() : Run::frames;
    List<List<Run>> rows = Table.groups(runs, rowKey);
    List<Column<List<Run>>> columns = new ArrayList<>();
    columns.add(
        sizesAcross
            ? new Column<>("policy / frames", row -> policy.apply(row.get(0)))
            : new Column<>("frames", row -> row.get(0).frames()));
    for (int c = 0; c < rows.get(0).size(); c++) {
      int at = c;
      Run first = rows.get(0).get(at);
      String heading = String.valueOf(sizesAcross ? first.frames() : policy.apply(first));
      columns.add(new Column<>(heading, row -> Table.percent(row.get(at).counts().hitRatio())));
    }
    return Table.of(rows, columns);
  }

  /** Shows a row for each run, unless that would be too wide to print. */
  private static void addTopPages(HtmlPage page, String name, List<Run> runs) {
    int ranks = runs.stream().mapToInt(run -> run.top().size()).max().orElse(0);
    if (ranks > RANKS_ABREAST) {
      page.table("Top pages: " + name, topPages(runs));
    } else if (ranks > 0) {
      List<Column<Run>> columns = new ArrayList<>();
      columns.add(new Column<>("frames", Run::frames));
      columns.add(new Column<>("policy", run -> run.policy().title()));
      for (int rank = 0; rank < ranks; rank++) {
        int at = rank;
        columns.add(new Column<>("#" + (rank + 1), run -> placed(run, at)));
      }
      page.table("Top pages (loads, hits): " + name, Table.of(runs, columns), topPages(runs));
    }
  }

  private static String placed(Run run, int rank) {
    if (rank >= run.top().size()) {
      return "";
    }
    Run.Top top = run.top().get(rank);
    return top.page() + " (" + top.loads() + ", " + top.hits() + ")";
  }

  private static Table topPages(List<Run> runs) {
    List<List<Object>> rows = new ArrayList<>();
    for (Run run : runs) {
      String policy = run.policy().title();
      for (int i = 0; i < run.top().size(); i++) {
        Run.Top top = run.top().get(i);
        rows.add(List.of(run.frames(), policy, i + 1, top.page(), top.loads(), top.hits()));
      }
    }
    return new Table(List.of("frames", "policy", "rank", "page", "loads", "hits"), rows);
  }

  /** Leaves out a trace's folders, for which a title has no room. */
  private static String shortName(Section section) {
    return section.workload().replaceFirst("(?s).*[/\\\\]", "");
  }
}

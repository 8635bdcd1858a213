package cli;

import files.OutputFile;
import files.Scratch;
import input.BadInputException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lab.QueryExperiment;
import lab.QueryRun;
import lab.Recorder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import policies.Policy;
import query.Database;
import query.Plan;
import query.source.Catalog;
import query.source.DecimalMark;
import query.sql.Query;
import report.QueryReport;
import report.QueryRows;
import report.html.QueryPage;

/** {@code buflab query}: what a select or a join costs under each policy. */
@Command(
    description = "Run a SQL select or join through the buffer manager, and compare the policies.",
    footer = {
      "%nExample:",
      "  buflab query examples/marks.csv examples/networks.csv --page-size 512 \\",
      "    --frames 4..9 --sql \"SELECT * FROM marks JOIN networks \\",
      "    ON marks.roll = networks.roll\""
    })
final class QueryCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "SOURCE",
      description = "A SQLite file, or a CSV file: a table that is named after the file.")
  private List<Path> sources = List.of();

  @Option(
      names = "--sql",
      paramLabel = "TEXT",
      description = "A select on one table or a join of two. Without it, a terminal prompts.")
  private @Nullable String sql;

  @Mixin private RunOptions options = new RunOptions("clock,lru,mru", "8");

  @Option(
      names = "--page-size",
      paramLabel = "LIST",
      description = "Bytes a page, from 64 to 65536. Default: 1024, or more for wide rows.")
  private @Nullable String pageSizes;

  @Option(
      names = "--record-size",
      paramLabel = "TABLE=BYTES",
      description = "Bytes a row. Default: those of the table's widest row.")
  private List<String> recordSizes = List.of();

  @Option(
      names = "--block",
      paramLabel = "N",
      description = "How many outer pages a join holds at a time. Default: 1.")
  private int block = 1;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma: how the CSV files write decimals, where 1.234 leaves a doubt.")
  private @Nullable DecimalMark decimal;

  @Option(names = "--rows", paramLabel = "FILE", description = "Write the whole result, as CSV.")
  private @Nullable Path rowsPath;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Write the pins and unpins, as a trace for sim.")
  private @Nullable Path recordPath;

  @Override
  void run(Terminal terminal) {
    List<Integer> poolSizes = options.poolSizes(1);
    List<Integer> pages =
        pageSizes == null
            ? List.of()
            : Sizes.parse("--page-size", pageSizes, Plan.MIN_PAGE_SIZE, Plan.MAX_PAGE_SIZE);
    checkOptions(pages);
    List<Policy> chosen = options.policies();
    try (Outputs outputs = new Outputs(sources, chosen);
        Scratch scratch = new Scratch()) {
      Optional<OutputFile> csv = outputs.open(rowsPath);
      Optional<OutputFile> trace = outputs.open(recordPath);
      Optional<OutputFile> html = outputs.open(options.html);
      Catalog catalog =
          new Catalog(sources, Optional.ofNullable(decimal), scratch, terminal::notice);
      Map<String, Integer> sizes = recordSizes(catalog);
      Query query =
          sql == null ? SqlPrompt.ask(terminal, catalog) : Query.parse(sql, catalog::find);
      if (query == null) {
        return;
      }
      Database database = new Database(query, sizes, scratch);
      List<Integer> pageList = pages.isEmpty() ? List.of(database.usualPageSize()) : pages;
      QueryExperiment experiment =
          new QueryExperiment(database, pageList, block, poolSizes, chosen);
      QueryRows rows = new QueryRows(query.header(), csv);
      QueryReport report = measure(experiment, rows, trace, terminal);
      html.ifPresent(out -> out.append(QueryPage.html(query.sql(), report)));
      outputs.commit();
      terminal.print(options.render(report.results(), report::text));
    }
  }

  private static QueryReport measure(
      QueryExperiment experiment, QueryRows rows, Optional<OutputFile> trace, Terminal terminal) {
    Optional<Recorder> recorder = trace.map(out -> new Recorder(out::append));
    recorder.ifPresent(
        tap -> tap.comment("buflab query: 7 is page 7 of the first table, and 1:7 of the second"));
    long requests = experiment.requests();
    try (Progress progress = new Progress(terminal, "pages")) {
      List<QueryRun> runs = experiment.run(rows, recorder, done -> progress.show(done, requests));
      return new QueryReport(runs, rows.preview());
    }
  }

  private void checkOptions(List<Integer> pages) {
    if (block < 1) {
      throw new BadInputException("--block: must be 1 or more, not " + block);
    }
    if (recordPath != null && pages.size() > 1) {
      throw new BadInputException("--record needs one --page-size: each has steps of its own");
    }
  }

  private Map<String, Integer> recordSizes(Catalog catalog) {
    Map<String, Integer> sizes = new HashMap<>();
    for (String option : recordSizes) {
      int equals = option.lastIndexOf('=');
      String bytes = option.substring(equals + 1).strip();
      int size = equals > 0 && bytes.matches("[0-9]{1,5}") ? Integer.parseInt(bytes) : 0;
      if (size < 1 || size > Plan.MAX_PAGE_SIZE) {
        throw new BadInputException(
            "--record-size: write TABLE=BYTES, with 1 to 65536 bytes, not '" + option + "'");
      }
      sizes.put(catalog.nameOf(option.substring(0, equals).strip()), size);
    }
    return sizes;
  }
}

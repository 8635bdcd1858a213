package cli;

import files.OutputFile;
import input.BadInputException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import lab.AccessSampler;
import lab.Run;
import lab.Sweep;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import policies.Policy;
import report.SimReport;
import report.html.SimPage;
import trace.Workload;
import trace.Workloads;
import trace.read.TraceFile;
import trace.read.TraceFormat;

/** {@code buflab sim}: hit ratios and top pages, on traces and built-in workloads. */
@Command(
    description = "Run workloads through the buffer manager, and compare the policies.",
    footer = {
      "%nExamples:",
      "  buflab sim bhr-loop hot-scan --policy clock,lru,arc --frames 15,45",
      "  buflab sim zipf:pages=5000 --policy all --frames 100..900:200 --html zipf.html"
    })
final class SimCommand extends Subcommand {
  @Parameters(
      paramLabel = "WORKLOAD",
      description = {
        "A trace file, - for standard input, or one of: bhr-join, bhr-loop, bhr-mixed, bhr-random,"
            + " scan, loop, uniform, zipf, hot-cold, hot-scan. Default: the four bhr workloads."
      })
  private List<String> specs = List.of();

  @Mixin private RunOptions options = new RunOptions("clock,lru,mru", "15,45");

  @Option(
      names = "--top",
      paramLabel = "K",
      description = "How many top pages to list. Default: 5.")
  private int top = 5;

  @Option(
      names = "--log",
      paramLabel = "FILE",
      description = "Write every hit, load, eviction and write, as CSV.")
  private @Nullable Path log;

  @Option(
      names = "--trace-format",
      paramLabel = "F",
      completionCandidates = Formats.class,
      description = "Instead of the format detected: ${COMPLETION-CANDIDATES}.")
  private @Nullable String traceFormat;

  @Option(
      names = "--column",
      paramLabel = "C",
      description = "A CSV's page column, by name or number.")
  private @Nullable String column;

  @Override
  void run(Terminal terminal) {
    if (top < 0) {
      throw new BadInputException("--top: must be 0 or more, not " + top);
    }
    List<Integer> sizes = options.poolSizes(1);
    List<Policy> chosen = options.policies();
    Sweep sweep = new Sweep(chosen, sizes, top);
    List<Workload> workloads =
        specs.isEmpty()
            ? Workloads.classic()
            : specs.stream().distinct().map(spec -> workload(spec, terminal)).toList();
    List<Run> runs = new ArrayList<>();
    try (Outputs outputs = new Outputs(specs, chosen)) {
      Optional<OutputFile> events = outputs.open(log);
      Optional<OutputFile> page = outputs.open(options.html);
      if (events.isPresent()) {
        events.get().append(SimReport.LOG_HEADER);
        sweep.logTo(event -> events.get().append(SimReport.logLine(event)));
      }
      List<SimPage.Section> sections = new ArrayList<>();
      for (Workload workload : workloads) {
        try (Progress progress = new Progress(terminal, workload.name() + ", steps")) {
          sweep.onProgress(steps -> progress.show(steps, 0));
          AccessSampler sampler = new AccessSampler(workload);
          List<Run> own = sweep.run(page.isPresent() ? sampler : workload);
          runs.addAll(own);
          if (page.isPresent()) {
            sections.add(new SimPage.Section(workload.name(), own, sampler.pattern()));
          }
        }
      }
      page.ifPresent(out -> out.append(SimPage.html(sections)));
      outputs.commit();
    }
    terminal.print(options.render(SimReport.results(runs), () -> SimReport.text(runs)));
  }

  /** If a file and a built-in workload have the same name, the file is used. */
  private Workload workload(String spec, Terminal terminal) {
    boolean builtIn = Workloads.names().contains(input.Parameters.nameOf(spec));
    boolean looksLikePath = spec.equals("-") || spec.contains(".") || spec.contains("/");
    File file = new File(spec);
    return file.isFile() || (!builtIn && (looksLikePath || file.exists()))
        ? new TraceFile(spec, terminal.in(), traceFormat, column, terminal::notice)
        : Workloads.get(spec);
  }

  static final class Formats implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return TraceFormat.usualNames().iterator();
    }
  }
}

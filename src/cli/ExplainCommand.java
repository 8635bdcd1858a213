package cli;

import files.OutputFile;
import input.BadInputException;
import java.nio.file.Path;
import java.util.List;
import judge.Shorthand;
import lab.explain.Explanation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import policies.Policy;
import policies.PolicyTable;
import report.ExplainReport;
import report.html.ExplainPage;
import trace.Step;
import trace.read.StepReader;

/** {@code buflab explain}: a row for each step of a short sequence. */
@Command(
    description = "Show what a policy does at each step, and why.",
    footer = "%nExample:%n  buflab explain '+a b c *a d b' --policy clock --frames 3")
final class ExplainCommand extends Subcommand {
  @Parameters(
      paramLabel = "STEPS",
      arity = "1..*",
      description =
          "In quotes: +a pins page a, -a unpins it clean, *a unpins it dirty, !a frees it, and a"
              + " bare a is +a -a. Spaces or commas separate steps.")
  private List<String> words;

  @Option(
      names = "--policy",
      paramLabel = "P",
      description = "A policy's name, or a .java file (default: ${DEFAULT-VALUE}).")
  private String policy = "lru";

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "The size of the pool (default: ${DEFAULT-VALUE}).")
  private int frames = 3;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page that steps forward and back.")
  private @Nullable Path html;

  @Override
  void run(Terminal terminal) {
    List<Step> steps = StepReader.parse(Shorthand.expand(String.join(" ", words)));
    if (steps.isEmpty()) {
      throw new BadInputException("there are no steps to explain; try 'a b a c'");
    }
    int size = Sizes.parse("--frames", Integer.toString(frames), 1, Explanation.MAX_CELLS).get(0);
    Policy chosen = PolicyTable.find(policy);
    Explanation explanation = terminal.showingPrints(() -> Explanation.of(chosen, size, steps));
    if (html != null) {
      OutputFile.sparing(List.of(policy), html).writeAll(ExplainPage.html(explanation));
    }
    terminal.print(ExplainReport.text(explanation));
  }
}

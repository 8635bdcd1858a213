package cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import policies.Policy;
import policies.PolicyTable;
import report.Results;

/** The options of every command that compares policies in pools of several sizes. */
final class RunOptions {
  @Option(
      names = "--policy",
      paramLabel = "LIST",
      description = "Policy names, all, or .java files. Default: ${DEFAULT-VALUE}.")
  private String policies;

  @Option(
      names = "--frames",
      paramLabel = "LIST",
      description = "Pool sizes, as 15,45 or 4..9 or 128..1280:128. Default: ${DEFAULT-VALUE}.")
  private String frames;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page with plots, which works offline.")
  @Nullable Path html;

  @Option(names = "--format", paramLabel = "F", description = "text (the default), csv or json.")
  private Format format = Format.TEXT;

  private enum Format {
    TEXT,
    CSV,
    JSON
  }

  /** Starts from the command's default values. */
  RunOptions(String policies, String frames) {
    this.policies = policies;
    this.frames = frames;
  }

  List<Policy> policies() {
    return PolicyTable.findAll(policies);
  }

  List<Integer> poolSizes(int min) {
    return Sizes.parse("--frames", frames, min, Sizes.MAX_FRAMES);
  }

  /** Returns the results in the format that was chosen. */
  String render(Results results, Supplier<String> text) {
    return switch (format) {
      case TEXT -> text.get();
      case CSV -> results.table().csv();
      case JSON -> results.json();
    };
  }
}

package cli;

import btree.BTree;
import files.OutputFile;
import files.Scratch;
import input.BadInputException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import lab.BTreeExperiment;
import lab.BTreeRun;
import lab.BTreeRun.Order;
import lab.Recorder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import policies.Policy;
import report.BTreeReport;
import report.html.BTreePage;

/** {@code buflab btree}: how much I/O a buffer pool saves for a B+ tree. */
@Command(
    description = "Insert, find and delete keys in a B+ tree on disk, and count the I/O.",
    footer =
        "%nA pool of 0 frames is unbuffered.%n%nExample:%n  buflab btree --keys 100000 --frames 0,16,256 --html btree.html")
final class BTreeCommand extends Subcommand {
  private static final int MAX_KEYS = 50_000_000;

  @Option(names = "--keys", paramLabel = "N", required = true, description = "How many keys.")
  private String keyCount = "";

  @Option(
      names = "--order",
      paramLabel = "LIST",
      description = "Orders of the keys. Default: ${DEFAULT-VALUE}.")
  private String orderList = "sequential,random";

  @Mixin private RunOptions options = new RunOptions("lru", "0,16,256");

  @Option(
      names = "--file",
      paramLabel = "DB",
      description = "Keep the tree of the first order, with all its keys, in a new file.")
  private @Nullable Path file;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Save the steps of the first order as a trace for sim.")
  private @Nullable Path record;

  @Override
  void run(Terminal terminal) {
    int keys = keys();
    List<Order> orders = orders();
    List<Integer> sizes = sizes();
    List<Policy> policies = options.policies();
    long phases =
        orders.size() * BTreeExperiment.phases(sizes, policies)
            + (record != null ? BTreeRun.Phase.values().length : 0)
            + (file != null ? 1 : 0);
    BTreeReport report;
    try (Outputs outputs = new Outputs(List.of(), policies);
        Scratch scratch = new Scratch();
        Progress progress = new Progress(terminal, "btree")) {
      reserveFile(outputs);
      Optional<OutputFile> trace = outputs.open(record);
      Optional<OutputFile> page = outputs.open(options.html);
      BTreeExperiment experiment =
          new BTreeExperiment(keys, scratch, done -> progress.show(done, phases * keys));
      List<BTreeRun> runs = new ArrayList<>();
      orders.forEach(order -> runs.addAll(experiment.run(order, sizes, policies)));
      report = new BTreeReport(keys, runs);
      trace.ifPresent(out -> experiment.record(orders.get(0), new Recorder(out::append)));
      page.ifPresent(out -> out.append(BTreePage.html(report)));
      if (file != null) {
        experiment.keep(orders.get(0), file);
      }
      outputs.commit();
    }
    terminal.print(options.render(report.results(), report::text));
    if (record != null && orders.size() > 1) {
      terminal.notice(record + " has the steps of the " + orders.get(0) + " order only");
    }
    if (file != null) {
      terminal.notice(file + " has the tree after the inserts in " + orders.get(0) + " order");
    }
  }

  private int keys() {
    int keys = keyCount.matches("[0-9]{1,9}") ? Integer.parseInt(keyCount) : 0;
    if (keys < 1 || keys > MAX_KEYS) {
      throw new BadInputException(
          "--keys: '" + keyCount + "' is not a whole number from 1 to " + MAX_KEYS);
    }
    return keys;
  }

  private List<Order> orders() {
    return Arrays.stream(orderList.split(",", -1)).map(BTreeCommand::order).distinct().toList();
  }

  private static Order order(String name) {
    return Arrays.stream(Order.values())
        .filter(order -> order.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("--order: '" + name + "' is not sequential or random"));
  }

  private List<Integer> sizes() {
    List<Integer> sizes = options.poolSizes(0);
    for (int size : sizes) {
      if (size != BTreeExperiment.UNBUFFERED && size < BTree.MIN_FRAMES) {
        throw new BadInputException(
            "--frames: a tree needs at least %s frames, or 0 for unbuffered, not %s"
                .formatted(BTree.MIN_FRAMES, size));
      }
    }
    return sizes;
  }

  /** Refuses now what would otherwise fail when all the work is done. */
  private void reserveFile(Outputs outputs) {
    if (file != null) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException("--file: " + file + " already exists; name a new file");
      }
      outputs.reserve(file);
      new OutputFile(file).close(); // can it be written?
    }
  }
}

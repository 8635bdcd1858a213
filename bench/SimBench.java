package bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import report.Table;
import trace.Op;
import trace.StepSink;
import trace.Workloads;

/**
 * Whole processes on 20 million Zipf(1.0) requests over a million shuffled pages: {@code buflab
 * sim} against two baselines and, if the property {@code cachesim} names it, against libCacheSim.
 */
public final class SimBench {
  private static final int PAGES = 1_000_000;
  private static final int REQUESTS = 20_000_000;
  private static final String FRAMES = "100000";
  private static final String SIXTEEN_SIZES =
      IntStream.rangeClosed(1, 16).mapToObj(i -> "" + 12_500 * i).collect(Collectors.joining(","));
  private static final int RUNS = 9;
  private static final List<String> POLICIES = List.of("lru", "clock", "arc", "s3-fifo", "lirs");
  private static final String CACHESIM = System.getProperty("cachesim", "");
  private static final Path TEXT = Path.of("build/bench/zipf.txt");
  private static final Path BINARY = Path.of("build/bench/zipf.oracleGeneral.bin");

  private SimBench() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    write(TEXT);
    String loads = output(baseline("floor")).strip();
    if (!output(sim("lru", FRAMES, TEXT.toString())).contains("," + loads + ",")) {
      throw new IllegalStateException(
          "sim and the floor disagree: the floor has " + loads + " loads");
    }
    List<String[]> commands = new ArrayList<>(List.<String[]>of(baseline("floor")));
    POLICIES.forEach(policy -> commands.add(sim(policy, FRAMES, TEXT.toString())));
    List<Timing.Spread> times = Timing.inTurn(RUNS, commands);
    Timing.Spread floor = times.get(0);
    List<List<Object>> rows = new ArrayList<>();
    rows.add(row("the floor, LRU", floor, floor));
    rows.add(row("LinkedHashMap, LRU", Timing.spread(1, baseline("plain")), floor));
    for (int i = 0; i < POLICIES.size(); i++) {
      String policy = POLICIES.get(i);
      rows.add(race("buflab " + policy, policy, FRAMES, times.get(i + 1), floor));
    }
    Timing.Spread sweep = Timing.spread(1, sim("lru", SIXTEEN_SIZES, TEXT.toString()));
    rows.add(race("buflab lru, 16 sizes", "lru", SIXTEEN_SIZES, sweep, floor));
    List<String> header =
        List.of(
            "simulator", "best s", "x floor", "median s", "x floor", "libCacheSim s", "speed-up");
    System.out.print(new Table(header, rows).text());
    System.out.println(
        "smallest heap, in steps of 8 MB: "
            + smallestHeap(1)
            + " MB; at ten times the length: "
            + smallestHeap(10)
            + " MB");
  }

  private static List<Object> row(String name, Timing.Spread time, Timing.Spread floor) {
    return new ArrayList<>(
        List.of(
            name,
            Table.decimal(time.best(), 2),
            Table.decimal(time.best() / floor.best(), 2),
            Table.decimal(time.median(), 2),
            Table.decimal(time.median() / floor.median(), 2),
            "",
            ""));
  }

  /** Adds libCacheSim's best time, and its ratio to our median. */
  private static List<Object> race(
      String name, String policy, String frames, Timing.Spread ours, Timing.Spread floor)
      throws IOException, InterruptedException {
    List<Object> row = row(name, ours, floor);
    if (!CACHESIM.isEmpty()) {
      write(BINARY);
      // It makes a folder for its results wherever it runs, so it runs under build/.
      String program =
          CACHESIM.contains("/") ? Path.of(CACHESIM).toAbsolutePath().toString() : CACHESIM;
      String[] command = {
        program,
        BINARY.getFileName().toString(),
        "oracleGeneral",
        policy.replace("-", ""),
        frames,
        "--ignore-obj-size",
        "1",
        "--output",
        "cachesim.txt"
      };
      double theirs = Timing.secondsIn(BINARY.getParent(), command);
      if (!frames.contains(",")) {
        theirs = Math.min(theirs, Timing.secondsIn(BINARY.getParent(), command));
      }
      row.set(5, Table.decimal(theirs, 2));
      row.set(6, Table.decimal(theirs / ours.median(), 2));
    }
    return row;
  }

  /** Pipes in the trace so many times over, under ever larger heaps, until one is enough. */
  private static int smallestHeap(int copies) throws IOException, InterruptedException {
    for (int megabytes = 16; megabytes <= 1024; megabytes += 8) {
      ProcessBuilder command = new ProcessBuilder(sim("lru", FRAMES, "-"));
      command.environment().put("JAVA_OPTS", "-Xmx" + megabytes + "m");
      Process process =
          command.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
      try (OutputStream in = process.getOutputStream()) {
        for (int copy = 0; copy < copies; copy++) {
          Files.copy(TEXT, in);
        }
      } catch (IOException pipeClosed) {
        // It ran out of memory, as its exit status will say.
      }
      if (process.waitFor() == 0) {
        return megabytes;
      }
    }
    throw new IllegalStateException("sim fails even with 1 GB");
  }

  private static String[] sim(String policy, String frames, String trace) {
    return new String[] {
      "build/buflab",
      "sim",
      trace,
      "--policy",
      policy,
      "--frames",
      frames,
      "--top",
      "0",
      "--format",
      "csv"
    };
  }

  private static String[] baseline(String which) {
    return new String[] {
      Timing.JAVA,
      "-cp",
      "build/bench/classes",
      Baselines.class.getName(),
      which,
      TEXT.toString(),
      FRAMES,
      "" + PAGES
    };
  }

  private static String output(String... command) throws IOException {
    return new String(new ProcessBuilder(command).start().getInputStream().readAllBytes(), UTF_8);
  }

  /** Writes the trace, unless it is there: a number a line, or libCacheSim's 24-byte records. */
  private static void write(Path file) throws IOException {
    if (Files.exists(file)) {
      return;
    }
    List<Integer> shuffled = IntStream.range(0, PAGES).boxed().collect(Collectors.toList());
    Collections.shuffle(shuffled, new Random(1));
    IntStream.Builder pages = IntStream.builder();
    Workloads.get("zipf:pages=" + PAGES + ",requests=" + REQUESTS)
        .play(
            0,
            new StepSink() {
              @Override
              public void step(Op op, long rank, long line) {
                pages.add(shuffled.get((int) rank));
              }

              @Override
              public void step(Op op, String page, long line) {
                throw new IllegalStateException("zipf numbers its pages");
              }
            });
    Path draft = file.resolveSibling("draft");
    ByteBuffer record = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
      for (int page : pages.build().toArray()) {
        out.write(
            file.equals(TEXT)
                ? (page + "\n").getBytes(UTF_8)
                : record.clear().putInt(0).putLong(page).putInt(1).putLong(-1).array());
      }
    }
    Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
  }
}

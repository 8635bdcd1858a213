package bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Wall-clock times of whole processes. */
final class Timing {
  /** The launcher of the JVM that runs the benchmark. */
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  record Spread(double best, double median) {}

  private Timing() {}

  /** Runs a command, which must succeed, and drops its output. */
  static double seconds(String... command) throws IOException, InterruptedException {
    return secondsIn(Path.of("."), command);
  }

  /** Like {@link #seconds}, for a command that writes into its working folder. */
  static double secondsIn(Path folder, String... command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    if (process.waitFor() != 0) {
      throw new IOException("failed: " + List.of(command));
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** Returns the best of several runs: whatever else the machine does can only add time. */
  static double best(int runs, String... command) throws IOException, InterruptedException {
    return spread(runs, command).best();
  }

  static Spread spread(int runs, String... command) throws IOException, InterruptedException {
    return inTurn(runs, List.<String[]>of(command)).get(0);
  }

  /** Runs the commands by turns, so that a slow spell of the machine falls on all of them. */
  static List<Spread> inTurn(int runs, List<String[]> commands)
      throws IOException, InterruptedException {
    double[][] times = new double[commands.size()][runs];
    for (int run = 0; run < runs; run++) {
      for (int i = 0; i < commands.size(); i++) {
        times[i][run] = seconds(commands.get(i));
      }
    }
    Arrays.stream(times).forEach(Arrays::sort);
    return Arrays.stream(times).map(sorted -> new Spread(sorted[0], sorted[runs / 2])).toList();
  }
}

package bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import trace.PageSum;
import trace.read.TraceFile;

/**
 * Times the trace readers alone, by the CPU time of their thread, against {@code BufferedReader}
 * with {@code Long.parseLong}. The property {@code requests} sets the size.
 */
public final class TraceBench {
  private static final int REQUESTS = Integer.getInteger("requests", 20_000_000);
  private static final Path FILE = Path.of("build", "bench", "reader.trace");

  private TraceBench() {}

  public static void main(String[] args) throws IOException {
    Files.createDirectories(FILE.getParent());
    long sum = write("", page -> page + "\n");
    double first = read(sum);
    double baseline = readByLines(sum);
    print("BufferedReader and parseLong", baseline, baseline);
    print("one number a line", first, baseline);
    print("one line of commas", read(write("", page -> page + ", ")), baseline);
    print("0|1,page", read(write("", page -> page % 2 + "," + page + "\n")), baseline);
    print("hex", read(write("", page -> Integer.toHexString(page) + "abc R\n")), baseline);
    print("csv", read(write("op,size,page\n", page -> "R,512," + page + "\n")), baseline);
    Files.delete(FILE);
  }

  /** Writes the trace, and returns the sum of its pages. */
  private static long write(String header, IntFunction<String> request) throws IOException {
    Random random = new Random(1);
    long sum = 0;
    try (Writer out = Files.newBufferedWriter(FILE)) {
      out.write(header);
      for (int i = 0; i < REQUESTS; i++) {
        int page = random.nextInt(1_000_000);
        out.write(request.apply(page));
        sum += page;
      }
    }
    return sum;
  }

  private static double read(long expected) {
    PageSum sum = new PageSum();
    double start = cpuSeconds();
    new TraceFile(FILE.toString(), InputStream.nullInputStream(), null, null, notice -> {})
        .play(1, sum);
    return secondsSince(start, expected, sum.total);
  }

  private static double readByLines(long expected) throws IOException {
    long sum = 0;
    double start = cpuSeconds();
    try (BufferedReader lines = Files.newBufferedReader(FILE)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        sum += Long.parseLong(line);
      }
    }
    return secondsSince(start, expected, sum);
  }

  private static double secondsSince(double start, long expectedSum, long sum) {
    if (sum != expectedSum) {
      throw new IllegalStateException("the pages add up to " + sum + ", not " + expectedSum);
    }
    return cpuSeconds() - start;
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  private static void print(String what, double seconds, double baseline) {
    System.out.printf(
        Locale.ROOT, "%-30s %6.2f s %6.2f x the baseline%n", what, seconds, seconds / baseline);
  }
}

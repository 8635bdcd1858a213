package kit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;
import org.junit.runner.notification.Failure;

/**
 * Runs the classes in tests/ whose names have an ending and match a pattern, and prints a line for
 * each. Tests change system properties and the console, so each core gets a JVM of its own.
 */
public final class Runner {
  private static final String WORKER = "--worker";

  /** Starts the line with which a worker ends its report on a class. */
  private static final String COUNTS = "\tcounts ";

  /** A class that takes longer than this would soon make {@code make test} slow. */
  private static final int SLOW_SECONDS = 45;

  private static final int MAX_WORKERS = 4;
  private static final PrintStream OUT = System.out;

  private final Queue<String> waiting;
  private int passed;
  private int failed;

  private Runner(List<String> classes) {
    waiting = new ConcurrentLinkedQueue<>(classes);
  }

  public static void main(String[] args) throws Exception {
    if (args[0].equals(WORKER)) {
      work();
    }
    Runner runner = new Runner(find(args[0], Pattern.compile(args.length > 1 ? args[1] : "")));
    if (runner.waiting.size() == 1) { // here, so that what it prints is seen
      runner.note(report(runner.waiting.remove()).lines().toList());
    } else {
      runner.shareOut();
    }
    OUT.println(runner.passed + " passed, " + runner.failed + " failed");
    System.exit(runner.failed == 0 && runner.passed > 0 ? 0 : 1);
  }

  private void shareOut() throws Exception {
    int workers = Math.min(MAX_WORKERS, Runtime.getRuntime().availableProcessors());
    Callable<Boolean> feeder =
        () -> {
          while (!waiting.isEmpty()) {
            feedWorker();
          }
          return true;
        };
    for (Future<Boolean> done :
        Executors.newFixedThreadPool(workers).invokeAll(Collections.nCopies(workers, feeder))) {
      done.get();
    }
  }

  /** Gives classes to a new JVM, until none is left or the JVM dies. */
  private void feedWorker() throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), "kit.Runner", WORKER));
    Process worker =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (PrintStream orders = new PrintStream(worker.getOutputStream(), true, UTF_8)) {
      BufferedReader replies = worker.inputReader(UTF_8);
      for (String test; (test = waiting.poll()) != null; ) {
        orders.println(test);
        List<String> report = new ArrayList<>();
        do {
          report.add(replies.readLine());
        } while (last(report) != null && !last(report).startsWith(COUNTS));
        if (last(report) == null) {
          note(List.of("FAIL " + test + " ended its JVM", COUNTS + "0 1"));
          break;
        }
        note(report);
      }
    }
    worker.waitFor();
  }

  /** Runs each class that is named on standard input. */
  private static void work() throws IOException, ClassNotFoundException {
    BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    System.setIn(InputStream.nullInputStream());
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    for (String test; (test = orders.readLine()) != null; ) {
      OUT.writeBytes(report(test).getBytes(UTF_8));
      OUT.flush();
    }
    System.exit(0);
  }

  private static String report(String test) throws ClassNotFoundException {
    Result result = new JUnitCore().run(Class.forName(test));
    int failures = result.getFailureCount();
    int passes = Math.max(0, result.getRunCount() - failures - result.getAssumptionFailureCount());
    double seconds = result.getRunTime() / 1000.0;
    StringBuilder report =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%-4s %-44s %4d passed %6.1f s%n",
                failures == 0 ? "ok" : "FAIL",
                test,
                passes,
                seconds));
    if (seconds > SLOW_SECONDS && test.endsWith("Test")) {
      report.append(
          "     This class is slow. Make it quicker, or move its long runs to a LongCheck.\n");
    }
    for (Failure failure : result.getFailures()) {
      report.append("\n" + failure.getTestHeader() + "\n" + failure.getTrimmedTrace() + "\n");
    }
    return report + COUNTS + passes + " " + failures + "\n";
  }

  private synchronized void note(List<String> report) {
    report.subList(0, report.size() - 1).forEach(OUT::println);
    String[] counts = last(report).substring(COUNTS.length()).split(" ");
    passed += Integer.parseInt(counts[0]);
    failed += Integer.parseInt(counts[1]);
  }

  private static String last(List<String> lines) {
    return lines.get(lines.size() - 1);
  }

  private static List<String> find(String ending, Pattern only)
      throws IOException, ClassNotFoundException {
    Path root = Path.of("tests");
    List<String> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file :
          files.filter(f -> f.toString().endsWith(ending + ".java")).sorted().toList()) {
        String name =
            root.relativize(file).toString().replace(".java", "").replace(File.separatorChar, '.');
        if (!name.startsWith("fixtures.")
            && only.matcher(name).find()
            && !Modifier.isAbstract(Class.forName(name).getModifiers())) {
          found.add(name);
        }
      }
    }
    return found;
  }
}

package kit;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;
import org.junit.runner.notification.Failure;

/** Runs the classes in tests/ whose names have an ending and match a pattern, a line a class. */
public final class Runner {
  private Runner() {}

  public static void main(String[] args) throws Exception {
    int passed = 0;
    int failed = 0;
    List<Class<?>> tests = find(args[0], Pattern.compile(args.length > 1 ? args[1] : ""));
    PrintStream out = System.out;
    if (tests.size() > 1) { // what a test prints, as BHRTest its report, is for running it alone
      System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    }
    for (Class<?> test : tests) {
      Result result = new JUnitCore().run(test);
      int failures = result.getFailureCount();
      int passes =
          Math.max(0, result.getRunCount() - failures - result.getAssumptionFailureCount());
      out.printf(
          Locale.ROOT,
          "%-4s %-44s %4d passed %6.1f s%n",
          failures == 0 ? "ok" : "FAIL",
          test.getName(),
          passes,
          result.getRunTime() / 1000.0);
      for (Failure failure : result.getFailures()) {
        out.println("\n" + failure.getTestHeader() + "\n" + failure.getTrimmedTrace());
      }
      passed += passes;
      failed += failures;
    }
    out.println(passed + " passed, " + failed + " failed");
    System.exit(failed == 0 && passed > 0 ? 0 : 1);
  }

  private static List<Class<?>> find(String ending, Pattern only)
      throws IOException, ClassNotFoundException {
    Path root = Path.of("tests");
    List<Class<?>> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file :
          files.filter(f -> f.toString().endsWith(ending + ".java")).sorted().toList()) {
        String name =
            root.relativize(file).toString().replace(".java", "").replaceAll("[/\\\\]", ".");
        if (only.matcher(name).find()) {
          found.add(Class.forName(name));
        }
      }
    }
    found.removeIf(test -> Modifier.isAbstract(test.getModifiers()));
    return found;
  }
}

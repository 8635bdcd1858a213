package starter;

import files.Scratch;
import grader.rubric.Rubric;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kit.Shell;

/** What an instructor generates for one rubric, in a folder outside the checkout. */
public final class Course {
  static final Checkout CHECKOUT = new Checkout(Path.of(""));

  /** Runs a starter's command without make, which would spend seconds on an archive of classes. */
  static final String BUFLAB = "java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -jar lib/buflab.jar ";

  static final String SEED = "8675309123";
  static final String HIDDEN_OF_MANAGER = "BufMgr: a clean unpin leaves a page dirty";
  static final String HIDDEN_OF_POLICY = "FIFO: follows its rule in large pools and long runs";

  /** Removed when the JVM ends: generating takes seconds, so all tests share the results. */
  private static final Scratch SCRATCH = new Scratch();

  private static final Map<String, Course> COURSES = new HashMap<>();

  final Rubric rubric;
  final Path zip;
  private final String rubricName;
  private final Path folder = newFolder();

  private Course(String rubricName) {
    this.rubricName = rubricName;
    rubric = Rubric.find(rubricName);
    zip = new Starter(CHECKOUT, rubric).writeTo(folder);
  }

  public static Course of(String rubricName) {
    return COURSES.computeIfAbsent(rubricName, Course::new);
  }

  /** Returns the manager assignment with other policies, hidden tests and a private seed. */
  static Course edited() {
    String text =
        Rubric.text("manager")
                .replaceFirst("(?m)^classes:.*", "classes: BufMgr 60, FIFO 25, Random 15")
                .replaceFirst("(?m)^seed:.*", "seed: " + SEED)
                .replaceFirst("(?m)^readings:.*", "readings: any-empty-frame")
            + ("  3  hidden  " + HIDDEN_OF_MANAGER + "\n  3  hidden  " + HIDDEN_OF_POLICY + "\n");
    return of(write(SCRATCH.file("edited.rubric"), text).toString());
  }

  /** Returns the files of the starter, which no test may change. */
  Path tree() {
    return folder.resolve(name());
  }

  /** Returns a student's own copy, unzipped in a path with spaces. */
  public Path unzip() {
    Path home = newFolder();
    Shell.run(home, "jar xf '" + zip + "'").succeeded();
    return home.resolve(name());
  }

  /** Returns a student's copy with every assigned class written. */
  public Path solved() {
    Path starter = unzip();
    rubric.classes().forEach(className -> solve(starter, className));
    return starter;
  }

  static void solve(Path starter, String className) {
    write(starter.resolve("src/bufmgr/" + className + ".java"), solution(className));
  }

  static String solution(String className) {
    return CHECKOUT.solution(className).text().replace("package policies;", "package bufmgr;");
  }

  /** Returns the folder that {@code make autograder} fills. */
  Path bundles() {
    Path bundles = folder.resolve("autograder");
    if (!Files.exists(bundles)) {
      new Bundles(CHECKOUT, rubricName).writeTo(bundles);
    }
    return bundles;
  }

  /** Returns the arguments that a line gives to the starter's jar, without running it. */
  List<String> argumentsOf(String line) {
    Path java = write(folder.resolve("bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"");
    java.toFile().setExecutable(true);
    Map<String, String> path = Map.of("PATH", java.getParent() + ":" + System.getenv("PATH"));
    List<String> words = Shell.run(tree(), path, line).succeeded().lines().toList();
    return words.subList(words.indexOf("lib/buflab.jar") + 1, words.size());
  }

  String name() {
    return new Assignment(rubric).name();
  }

  static Path newFolder() {
    try {
      return Files.createTempDirectory(SCRATCH.path(), "my course ");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

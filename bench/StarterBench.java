package bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import kit.Shell;
import starter.Course;

/**
 * How long a student waits, from saving a file to the verdict, as a multiple of a bare {@code
 * javac} of the three classes. The starter is solved, so that every test runs to its end.
 */
public final class StarterBench {
  private static final int ROUNDS = 7;
  private static final String JAVAC =
      "javac -cp lib/buflab.jar -d bare"
          + " src/bufmgr/LRU.java src/bufmgr/MRU.java src/bufmgr/Clock.java";

  private static final String AWAIT_ARCHIVE = "until [ -f build/classes.jsa ]; do sleep 0.05; done";

  private StarterBench() {}

  /** Prints the table. */
  public static void main(String[] args) throws IOException {
    Path starter = Course.of("policies").solved();
    double first = Double.MAX_VALUE;
    double archiving = Double.MAX_VALUE;
    double bare = Double.MAX_VALUE;
    double withMake = Double.MAX_VALUE;
    double withoutMake = Double.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      Path edited = starter.resolve("src/bufmgr/LRU.java");
      Files.writeString(edited, "// edit " + round + "\n", StandardOpenOption.APPEND);
      bare = Math.min(bare, seconds(starter, JAVAC));
      seconds(starter, "make clean");
      first = Math.min(first, seconds(starter, "make test"));
      archiving = Math.min(archiving, seconds(starter, AWAIT_ARCHIVE));
      withMake = Math.min(withMake, seconds(starter, "make test"));
      withoutMake = Math.min(withoutMake, seconds(starter, "java -jar lib/buflab.jar test"));
    }

    System.out.println("From a saved file to the verdict; the best of " + ROUNDS + ", by turns");
    print("javac LRU.java MRU.java Clock.java", bare, bare);
    print("make test", withMake, bare);
    print("the first make test", first, bare);
    print("its archive, in the background", archiving, bare);
    print("java -jar lib/buflab.jar test", withoutMake, bare);
  }

  /** Times a line in a new shell, which the variables of {@code make bench} do not reach. */
  private static double seconds(Path starter, String line) {
    long start = System.nanoTime();
    Shell.run(starter, line).succeeded();
    return (System.nanoTime() - start) / 1e9;
  }

  private static void print(String what, double seconds, double bare) {
    System.out.printf(Locale.ROOT, "%-36s %6.2f s %6.2f x%n", what, seconds, seconds / bare);
  }
}

package student;

import static org.junit.Assert.assertEquals;

import compile.JavaSources;
import grader.rubric.Driver;
import grader.rubric.Rubric;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import judge.FailureReport;
import judge.runtime.JdkStandIns;
import judge.runtime.Printout;
import org.junit.runner.JUnitCore;

/** Tests as {@code make junit} writes them, compiled together with a student's sources. */
public final class WrittenTests {
  private static final Rubric.Test GRADED =
      new Rubric.Test("a test", "LRU", Driver.POLICIES, BigDecimal.ONE, false);

  private final JavaSources.Result compiled;

  public WrittenTests(Map<String, String> sources, List<String> bodies) {
    Map<String, String> all = new HashMap<>(sources);
    for (int i = 0; i < bodies.size(); i++) {
      FailureReport failure = FailureReport.NONE.repeatedBy("", bodies.get(i));
      all.put(nameOf(i) + ".java", FailureSource.of(GRADED, failure, nameOf(i)));
    }
    compiled =
        JavaSources.compile(all, List.of(Path.of("lib/junit.jar"), Path.of("lib/hamcrest.jar")));
    assertEquals(bodies.toString(), List.of(), compiled.errors());
  }

  public Map<String, byte[]> classes() {
    return compiled.classes();
  }

  /** Runs the test with this index, from a loader that has the {@link #classes}. */
  public static boolean passes(ClassLoader loader, int index) throws ClassNotFoundException {
    JdkStandIns.reset();
    JdkStandIns.resetStatics();
    Class<?> test = loader.loadClass("bufmgr." + nameOf(index));
    Printout silence = new Printout(OutputStream.nullOutputStream(), 1000);
    return silence.capturing(() -> new JUnitCore().run(test).wasSuccessful());
  }

  private static String nameOf(int index) {
    return "Written" + index + "Test";
  }
}

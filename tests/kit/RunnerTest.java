package kit;

import static java.util.stream.Collectors.joining;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.junit.Assert.assertEquals;

import compile.JavaSources;
import files.Folders;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** No failure is lost on its way from a worker to the closing line. */
public class RunnerTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aFailureAndAClassThatEndsItsJvmAreCountedAndTheRestStillRun() throws Exception {
    Path root = folder.getRoot().toPath();
    Map<String, String> sources = new TreeMap<>();
    Map.of("A", "System.exit(0);", "B", "throw new Error(\"on purpose\");", "C", "", "D", "")
        .forEach(
            (name, body) ->
                sources.put(
                    "tests/" + name + "Test.java",
                    "public class %sTest { @org.junit.Test public void t() { %s } }"
                        .formatted(name, body)));
    JavaSources.Result compiled = JavaSources.compile(sources, List.of(Path.of("lib/junit.jar")));
    for (String name : compiled.classes().keySet()) {
      Folders.write(root.resolve(compiled.fileOf().get(name)), new byte[0]);
      Folders.write(root.resolve(name + ".class"), compiled.classes().get(name));
    }
    String classPath =
        Stream.of(root, Path.of("build/tests"), Path.of("build/buflab.jar"))
            .map(path -> path.toAbsolutePath().toString())
            .collect(joining(File.pathSeparator));
    Jvm run =
        Jvm.run(Jvm.command("-cp", classPath, "kit.Runner", "Test").directory(folder.getRoot()));
    assertEquals(run.output(), 1, run.status());
    assertThat(run.output(), containsString("FAIL ATest ended its JVM"));
    assertThat(run.output(), containsString("on purpose"));
    assertThat(run.output(), endsWith("2 passed, 2 failed\n"));
  }
}

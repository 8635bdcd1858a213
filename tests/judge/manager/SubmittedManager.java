package judge.manager;

import static org.junit.Assert.assertEquals;

import compile.CompiledClasses;
import compile.JavaSources;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import judge.runtime.Rewriter;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.notification.Failure;

/** A manager from tests/fixtures/managers, loaded with graded tests of its own. */
final class SubmittedManager extends CompiledClasses {
  private static final Path FIXTURES = Path.of("tests/fixtures/managers");

  private final Map<String, byte[]> compiled;
  private final boolean classic;

  private SubmittedManager(Map<String, String> sources, boolean classic) {
    super(
        SubmittedManager.class.getClassLoader(),
        name ->
            name.matches(
                "(bufmgr|judge|courses|model|graded|policies|lab)\\..*|global\\.Minibase"));
    JavaSources.Result result = JavaSources.compileForTests(sources);
    assertEquals(List.of(), result.errors());
    this.compiled = result.classes();
    compiled.forEach(this::add);
    this.classic = classic;
  }

  /** Makes the kit's BufMgr with this text in the place of its solution. */
  static SubmittedManager withSolution(String solution) {
    String source = read(Path.of("src/bufmgr/BufMgr.java"));
    String before = source.substring(0, source.indexOf("// solution begins"));
    String after = source.substring(source.indexOf("// solution ends"));
    return new SubmittedManager(Map.of("BufMgr.java", before + solution + after), false);
  }

  static String fixture(String name) {
    return read(FIXTURES.resolve(name));
  }

  /** Returns the rows of a fixture whose cells have " | " between them. */
  static List<List<String>> table(String name) {
    return fixture(name)
        .lines()
        .filter(line -> !line.startsWith("#"))
        .map(line -> List.of(line.split(" +\\| ?", -1)))
        .toList();
  }

  /** Returns this manager as the grader runs it: loops are stopped and static fields are reset. */
  SubmittedManager rewritten() {
    compiled.forEach((name, bytes) -> add(name, Rewriter.rewrite(bytes)));
    return this;
  }

  /** Makes a classic manager of one file. */
  static SubmittedManager classicOf(String source) {
    return new SubmittedManager(Map.of("BufMgr.java", source), true).rewritten();
  }

  static SubmittedManager classic(String folder) {
    Map<String, String> sources = new HashMap<>();
    try (Stream<Path> files = Files.list(FIXTURES.resolve(folder))) {
      files.forEach(file -> sources.put(file.getFileName().toString(), read(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new SubmittedManager(sources, true);
  }

  /** Returns the message of each failed test of BMTest whose name matches, by that name. */
  Map<String, String> failures(String names, Map<String, String> properties) throws Exception {
    Properties before = (Properties) System.getProperties().clone();
    PrintStream out = System.out;
    try {
      System.setOut(new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8));
      System.getProperties().putAll(properties);
      System.setProperty("buflab.classic", Boolean.toString(classic));
      Request tests = Request.aClass(loadClass("graded.BMTest")).filterWith(new NameFilter(names));
      Map<String, String> failures = new LinkedHashMap<>();
      for (Failure failure : new JUnitCore().run(tests).getFailures()) {
        failures.put(failure.getDescription().getMethodName(), failure.getMessage());
      }
      return failures;
    } finally {
      System.setProperties(before);
      System.setOut(out);
    }
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class NameFilter extends Filter {
    private final String names;

    NameFilter(String names) {
      this.names = names;
    }

    @Override
    public boolean shouldRun(Description test) {
      return !test.isTest() || test.getMethodName().matches(names);
    }

    @Override
    public String describe() {
      return names;
    }
  }
}

package judge.manager;

import static org.junit.Assert.assertEquals;

import com.google.gson.Gson;
import compile.CompiledClasses;
import compile.JavaSources;
import grader.build.CourseSamples;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import judge.FailureReport;
import judge.runtime.Rewriter;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.notification.Failure;
import student.WrittenTests;

/** A manager from tests/fixtures/managers, loaded with graded tests of its own. */
final class SubmittedManager extends CompiledClasses {
  private static final Path FIXTURES = Path.of("tests/fixtures/managers");

  private static final String OWN_CLASSES =
      "(bufmgr|judge|courses|model|graded|policies|lab|trace)\\..*|global\\.Minibase";

  /** Copies a report from this loader's class to the test's. */
  private static final Gson GSON = new Gson();

  private final Map<String, byte[]> compiled;
  private final String api;

  private SubmittedManager(Map<String, String> sources, String api) {
    super(SubmittedManager.class.getClassLoader(), name -> name.matches(OWN_CLASSES));
    JavaSources.Result result = JavaSources.compileForTests(sources);
    assertEquals(List.of(), result.errors());
    this.compiled = result.classes();
    compiled.forEach(this::add);
    this.api = api;
  }

  /** Makes the kit's BufMgr with this text in the place of its solution. */
  static SubmittedManager withSolution(String solution) {
    String source = read(Path.of("src/bufmgr/BufMgr.java"));
    String before = source.substring(0, source.indexOf("// solution begins"));
    String after = source.substring(source.indexOf("// solution ends"));
    return new SubmittedManager(Map.of("BufMgr.java", before + solution + after), "kit");
  }

  static SubmittedManager ofTheKit() {
    return new SubmittedManager(Map.of(), "kit");
  }

  static String fixture(String name) {
    return read(FIXTURES.resolve(name));
  }

  /** Returns the rows of a fixture whose cells have " | " between them. */
  static List<List<String>> table(String name) {
    return fixture(name)
        .lines()
        .filter(line -> !line.startsWith("#"))
        .map(line -> List.of(line.split(" +\\|(?!=) ?", -1)))
        .toList();
  }

  /** Returns this manager as the grader runs it: loops are stopped and static fields are reset. */
  SubmittedManager rewritten() {
    compiled.forEach((name, bytes) -> add(name, Rewriter.rewrite(bytes)));
    return this;
  }

  /** Makes a classic manager of one file. */
  static SubmittedManager classicOf(String source) {
    return inCourse("arlington", Map.of("BufMgr.java", source)).rewritten();
  }

  static SubmittedManager inCourse(String api, Map<String, String> files) {
    return new SubmittedManager(CourseSamples.sources(api, files), api);
  }

  static SubmittedManager classic(String folder) {
    Map<String, String> sources = new HashMap<>();
    try (Stream<Path> files = Files.list(FIXTURES.resolve(folder))) {
      files.forEach(file -> sources.put(file.getFileName().toString(), read(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return inCourse("arlington", sources);
  }

  /** Returns the message of each failed test of a manager whose name matches, by that name. */
  Map<String, String> failures(String names, Map<String, String> properties) throws Exception {
    Map<String, String> failures = new LinkedHashMap<>();
    reports(names, properties).forEach((name, report) -> failures.put(name, report.message()));
    return failures;
  }

  /** Like {@link #failures}, with each failure in its parts. */
  Map<String, FailureReport> reports(String names, Map<String, String> properties)
      throws Exception {
    Request tests =
        (api.equals("kit")
                ? Request.aClass(loadClass("graded.BMTest"))
                : Request.classes(loadClass("graded.BMTest"), loadClass("graded.CourseDriver")))
            .filterWith(new NameFilter("(?=BufMgr)" + names));
    Map<String, FailureReport> reports = new LinkedHashMap<>();
    for (Failure failure : with(properties, () -> new JUnitCore().run(tests).getFailures())) {
      Object report =
          failure.getException().getClass().getMethod("report").invoke(failure.getException());
      reports.put(
          failure.getDescription().getMethodName(),
          GSON.fromJson(GSON.toJson(report), FailureReport.class));
    }
    return reports;
  }

  /** Returns what {@code make replay} prints. */
  String replay(String calls, Map<String, String> properties) throws Exception {
    Object api =
        loadClass("courses.CourseApis").getMethod("named", String.class).invoke(null, this.api);
    Class<?> replay = loadClass("judge.manager.ManagerReplay");
    Object parsed =
        replay
            .getMethod("parse", loadClass("judge.manager.ManagerApi"), String.class)
            .invoke(null, api, calls);
    return with(properties, () -> (String) replay.getMethod("show").invoke(parsed));
  }

  /** Returns whether each of some written tests passes on a new copy of this manager. */
  List<Boolean> passes(WrittenTests written, int count, Map<String, String> properties)
      throws Exception {
    CompiledClasses copy = new CompiledClasses(this, name -> name.matches(OWN_CLASSES));
    written.classes().forEach(copy::add);
    List<Boolean> passed = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = i;
      passed.add(with(properties, () -> WrittenTests.passes(copy, index)));
    }
    return passed;
  }

  private <T> T with(Map<String, String> properties, Callable<T> work) throws Exception {
    Properties before = (Properties) System.getProperties().clone();
    PrintStream out = System.out;
    try {
      System.setOut(new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8));
      System.getProperties().putAll(properties);
      if (!api.equals("kit")) {
        System.setProperty("buflab.api", api);
      }
      return work.call();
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

package grader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import compile.JavaSources;
import courses.CourseApis;
import grader.build.Build;
import grader.jvm.JobKind;
import grader.jvm.JobOutcome;
import grader.jvm.TestJvm;
import grader.rubric.Grade;
import grader.rubric.Rubric;
import input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import judge.runtime.Rewriter;

/**
 * How the JUnit tests that a student wrote have done. They earn no points. They run as the graded
 * tests do, so an endless loop is stopped, but they may use anything.
 *
 * @param problems why tests could not be run, such as their compile errors
 */
public record OwnTests(List<Outcome> outcomes, List<String> problems) {
  /** One test, called {@code Class.method}. Its failure is empty if it passed. */
  public record Outcome(String name, String failure) {}

  /** The result of a student who has written no test. */
  public static final OwnTests NONE = new OwnTests(List.of(), List.of());

  private static final String MARK_OF_A_TEST = "Lorg/junit/Test;";

  /**
   * A student's files, each by its path.
   *
   * @param stubs what stands in for a class that does not compile
   */
  public record Sources(
      Map<String, String> classes, Map<String, String> stubs, Map<String, String> tests) {}

  static OwnTests run(
      Rubric rubric, Sources sources, Predicate<String> chosen, Build.Compilation compilation) {
    OwnTests result = new OwnTests(new ArrayList<>(), new ArrayList<>());
    try (TestJvm tester = new TestJvm(rubric.options())) {
      JavaSources.Result compiled = result.compile(sources, compilation);
      Map<String, byte[]> built = new TreeMap<>(compiled.classes());
      Predicate<String> isTest = name -> sources.tests.containsKey(compiled.fileOf().get(name));
      built.replaceAll((name, bytes) -> isTest.test(name) ? bytes : Rewriter.rewrite(bytes));
      tester.load(Grader.settings(rubric, CourseApis.KIT, name -> "bufmgr." + name), built);
      built.forEach(
          (name, bytes) -> {
            if (isTest.test(name) && new String(bytes, ISO_8859_1).contains(MARK_OF_A_TEST)) {
              result.runClass(tester, name, chosen);
            }
          });
    }
    return result;
  }

  /** Compiles the tests with the classes, and leaves out each file that has an error. */
  private JavaSources.Result compile(Sources sources, Build.Compilation compilation) {
    Map<String, String> stubs = new TreeMap<>(sources.stubs);
    Map<String, String> texts = new TreeMap<>(sources.classes);
    texts.putAll(sources.tests);
    while (true) {
      JavaSources.Result compiled =
          compilation
              .of(texts)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "the compiler ran out of time or memory on the files in tests"));
      List<JavaSources.Problem> errors = compiled.errors();
      if (errors.isEmpty()) {
        return compiled;
      }
      String file = errors.get(0).file();
      // The graded tests show the errors of a class.
      problems.add(
          sources.tests.containsKey(file)
              ? errors.get(0).asJavac()
              : "Left out: " + file + " does not compile.");
      texts.compute(file, (path, broken) -> stubs.remove(path));
    }
  }

  private void runClass(TestJvm tester, String className, Predicate<String> chosen) {
    JobOutcome listed = tester.run(JobKind.LIST, className, "");
    if (listed.status() != Grade.Status.PASSED) {
      problems.add(className + ": " + listed.failure().message());
    }
    for (String test : listed.values()) {
      String name = className.substring(className.lastIndexOf('.') + 1) + "." + test;
      if (chosen.test(name)) {
        JobOutcome outcome = tester.run(JobKind.TEST, className, test);
        outcomes.add(new Outcome(name, outcome.failure().message()));
      }
    }
  }
}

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

  static OwnTests run(
      Rubric rubric,
      Map<String, String> classes,
      Map<String, String> tests,
      Predicate<String> chosen,
      Build.Compilation compilation) {
    OwnTests result = new OwnTests(new ArrayList<>(), new ArrayList<>());
    try (TestJvm tester = new TestJvm(rubric.options())) {
      JavaSources.Result compiled = result.compile(classes, tests, compilation);
      Map<String, byte[]> built = new TreeMap<>(compiled.classes());
      Predicate<String> isTest = name -> tests.containsKey(compiled.fileOf().get(name));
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
  private JavaSources.Result compile(
      Map<String, String> classes, Map<String, String> tests, Build.Compilation compilation) {
    Map<String, String> texts = new TreeMap<>(classes);
    texts.putAll(tests);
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
      problems.add(tests.containsKey(file) ? errors.get(0).asJavac() : file + " does not compile.");
      texts.remove(file);
      if (!tests.containsKey(file)) {
        return compiled; // it has no classes, and the graded tests show the error
      }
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

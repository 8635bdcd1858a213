package grader.rubric;

import grader.rubric.Rubric.Test;
import input.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import judge.policy.PolicyCheck;
import model.Rule;
import org.junit.runner.Description;
import org.junit.runner.Request;

/** The graded tests that exist. A driver is loaded only when its tests are needed. */
final class GradedTests {
  private static final String MANAGER_COST = "BufMgr: pin and unpin cost no more in a large pool";

  private final Map<Driver, List<Test>> listed = new EnumMap<>(Driver.class);

  /** Returns the start of a test's name, such as {@code LRU}. */
  static String subjectOf(String test) {
    return test.split(":", 2)[0];
  }

  static boolean isCostTest(String test) {
    return test.equals(MANAGER_COST)
        || Rule.descriptions().stream().map(PolicyCheck.COST::nameFor).anyMatch(test::equals);
  }

  /** Returns the tests with wanted names: from these drivers or, if they have none, from all. */
  List<Test> find(Predicate<String> wanted, List<Driver> drivers) {
    List<Test> found = tests(wanted, drivers);
    return found.isEmpty() ? tests(wanted, List.of(Driver.values())) : found;
  }

  /** Returns the name of the test that has the most words in common with a text. */
  String nearest(String text) {
    return tests(name -> true, List.of(Driver.values())).stream()
        .map(Test::name)
        .max(Comparator.comparingLong(name -> wordsInCommon(name, text)))
        .orElse("");
  }

  private List<Test> tests(Predicate<String> wanted, List<Driver> drivers) {
    return drivers.stream()
        .flatMap(driver -> listed.computeIfAbsent(driver, GradedTests::list).stream())
        .filter(test -> wanted.test(test.name()))
        .toList();
  }

  /** A starter's jar has the names ready. Asking JUnit is slow, and needs the student's classes. */
  private static List<String> namesIn(Driver driver) {
    String listing = "/" + driver.listing();
    if (GradedTests.class.getResource(listing) != null) {
      return Text.resource(GradedTests.class, listing).lines().toList();
    }
    Description tests = Request.aClass(driver.load()).getRunner().getDescription();
    return tests.getChildren().stream().map(Description::getMethodName).toList();
  }

  private static List<Test> list(Driver driver) {
    List<Test> tests = new ArrayList<>();
    for (String name : namesIn(driver)) {
      Assigned.find(subjectOf(name))
          .ifPresent(one -> tests.add(new Test(name, one, driver, BigDecimal.ZERO, false)));
    }
    return tests;
  }

  private static long wordsInCommon(String one, String other) {
    return words(one).stream().distinct().filter(words(other)::contains).count();
  }

  private static List<String> words(String text) {
    return List.of(text.toLowerCase(Locale.ROOT).split("\\W+"));
  }
}

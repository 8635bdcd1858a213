package grader.rubric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import judge.policy.PolicyCheck;
import model.Rule;
import org.junit.runner.Description;
import org.junit.runner.Request;

/** The graded tests that exist. It asks a driver for its tests only when they are needed. */
final class GradedTests {
  record Entry(String name, String assigned, Driver driver) {}

  private static final String MANAGER_COST = "BufMgr: pin and unpin cost no more in a large pool";

  private final Map<Driver, List<Entry>> listed = new EnumMap<>(Driver.class);

  /** Returns the start of a test's name, such as {@code LRU}. */
  static String subjectOf(String test) {
    return test.split(":", 2)[0];
  }

  static boolean isCostTest(String test) {
    return test.equals(MANAGER_COST)
        || Rule.find(subjectOf(test))
            .map(Rule::description)
            .map(PolicyCheck.COST::nameFor)
            .orElse("")
            .equals(test);
  }

  /** Returns the tests with wanted names: those of some drivers or, if they have none, of any. */
  List<Entry> find(Predicate<String> wanted, List<Driver> drivers) {
    return Stream.of(drivers, List.of(Driver.values()))
        .map(among -> tests(among).stream().filter(test -> wanted.test(test.name())).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Returns the name of the test that has the most words in common with a text. */
  String nearest(String text) {
    return tests(List.of(Driver.values())).stream()
        .map(Entry::name)
        .max(
            Comparator.comparingLong(
                name -> words(name).stream().filter(words(text)::contains).count()))
        .orElse("");
  }

  private List<Entry> tests(List<Driver> drivers) {
    List<Entry> tests = new ArrayList<>();
    drivers.forEach(driver -> tests.addAll(listed.computeIfAbsent(driver, GradedTests::list)));
    return tests;
  }

  private static List<Entry> list(Driver driver) {
    List<Entry> tests = new ArrayList<>();
    for (Description test :
        Request.aClass(driver.load()).getRunner().getDescription().getChildren()) {
      String name = test.getMethodName();
      Assigned.find(subjectOf(name)).ifPresent(one -> tests.add(new Entry(name, one, driver)));
    }
    return tests;
  }

  private static Set<String> words(String text) {
    return new HashSet<>(List.of(text.toLowerCase(Locale.ROOT).split("\\W+")));
  }
}

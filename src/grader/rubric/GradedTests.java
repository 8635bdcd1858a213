package grader.rubric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import judge.policy.PolicyCheck;
import model.Rule;
import org.junit.runner.Description;
import org.junit.runner.Request;

/** The graded tests that exist. It asks a driver for its tests only when they are needed. */
public final class GradedTests {
  record Entry(String name, String assigned, String driver) {}

  private static final List<String> POLICY_DRIVERS = List.of("PolicyTest", "BHRTest");
  private static final List<String> DRIVERS = List.of("BMTest", "PolicyTest", "BHRTest");
  private static final String MANAGER_COST = "BufMgr: pin and unpin cost no more in a large pool";

  private final Map<String, List<Entry>> listed = new HashMap<>();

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

  /** Returns the class of a driver, from the loader that loaded this class. */
  public static Class<?> driver(String name) {
    try {
      return Class.forName("graded." + name);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("the graded tests are missing", e);
    }
  }

  /**
   * Returns the tests with wanted names; unless {@code managerToo}, a policy's if there are any.
   */
  List<Entry> find(Predicate<String> wanted, boolean managerToo) {
    List<Entry> found =
        tests(managerToo ? DRIVERS : POLICY_DRIVERS).stream()
            .filter(test -> wanted.test(test.name()))
            .toList();
    return found.isEmpty() && !managerToo ? find(wanted, true) : found;
  }

  /** Returns the name of the test that has the most words in common with a text. */
  String nearest(String text) {
    return tests(DRIVERS).stream()
        .map(Entry::name)
        .max(
            Comparator.comparingLong(
                name -> words(name).stream().filter(words(text)::contains).count()))
        .orElse("");
  }

  private List<Entry> tests(List<String> drivers) {
    List<Entry> tests = new ArrayList<>();
    drivers.forEach(driver -> tests.addAll(listed.computeIfAbsent(driver, GradedTests::list)));
    return tests;
  }

  private static List<Entry> list(String driver) {
    List<Entry> tests = new ArrayList<>();
    for (Description test :
        Request.aClass(driver(driver)).getRunner().getDescription().getChildren()) {
      String name = test.getMethodName();
      Assigned.find(subjectOf(name)).ifPresent(one -> tests.add(new Entry(name, one, driver)));
    }
    return tests;
  }

  private static Set<String> words(String text) {
    return new HashSet<>(List.of(text.toLowerCase(Locale.ROOT).split("\\W+")));
  }
}

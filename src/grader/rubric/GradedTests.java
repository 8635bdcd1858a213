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
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import judge.manager.ManagerApi;
import judge.manager.ManagerApi.Promise;
import judge.policy.PolicyCheck;
import judge.rules.OwnRule;
import judge.rules.PolicyRule;
import model.Rule;
import org.junit.runner.Description;
import org.junit.runner.Request;

/** The graded tests that exist. A driver is loaded only when its tests are needed. */
final class GradedTests {
  private static final String MANAGER_COST = "BufMgr: pin and unpin cost no more in a large pool";

  /** The tests that a course's API gets only if it makes a promise. */
  private static final Map<String, Promise> NEEDS =
      Map.of(
          "BufMgr: PIN_MEMCPY copies the caller's bytes", Promise.COPIES,
          "BufMgr: PIN_MEMCPY overwrites a resident page unless it is pinned", Promise.COPIES,
          "BufMgr: a pin of an empty page takes a frame and reads nothing", Promise.EMPTY_PINS,
          "BufMgr: getNumUnpinned counts the frames without pins", Promise.COUNTS_UNPINNED,
          "BufMgr: findFrame and frametab say where each page is", Promise.FINDS_FRAMES,
          "BufMgr: the caller may reuse its PageId and its Page", Promise.CALLERS_OBJECTS,
          "BufMgr: a flush writes no clean page", Promise.FLUSH_SKIPS_CLEAN,
          "BufMgr: a flush changes neither pins nor order", Promise.FLUSH_KEEPS_PAGES,
          "BufMgr: pages of different files are different pages", Promise.MANY_FILES);

  /** Every policy has the same tests, so an instructor's own takes their names from this one. */
  private static final PolicyRule TEMPLATE = Rule.baseline().description();

  private final Map<Driver, List<Test>> listed = new EnumMap<>(Driver.class);
  private final Set<String> ownPolicies;

  GradedTests(Set<String> ownPolicies) {
    this.ownPolicies = ownPolicies;
  }

  /** Returns the start of a test's name, such as {@code LRU}. */
  static String subjectOf(String test) {
    return test.split(":", 2)[0];
  }

  static boolean applies(String test, ManagerApi api) {
    return !NEEDS.containsKey(test) || api.promises(NEEDS.get(test));
  }

  static boolean isCostTest(String test) {
    return test.equals(MANAGER_COST)
        || test.equals(renamed(PolicyCheck.COST.nameFor(TEMPLATE), subjectOf(test)));
  }

  /** Returns the tests with wanted names: from these drivers or, if they have none, from all. */
  List<Test> find(Predicate<String> wanted, List<Driver> drivers) {
    List<Test> found = tests(wanted, drivers);
    // A classic rubric may name no other test, since the others would run the kit's own classes.
    boolean looksFurther = found.isEmpty() && !drivers.contains(Driver.COURSES);
    return looksFurther ? tests(wanted, Driver.inStarters()) : found;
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
        .flatMap(driver -> listed.computeIfAbsent(driver, this::list).stream())
        .filter(test -> wanted.test(test.name()))
        .toList();
  }

  /** A starter's jar has the names ready. Asking JUnit is slow, and needs the student's classes. */
  private List<String> namesIn(Driver driver) {
    String listing = "/" + driver.listing();
    if (GradedTests.class.getResource(listing) != null) {
      return Text.resource(GradedTests.class, listing).lines().toList();
    }
    Description tests = Request.aClass(driver.load()).getRunner().getDescription();
    List<String> names = tests.getChildren().stream().map(Description::getMethodName).toList();
    Stream<String> ofOwn =
        ownPolicies.stream()
            .flatMap(
                own ->
                    names.stream()
                        .filter(name -> subjectOf(name).equals(TEMPLATE.title()))
                        .map(name -> renamed(name, own)));
    return Stream.concat(names.stream(), ofOwn).toList();
  }

  private List<Test> list(Driver driver) {
    List<Test> tests = new ArrayList<>();
    for (String name : namesIn(driver)) {
      String subject = subjectOf(name);
      Optional<String> assigned =
          ownPolicies.contains(subject) ? Optional.of(subject) : Assigned.find(subject);
      assigned.ifPresent(one -> tests.add(new Test(name, one, driver, BigDecimal.ZERO, false)));
    }
    return tests;
  }

  private static String renamed(String test, String subject) {
    return subject
        + test.substring(TEMPLATE.title().length()).replace(TEMPLATE.summary(), OwnRule.SUMMARY);
  }

  private static long wordsInCommon(String one, String other) {
    return words(one).stream().distinct().filter(words(other)::contains).count();
  }

  private static List<String> words(String text) {
    return List.of(text.toLowerCase(Locale.ROOT).split("\\W+"));
  }
}

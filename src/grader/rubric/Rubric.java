package grader.rubric;

import static java.util.stream.Collectors.joining;

import input.BadInputException;
import input.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import judge.manager.ManagerApi;
import judge.rules.Reading;
import model.Rule;
import model.Settings;

/**
 * What is assigned, which tests judge it, and what each test is worth.
 *
 * @param tests grouped by assigned class
 * @param acceptsAnyName whether the one assigned class may have any name
 */
public record Rubric(RubricFile file, Options options, List<Test> tests, boolean acceptsAnyName) {
  /**
   * A graded test.
   *
   * @param name as JUnit shows it, such as {@code LRU: passes over pinned frames}
   * @param assigned the class that the test judges: one of {@link Rubric#classes}
   * @param driver the class in package {@code graded} that holds the test
   */
  public record Test(
      String name, String assigned, Driver driver, BigDecimal points, boolean hidden) {
    /** Returns the start of the name, which the tests of one class share. */
    public String subject() {
      return GradedTests.subjectOf(name);
    }

    public boolean isOfCost() {
      return GradedTests.isCostTest(name);
    }

    Test with(BigDecimal points, boolean hidden) {
      return new Test(name, assigned, driver, points, hidden);
    }
  }

  /**
   * How the tests are run.
   *
   * @param seconds the processor time that one test may take
   * @param megabytes the heap that the tests run in
   * @param skeleton the folder or zip that another course handed out
   */
  public record Options(
      AssignmentKind kind,
      Set<Reading> readings,
      long seed,
      int seconds,
      int megabytes,
      boolean leaderboard,
      Optional<Path> skeleton) {
    Options with(Set<Reading> readings, boolean leaderboard) {
      return new Options(kind, readings, seed, seconds, megabytes, leaderboard, skeleton);
    }
  }

  private static final int MAX_BYTES = 1 << 20;
  private static final BigDecimal POLICY_SHARE = new BigDecimal("0.4");

  /**
   * Such a policy has more sequences, and a right class of trees and boxed numbers is far slower.
   */
  private static final int TIME_FACTOR_IF_INTRICATE = 5;

  /** Reads a shipped rubric by its name, or any other by its path. */
  public static Rubric find(String nameOrPath) {
    return parse(nameOrPath, text(nameOrPath));
  }

  /** Reads the text of a rubric. A mistake in it is reported under {@code fileName}. */
  public static Rubric parse(String fileName, String text) {
    return of(new RubricFile(fileName, text));
  }

  /** Returns the text that {@link #find} would read. */
  public static String text(String nameOrPath) {
    if (AssignmentKind.ids().contains(nameOrPath)) {
      return Text.resource(Rubric.class, "/handout/" + nameOrPath + ".rubric");
    }
    Path path = Path.of(nameOrPath);
    if (!Files.exists(path)) {
      String known = String.join(", ", AssignmentKind.ids());
      throw new BadInputException(
          nameOrPath + ": no such file or rubric; the rubrics are " + known);
    }
    if (path.toFile().length() > MAX_BYTES) {
      throw new BadInputException(nameOrPath + ": too large for a rubric (the limit is 1 MB)");
    }
    return Text.read(path);
  }

  /** Returns a rubric out of 100 for one policy, whose class may have any name. */
  public static Rubric forPolicy(String policy) {
    String entry = policy.endsWith(".java") ? policy : Rule.named(policy).title();
    String text =
        text("policies")
            .replaceFirst("(?m)^classes:.*", Matcher.quoteReplacement("classes: " + entry))
            .replaceFirst("(?m)^leaderboard:.*", "");
    Rubric rubric = parse("--as", text);
    return new Rubric(rubric.file, rubric.options, rubric.tests, true);
  }

  /** Returns this classic rubric with 40% of its points given to the victims of a policy. */
  public Rubric withPolicy(String policy) {
    if (!kind().classic) {
      throw new BadInputException(
          "--as goes with no rubric, or with a classic one; this rubric names its own classes");
    } else if (policy.endsWith(".java")) {
      throw new BadInputException(
          "a classic rubric cannot assign a policy of your own; give --as one of the kit's");
    }
    BigDecimal total = maxScore();
    BigDecimal share = total.multiply(POLICY_SHARE).setScale(2, RoundingMode.HALF_UP);
    String title = Rule.named(policy).title();
    return of(
        file.assigning(
            classes().contains(Assigned.MANAGER)
                ? "%s %s, %s %s"
                    .formatted(
                        Assigned.MANAGER,
                        total.subtract(share).toPlainString(),
                        title,
                        share.toPlainString())
                : title + " " + total.toPlainString()));
  }

  /**
   * Returns what {@link #forPolicy} becomes if the policy is written for another course's manager.
   * Any other rubric stays as it is.
   */
  public Rubric forCoursePolicy() {
    if (!acceptsAnyName || !ownPolicies().isEmpty()) {
      return this;
    }
    Rubric classic = of(find("classic").file.assigning(Rule.named(classes().get(0)).title()));
    return options.skeleton().map(classic::withSkeleton).orElse(classic);
  }

  /** Returns this rubric with the skeleton that another course handed out. */
  public Rubric withSkeleton(Path skeleton) {
    if (!kind().classic && !(acceptsAnyName && ownPolicies().isEmpty())) {
      throw new BadInputException(
          "--skeleton needs a classic rubric, or --as with one of the kit's policies");
    }
    Options others =
        new Options(
            kind(),
            options.readings(),
            options.seed(),
            options.seconds(),
            options.megabytes(),
            options.leaderboard(),
            Optional.of(skeleton));
    return new Rubric(file, others, tests, acceptsAnyName);
  }

  /** Returns this rubric without the tests that an API lacks. Their points go to the others. */
  public Rubric within(ManagerApi api) {
    Set<String> names = tests.stream().map(Test::name).collect(Collectors.toSet());
    List<Test> kept =
        file.tests(name -> GradedTests.applies(name, api)).stream()
            .filter(test -> names.contains(test.name()))
            .toList();
    return new Rubric(file, options, kept, acceptsAnyName);
  }

  private static Rubric of(RubricFile file) {
    return new Rubric(file, file.options(), file.tests(name -> true), false);
  }

  /** Returns the instructor's own policies, by the names of their classes. */
  public Map<String, OwnPolicy> ownPolicies() {
    return file.ownPolicies();
  }

  /** Returns the processor time that a test may take. */
  public int secondsFor(Test test) {
    boolean intricate =
        ownPolicies().containsKey(test.assigned())
            || Rule.ofClass(test.assigned())
                .filter(rule -> rule.description().isIntricate())
                .isPresent();
    return options.seconds() * (intricate ? TIME_FACTOR_IF_INTRICATE : 1);
  }

  /** Returns whether the cost test of a class is among the tests. */
  public boolean times(String assigned) {
    return testsOf(assigned).stream().anyMatch(Test::isOfCost);
  }

  /**
   * Returns what the solution of an instructor's own policy must pass: all of its tests, with the
   * kit's manager, and time to run it three times over. Its cost is tested only if this rubric
   * tests that.
   */
  public Rubric forSolution(OwnPolicy own) {
    String text =
        "format: 1\nclasses: %s.java\nseconds: 30\nmegabytes: 512\ntests:\n1 *: *"
            .formatted(own.className());
    RubricFile alone = new RubricFile(own.solution().path(), text);
    boolean timed = times(own.className());
    return new Rubric(
        alone, alone.options(), alone.tests(name -> timed || !GradedTests.isCostTest(name)), false);
  }

  /** Returns the assigned classes of package {@code bufmgr}, in order. */
  public List<String> classes() {
    return file.classes();
  }

  /** Returns the tests of one assigned class. */
  public List<Test> testsOf(String assigned) {
    return tests.stream().filter(test -> test.assigned().equals(assigned)).toList();
  }

  /** Returns the sum of the tests' points. */
  public BigDecimal maxScore() {
    return Points.sum(tests.stream().map(Test::points));
  }

  /** Returns this rubric with every reading accepted. The cost tests' points go to the others. */
  public Rubric lenient() {
    List<Test> kept = file.tests(name -> !GradedTests.isCostTest(name));
    Options relaxed = options.with(EnumSet.allOf(Reading.class), options.leaderboard());
    return new Rubric(file, relaxed, kept, acceptsAnyName);
  }

  /** Returns this rubric with only some tests, each with the same points, and no leaderboard. */
  public Rubric only(Predicate<Test> wanted) {
    List<Test> kept = tests.stream().filter(wanted).toList();
    return new Rubric(file, options.with(options.readings(), false), kept, acceptsAnyName);
  }

  /**
   * Returns the text of the rubric that students get. It has no hidden tests and the public seed,
   * and each visible test keeps its points.
   */
  public String studentCopy() {
    Rubric visible = only(test -> !test.hidden());
    String readings = options.readings().stream().map(Reading::id).collect(joining(", "));
    return String.join(
        "\n",
        "format: " + RubricFile.FORMAT,
        "classes: " + classes().stream().map(visible::withPoints).collect(joining(", ")),
        "classic: " + (kind().classic ? "yes" : "no"),
        "readings: " + (readings.isEmpty() ? "none" : readings),
        "seed: " + Settings.DEFAULT_SEED,
        "seconds: " + options.seconds(),
        "megabytes: " + options.megabytes(),
        "leaderboard: " + (options.leaderboard() ? "yes" : "no"),
        "tests:",
        visible.tests.stream()
            .map(test -> "  " + test.points().toPlainString() + "  " + test.name() + "\n")
            .collect(joining()));
  }

  public AssignmentKind kind() {
    return options.kind();
  }

  /** Returns the graded tests' {@link Settings}, except the seed, which may be private. */
  public Map<String, String> settings(UnaryOperator<String> fullName) {
    StringJoiner policies = new StringJoiner(",");
    for (String name : classes()) {
      Rule.ofClass(name).ifPresent(rule -> policies.add(rule.id() + "=" + fullName.apply(name)));
      if (ownPolicies().containsKey(name)) {
        policies.add(name + ".java=" + fullName.apply(name));
      }
    }
    String readings = options.readings().stream().sorted().map(Reading::id).collect(joining(","));
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("buflab.policies", policies.toString());
    settings.put("buflab.readings", readings);
    return settings;
  }

  private String withPoints(String assigned) {
    BigDecimal points = Points.sum(testsOf(assigned).stream().map(Test::points));
    return assigned
        + (ownPolicies().containsKey(assigned) ? ".java " : " ")
        + points.toPlainString();
  }
}

package grader.rubric;

import static java.util.stream.Collectors.joining;

import input.BadInputException;
import input.Text;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import judge.rules.Reading;
import model.Rule;
import model.Settings;

/** What is assigned, which tests judge it, and what each test is worth. */
public final class Rubric {
  /**
   * A graded test.
   *
   * @param name as JUnit shows it, such as {@code LRU: passes over pinned frames}
   * @param assigned the class that it judges: one of {@link Rubric#classes}
   * @param driver the class in package {@code graded} that holds it
   */
  public record Test(
      String name, String assigned, Driver driver, BigDecimal points, boolean hidden) {
    /** Returns the start of the name, which the tests of one class share. */
    public String subject() {
      return GradedTests.subjectOf(name);
    }
  }

  /**
   * How the tests are run.
   *
   * @param seconds the processor time that one test may take
   * @param megabytes the heap that the tests run in
   */
  public record Options(
      AssignmentKind kind,
      Set<Reading> readings,
      long seed,
      int seconds,
      int megabytes,
      boolean leaderboard) {}

  private static final int MAX_BYTES = 1 << 20;

  private final RubricFile file;
  private final Options options;
  private final List<Test> tests;
  private final boolean anyName;

  private Rubric(RubricFile file, Options options, List<Test> tests, boolean anyName) {
    this.file = file;
    this.options = options;
    this.tests = tests;
    this.anyName = anyName;
  }

  /** Reads a shipped rubric by its name, or any other by its path. */
  public static Rubric find(String nameOrPath) {
    return parse(nameOrPath, text(nameOrPath));
  }

  /** Reads the text of a rubric. A mistake in it is reported under {@code fileName}. */
  public static Rubric parse(String fileName, String text) {
    RubricFile file = new RubricFile(fileName, text);
    return new Rubric(file, file.options(), file.tests(name -> true), false);
  }

  /** Returns the text that {@link #find} would read. */
  public static String text(String nameOrPath) {
    if (AssignmentKind.ids().contains(nameOrPath)) {
      return Text.resource(Rubric.class, "/handout/" + nameOrPath + ".rubric");
    }
    Path path = Path.of(nameOrPath);
    if (!Files.exists(path)) {
      throw new BadInputException(
          nameOrPath
              + ": no such file or rubric; the rubrics are "
              + String.join(", ", AssignmentKind.ids()));
    }
    if (path.toFile().length() > MAX_BYTES) {
      throw new BadInputException(nameOrPath + ": too large for a rubric (the limit is 1 MB)");
    }
    return Text.read(path);
  }

  /** Returns a rubric out of 100 for one policy, whose class may have any name. */
  public static Rubric forPolicy(String policy) {
    String text =
        text("policies")
            .replaceFirst("(?m)^classes:.*", "classes: " + Rule.named(policy).title())
            .replaceFirst("(?m)^leaderboard:.*", "");
    Rubric rubric = parse("policies", text);
    return new Rubric(rubric.file, rubric.options, rubric.tests, true);
  }

  /** Returns the assigned classes of package {@code bufmgr}, in order. */
  public List<String> classes() {
    return file.classes();
  }

  /** Returns the tests, class by class. */
  public List<Test> tests() {
    return tests;
  }

  /** Returns how the tests are run. */
  public Options options() {
    return options;
  }

  /** Returns the sum of the tests' points. */
  public BigDecimal maxScore() {
    return Points.sum(tests.stream().map(Test::points));
  }

  /** Returns this rubric with every reading accepted, and the cost tests' points shared out. */
  public Rubric lenient() {
    return new Rubric(
        file,
        optionsWith(EnumSet.allOf(Reading.class), options.leaderboard()),
        file.tests(name -> !GradedTests.isCostTest(name)),
        anyName);
  }

  /** Returns this rubric with only some tests, each worth what it was, and no leaderboard. */
  public Rubric only(Predicate<Test> wanted) {
    List<Test> kept = tests.stream().filter(wanted).toList();
    return new Rubric(file, optionsWith(options.readings(), false), kept, anyName);
  }

  /**
   * Returns the text of the rubric that students get. It has no hidden tests and the public seed,
   * and each visible test keeps its points.
   */
  public String studentCopy() {
    List<Test> visible = tests.stream().filter(test -> !test.hidden()).toList();
    String readings = options.readings().stream().map(Reading::id).collect(joining(", "));
    return String.join(
        "\n",
        "format: " + RubricFile.FORMAT,
        "classes: " + classes().stream().map(one -> share(one, visible)).collect(joining(", ")),
        "classic: " + (kind().classic ? "yes" : "no"),
        "readings: " + (readings.isEmpty() ? "none" : readings),
        "seed: " + Settings.DEFAULT_SEED,
        "seconds: " + options.seconds(),
        "megabytes: " + options.megabytes(),
        "leaderboard: " + (options.leaderboard() ? "yes" : "no"),
        "tests:",
        visible.stream()
            .map(test -> "  " + test.points().toPlainString() + "  " + test.name() + "\n")
            .collect(joining()));
  }

  /** Returns the kind of assignment. */
  public AssignmentKind kind() {
    return options.kind();
  }

  /**
   * Returns what the graded tests read as their {@link Settings}, but for the seed, which may be
   * private.
   */
  public Map<String, String> settings(UnaryOperator<String> fullName) {
    Stream<String> policies =
        classes().stream()
            .flatMap(
                name ->
                    Assigned.ruleOf(name)
                        .map(rule -> rule.id() + "=" + fullName.apply(name))
                        .stream());
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("buflab.policies", policies.collect(joining(",")));
    settings.put(
        "buflab.readings",
        options.readings().stream().sorted().map(Reading::id).collect(joining(",")));
    return settings;
  }

  /** Returns whether the one assigned class may have any name. */
  public boolean acceptsAnyName() {
    return anyName;
  }

  private static String share(String assigned, List<Test> tests) {
    BigDecimal points =
        Points.sum(tests.stream().filter(t -> t.assigned().equals(assigned)).map(Test::points));
    return assigned + " " + points.toPlainString();
  }

  private Options optionsWith(Set<Reading> readings, boolean leaderboard) {
    return new Options(
        options.kind(),
        readings,
        options.seed(),
        options.seconds(),
        options.megabytes(),
        leaderboard);
  }
}

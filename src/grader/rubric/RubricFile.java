package grader.rubric;

import static java.util.stream.Collectors.joining;

import grader.rubric.Rubric.Test;
import input.BadInputException;
import input.Text;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import judge.rules.Reading;
import model.Rule;
import model.Settings;

/** Reads and checks the lines of a rubric. docs/grading.md describes the format. */
final class RubricFile {
  static final int FORMAT = 1;

  private static final List<String> KEYS =
      List.of(
          "format classes classic skeleton readings seed seconds megabytes leaderboard tests"
              .split(" "));
  private static final String NUMBER = "[0-9]{1,6}(?:\\.[0-9]{1,2})?";
  private static final Pattern KEY = Pattern.compile("([A-Za-z][\\w -]*?) ?: ?(.*)");
  private static final Pattern TEST = Pattern.compile("(" + NUMBER + ") ((?i:hidden) )?(.+)");
  private static final Pattern CLASS =
      Pattern.compile("([\\w-]+|.*\\w\\.java)(?: (" + NUMBER + "))?");
  private static final BigDecimal TOTAL = BigDecimal.valueOf(100);

  /** The weights of a classic policy's tests, for a rubric that gives them none. */
  private static final List<String> POLICY_TESTS =
      List.of(
          "2 *: its victims *",
          "4 *: its victims * at once",
          "3 *: its victims * stay pinned",
          "1 *: its victims * is freed");

  private record Line(int line, String text) {}

  private final String name;
  private final String text;
  private final Map<String, Line> values = new HashMap<>();
  private final Map<String, BigDecimal> shares = new LinkedHashMap<>();
  private final Map<String, OwnPolicy> ownPolicies = new LinkedHashMap<>();
  private final Rubric.Options options;

  /** The listed tests by name. Until {@link #tests} shares out the points, these are weights. */
  private final Map<String, Test> weighted = new LinkedHashMap<>();

  RubricFile(String name, String text) {
    this.name = name;
    this.text = text;
    Map<Line, Matcher> testLines = new LinkedHashMap<>();
    int number = 0;
    for (String raw : text.lines().toList()) {
      Line line = new Line(++number, Text.strip(raw.split("#", 2)[0]).replaceAll("\\h+", " "));
      Matcher parts = TEST.matcher(line.text());
      if (values.containsKey("tests") && parts.matches()) {
        testLines.put(line, parts);
      } else if (!line.text().isEmpty()) {
        readKey(line);
      }
    }
    required("format");
    readClasses(required("classes"));
    options = readOptions();
    required("tests");
    GradedTests known = new GradedTests(ownPolicies.keySet());
    testLines.forEach((line, parts) -> readTest(line, parts, known));
  }

  List<String> classes() {
    return List.copyOf(shares.keySet());
  }

  Map<String, OwnPolicy> ownPolicies() {
    return ownPolicies;
  }

  Rubric.Options options() {
    return options;
  }

  /** Returns the tests with wanted names. Each class's points are shared among them by weight. */
  List<Test> tests(Predicate<String> wanted) {
    List<Test> tests = new ArrayList<>();
    for (Map.Entry<String, BigDecimal> share : shares.entrySet()) {
      List<Test> own = new ArrayList<>(weighted.values());
      own.removeIf(test -> !test.assigned().equals(share.getKey()) || !wanted.test(test.name()));
      if (ownPolicies.containsKey(share.getKey())) {
        // A slow solution has no answers to its cost test.
        own.removeIf(test -> test.isOfCost() && test.points().signum() == 0);
      }
      List<BigDecimal> weights = own.stream().map(Test::points).toList();
      if (share.getValue().signum() > 0 && Points.sum(weights.stream()).signum() == 0) {
        throw mistake(required("tests"), "no test gives " + share.getKey() + " its points");
      }
      List<BigDecimal> points = Points.share(share.getValue(), weights);
      for (int i = 0; i < own.size(); i++) {
        tests.add(own.get(i).with(points.get(i), own.get(i).hidden()));
      }
    }
    return List.copyOf(tests);
  }

  private void readKey(Line line) {
    Matcher pair = KEY.matcher(line.text());
    boolean amongTests = values.containsKey("tests");
    String key = pair.matches() ? pair.group(1).toLowerCase(Locale.ROOT) : "";
    if (!KEYS.contains(key)) {
      throw mistake(
          line,
          amongTests || key.isEmpty()
              ? "expected 'key: value' or, after 'tests:', a weight and a test's name; found "
                  + Text.quote(line.text())
              : "unknown key " + Text.quote(key) + "; the keys are " + String.join(", ", KEYS));
    }
    Line value = new Line(line.line(), pair.group(2));
    Line earlier = values.put(key, value);
    if (earlier != null) {
      throw mistake(line, key + " was already given on line " + earlier.line());
    }
    if (key.equals("format") && !value.text().equals(Integer.toString(FORMAT))) {
      throw mistake(
          line, "this buflab reads format " + FORMAT + ", not " + Text.quote(value.text()));
    }
    if (key.equals("tests") && !value.text().isEmpty()) {
      throw mistake(line, "put each test on a line of its own, below 'tests:'");
    }
  }

  private void readClasses(Line value) {
    List<String> sharing = new ArrayList<>();
    for (String item : value.text().split(" ?, ?", -1)) {
      Matcher parts = CLASS.matcher(item);
      String assigned = parts.matches() ? classFor(parts.group(1), value) : "";
      if (assigned.isEmpty()) {
        String choices =
            "list, with commas, any of "
                + Assigned.all().collect(joining(", "))
                + ", or a .java file of your own";
        throw mistake(value, "cannot assign " + Text.quote(item) + "; " + choices);
      }
      String points = parts.group(2);
      if (shares.put(assigned, points == null ? BigDecimal.ZERO : new BigDecimal(points)) != null) {
        throw mistake(value, assigned + " is listed twice");
      }
      if (points == null) {
        sharing.add(assigned);
      }
    }
    BigDecimal left = TOTAL.subtract(Points.sum(shares.values().stream()));
    if (!sharing.isEmpty() && left.signum() <= 0) {
      throw mistake(value, "none of the 100 points is left for " + sharing.get(0));
    }
    List<BigDecimal> equal =
        Points.share(left, Collections.nCopies(sharing.size(), BigDecimal.ONE));
    sharing.forEach(assigned -> shares.put(assigned, equal.get(sharing.indexOf(assigned))));
  }

  /** Returns the class that an entry assigns, or an empty text if it names none. */
  private String classFor(String entry, Line line) {
    if (!entry.endsWith(".java")) {
      return Assigned.find(entry).orElse("");
    }
    try {
      OwnPolicy own = OwnPolicy.read(name, entry);
      ownPolicies.put(own.className(), own);
      return own.className();
    } catch (BadInputException e) {
      throw mistake(line, String.valueOf(e.getMessage()));
    }
  }

  private AssignmentKind readKind() {
    boolean classic = yes("classic");
    List<String> ofKit =
        classes().stream().filter(one -> classic || !ownPolicies.containsKey(one)).toList();
    AssignmentKind kind = AssignmentKind.of(ofKit, classic).orElse(null);
    if (kind == null) {
      String together =
          ofKit.stream().filter(one -> Rule.ofClass(one).isEmpty()).collect(joining(" and "));
      String kinds = "the kinds are " + String.join(", ", AssignmentKind.ids());
      throw classic
          ? mistake(
              required("classic"), "a classic rubric assigns only BufMgr and the kit's policies")
          : mistake(required("classes"), together + " cannot be assigned together; " + kinds);
    }
    for (String standIn : kind.standIns) {
      if (shares.containsKey(standIn)) {
        throw mistake(
            required("classes"),
            "%s cannot be assigned with %s, whose tests use the kit's %s"
                .formatted(standIn, String.join(" and ", kind.classes), standIn));
      }
    }
    return kind;
  }

  private Rubric.Options readOptions() {
    AssignmentKind kind = readKind();
    boolean leaderboard = yes("leaderboard");
    if (leaderboard && !kind.classes.isEmpty()) {
      throw mistake(
          required("leaderboard"), "the leaderboard needs the kit's own " + kind.classes.get(0));
    }
    return new Rubric.Options(
        kind,
        readings(),
        whole("seed", Settings.DEFAULT_SEED, Long.MIN_VALUE, Long.MAX_VALUE),
        (int) whole("seconds", 3, 1, 600),
        (int) whole("megabytes", 256, 128, 16_384),
        leaderboard,
        skeleton(kind));
  }

  private Optional<Path> skeleton(AssignmentKind kind) {
    Line value = values.get("skeleton");
    if (value == null) {
      return Optional.empty();
    } else if (!kind.classic) {
      throw mistake(value, "only a classic rubric has a skeleton");
    }
    try {
      Path place = Path.of(name).resolveSibling(value.text());
      if (!value.text().isEmpty() && Files.exists(place)) {
        return Optional.of(place);
      }
    } catch (InvalidPathException e) {
      throw mistake(value, Text.quote(value.text()) + " is not a path");
    }
    throw mistake(
        value, "there is no folder or zip " + Text.quote(value.text()) + " beside the rubric");
  }

  /** Returns this classic rubric with one policy assigned, in place of any that it has. */
  RubricFile assigning(String classes) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    lines.set(required("classes").line() - 1, "classes: " + classes);
    lines.addAll(
        required("tests").line(), POLICY_TESTS); // first, so that the rubric's own lines win
    return new RubricFile(name, String.join("\n", lines));
  }

  /** A later line overrides an earlier one. Tests of a class that is not assigned are ignored. */
  private void readTest(Line line, Matcher parts, GradedTests known) {
    String wanted = parts.group(3);
    List<Test> found = known.find(glob(wanted).asMatchPredicate(), options.kind().drivers);
    if (found.isEmpty()) {
      String hint = "the nearest is '" + known.nearest(wanted) + "'";
      throw mistake(line, "no test is called " + Text.quote(wanted) + "; " + hint);
    }
    BigDecimal weight = new BigDecimal(parts.group(1));
    found.forEach(test -> weighted.put(test.name(), test.with(weight, parts.group(2) != null)));
  }

  /** A star stands for any text. Each but the last takes its first match, to keep matching fast. */
  private static Pattern glob(String wanted) {
    List<String> pieces = Arrays.stream(wanted.split("\\*", -1)).map(Pattern::quote).toList();
    int last = pieces.size() - 1;
    StringBuilder pattern = new StringBuilder(pieces.get(0));
    for (int i = 1; i <= last; i++) {
      pattern.append(i < last ? "(?>.*?" + pieces.get(i) + ")" : ".*" + pieces.get(i));
    }
    return Pattern.compile(pattern.toString(), Pattern.CASE_INSENSITIVE);
  }

  private Set<Reading> readings() {
    Line value = values.getOrDefault("readings", new Line(0, "none"));
    try {
      return Reading.parse(value.text());
    } catch (BadInputException e) {
      throw mistake(value, String.valueOf(e.getMessage()));
    }
  }

  private boolean yes(String key) {
    Line value = values.getOrDefault(key, new Line(0, "no"));
    return switch (value.text().toLowerCase(Locale.ROOT)) {
      case "yes", "on", "true" -> true;
      case "no", "off", "false" -> false;
      default -> throw mistake(value, key + " must be yes or no, not " + Text.quote(value.text()));
    };
  }

  private long whole(String key, long byDefault, long min, long max) {
    Line value = values.getOrDefault(key, new Line(0, Long.toString(byDefault)));
    if (value.text().matches("-?[0-9]{1,18}")) {
      long number = Long.parseLong(value.text());
      if (min <= number && number <= max) {
        return number;
      }
    }
    String range = min < 0 ? "of up to 18 digits" : "from " + min + " to " + max;
    throw mistake(
        value, key + " must be a whole number " + range + ", not " + Text.quote(value.text()));
  }

  private Line required(String key) {
    Line value = values.get(key);
    if (value == null) {
      throw new BadInputException(name, 1, "a rubric needs a line that starts with '" + key + ":'");
    }
    return value;
  }

  private BadInputException mistake(Line where, String cause) {
    return new BadInputException(name, where.line(), cause);
  }
}

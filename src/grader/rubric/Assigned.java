package grader.rubric;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Optional;
import model.Rule;

/** The names of the classes that students can be asked to write. All are in package bufmgr. */
public final class Assigned {
  public static final String MANAGER = "BufMgr";

  /** The student's own policy, for the leaderboard. */
  public static final String OWN_POLICY = "MyPolicy";

  /** Everything that a rubric may list. */
  static final String ALL =
      Arrays.stream(Rule.values()).map(Rule::title).collect(joining(", ", MANAGER + ", ", ""));

  /** A class named {@code Random} would hide {@code java.util.Random} from its own author. */
  private static final String RANDOM = "RandomPolicy";

  private Assigned() {}

  /** Returns the class that a name stands for, in any letter case. */
  public static Optional<String> find(String name) {
    return name.equalsIgnoreCase(MANAGER)
        ? Optional.of(MANAGER)
        : ruleOf(name).map(rule -> rule == Rule.RANDOM ? RANDOM : rule.title());
  }

  /** Returns the rule that a class of this name follows, if it is a policy. */
  public static Optional<Rule> ruleOf(String name) {
    return name.equalsIgnoreCase(RANDOM) ? Optional.of(Rule.RANDOM) : Rule.find(name);
  }

  /** Returns whether a submitted class has a name that will do for an assigned one. */
  public static boolean isNameFor(String name, String assigned) {
    return find(name).orElse(name).equalsIgnoreCase(assigned);
  }
}

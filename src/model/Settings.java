package model;

import courses.CourseApis;
import input.BadInputException;
import input.Text;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import judge.manager.ManagerApi;
import judge.policy.Recording;
import judge.rules.PolicyRule;
import judge.rules.Reading;
import policies.Policy;

/**
 * What the graded tests are told, through system properties.
 *
 * @param policies {@code buflab.policies}: the class under test for each rule, as in {@code
 *     lru=bufmgr.LRU,clock}. A bare rule means the kit's class; the default is every rule.
 * @param seed {@code buflab.seed}: the seed of the long sequences
 * @param readings {@code buflab.readings}: the readings that are accepted, by default none
 * @param classic {@code buflab.classic}: the manager is from a classic Minibase course
 * @param plain {@code buflab.plain}: run the policies' classes as they are, for tools that rewrite
 *     classes themselves. Endless loops then hang, and static fields are not reset.
 * @param ownPolicies the class under test for each of the instructor's own policies, which {@code
 *     buflab.policies} lists as in {@code Usage.java=bufmgr.Usage}
 */
public record Settings(
    Map<Rule, String> policies,
    long seed,
    Set<Reading> readings,
    boolean classic,
    boolean plain,
    Map<String, String> ownPolicies) {
  /** The seed when none is given. */
  public static final long DEFAULT_SEED = 1;

  private static final String IN_A_STARTER = "/buflab.properties";
  private static final Properties DEFAULTS =
      Settings.class.getResource(IN_A_STARTER) == null
          ? new Properties()
          : Text.properties(Settings.class, IN_A_STARTER);

  /** Makes settings without a policy of the instructor's own. */
  public Settings(
      Map<Rule, String> policies,
      long seed,
      Set<Reading> readings,
      boolean classic,
      boolean plain) {
    this(policies, seed, readings, classic, plain, Map.of());
  }

  /** Returns the class under test for every rule: the kit's rules, and the instructor's own. */
  public Map<PolicyRule, String> assigned() {
    Map<PolicyRule, String> assigned = new LinkedHashMap<>();
    policies.forEach((rule, className) -> assigned.put(rule.description(), className));
    ownPolicies.forEach((name, className) -> assigned.put(Recording.ruleOf(name), className));
    return assigned;
  }

  /** Returns the rule that a policy must follow, by the policy's name or by that of its file. */
  public Optional<PolicyRule> ruleOf(Policy policy) {
    String className = policy.title().replaceFirst("\\.java$", "");
    return ownPolicies.containsKey(className)
        ? Optional.of(Recording.ruleOf(className))
        : Rule.of(policy).map(rule -> rule.description().as(policy));
  }

  /** Reads the system properties as they are now. */
  public static Settings current() {
    return from(properties());
  }

  /**
   * Returns the API that {@code buflab.api} names. {@code buflab.classic} implies Arlington's. A
   * manager that takes the name of a policy is given {@code buflab.policy}.
   */
  public static ManagerApi api() {
    Properties properties = properties();
    boolean classic = Boolean.parseBoolean(properties.getProperty("buflab.classic"));
    return CourseApis.named(properties.getProperty("buflab.api", classic ? "arlington" : "kit"))
        .withPolicy(properties.getProperty("buflab.policy", ""));
  }

  /** Returns whether the grader, which names the API, or another tool stops a test that hangs. */
  static boolean hasTimeLimit() {
    return System.getProperty("buflab.api") != null || Boolean.getBoolean("buflab.plain");
  }

  /** Returns the system properties, with defaults from a starter's jar for runs in an IDE. */
  static Properties properties() {
    Properties properties = new Properties();
    properties.putAll(DEFAULTS);
    properties.putAll(System.getProperties());
    return properties;
  }

  /** Reads the settings from properties. */
  public static Settings from(Properties properties) {
    Map<Rule, String> policies = new LinkedHashMap<>();
    Map<String, String> own = new LinkedHashMap<>();
    for (String entry : properties.getProperty("buflab.policies", "all").split(",", -1)) {
      String[] sides = entry.strip().split("\\s*=\\s*", 2);
      if (sides[0].equalsIgnoreCase("all")) {
        Stream.of(Rule.values()).forEach(rule -> policies.putIfAbsent(rule, rule.solution()));
      } else if (sides.length == 2 && sides[0].endsWith(".java")) {
        own.put(sides[0].replace(".java", ""), sides[1]);
      } else if (!entry.isBlank()) {
        Rule rule = Rule.named(sides[0]);
        policies.put(rule, sides.length == 2 ? sides[1] : rule.solution());
      }
    }
    return new Settings(
        Collections.unmodifiableMap(policies),
        seed(properties.getProperty("buflab.seed", Long.toString(DEFAULT_SEED))),
        Reading.parse(properties.getProperty("buflab.readings", "")),
        Boolean.parseBoolean(properties.getProperty("buflab.classic")),
        Boolean.parseBoolean(properties.getProperty("buflab.plain")),
        Collections.unmodifiableMap(own));
  }

  private static long seed(String text) {
    try {
      return Long.parseLong(text.strip());
    } catch (NumberFormatException e) {
      throw new BadInputException("the seed must be a whole number, not '" + text + "'");
    }
  }
}

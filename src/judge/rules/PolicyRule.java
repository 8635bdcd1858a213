package judge.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import judge.rules.PolicyMistake.Diagnosis;
import judge.rules.RuleVariant.Habit;
import judge.script.Script;
import policies.Policy;

/**
 * All that the kit knows about one policy that can be assigned. {@code model.Rule} lists these
 * descriptions, and {@code handout/rules/} has the handout's section on each, under its {@link
 * #id}.
 */
public abstract class PolicyRule {
  /** A known mistake, and the model of a policy that makes it. */
  public record Lookalike(Diagnosis diagnosis, PolicyModel.Factory model) {}

  private final String title;
  private final String solution;
  private final String summary;

  /**
   * Names a rule.
   *
   * @param title as a textbook spells it: {@code Clock}
   * @param solution the full name of the kit's class. Students write a class of the same simple
   *     name.
   * @param summary the rule in a few words. It starts with "evicts", and becomes a test's name.
   */
  protected PolicyRule(String title, String solution, String summary) {
    this.title = title;
    this.solution = solution;
    this.summary = summary;
  }

  public final String title() {
    return title;
  }

  /** Returns the name as the command line spells it: {@code clock}. */
  public String id() {
    return title.toLowerCase(Locale.ROOT);
  }

  public final String solution() {
    return solution;
  }

  /** Returns the name of the class that students write. */
  public final String className() {
    return solution.substring(solution.lastIndexOf('.') + 1);
  }

  public final String summary() {
    return summary;
  }

  /** Returns the whole rule for a pool with no empty frame, as a failed test quotes it. */
  public String statement() {
    return isIntricate()
        ? explanation().replaceAll("(.{1,92})(?: |$)", "$1\n  ").strip()
        : "among the unpinned, " + title + " " + summary + ".";
  }

  /** Returns the rule as {@code explain} and {@code quiz} print it. */
  public abstract String explanation();

  /** Returns the heading in the handout's worked example, if the model has just one queue. */
  public String queuesHeading() {
    return "Order, first to leave first";
  }

  /** Says what the marks beside the pages in the model's queues mean, if there are any. */
  public String marks() {
    return "";
  }

  /** Returns whether chance picks the victims, so that a sequence has no single right answer. */
  public boolean isRandom() {
    return false;
  }

  /**
   * Makes the model of an empty pool. The cost test needs one that keeps up with 131,072 frames.
   */
  abstract PolicyModel model(RuleVariant variant, Script script);

  /**
   * Returns whether the rule may have several queues, or remember evicted pages. It is then also
   * tried on sequences in which such pages return, and a failure shows its queues.
   */
  public boolean isIntricate() {
    return false;
  }

  /**
   * Returns the rule with the parameters of a policy that follows it, such as {@code lru-k:k=3}.
   */
  public PolicyRule as(Policy policy) {
    return this;
  }

  /** Returns whether a starter knows the rule's answers to a script. */
  public boolean isInStarters(Script script) {
    return true;
  }

  /** Returns the numbers that the class's constructor takes after the pool. */
  public List<Integer> arguments() {
    return List.of();
  }

  /** Returns the rule with other {@link #arguments}, to try on a class that can take them. */
  public List<PolicyRule> otherSettings() {
    return List.of();
  }

  /** Returns whether a rubric that accepts this reading accepts it for this rule. */
  public boolean allows(Reading reading) {
    return reading == Reading.ANY_EMPTY_FRAME
        || habits().stream().anyMatch(habit -> habit.reading == reading);
  }

  /** Returns the other ways to read the rule, which its model can follow. */
  Set<Habit> habits() {
    return Set.of();
  }

  /**
   * Returns forms of the rule that are no reading of the kit's handout, but that another course may
   * teach.
   */
  public List<Lookalike> otherForms() {
    return List.of();
  }

  /** Returns long scripts for an edge that only this rule has. */
  public List<Script> edges() {
    return List.of();
  }

  /** Returns the values of {@link RuleVariant#drift} that the rule allows. */
  List<Integer> drifts() {
    return List.of(0);
  }

  /** Returns the mistake of a policy that answers -1, but finds a frame when it is asked again. */
  public PolicyMistake givingUp() {
    return PolicyMistake.GIVES_UP;
  }

  /** Returns the mistake of a policy that is right in small pools only. */
  public PolicyMistake outgrown() {
    return PolicyMistake.OUTGROWN;
  }

  /** Returns the mistake of a policy that follows another rule instead of this one. */
  public PolicyMistake confusionWith(PolicyRule other) {
    return PolicyMistake.OTHER_RULE;
  }

  /**
   * Returns what a wrong policy may do instead, the likeliest first. These mistakes can be made
   * under any rule, and a subclass adds those of its own rule.
   */
  public List<Lookalike> lookalikes(List<PolicyRule> allRules) {
    List<Lookalike> all = new ArrayList<>();
    for (PolicyRule other : allRules) {
      if (!other.solution.equals(solution) && !other.isRandom()) {
        Diagnosis confusion = confusionWith(other).found(other.title);
        all.add(new Lookalike(confusion, (variant, script) -> variant.as(other).model(script)));
      }
    }
    // A pointer that goes round the frames is FIFO, until it skips a pinned frame.
    Diagnosis likeFifo = confusionWith(OrderRule.FIFO).found(OrderRule.FIFO.title());
    all.add(new Lookalike(likeFifo, ClockRule::roundRobin));
    all.add(PolicyMistake.LOWEST_FRAME.like(OrderMistakes.byFrame(true)));
    all.add(PolicyMistake.HIGHEST_FRAME.like(OrderMistakes.byFrame(false)));
    return all;
  }
}

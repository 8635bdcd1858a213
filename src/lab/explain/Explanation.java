package lab.explain;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import input.BadInputException;
import input.Parameters;
import input.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.Supplier;
import judge.rules.Walkthrough;
import judge.rules.Walkthrough.Outcome;
import judge.rules.Walkthrough.Slot;
import model.Rule;
import org.jspecify.annotations.Nullable;
import policies.Policy;
import trace.Step;

/**
 * What a policy does on a short sequence, step by step, and why.
 *
 * <p>A student's class cannot be looked into. So where there is a model of the rule, the rows are
 * the model's, and the class runs beside it in a real pool. Elsewhere the rows are the class's.
 *
 * @param rows a row for each step; they stop early if they are those of a class that failed
 * @param check how the class fared, or null if there is nothing to add to the rows
 */
public record Explanation(
    String title, Wording rule, int frames, List<Row> rows, @Nullable Check check) {
  /** The limit on frames times steps, since each row holds the whole pool. */
  public static final int MAX_CELLS = 5_000_000;

  private static final Properties RULES = Text.properties(Explanation.class, "rules.properties");

  /**
   * A policy in words. Both are "" for a policy that the kit does not know.
   *
   * @param marks what the marks in its queues are, if it has any
   */
  public record Wording(String statement, String marks) {}

  /**
   * A step and the state after it.
   *
   * @param frame the frame that the step touched, or -1
   * @param wrote whether the victim was dirty
   * @param hand the frame that Clock's hand points at, or -1 under any other policy
   */
  public record Row(
      Step step,
      Outcome outcome,
      int frame,
      @Nullable String victim,
      boolean wrote,
      String why,
      List<Slot> frames,
      int hand,
      List<Queue> queues) {
    /** Returns the settings of all its queues, as in {@code Kin = 1, Kout = 2}. */
    public String settings() {
      return queues.stream()
          .map(Queue::setting)
          .filter(one -> !one.isEmpty())
          .collect(joining(", "));
    }

    boolean isRequest() {
      return outcome == Outcome.HIT || outcome == Outcome.LOAD;
    }

    Set<String> pinned() {
      return frames.stream().filter(slot -> slot.pins() > 0).map(Slot::page).collect(toSet());
    }

    Optional<Queue> queueOf(String page) {
      return queues.stream().filter(queue -> queue.pages().contains(page)).findFirst();
    }

    Row with(String why, List<Queue> queues) {
      return new Row(step, outcome, frame, victim, wrote, why, frames, hand, queues);
    }
  }

  /**
   * Pages in the order in which the policy considers them.
   *
   * @param ghost whether they are only remembered, and not in the pool
   * @param setting the number that governs the queue, such as {@code p = 1}, or ""
   */
  public record Queue(String name, boolean ghost, String setting, List<Entry> entries) {
    List<String> pages() {
      return entries.stream().map(Entry::page).toList();
    }
  }

  /** A page in a queue, and what the policy has noted about it, or "". */
  public record Entry(String page, String mark) {}

  /**
   * How a class fared.
   *
   * @param partsAt the index of the first step at which it left the rule, or -1
   * @param rows what it did, if that is worth showing beside the rule
   */
  public record Check(int partsAt, String verdict, List<Row> rows) {}

  /** Explains a rule other than Random by its model alone. */
  public static Explanation ofRule(Rule rule, int frames, List<Step> steps) {
    if ((long) frames * steps.size() > MAX_CELLS) {
      throw new BadInputException(
          "too much to explain: frames times steps is at most " + MAX_CELLS + "; use sim");
    }
    List<Row> rows = new ArrayList<>();
    for (Walkthrough.Row row : Walkthrough.of(rule, frames, steps)) {
      rows.add(rowOf(rule, row, rows));
    }
    return new Explanation(rule.title(), ruleOf(rule.id()), frames, rows, null);
  }

  /**
   * Explains a policy. A file that is named after a rule is held against that rule.
   *
   * @throws BadInputException at a step that is illegal under any policy
   */
  public static Explanation of(Policy policy, int frames, List<Step> steps) {
    Optional<Rule> rule =
        Rule.find(policy.title().replaceFirst("(?i)\\.java$", ""))
            .filter(one -> one != Rule.RANDOM);
    // Which steps are illegal, and which pins refused, depends on the pins alone: any rule knows.
    Explanation model = ofRule(rule.orElse(Rule.FIFO), frames, steps);
    Trial trial = Trial.of(policy, frames, model.rows());
    if (rule.isPresent()) {
      Check check = Verdicts.againstRule(model, trial);
      return new Explanation(model.title(), model.rule(), frames, model.rows(), check);
    }
    return new Explanation(
        policy.title(),
        ruleOf(policy.name()),
        frames,
        new ClassReasons(policy, model.rows()).addTo(trial.rows()),
        Verdicts.alone(model.rows(), trial));
  }

  /** Returns how many steps ended in this way. */
  public long count(Outcome outcome) {
    return rows.stream().filter(row -> row.outcome() == outcome).count();
  }

  /** Returns the evicted pages, in order. */
  public List<String> victims() {
    return rows.stream().flatMap(row -> Optional.ofNullable(row.victim()).stream()).toList();
  }

  /** Returns how many victims were written. */
  public long writes() {
    return rows.stream().filter(Row::wrote).count();
  }

  static Wording ruleOf(String policy) {
    String name = Parameters.nameOf(policy);
    return new Wording(RULES.getProperty(name, ""), RULES.getProperty(name + ".marks", ""));
  }

  private static Row rowOf(Rule rule, Walkthrough.Row walked, List<Row> earlier) {
    Supplier<Row> before = () -> earlier.get(earlier.size() - 1); // a victim is never the first
    Row row =
        new Row(
            walked.step(),
            walked.outcome(),
            walked.frame(),
            walked.victim(),
            walked.victim() != null && before.get().frames().get(walked.frame()).dirty(),
            "",
            walked.frames(),
            walked.hand(),
            List.of());
    String why =
        Reasons.forRow(
            row,
            victim ->
                rule == Rule.CLOCK
                    ? Reasons.ofClock(before.get(), row.frame())
                    : walked.why().replace(victim + " goes: ", "")
                        + Reasons.spared(before.get(), victim));
    return row.with(why, orderOf(rule, walked));
  }

  private static List<Queue> orderOf(Rule rule, Walkthrough.Row row) {
    if (rule == Rule.CLOCK) {
      return List.of();
    }
    List<Entry> entries = new ArrayList<>();
    for (String page : row.order()) {
      entries.add(new Entry(page, rule == Rule.LFU ? usesOf(page, row) : ""));
    }
    return List.of(new Queue("order", false, "", entries));
  }

  private static String usesOf(String page, Walkthrough.Row row) {
    Slot slot = row.frames().stream().filter(s -> page.equals(s.page())).findAny().orElseThrow();
    return Integer.toString(slot.uses());
  }
}

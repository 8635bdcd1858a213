package judge.rules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import judge.rules.PolicyRule.Lookalike;
import judge.rules.RuleVariant.Habit;
import judge.script.Move;
import judge.script.Script;
import trace.Op;

/** The descriptions of the five rules that keep their pages in one order, and evict the first. */
public final class OrderRule extends PolicyRule {
  /** What the pages are ordered by. */
  enum Key {
    LAST_PIN,
    LOAD,
    /** The pins since the load, and among equals the last pin. */
    COUNT
  }

  public static final OrderRule LRU =
      new OrderRule("LRU", "bufmgr.LRU", "whose last pin is oldest", Key.LAST_PIN, false);
  public static final OrderRule MRU =
      new OrderRule("MRU", "bufmgr.MRU", "whose last pin is newest", Key.LAST_PIN, true);
  public static final OrderRule FIFO =
      new OrderRule("FIFO", "policies.FIFO", "that was loaded first", Key.LOAD, false);
  public static final OrderRule LIFO =
      new OrderRule("LIFO", "policies.LIFO", "that was loaded last", Key.LOAD, true);
  public static final OrderRule LFU =
      new OrderRule("LFU", "policies.LFU", "with the fewest pins since its load", Key.COUNT, false);

  final Key key;
  final boolean newestFirst;
  private final String victim;

  private OrderRule(String title, String solution, String victim, Key key, boolean newestFirst) {
    super(title, solution, "evicts the page " + victim);
    this.victim = victim;
    this.key = key;
    this.newestFirst = newestFirst;
  }

  @Override
  public String statement() {
    String ties = key == Key.COUNT ? "; of equals, the least recently pinned." : ".";
    return "among the unpinned, " + title() + " " + summary() + ties;
  }

  @Override
  public String explanation() {
    String ties = key == Key.COUNT ? "; of equals, the one whose last pin is oldest." : ".";
    return "Evicts the unpinned page " + victim + ties;
  }

  @Override
  public String marks() {
    return key == Key.COUNT ? "the pins since the load" : "";
  }

  @Override
  PolicyModel model(RuleVariant variant, Script script) {
    return script.frames() > HugeOrderModel.BLOCK
        ? new HugeOrderModel(variant, script)
        : new OrderModel(variant, script);
  }

  /** A count may stop at some limit, or overflow a short or a char. */
  @Override
  public List<Script> edges() {
    return key == Key.COUNT ? List.of(counting(1100), counting(66_000)) : List.of();
  }

  /** Four pages get different counts, the highest first. Then each of them has to leave. */
  private static Script counting(int most) {
    List<Move> moves = new ArrayList<>();
    List<Integer> counts = List.of(most, most - 1, most / 2, 1);
    for (int page = 0; page < counts.size(); page++) {
      moves.addAll(Collections.nCopies(counts.get(page), new Move(Op.READ, page)));
    }
    IntStream.range(4, 8).forEach(page -> moves.add(new Move(Op.PIN, page)));
    return new Script(counts.size(), moves, false);
  }

  @Override
  Set<Habit> habits() {
    Set<Habit> habits = EnumSet.of(Habit.FREED_KEEPS_PLACE, Habit.FREED_STARTS_AFRESH);
    if (key != Key.LOAD) {
      habits.add(Habit.STAMPS_AT_UNPIN);
    }
    if (newestFirst) {
      habits.add(Habit.FREED_TURNS_OLDEST);
    }
    return habits;
  }

  @Override
  public PolicyMistake confusionWith(PolicyRule rule) {
    if (!(rule instanceof OrderRule other) || other.key == Key.COUNT) {
      return PolicyMistake.OTHER_RULE;
    }
    if (other == this) {
      return PolicyMistake.POINTER_DRIFTS; // a pointer is right until it meets a pinned frame
    }
    if (other.newestFirst != newestFirst) {
      return other.key == key ? PolicyMistake.REVERSED : PolicyMistake.OTHER_RULE;
    }
    if (other.key == Key.LOAD) {
      return PolicyMistake.HITS_IGNORED;
    }
    return key == Key.LOAD ? PolicyMistake.HITS_COUNTED : PolicyMistake.OTHER_RULE;
  }

  @Override
  public List<Lookalike> lookalikes(List<PolicyRule> allRules) {
    List<Lookalike> all = super.lookalikes(allRules);
    all.add(PolicyMistake.FREED_KEEPS_PLACE.like(OrderMistakes.inheritingStamps(true)));
    all.add(PolicyMistake.LOADS_IGNORED.like(OrderMistakes.inheritingStamps(false)));
    all.add(PolicyMistake.REPEATED_PIN_IGNORED.like(OrderMistakes::deafWhilePinned));
    if (key != Key.COUNT && !newestFirst) {
      all.add(PolicyMistake.PINNED_REQUEUED.like(OrderMistakes::requeuing));
    }
    all.add(PolicyMistake.PREFERS_CLEAN.like(OrderMistakes::preferringClean));
    if (key == Key.COUNT) {
      all.add(PolicyMistake.COUNT_KEPT.like(OrderMistakes.inheritingCounts(false)));
      all.add(PolicyMistake.FREED_KEEPS_PLACE.like(OrderMistakes.inheritingCounts(true)));
      all.add(PolicyMistake.REVERSED.like("MFU", OrderMistakes::mostUsedFirst));
    }
    all.addAll(otherForms());
    return all;
  }

  @Override
  public List<Lookalike> otherForms() {
    return key != Key.COUNT
        ? List.of()
        : List.of(
            PolicyMistake.TIES_BY_FRAME.like(OrderMistakes.otherTies(false)),
            PolicyMistake.TIES_BY_LOAD.like(OrderMistakes.otherTies(true)));
  }
}

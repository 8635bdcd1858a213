package judge.rules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import model.Rule;

/**
 * One exact way to read a rule: some habits, no two of the same {@link Reading}.
 *
 * @param drift how far Clock's hand has moved on once it has given up on a full pool. The rule
 *     leaves that open, and a search of two turns and one step is as common as one of two turns.
 */
public record RuleVariant(Rule rule, Set<Habit> habits, int drift) {
  /** One way to follow a reading. Some readings leave a detail open, and have more than one. */
  enum Habit {
    STAMPS_AT_UNPIN(Reading.STAMP_AT_UNPIN),
    HAND_STAYS(Reading.HAND_STAYS),
    HAND_STARTS_AT_1(Reading.HAND_STARTS_AT_1),
    LOAD_LEAVES_BIT_CLEAR(Reading.LOAD_LEAVES_BIT_CLEAR),
    /** Also while it goes round a full pool in vain. */
    CLEARS_PINNED(Reading.HAND_CLEARS_PINNED),
    /** A full pool is noticed before the hand moves. */
    CLEARS_PINNED_UNLESS_FULL(Reading.HAND_CLEARS_PINNED),
    /** The hand is put one past the frame that is filled. */
    JUMPS_PAST_EMPTY(Reading.HAND_MOVES_WHILE_FILLING),
    /** The hand is put on the frame that is filled. */
    JUMPS_ONTO_EMPTY(Reading.HAND_MOVES_WHILE_FILLING),
    /** The hand goes to that frame as to a victim, and clears the bits on its way. */
    SWEEPS_TO_EMPTY(Reading.HAND_MOVES_WHILE_FILLING),
    /** The hand moves on by one, whichever frame is filled. */
    STEPS_ON_FILL(Reading.HAND_MOVES_WHILE_FILLING),
    /** The frame waits with the stamp, count or bit that its page had. */
    FREED_KEEPS_PLACE(Reading.FREED_FRAME_WAITS),
    /** The frame waits with a new stamp, or a clear bit. */
    FREED_STARTS_AFRESH(Reading.FREED_FRAME_WAITS),
    /** The frame waits as the oldest, where the newest goes first. */
    FREED_TURNS_OLDEST(Reading.FREED_FRAME_WAITS);

    private final Reading reading;

    Habit(Reading reading) {
      this.reading = reading;
    }

    private boolean suits(Rule rule) {
      return switch (reading) {
        case STAMP_AT_UNPIN -> rule == Rule.LRU || rule == Rule.MRU || rule == Rule.LFU;
        case FREED_FRAME_WAITS ->
            this != FREED_TURNS_OLDEST || rule == Rule.MRU || rule == Rule.LIFO;
        default -> rule == Rule.CLOCK;
      };
    }
  }

  private static final List<Integer> DRIFTS = List.of(0, 1, -1, 2, -2);

  /** Returns the rule as the handout states it. */
  public static RuleVariant standard(Rule rule) {
    return new RuleVariant(rule, EnumSet.noneOf(Habit.class), 0);
  }

  /** Returns a rule's variants without drift: the accepted first, the simpler before the richer. */
  public static List<RuleVariant> all(Rule rule, Set<Reading> accepted) {
    List<RuleVariant> all = new ArrayList<>(List.of(standard(rule)));
    for (Habit habit : Habit.values()) {
      for (RuleVariant variant : List.copyOf(all)) {
        if (habit.suits(rule) && !variant.follows(habit.reading)) {
          Set<Habit> more = EnumSet.of(habit);
          more.addAll(variant.habits);
          all.add(new RuleVariant(rule, more, 0));
        }
      }
    }
    all.sort(
        Comparator.<RuleVariant>comparingInt(d -> d.readingsOutside(accepted).size())
            .thenComparingInt(d -> d.habits.size()));
    return all;
  }

  /** Returns this variant with each drift that its rule allows. */
  public List<RuleVariant> withEachDrift() {
    return rule == Rule.CLOCK
        ? DRIFTS.stream().map(other -> new RuleVariant(rule, habits, other)).toList()
        : List.of(this);
  }

  boolean has(Habit habit) {
    return habits.contains(habit);
  }

  public boolean follows(Reading reading) {
    for (Habit habit : habits) {
      if (habit.reading == reading) {
        return true;
      }
    }
    return false;
  }

  public Set<Reading> readingsOutside(Set<Reading> accepted) {
    Set<Reading> readings = EnumSet.noneOf(Reading.class);
    habits.forEach(habit -> readings.add(habit.reading));
    readings.removeAll(accepted);
    return readings;
  }

  public RuleVariant without(Predicate<Reading> unwanted) {
    Set<Habit> fewer = EnumSet.copyOf(habits);
    fewer.removeIf(habit -> unwanted.test(habit.reading));
    return new RuleVariant(rule, fewer, drift);
  }

  /** Returns the same habits under another rule. */
  RuleVariant as(Rule other) {
    return new RuleVariant(other, habits, drift);
  }

  /** Makes the model of an empty pool. */
  public PolicyModel model(Script script) {
    return switch (rule) {
      case CLOCK -> new ClockModel(this, script);
      case RANDOM -> new RandomModel(this, script);
      default -> new OrderModel(this, script);
    };
  }
}

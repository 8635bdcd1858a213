package judge.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import judge.rules.PolicyMistake.Diagnosis;
import model.Rule;

/** Models of the wrong orders that policies are known to follow. */
public final class MistakeModels {
  /** A mistake, and its model in any variant. */
  public record MistakeModel(
      Diagnosis diagnosis, BiFunction<RuleVariant, Script, PolicyModel> model) {}

  private final Rule rule;
  private final List<MistakeModel> all = new ArrayList<>();

  private MistakeModels(Rule rule) {
    this.rule = rule;
  }

  /** Returns what a policy that should follow a rule may do instead, the likeliest first. */
  public static List<MistakeModel> of(Rule rule) {
    MistakeModels lookalikes = new MistakeModels(rule);
    if (rule == Rule.CLOCK) {
      lookalikes.addClocks();
    }
    lookalikes.addOtherRules();
    if (rule != Rule.CLOCK && rule != Rule.RANDOM) {
      lookalikes.addLostUpdates();
      lookalikes.addOtherOrders();
    }
    return lookalikes.all;
  }

  private void add(PolicyMistake mistake, BiFunction<RuleVariant, Script, PolicyModel> model) {
    all.add(new MistakeModel(mistake.found(), model));
  }

  private void addOtherRules() {
    for (Rule other : Rule.values()) {
      if (other != rule && other != Rule.RANDOM) {
        Diagnosis diagnosis = confusionWith(other).found(other.title());
        all.add(new MistakeModel(diagnosis, (variant, script) -> variant.as(other).model(script)));
      }
    }
    PolicyMistake pointer =
        rule == Rule.FIFO ? PolicyMistake.POINTER_DRIFTS : confusionWith(Rule.FIFO);
    all.add(new MistakeModel(pointer.found("FIFO"), MistakeModels::roundRobin));
    add(PolicyMistake.LOWEST_FRAME, (variant, script) -> byFrame(variant, script, true));
    add(PolicyMistake.HIGHEST_FRAME, (variant, script) -> byFrame(variant, script, false));
  }

  private PolicyMistake confusionWith(Rule other) {
    return switch (rule.id() + " as " + other.id()) {
      case "lru as fifo", "mru as lifo", "lfu as fifo" -> PolicyMistake.HITS_IGNORED;
      case "fifo as lru", "lifo as mru" -> PolicyMistake.HITS_COUNTED;
      case "lru as mru", "mru as lru", "fifo as lifo", "lifo as fifo" -> PolicyMistake.REVERSED;
      case "clock as fifo" -> PolicyMistake.NO_SECOND_CHANCE;
      default -> PolicyMistake.OTHER_RULE;
    };
  }

  private void addClocks() {
    add(PolicyMistake.NO_SECOND_CHANCE, MistakeModels::roundRobin);
    add(PolicyMistake.NO_SECOND_CHANCE, ClockDeafToHits::new);
    for (Skip skip : Skip.values()) {
      Diagnosis diagnosis = PolicyMistake.HAND_SKIPS.found(skip.when);
      all.add(
          new MistakeModel(
              diagnosis, (variant, script) -> new SkippingClock(variant, script, skip)));
    }
    add(PolicyMistake.HAND_RESTARTS, RestartingClock::new);
    add(PolicyMistake.CLEAR_TAKEN_AS_EMPTY, ClockBlindToPages::new);
  }

  private void addLostUpdates() {
    add(
        PolicyMistake.FREED_KEEPS_PLACE,
        (variant, script) -> new Inheriting(variant, script, true));
    add(PolicyMistake.LOADS_IGNORED, (variant, script) -> new Inheriting(variant, script, false));
    add(PolicyMistake.REPEATED_PIN_IGNORED, DeafWhilePinned::new);
    if (rule == Rule.LRU || rule == Rule.FIFO) {
      add(PolicyMistake.PINNED_REQUEUED, Requeuing::new);
    }
  }

  private void addOtherOrders() {
    add(PolicyMistake.PREFERS_CLEAN, PreferringClean::new);
    if (rule == Rule.LFU) {
      add(PolicyMistake.COUNT_KEPT, (variant, script) -> new KeepingCounts(variant, script, false));
      add(
          PolicyMistake.FREED_KEEPS_PLACE,
          (variant, script) -> new KeepingCounts(variant, script, true));
      all.add(new MistakeModel(PolicyMistake.REVERSED.found("MFU"), MistakeModels::mostUsedFirst));
      add(PolicyMistake.TIES_BY_FRAME, (variant, script) -> new OtherTies(variant, script, false));
      add(PolicyMistake.TIES_BY_LOAD, (variant, script) -> new OtherTies(variant, script, true));
    }
  }

  private static PolicyModel roundRobin(RuleVariant variant, Script script) {
    return new ClockDeafToHits(variant, script) {
      @Override
      void loaded(int frame) {}
    };
  }

  private static PolicyModel byFrame(RuleVariant variant, Script script, boolean lowest) {
    return new OrderModel(variant, script) {
      @Override
      boolean goesBefore(int one, int other) {
        return lowest ? one < other : one > other;
      }
    };
  }

  private static PolicyModel mostUsedFirst(RuleVariant variant, Script script) {
    return new OrderModel(variant, script) {
      @Override
      boolean goesBefore(int one, int other) {
        return uses[one] == uses[other] ? super.goesBefore(one, other) : uses[one] > uses[other];
      }
    };
  }

  private static class ClockDeafToHits extends ClockModel {
    ClockDeafToHits(RuleVariant variant, Script script) {
      super(variant, script);
    }

    @Override
    void hit(int frame) {}
  }

  /** When a hand moves on by two frames instead of one. */
  private enum Skip {
    AT_VICTIM("after each victim"),
    AT_SET_BIT("after it clears a bit"),
    AT_PIN("after a pinned frame"),
    ALWAYS("at every move");

    private final String when;

    Skip(String when) {
      this.when = when;
    }
  }

  private static final class SkippingClock extends ClockModel {
    private final Skip skip;

    SkippingClock(RuleVariant variant, Script script, Skip skip) {
      super(variant, script);
      this.skip = skip;
    }

    @Override
    void pass() {
      Skip occasion = frames.isPinned(hand) ? Skip.AT_PIN : Skip.AT_SET_BIT;
      super.pass();
      skipIf(occasion);
    }

    @Override
    int take(int frame) {
      super.take(frame);
      skipIf(Skip.AT_VICTIM);
      return frame;
    }

    private void skipIf(Skip occasion) {
      if (skip == occasion || skip == Skip.ALWAYS) {
        hand = after(hand);
      }
    }
  }

  /** The classic Clock has one state for a clear bit and an empty frame, which invites this. */
  private static final class ClockBlindToPages extends ClockModel {
    ClockBlindToPages(RuleVariant variant, Script script) {
      super(variant, script);
    }

    @Override
    int victim(int proposed) {
      for (int frame = 0; frame < bits.length; frame++) {
        if (!frames.isPinned(frame) && !bits[frame]) {
          return frame;
        }
      }
      return super.victim(proposed);
    }
  }

  private static final class RestartingClock extends ClockModel {
    RestartingClock(RuleVariant variant, Script script) {
      super(variant, script);
    }

    @Override
    int victim(int proposed) {
      hand = 0;
      return super.victim(proposed);
    }
  }

  /** A page takes over the stamp of the freed page, or the victim, that had its frame. */
  private static final class Inheriting extends OrderModel {
    private final boolean onlyFromFreed;

    Inheriting(RuleVariant variant, Script script, boolean onlyFromFreed) {
      super(variant, script);
      this.onlyFromFreed = onlyFromFreed;
    }

    @Override
    void loaded(int frame) {
      boolean inherits = stamps[frame] > 0 && (frames.isEmpty(frame) || !onlyFromFreed);
      int stamp = inherits ? stamps[frame] : now;
      super.loaded(frame);
      stamps[frame] = stamp;
    }
  }

  private static final class DeafWhilePinned extends OrderModel {
    DeafWhilePinned(RuleVariant variant, Script script) {
      super(variant, script);
    }

    @Override
    void hit(int frame) {
      if (!frames.isPinned(frame)) {
        super.hit(frame);
      }
    }
  }

  /** A queue whose head goes to the back for as long as it is pinned. */
  private static final class Requeuing extends OrderModel {
    Requeuing(RuleVariant variant, Script script) {
      super(variant, script);
    }

    @Override
    int victim(int proposed) {
      int victim = super.victim(proposed);
      while (victim != Frames.NONE && head() != victim) {
        stamps[head()] = ++now;
      }
      return victim;
    }

    private int head() {
      int head = 0;
      for (int frame = 1; frame < frames.size(); frame++) {
        head = goesBefore(frame, head) ? frame : head;
      }
      return head;
    }
  }

  private static final class PreferringClean extends OrderModel {
    PreferringClean(RuleVariant variant, Script script) {
      super(variant, script);
    }

    @Override
    boolean goesBefore(int one, int other) {
      boolean alike = frames.isDirty(one) == frames.isDirty(other);
      return alike ? super.goesBefore(one, other) : frames.isDirty(other);
    }
  }

  /** A page takes over the count of the freed page, or the victim, that had its frame. */
  private static final class KeepingCounts extends OrderModel {
    private final boolean onlyFromFreed;

    KeepingCounts(RuleVariant variant, Script script, boolean onlyFromFreed) {
      super(variant, script);
      this.onlyFromFreed = onlyFromFreed;
    }

    @Override
    void loaded(int frame) {
      int inherited = frames.isEmpty(frame) || !onlyFromFreed ? uses[frame] : 0;
      super.loaded(frame);
      uses[frame] += inherited;
    }
  }

  private static final class OtherTies extends OrderModel {
    private final boolean byLoad;

    OtherTies(RuleVariant variant, Script script, boolean byLoad) {
      super(variant, script);
      this.byLoad = byLoad;
    }

    @Override
    void hit(int frame) {
      uses[frame]++;
    }

    @Override
    boolean goesBefore(int one, int other) {
      return (byLoad || uses[one] != uses[other]) ? super.goesBefore(one, other) : one < other;
    }
  }
}

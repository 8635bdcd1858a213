package judge.rules;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import judge.rules.PolicyMistake.Diagnosis;
import judge.rules.PolicyRule.Lookalike;
import judge.rules.RuleVariant.Habit;
import judge.script.Frames;
import judge.script.Script;

/** The description of Clock, with the models of its usual mistakes. */
public final class ClockRule extends PolicyRule {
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

  public ClockRule() {
    super("Clock", "bufmgr.Clock", "evicts the first page that the hand finds with a clear bit");
  }

  @Override
  public String statement() {
    return "Clock's hand starts at frame 0, and stands still while empty frames are filled."
        + " A pin sets the frame's bit.\n  The hand passes a pinned frame untouched, clears and"
        + " passes a set bit, and stops one past the first clear bit.";
  }

  @Override
  public String explanation() {
    return "A pin sets its frame's bit. The hand starts at frame 0 and stands still while frames"
        + " are empty. Then it passes pinned frames untouched, clears and passes set bits, evicts"
        + " the first page with a clear bit, and stops one past it.";
  }

  @Override
  PolicyModel model(RuleVariant variant, Script script) {
    return new ClockModel(variant, script);
  }

  @Override
  Set<Habit> habits() {
    return EnumSet.range(Habit.HAND_STAYS, Habit.FREED_STARTS_AFRESH);
  }

  @Override
  List<Integer> drifts() {
    return List.of(0, 1, -1, 2, -2);
  }

  @Override
  public PolicyMistake givingUp() {
    return PolicyMistake.SWEEPS_ONCE;
  }

  @Override
  public PolicyMistake confusionWith(PolicyRule other) {
    return other == OrderRule.FIFO ? PolicyMistake.NO_SECOND_CHANCE : PolicyMistake.OTHER_RULE;
  }

  @Override
  public List<Lookalike> lookalikes(List<PolicyRule> allRules) {
    List<Lookalike> all = new ArrayList<>();
    all.add(PolicyMistake.NO_SECOND_CHANCE.like(ClockRule::roundRobin));
    all.add(PolicyMistake.NO_SECOND_CHANCE.like(ClockRule::deafToHits));
    for (Skip skip : Skip.values()) {
      all.add(PolicyMistake.HAND_SKIPS.like(skip.when, skipping(skip)));
    }
    all.add(PolicyMistake.SWEEPS_ONCE.like(oneLap(true)));
    all.add(PolicyMistake.SWEEPS_ONCE.like(oneLap(false)));
    all.add(PolicyMistake.HAND_RESTARTS.like(ClockRule::restarting));
    all.add(PolicyMistake.CLEAR_TAKEN_AS_EMPTY.like(ClockRule::blindToPages));
    all.addAll(super.lookalikes(allRules));
    return all;
  }

  @Override
  public List<Lookalike> otherForms() {
    Diagnosis queue = new Diagnosis("the pages wait in a second-chance queue", "");
    return List.of(new Lookalike(queue, inAQueue(true)), new Lookalike(queue, inAQueue(false)));
  }

  /**
   * A new page joins the back of a queue. That differs from a hand once a page is freed or pinned.
   */
  private static PolicyModel.Factory inAQueue(boolean pinnedGoBack) {
    return (variant, script) ->
        new ClockModel(variant, script) {
          private final Set<Integer> queue = new LinkedHashSet<>();

          @Override
          int victim(int proposed) {
            for (int turn = 0; turn < 2; turn++) {
              for (int frame : List.copyOf(queue)) {
                if (!frames.isPinned(frame) && !bits[frame]) {
                  return frame;
                } else if (pinnedGoBack || !frames.isPinned(frame)) {
                  bits[frame] &= frames.isPinned(frame);
                  sendBack(frame);
                }
              }
            }
            return Frames.NONE;
          }

          @Override
          void loaded(int frame) {
            super.loaded(frame);
            sendBack(frame);
          }

          private void sendBack(int frame) {
            queue.remove(frame);
            queue.add(frame);
          }
        };
  }

  /** If no bit is ever set, the hand just takes the frames in turn. */
  static PolicyModel roundRobin(RuleVariant variant, Script script) {
    return new ClockModel(variant, script) {
      @Override
      void loaded(int frame) {}

      @Override
      void hit(int frame) {}
    };
  }

  private static PolicyModel deafToHits(RuleVariant variant, Script script) {
    return new ClockModel(variant, script) {
      @Override
      void hit(int frame) {}
    };
  }

  private static PolicyModel.Factory skipping(Skip skip) {
    return (variant, script) ->
        new ClockModel(variant, script) {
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
        };
  }

  private static PolicyModel restarting(RuleVariant variant, Script script) {
    return new ClockModel(variant, script) {
      @Override
      int victim(int proposed) {
        hand = 0;
        return super.victim(proposed);
      }
    };
  }

  /** Students confuse a clear bit with an empty frame: the classic Clock has one state for both. */
  private static PolicyModel blindToPages(RuleVariant variant, Script script) {
    return new ClockModel(variant, script) {
      @Override
      int victim(int proposed) {
        for (int frame = 0; frame < bits.length; frame++) {
          if (!frames.isPinned(frame) && !bits[frame]) {
            return frame;
          }
        }
        return super.victim(proposed);
      }
    };
  }

  /** After one turn the hand takes the frame that it saw last, or else the frame that it is at. */
  private static PolicyModel.Factory oneLap(boolean takesLast) {
    return (variant, script) ->
        new ClockModel(variant, script) {
          @Override
          int victim(int proposed) {
            for (int moves = 0; moves < bits.length; moves++) {
              if (!frames.isPinned(hand) && !bits[hand]) {
                return take(hand);
              }
              pass();
            }
            return takesLast ? Math.floorMod(hand - 1, bits.length) : hand;
          }
        };
  }
}

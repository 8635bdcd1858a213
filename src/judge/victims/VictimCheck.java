package judge.victims;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import judge.policy.SeededScript;
import judge.rules.PolicyRule;
import judge.script.Move;
import judge.script.Script;
import judge.script.ScriptKind;
import trace.Op;

/** The kinds of sequence on which the victims are compared with a rule's. Each is one test. */
public enum VictimCheck {
  PLAIN(ScriptKind.PLAIN, "when each page is unpinned at once"),
  HELD(ScriptKind.REPEATED, "while pages stay pinned"),
  FREES(ScriptKind.FREES, "after a page is freed");

  /** The smallest pools come first, so that a failure is shown in the smallest that has it. */
  private static final List<Integer> POOLS =
      List.of(2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 5, 5, 6, 8, 8, 13, 24, 40);

  private final ScriptKind kind;
  final String when;

  VictimCheck(ScriptKind kind, String when) {
    this.kind = kind;
    this.when = when;
  }

  /** Returns the name of the test, as in {@code LRU: its victims follow the rule while ...}. */
  public String nameFor(PolicyRule rule) {
    return rule.title() + ": its victims follow the rule " + when;
  }

  List<Script> scripts(long seed) {
    Random random = new Random(seed + ordinal());
    List<Script> scripts = new ArrayList<>();
    for (int frames : POOLS) {
      SeededScript script = new SeededScript(frames, kind, random);
      if (scripts.size() % 2 == 1) {
        script.drifting();
      }
      scripts.add(withOneEmptyFrame(script.make(100 + 20 * frames, false).withoutRefusals()));
    }
    return scripts;
  }

  /**
   * Returns a script whose frees leave no choice between empty frames, since that choice cannot be
   * seen from outside. A page is freed only once the pool has been filled, and a new page follows
   * at once. A freed page does not return.
   */
  static Script withOneEmptyFrame(Script script) {
    List<Move> moves = new ArrayList<>();
    Map<Integer, Integer> names = new HashMap<>();
    int named = 0;
    for (int step = 0; step < script.moves().size(); step++) {
      Move move = script.moves().get(step);
      if (move.op() != Op.FREE) {
        if (names.putIfAbsent(move.page(), named) == null) {
          named++;
        }
        moves.add(new Move(move.op(), names.getOrDefault(move.page(), 0)));
      } else if (named >= script.frames() && names.containsKey(move.page())) {
        moves.add(new Move(Op.FREE, names.remove(move.page())));
        Move next = script.moves().get(Math.min(step + 1, script.moves().size() - 1));
        if (!next.op().pins() || names.containsKey(next.page())) {
          moves.add(new Move(Op.READ, named++));
        }
      }
    }
    return script.with(moves);
  }
}

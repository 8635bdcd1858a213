package judge.manager;

import input.BadInputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import judge.FailureReport;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerRun.Setup;
import judge.script.Move;
import judge.script.Script;
import model.GradedFailure;
import model.Watch;
import trace.Op;

/**
 * A manager that brings its own policy, seen from outside. A pin that reads the disk shows that its
 * page had been evicted. That is all that is needed to learn the victims.
 */
public final class SealedPool {
  /** The name of the mistake of {@link #keepsHitsToItself}. */
  public static final String UNTOLD_HITS = ManagerMistake.HIT_UNTOLD.title;

  private static final int USUAL_FRAMES = 3;

  private final ManagerApi api;

  /**
   * Whether pins fail until newPage has been called. Then newPage makes each script's first page.
   */
  private final boolean needsNewPage;

  public SealedPool(ManagerApi api) {
    this.api = api;
    needsNewPage =
        new ManagerRun(Setup.of(api, USUAL_FRAMES)).play(ManagerCall.parse("a")).isPresent()
            && new ManagerRun(Setup.of(api, USUAL_FRAMES))
                .play(ManagerCall.parse("new(1) a"))
                .isEmpty();
  }

  /** Returns whether the manager can have so many frames. Some have a fixed number. */
  public boolean canHave(int frames) {
    return api.rig(Setup.of(api, frames)).frames() == frames;
  }

  /** Returns the name of the student's policy, if that is missing and the grader's stands in. */
  public Optional<String> missingPolicy() {
    return api.rig(Setup.of(api, USUAL_FRAMES)).missingPolicy();
  }

  /**
   * Throws a {@code GradedFailure} if the policy is missing, so that its stand-in earns nothing.
   */
  public void requirePolicy() {
    Optional<String> missing = missingPolicy();
    if (missing.isPresent()) {
      throw new GradedFailure(
          "The manager's policy is missing: no file declares " + missing.get() + ".", "missing");
    }
  }

  /** Returns whether the manager has a {@code Replacer}, and does not tell it of a hit. */
  public boolean keepsHitsToItself() {
    return new HitProbe(api).hitsWithoutPolicy();
  }

  /** Returns a failure that blames the manager for {@link #keepsHitsToItself}. */
  public static FailureReport blamingUntoldHits(String story) {

    return FailureReport.of(
        story
            + "\nOn a hit the manager makes no call on the Replacer.\nLikely mistake: "
            + UNTOLD_HITS
            + ".",
        UNTOLD_HITS);
  }

  /** Returns the steps at which a new pool missed, or nothing if one of the calls failed. */
  public Optional<BitSet> misses(Script script) {
    BitSet misses = new BitSet();
    boolean ran =
        play(
            script,
            (step, done) -> misses.set(step, !done.reads.isEmpty() || (step == 0 && needsNewPage)));
    return ran ? Optional.of(misses) : Optional.empty();
  }

  /**
   * Returns the victims in the order in which they left, as far as one run shows them. A victim
   * gives its array to the new page, or else it is written.
   */
  public List<Integer> victims(Script script) {
    List<Integer> victims = new ArrayList<>();
    IdentityHashMap<byte[], Integer> owners = new IdentityHashMap<>();
    play(
        script,
        (step, done) -> {
          Integer earlier =
              done.frame == null ? null : owners.put(done.frame, script.moves().get(step).page());
          if (earlier != null) {
            victims.add(earlier);
          } else {
            done.written().forEach(page -> victims.add(renumbered(script, page.pid)));
          }
        });
    return victims;
  }

  /** Throws a {@code GradedFailure} if the manager breaks one of its own rules on a script. */
  public void requireSound(Script script) {
    List<ManagerCall> calls =
        IntStream.range(0, script.moves().size())
            .mapToObj(step -> callsOf(script, step))
            .flatMap(List::stream)
            .toList();
    ManagerTrials.check(setup(script), calls);
    // A lost write-back does not keep the victims from being learned, so the pages stay clean here.
    List<ManagerCall> clean =
        calls.stream().map(call -> call.kind().unpins() ? call.as(Kind.UNPIN) : call).toList();
    ManagerTrials.check(setup(script).watching(List.of(Watch.READS, Watch.BYTES)), clean);
  }

  /** Returns the pins, unpins and frees of a {@code Replay:} line as a script. */
  public static Script scriptOf(ManagerReplay replay) {
    Map<Kind, Op> ops =
        Map.of(
            Kind.PIN,
            Op.PIN,
            Kind.UNPIN,
            Op.UNPIN,
            Kind.UNPIN_DIRTY,
            Op.UNPIN_DIRTY,
            Kind.FREE,
            Op.FREE);
    List<Move> moves = new ArrayList<>();
    for (ManagerCall call : replay.calls()) {
      Op op = ops.get(call.kind());
      if (op == null || call.file() != 0) {
        throw new BadInputException(
            "with rule=, only pins, unpins and frees in file 0 can be replayed, not "
                + call.word());
      }
      int last = moves.size() - 1;
      if (op == Op.UNPIN && last >= 0 && moves.get(last).equals(new Move(Op.PIN, call.number()))) {
        moves.set(last, new Move(Op.READ, call.number()));
      } else {
        moves.add(new Move(op, call.number()));
      }
    }
    return new Script(replay.setup().frames(), List.of(), false).with(moves).withoutRefusals();
  }

  /** Returns the {@code Replay:} line that compares the victims of a script with a rule's. */
  public String replayLine(Script script, String rule) {
    List<ManagerCall> calls =
        script.moves().stream().flatMap(move -> ManagerCall.of(move).stream()).toList();
    Setup setup = Setup.of(api, script.frames()).watching(List.of(Watch.values()));
    return new ManagerReplay(setup, calls)
        .line()
        .replace("--replay 'frames=", "--replay 'rule=" + rule + " frames=");
  }

  /**
   * Makes a script's calls on a new pool, shows what each pin did, and returns whether all worked.
   */
  private boolean play(Script script, BiConsumer<Integer, ManagerOutcome> afterPin) {

    ManagerRun run = new ManagerRun(setup(script));
    for (int step = 0; step < script.moves().size(); step++) {
      for (ManagerCall call : callsOf(script, step)) {
        if (run.play(List.of(call)).isPresent()) {
          return false;
        } else if (call.kind().pins()) {
          afterPin.accept(step, run.rig.done);
        }
      }
    }
    return true;
  }

  private Setup setup(Script script) {
    return Setup.of(api, script.frames()).sized(script.frames(), Math.max(1, script.pages()));
  }

  private List<ManagerCall> callsOf(Script script, int step) {
    Move move = script.moves().get(step);
    List<ManagerCall> calls =
        new ArrayList<>(ManagerCall.of(new Move(move.op(), renumbered(script, move.page()))));
    if (needsNewPage && step == 0 && move.op().pins()) {
      calls.set(0, ManagerCall.parse("new(1)").get(0));
    }
    return calls;
  }

  /**
   * If newPage makes the first page, that page swaps its number with the one that newPage gives.
   */
  private int renumbered(Script script, int page) {
    if (!needsNewPage) {
      return page;
    }
    int first = script.moves().get(0).page();
    int made = script.pages();
    return page == first || page == made ? first + made - page : page;
  }
}

package model;

import static org.junit.Assume.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import judge.manager.ManagerCall;
import judge.manager.ManagerCost;
import judge.manager.ManagerProbes;
import judge.manager.ManagerRig;
import judge.manager.ManagerRun;
import judge.manager.ManagerRun.Finding;
import judge.manager.ManagerRun.Setup;
import judge.manager.ManagerSequences;
import judge.manager.ManagerShrinker;

/**
 * Makes calls on a new {@code BufMgr} and on a model of the rules. At the first difference it finds
 * a shortest sequence that still shows it, and throws a {@link GradedFailure} that tells the story.
 *
 * <pre>{@code
 * withFrames(1).watching(WRITES).run("+a *a b");
 * }</pre>
 */
public final class ManagerCheck {
  private static final int PAGES = 4;
  private static final int MOVES = 3;

  /** A long sequence, with so many pages in each file. */
  private record Size(int frames, int pages, int calls) {}

  private static final List<Size> LONG_RUNS =
      List.of(
          new Size(1, 2, 400),
          new Size(2, 3, 900),
          new Size(3, 4, 900),
          new Size(4, 6, 900),
          new Size(9, 14, 900),
          new Size(64, 150, 1200),
          new Size(200, 300, 2000));

  private final Setup setup;

  private ManagerCheck(Setup setup) {
    this.setup = setup;
  }

  /** Starts a check with pages a to d in file 0 and A to D in file 1. */
  public static ManagerCheck withFrames(int frames) {
    boolean classic = Settings.current().classic();
    return new ManagerCheck(new Setup(classic, frames, PAGES, Set.of(Watch.REFUSALS), Set.of()));
  }

  /** Returns this check with so many pages in each file. */
  public ManagerCheck andPages(int pages) {
    return new ManagerCheck(setup.sized(setup.frames(), pages));
  }

  /** Returns this check, comparing these things as well as which calls are refused. */
  public ManagerCheck watching(Watch... watched) {
    return new ManagerCheck(setup.watching(List.of(watched)));
  }

  /** Returns this check, with these habits around the manager. */
  public ManagerCheck despite(ManagerHabit... habits) {
    return new ManagerCheck(setup.despite(List.of(habits)));
  }

  /**
   * Checks each sequence on a pool of its own. On a classic manager, a test that needs more than
   * the classic API is skipped.
   *
   * <pre>
   *   +a  pin          -a  unpin clean     a   +a -a       flush(a)  flushAll  flushFile(1)
   *   =a  PIN_MEMCPY   *a  unpin dirty     !a  freePage    closeFile(1)  close
   *   new(3)  newPage with a run of 3      new(1,3)  the same in file 1
   *   +a/r  +a/w  flush(a)/w   during this call the disk fails to read, or to write
   * </pre>
   */
  public void run(String... sequences) {
    for (String sequence : sequences) {
      List<ManagerCall> calls = ManagerCall.parse(sequence);
      if (setup.watched().stream().anyMatch(Watch::isBookkeeping)
          || setup.habits().contains(ManagerHabit.SECOND_POOL)
          || !calls.stream().allMatch(ManagerCall::isClassic)) {
        needTheWholeApi();
      }
      check(calls);
    }
  }

  /** Checks every sequence of three moves on 1 and 2 frames, watching everything. */
  public static void everyShortSequence() {
    for (int frames = 1; frames <= 2; frames++) {
      ManagerCheck check = thorough(frames, PAGES);
      ManagerSequences.every(check.affordableMoves(), check::check);
    }
  }

  /** Checks seeded sequences on pools of up to hundreds of frames, watching everything. */
  public static void longSequences() {
    Random random = new Random(Settings.current().seed());
    for (Size size : LONG_RUNS) {
      checkRandom(size, random);
    }
    int fixed = 1 + withFrames(1).rig().spare(); // of a classic pool that ignores its argument
    if (fixed > LONG_RUNS.get(LONG_RUNS.size() - 1).frames()) {
      checkRandom(new Size(fixed, 2 * fixed, 1000), random);
    }
  }

  /** Checks that, with frame 0 of two pinned, a miss is refused if the policy picks this frame. */
  public static void badVictim(int frame) {
    needTheWholeApi();
    ManagerProbes.refusesVictim(frame);
  }

  /** Checks {@code pin} and {@code pinNew} in try-with-resources blocks. */
  public static void blockPins() {
    needTheWholeApi();
    ManagerProbes.releasesBlockPins();
  }

  /** Checks that no pin, unpin or {@code getNumUnpinned} takes time in proportion to the pool. */
  public static void cost() {
    needTheWholeApi();
    ManagerCost.check();
  }

  private static void needTheWholeApi() {
    assumeTrue("the classic API does not promise this", !Settings.current().classic());
  }

  /** A classic manager may have fewer frames than are asked of it, and tables to match. */
  private static ManagerCheck thorough(int wantedFrames, int pages) {
    int frames = withFrames(wantedFrames).rig().frames();
    return withFrames(frames)
        .andPages(Math.min(pages, PAGES * frames))
        .watching(Watch.values())
        .despite(ManagerHabit.CHANGES_IDS, ManagerHabit.REUSES_PAGE);
  }

  /**
   * Each sequence needs a new pool, and a classic one may have spare frames to pin or huge tables
   * to make. The effort is measured in memory, not in time, so that it is the same on every
   * machine.
   */
  private int affordableMoves() {
    if (!setup.classic()) {
      return MOVES;
    }
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    int spare = rig().spare();
    long megabytes = (thread.getCurrentThreadAllocatedBytes() - before) >> 20;
    if (spare <= 128 && megabytes < 1) {
      return MOVES;
    }
    return spare <= 2048 && megabytes < 16 ? MOVES - 1 : 1;
  }

  private ManagerRig rig() {
    return new ManagerRun(setup).rig;
  }

  private static void checkRandom(Size size, Random random) {
    ManagerCheck check = thorough(size.frames(), size.pages());
    check.check(ManagerSequences.random(check.setup, size.calls(), random));
  }

  private void check(List<ManagerCall> calls) {
    ManagerRun run = new ManagerRun(setup);
    Optional<Finding> finding = run.play(calls);
    if (finding.isPresent()) {
      throw ManagerShrinker.explain(run, finding.get());
    }
  }
}

package judge.manager;

import static org.junit.Assume.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerRun.Finding;
import judge.manager.ManagerRun.Setup;
import model.ManagerHabit;
import model.Watch;

/** Runs sequences on a student's manager, and throws a {@code GradedFailure} at the first fault. */
public record ManagerTrials(ManagerApi api) {
  private static final int PAGES = 4;
  private static final int MOVES = 3;
  private static final String NOT_PROMISED = "this course's API does not promise this";

  /** The size of a long run. {@code pages} counts the pages in each file. */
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

  /** Returns the setup of a pool in which only refusals are watched. */
  public Setup setup(int frames) {
    return new Setup(api, frames, PAGES, Set.of(Watch.REFUSALS), Set.of());
  }

  /** Checks one sequence, or skips the test if that needs more than the API promises. */
  public static void run(Setup setup, String sequence) {
    List<ManagerCall> calls = ManagerCall.parse(sequence);
    boolean looksInside =
        setup.watched().stream().anyMatch(Watch::isBookkeeping)
            || setup.habits().contains(ManagerHabit.SECOND_POOL);
    assumeTrue(NOT_PROMISED, !looksInside || setup.promises(Promise.BOOKKEEPING));
    assumeTrue(NOT_PROMISED, calls.stream().allMatch(setup::has));
    check(setup, calls);
  }

  /** Skips the test, unless the API lets a test look inside the manager. */
  public void needBookkeeping() {
    assumeTrue(NOT_PROMISED, api.promises(Promise.BOOKKEEPING));
  }

  public void everyShortSequence() {
    for (int frames = 1; frames <= 2; frames++) {
      Setup setup = thorough(frames, PAGES);
      ManagerSequences.every(affordableMoves(setup), calls -> check(setup, calls));
    }
  }

  public void longSequences(long seed) {
    Random random = new Random(seed);
    LONG_RUNS.forEach(size -> checkRandom(size, random));
    int fixed = 1 + new ManagerRun(setup(1)).rig.spare(); // the size, if the pool's is fixed
    if (fixed > LONG_RUNS.get(LONG_RUNS.size() - 1).frames()) {
      checkRandom(new Size(fixed, 2 * fixed, 1000), random);
    }
  }

  /** Returns a setup that watches everything. A classic pool may be smaller than was asked. */
  private Setup thorough(int wantedFrames, int pages) {
    int frames = new ManagerRun(setup(wantedFrames)).rig.frames();
    return setup(frames)
        .sized(frames, Math.min(pages, PAGES * frames))
        .watching(List.of(Watch.values()))
        .despite(List.of(ManagerHabit.CHANGES_IDS, ManagerHabit.REUSES_PAGE));
  }

  /**
   * Each sequence needs a new pool, and a classic pool may have many spare frames or huge tables.
   * That cost is measured in memory, not in time, so that it is the same on every machine.
   */
  private int affordableMoves(Setup setup) {
    if (api.promises(Promise.BOOKKEEPING)) {
      return MOVES;
    }
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    int spare = new ManagerRun(setup).rig.spare();
    long megabytes = (thread.getCurrentThreadAllocatedBytes() - before) >> 20;
    if (spare <= 128 && megabytes < 1) {
      return MOVES;
    }
    return spare <= 2048 && megabytes < 16 ? MOVES - 1 : 1;
  }

  private void checkRandom(Size size, Random random) {
    Setup setup = thorough(size.frames(), size.pages());
    check(setup, ManagerSequences.random(setup, size.calls(), random));
  }

  private static void check(Setup setup, List<ManagerCall> calls) {
    ManagerRun run = new ManagerRun(setup);
    Optional<Finding> finding = run.play(calls);
    if (finding.isPresent()) {
      throw ManagerShrinker.explain(run, finding.get());
    }
  }
}

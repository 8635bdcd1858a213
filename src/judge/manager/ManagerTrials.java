package judge.manager;

import static org.junit.Assume.assumeTrue;

import com.sun.management.ThreadMXBean;
import global.PageId;
import java.lang.management.ManagementFactory;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import judge.FailureReport;
import judge.FarPages;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerRun.Setup;
import judge.runtime.Printout;
import model.GradedFailure;
import model.ManagerHabit;
import model.Watch;

/** Runs sequences on a student's manager, and throws a {@code GradedFailure} at the first fault. */
public record ManagerTrials(ManagerApi api) {

  private static final int MOVES = 3;
  private static final int WIDTH_OF_NUMBERS = 320;
  private static final int MANY_PINNED = 1100;
  private static final String MANY_PINS = "+a^300 +b -a^300 -a +b";
  private static final String LONG_RUN_OF_PAGES = "+a new(60) -a new(60) new(5) !63 !e *e !e";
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

  private static final Set<ManagerHabit> CLASSIC_HABITS =
      Set.of(ManagerHabit.CHANGES_IDS, ManagerHabit.REUSES_PAGE, ManagerHabit.OVERWRITES_STATE);

  /** Returns the setup of a pool in which only refusals are watched. */
  public Setup setup(int frames) {
    return Setup.of(api, frames);
  }

  /** Checks each sequence, or skips the test at one that needs more than the API promises. */
  public static void run(Setup setup, List<String> sequences) {
    boolean looksInside =
        setup.watched().stream()
                .anyMatch(watch -> watch.isBookkeeping() && !asksForFrames(watch, setup))
            || !CLASSIC_HABITS.containsAll(setup.habits());
    assumeTrue(NOT_PROMISED, !looksInside || setup.promises(Promise.BOOKKEEPING));
    for (String sequence : sequences) {
      List<ManagerCall> calls = ManagerCall.parse(sequence);
      assumeTrue(NOT_PROMISED, calls.stream().allMatch(setup::has));
      if (setup.promises(Promise.KNOWN_VICTIMS)) {
        check(setup.reaching(calls), calls);
      } else {
        Printout.silencing(() -> FocusedTrial.check(setup.reaching(calls), calls));
      }
    }
    new ManagerTrials(setup.api()).requireAPin();
  }

  private static boolean asksForFrames(Watch watch, Setup setup) {
    return watch == Watch.FRAMES && setup.promises(Promise.FINDS_FRAMES);
  }

  /** A manager that does nothing also writes nothing and refuses nothing. That earns no points. */
  public void requireAPin() {
    Printout.silencing(
        () -> {
          if (!pins(setup(3), "+a") && !pins(setup(3), "new(1) +a")) {
            Setup setup = setup(1).watching(List.of(Watch.READS));
            FailureReport report = ManagerStory.tell(setup, ManagerCall.parse("+a")).report();
            throw new GradedFailure(
                report.after("This test cannot start until pinPage works."), null);
          }
        });
  }

  /** Returns whether the last of these calls, which is a pin, reads or hands over any bytes. */
  private static boolean pins(Setup setup, String calls) {
    ManagerRun run = new ManagerRun(setup);
    try {
      run.play(ManagerCall.parse(calls));
    } catch (GradedFailure unwritten) {
      return false;
    }
    return run.lastCall().kind() == ManagerCall.Kind.PIN
        && (!run.rig.done.reads.isEmpty() || run.rig.done.handedOver);
  }

  /** Skips the test, unless the API lets a test look inside the manager. */
  public void needBookkeeping() {
    assumeTrue(NOT_PROMISED, api.promises(Promise.BOOKKEEPING));
  }

  public void everyShortSequence() {
    for (int frames = 1; frames <= 2; frames++) {
      Setup setup = thorough(frames, Setup.PAGES);
      Printout.silencing(
          () -> ManagerSequences.every(affordableMoves(setup), calls -> play(setup, calls)));
    }
  }

  public void longSequences(long seed) {
    Random random = new Random(seed);
    LONG_RUNS.forEach(size -> checkRandom(size, random));
    int fixed = 1 + new ManagerRun(setup(1)).rig.spare(); // the size, if the pool's is fixed
    if (fixed > LONG_RUNS.get(LONG_RUNS.size() - 1).frames()) {
      checkRandom(new Size(fixed, 2 * fixed, 1000), random);
    }
    check(thorough(1, Setup.PAGES), ManagerCall.parse(MANY_PINS));
    if (api.promises(Promise.MANY_FILES) && api.promises(Promise.BOOKKEEPING)) {
      edges(random);
    } else {
      ManagerHabit habit =
          api.promises(Promise.PINS_PAGE_0) ? ManagerHabit.FROM_PAGE_0 : ManagerHabit.NEW_STRINGS;
      Setup setup = thorough(3, Setup.PAGES).despite(List.of(habit));
      check(setup, ManagerSequences.random(setup, 400, random));
    }
  }

  /** Takes each dimension of a call to its edge. docs/judging-managers.md lists them. */
  private void edges(Random random) {
    for (ManagerHabit habit : EnumSet.range(ManagerHabit.KEEPS_VIEW, ManagerHabit.LARGE_PAGES)) {
      for (int frames : List.of(1, 3)) {
        Setup setup = thorough(frames, Setup.PAGES).withFiles(2 + frames).despite(List.of(habit));
        check(setup, ManagerSequences.random(setup, 400, random));
      }
    }
    check(thorough(1, Setup.PAGES), ManagerCall.parse(LONG_RUN_OF_PAGES));
    checkTogether(FarPages.manyFiles());
    checkTogether(IntStream.range(0, MANY_PINNED).mapToObj(PageId::new).toList());
    checkTogether(FarPages.highNumbers(WIDTH_OF_NUMBERS));
  }

  private void checkTogether(List<PageId> pages) {
    PageId another = new PageId(1 + pages.stream().mapToInt(page -> page.pid).max().orElse(0));
    List<ManagerCall> calls = ManagerSequences.together(pages, another);
    check(thorough(1, Setup.PAGES).sized(pages.size(), another.pid + 1).reaching(calls), calls);
  }

  /** Returns a setup that watches everything. A classic pool may be smaller than was asked. */
  private Setup thorough(int wantedFrames, int pages) {
    int frames = new ManagerRun(setup(wantedFrames)).rig.frames();
    return setup(frames)
        .sized(frames, Math.min(pages, Setup.PAGES * frames))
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

  static void check(Setup setup, List<ManagerCall> calls) {
    Printout.silencing(() -> play(setup, calls));
  }

  private static void play(Setup setup, List<ManagerCall> calls) {
    Optional<ManagerShrinker> failed = attempt(setup, calls);
    if (failed.isPresent()) {
      throw failed.get().failure();
    }
  }

  /** Makes calls on a new manager. If it breaks a rule, returns the shrunk run. */
  static Optional<ManagerShrinker> attempt(Setup setup, List<ManagerCall> calls) {
    ManagerRun run = new ManagerRun(setup);
    return run.play(calls).map(finding -> ManagerShrinker.of(run, finding));
  }
}

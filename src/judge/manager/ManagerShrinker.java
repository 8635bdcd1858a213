package judge.manager;

import global.PageId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import judge.Shrinker;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerCall.Trouble;
import judge.manager.ManagerRun.Finding;
import judge.manager.ManagerRun.Setup;
import model.GradedFailure;
import model.ManagerHabit;
import model.Watch;
import org.jspecify.annotations.Nullable;

/** Makes a manager's failure as plain as it can: fewer calls, simpler calls, fewer frames. */
final class ManagerShrinker {
  /** How many calls a round of shrinking may make. */
  private static final int BUDGET = 40_000;

  /** Shrinking stops after this many runs end in an Error, since endless loops are slow to find. */
  private static final int MAX_ERRORS = 4;

  private static final int MAX_LENGTH_TO_SIMPLIFY = 24;
  private static final int SPARE_NAMES = 8;
  private static final int FEW_FRAMES = 4;

  /** What a caller can see of a manager. */
  private static final List<Watch> SEEN =
      Stream.of(Watch.values()).filter(w -> !w.isBookkeeping() || w == Watch.HITS).toList();

  /** Calls that let a caller see the effect of a wrong frametab. */
  private static final List<ManagerCall> AUDIT = ManagerCall.parse("flushAll a b a c d");

  private ManagerRun run;
  private Finding finding;
  private int errors;

  private ManagerShrinker(ManagerRun failed, Finding finding) {
    run = failed;
    this.finding = finding;
  }

  /** Shrinks a failed run. */
  static ManagerShrinker of(ManagerRun failed, Finding finding) {
    ManagerShrinker shrinker = new ManagerShrinker(failed, finding);
    shrinker.adopt(failed.setup.despite(List.of()), failed.made); // few failures need a habit
    shrinker.shrink();
    shrinker.seekRoot();
    shrinker.dropFrames();
    shrinker.dropPages();
    return shrinker;
  }

  /** Returns the failure that describes the shrunk run. */
  GradedFailure failure() {
    return ManagerStory.tell(run.setup, run.made);
  }

  /** Returns whether nothing is left but plain pins and unpins, of which a legal one fails. */
  boolean showsASlip() {
    return refusesLegalCall(run, finding) && run.made.stream().allMatch(ManagerCall::isPlain);
  }

  /** Returns what was watched when the shrunk run failed. */
  Watch failedWatch() {
    return finding.watch();
  }

  /** Returns whether the shrunk run still has a call that passes a test. */
  boolean needs(Predicate<ManagerCall> test) {
    return run.made.stream().anyMatch(test);
  }

  private static boolean refusesLegalCall(ManagerRun run, Finding finding) {
    return finding.watch() == Watch.REFUSALS
        && run.model.due.refusal == null
        && !run.rig.done.changedId;
  }

  private void shrink() {
    int before;
    do {
      Setup setup = run.setup;
      before = run.made.size();
      Shrinker.shrink(run.made, fewer -> adopt(setup, fewer), BUDGET / (1 + run.rig.spare() / 32));
      // A long run may have used up its budget, so it gets another while that helps much.
    } while ((run.made.size() > MAX_LENGTH_TO_SIMPLIFY && run.made.size() < before * 3 / 4)
        || dropHabit()
        || dropRoom()
        || simplifyCall()
        || makeRoomToRename());
  }

  /** Wrong bookkeeping often follows from a simpler mistake. If so, that one is shown instead. */
  private void seekRoot() {
    if (!run.setup.promises(Promise.KNOWN_VICTIMS)) {
      seekEarlierPin();
      seekLostPin();
      seekSlip();
      return;
    }
    if (finding.watch().compareTo(Watch.FRAMES) > 0) {
      List<Watch> watched = Stream.concat(SEEN.stream(), Stream.of(Watch.FRAMES)).toList();
      prefer(watched, run.made);
    }
    if (finding.watch() == Watch.FRAMES) {
      prefer(SEEN, Stream.concat(run.made.stream(), AUDIT.stream()).toList());
    }
  }

  /**
   * If an earlier pin went wrong in a way that was not watched, the last call may well be right.
   */
  private void seekEarlierPin() {
    boolean independent =
        finding.watch() == Watch.EXCEPTIONS || finding.watch() == Watch.ALLOCATION;
    if (errors < MAX_ERRORS && !isThorough() && !independent) {
      List<Watch> causes =
          finding.watch() == Watch.REFUSALS
              ? List.of(Watch.READS)
              : List.of(Watch.READS, Watch.BYTES);
      prefer(causes, run.made.subList(0, run.made.size() - 1));
    }
  }

  /**
   * The model cannot see that a clean, pinned page is evicted, and would blame a page that was not
   * written. So the pinned pages are unpinned, to see whether a miss has lost one of them.
   */
  private void seekLostPin() {
    if (!run.lastCall().kind().pins() || run.model.due.refusal != null) {
      return;
    }
    List<ManagerCall> calls = new ArrayList<>(run.made);
    run.model.residents.values().stream()
        .filter(resident -> resident.pins > 0 && !Objects.equals(resident.page, run.model.due.page))
        .forEach(resident -> calls.add(ManagerCall.of(Kind.UNPIN, resident.page)));
    if (calls.size() > run.made.size() && finding.watch() != Watch.REFUSALS) {
      prefer(List.of(), calls);
    }
  }

  /**
   * If plain pins and unpins fail in the same way, a free or a flush among them is not to blame.
   */
  private void seekSlip() {
    boolean pinOrUnpin = run.lastCall().kind().pins() || run.lastCall().kind().unpins();
    if (!pinOrUnpin || !refusesLegalCall(run, finding) || showsASlip() || errors >= MAX_ERRORS) {
      return;
    }
    List<ManagerHabit> kept =
        run.setup.habits().stream().filter(habit -> habit == ManagerHabit.ASKS_AGAIN).toList();
    Setup setup =
        run.setup
            .sized(run.rig.frames(), 2 * run.rig.frames() + 1)
            .watching(List.of())
            .despite(kept);
    ManagerRun plain = new ManagerRun(setup);
    Optional<Finding> slip =
        plain
            .play(ManagerSequences.plain(setup.frames()))
            .filter(found -> refusesLegalCall(plain, found));
    if (slip.isPresent() && plain.made.size() > 1) { // a first pin that fails hides nothing here
      run = plain;
      finding = slip.get();
      shrink();
    }
  }

  private void prefer(List<Watch> watched, List<ManagerCall> calls) {
    ManagerRun plain = new ManagerRun(run.setup.watching(watched));
    try {
      Optional<Finding> root = plain.play(calls);
      if (root.isPresent()) {
        run = plain;
        finding = root.get();
        shrink();
      }
    } catch (GradedFailure unwritten) {
      return; // the calls need a method that the student has not written yet
    }
  }

  /** Tries fewer frames. A smaller pool is kept only if it shows the same mistake. */
  private void dropFrames() {
    for (int frames = 1; frames < Math.min(run.rig.frames(), FEW_FRAMES); frames++) {
      ManagerShrinker smaller = new ManagerShrinker(run, finding);
      smaller.errors = errors;
      if (smaller.adopt(run.setup.sized(frames, run.setup.pages()), run.made)) {
        smaller.shrink();
        if (smaller.mistake() == mistake()) {
          run = smaller.run;
          finding = smaller.finding;
        }
      }
    }
  }

  /** Tries the usual number of pages, which a replay need not mention. */
  private void dropPages() {
    if (run.made.stream().allMatch(c -> c.kind() != Kind.NEW && c.number() < Setup.PAGES)) {
      adopt(run.setup.sized(run.setup.frames(), Setup.PAGES), run.made);
    }
  }

  private @Nullable ManagerMistake mistake() {
    return ManagerDiagnosis.of(run, finding.watch());
  }

  /** Tries without the files, pages and frames that the calls do not reach. */
  private boolean dropRoom() {
    Setup setup = run.setup;
    int highest =
        run.made.stream()
            .mapToInt(call -> call.kind().namesPage() ? call.number() : 0)
            .max()
            .orElse(0);
    return Stream.of(
            setup.withFiles(Setup.FILES).reaching(run.made),
            setup.sized(
                setup.frames(), Math.min(setup.pages(), Math.max(SPARE_NAMES, highest + 1))),
            setup.sized(
                Math.min(setup.frames(), Math.max(FEW_FRAMES, run.made.size())), setup.pages()))
        .anyMatch(smaller -> !smaller.equals(setup) && adopt(smaller, run.made));
  }

  private boolean dropHabit() {
    for (ManagerHabit habit : run.setup.habits()) {
      List<ManagerHabit> others = run.setup.habits().stream().filter(h -> h != habit).toList();
      if (adopt(run.setup.despite(others), run.made)) {
        return true;
      }
    }
    return false;
  }

  /** Adds pages, since a page of file 1 can be renamed into file 0 only if one is unused there. */
  private boolean makeRoomToRename() {
    return run.made.stream().anyMatch(call -> call.file() != 0)
        && run.setup.pages() < SPARE_NAMES
        && adopt(run.setup.sized(run.setup.frames(), SPARE_NAMES), run.made);
  }

  private boolean simplifyCall() {
    List<ManagerCall> calls = run.made;
    for (int step = 0; step < calls.size() && calls.size() <= MAX_LENGTH_TO_SIMPLIFY; step++) {
      for (List<ManagerCall> simpler : simplerAt(calls, step)) {
        if (!simpler.equals(calls) && adopt(run.setup, simpler)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns versions of the calls in which one step is simpler. */
  private List<List<ManagerCall>> simplerAt(List<ManagerCall> calls, int step) {
    ManagerCall call = calls.get(step);
    List<List<ManagerCall>> simpler = new ArrayList<>();
    simpler.add(with(calls, step, call.failing(Trouble.NONE)));
    if (call.file() != 0) {
      simpler.add(calls.stream().map(other -> other.inFile(0)).toList());
      simpler.add(
          calls.stream().map(c -> c.file() == call.file() ? c.inFile(c.file() / 2) : c).toList());
      simpler.add(calls.stream().map(c -> c.inFile(Math.max(0, c.file() - 1))).toList());
    }
    if (Set.of(Kind.COPY, Kind.EMPTY, Kind.UNPIN_DIRTY).contains(call.kind())) {
      Kind plainer = call.kind().pins() ? Kind.PIN : Kind.UNPIN;
      simpler.add(with(calls, step, ManagerCall.of(plainer, call.page()).failing(call.fault())));
    }
    PageId unused = new PageId(0);
    while (calls.stream().anyMatch(other -> other.names(unused))) {
      unused.pid++;
    }
    boolean hasUnused = unused.pid < run.setup.pages();
    if (call.kind().namesPage() && hasUnused && unused.compareTo(call.page()) < 0) {
      simpler.add(renamed(calls, call.page(), unused));
    }
    for (int free = 0; free < step && call.kind() == Kind.NEW; free++) {
      if (calls.get(free).kind() == Kind.FREE) { // the free may only decide which page is new
        List<ManagerCall> copying =
            with(calls, step, ManagerCall.of(Kind.COPY, calls.get(free).page()));
        copying.remove(free);
        simpler.add(copying);
      }
    }
    if (call.kind() == Kind.NEW && hasUnused) {
      List<ManagerCall> copying =
          with(calls, step, ManagerCall.of(Kind.COPY, unused).failing(call.fault()));
      simpler.add(copying);
      // Any later call may be the one that names the new page.
      calls.stream().skip(step).forEach(c -> simpler.add(renamed(copying, c.page(), unused)));
    }
    return simpler;
  }

  private static List<ManagerCall> with(List<ManagerCall> calls, int step, ManagerCall call) {
    List<ManagerCall> changed = new ArrayList<>(calls);
    changed.set(step, call);
    return changed;
  }

  private static List<ManagerCall> renamed(List<ManagerCall> calls, PageId page, PageId name) {
    return calls.stream()
        .map(c -> c.names(page) ? ManagerCall.of(c.kind(), name).failing(c.fault()) : c)
        .toList();
  }

  /** Returns whether these calls fail in the same way, and keeps them if they do. */
  private boolean adopt(Setup setup, List<ManagerCall> calls) {
    if (errors >= MAX_ERRORS) {
      return false;
    }
    ManagerRun trial;
    try {
      trial = new ManagerRun(setup);
    } catch (GradedFailure noPoolOfThatSize) {
      return false;
    }
    Optional<Finding> found = trial.play(calls);
    errors += trial.rig.done.thrown instanceof Error ? 1 : 0;
    if (found.isEmpty() || !(isThorough() || isAlike(trial, found.get()))) {
      return false;
    }
    run = trial;
    finding = found.get();
    return true;
  }

  /** While it shrinks, the test of one rule must not switch to a mistake against another rule. */
  private boolean isAlike(ManagerRun trial, Finding found) {
    boolean sameEnding =
        (trial.model.due.refusal == null) == (run.model.due.refusal == null)
            && trial.lastCall().kind().pins() == run.lastCall().kind().pins();
    return found.watch() == finding.watch()
        && (sameEnding || run.setup.promises(Promise.KNOWN_VICTIMS))
        && trial.lastCall().kind().unpins() == run.lastCall().kind().unpins();
  }

  private boolean isThorough() {
    return run.setup.watched().containsAll(SEEN);
  }
}

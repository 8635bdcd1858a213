package judge.manager;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerCall.Kind;
import judge.runtime.JdkStandIns;
import judge.runtime.Printout;
import judge.runtime.StudentStackTrace;
import model.GradedFailure;
import model.InProgress;
import model.ManagerHabit;
import model.Watch;

/** One sequence of calls on a new manager and on the model, up to the first broken rule. */
public final class ManagerRun {
  /**
   * How a run is set up.
   *
   * @param pages how many pages each file starts with
   */
  public record Setup(
      ManagerApi api,
      int frames,
      int files,
      int pages,
      Set<Watch> watched,
      Set<ManagerHabit> habits) {
    static final int FILES = 2;
    static final int PAGES = 4;

    /** Returns the usual setup, in which only refusals are watched. */
    public static Setup of(ManagerApi api, int frames) {
      return new Setup(api, frames, FILES, PAGES, Set.of(Watch.REFUSALS), Set.of());
    }

    public Setup sized(int newFrames, int newPages) {
      return new Setup(api, newFrames, files, newPages, watched, habits);
    }

    Setup withPolicy(String name) {
      return new Setup(api.withPolicy(name), frames, files, pages, watched, habits);
    }

    Setup withFiles(int newFiles) {
      return new Setup(api, frames, newFiles, pages, watched, habits);
    }

    /** Returns this setup with more files, if these calls need them. */
    Setup reaching(List<ManagerCall> calls) {
      return withFiles(calls.stream().mapToInt(call -> call.file() + 1).reduce(files, Math::max));
    }

    public Setup watching(List<Watch> these) {
      Set<Watch> set = EnumSet.of(Watch.REFUSALS);
      set.addAll(these);
      return new Setup(api, frames, files, pages, set, habits);
    }

    public Setup despite(List<ManagerHabit> these) {
      return new Setup(api, frames, files, pages, watched, new TreeSet<>(these));
    }

    boolean promises(Promise promise) {
      return api.promises(promise);
    }

    /** Returns whether the API has this call, and promises what the call does. */
    boolean has(ManagerCall call) {
      return (promises(Promise.MANY_FILES) || call.file() == 0)
          && (promises(Promise.EMPTY_PINS) || call.kind() != Kind.EMPTY)
          && (promises(Promise.BOOKKEEPING)
              || !(call.fault().isBadVictim() || call.kind().concernsFiles()))
          && (promises(Promise.DISK_ERRORS) || call.fault() != ManagerCall.Trouble.WRITE);
    }

    /** Returns a call as it is made in this API. One without PIN_MEMCPY uses its nearest pin. */
    ManagerCall fitted(ManagerCall call) {
      return call.kind() != Kind.COPY || promises(Promise.COPIES)
          ? call
          : call.as(promises(Promise.EMPTY_PINS) ? Kind.EMPTY : Kind.PIN);
    }

    ManagerModel exactModel() {
      return new ManagerModel(frames, files, pages, pages + KitRig.SPARE_PAGES);
    }
  }

  /**
   * How the last call broke a rule.
   *
   * @param what what happened and what should have, addressed to the student
   */
  public record Finding(Watch watch, String what) {}

  final Setup setup;
  final ManagerRig rig;
  final ManagerModel model;

  /** The calls made so far. Those that the rules do not cover are left out. */
  final List<ManagerCall> made = new ArrayList<>();

  /** The places of those calls that the rules refuse. */
  final BitSet refused = new BitSet();

  /** For each of the calls made, the version of a page that the caller supplied. */
  final List<Integer> given = new ArrayList<>();

  ManagerRun(Setup setup) {
    this.setup = setup;
    JdkStandIns.enter(); // an endless loop may have used up the turns
    JdkStandIns.resetStatics();
    Printout.startPool(setup.frames());
    rig = setup.api().rig(setup);
    model =
        setup.promises(Promise.KNOWN_VICTIMS)
            ? setup.exactModel()
            : new UnknownPolicyModel(setup, rig);
  }

  Optional<Finding> play(List<ManagerCall> calls) {
    return play(calls, () -> {});
  }

  /** Makes the calls, and runs {@code afterEach} once the model has followed each. */
  Optional<Finding> play(List<ManagerCall> calls, Runnable afterEach) {
    InProgress.setReport(() -> ManagerStory.ofHang(this));
    for (ManagerCall wanted : calls) {
      ManagerCall call = setup.fitted(wanted);
      if (!setup.has(call) || !model.covers(call)) {
        continue;
      }
      boolean lastWord = model.isLastWord(call);
      made.add(call);
      ManagerOutcome done = rig.perform(call, made.size());
      given.add(done.given);
      model.apply(call, done.given, done);
      refused.set(made.size() - 1, model.due.refusal != null);
      afterEach.run();
      Optional<Finding> finding = judge(lastWord && setup.promises(Promise.KNOWN_VICTIMS));
      if (finding.isPresent() || lastWord) {
        return finding;
      }
      model.forgive(rig.done, rig.files);
    }
    return Optional.empty();
  }

  /** Makes calls on a new pool, to tell apart two mistakes of which only one fails on them. */
  boolean failsOn(String calls, Watch watch) {
    try {
      return new ManagerRun(setup.sized(2, 3).watching(List.of(watch)))
          .play(ManagerCall.parse(calls))
          .filter(finding -> finding.watch() == watch)
          .isPresent();
    } catch (GradedFailure unwritten) {
      return false; // the calls need a method that the student has not written yet
    }
  }

  ManagerCall lastCall() {
    return made.get(made.size() - 1);
  }

  private Optional<Finding> judge(boolean endingOnly) {
    ManagerJudge judge = new ManagerJudge(this);
    for (Watch watch : setup.watched()) {
      if (endingOnly && watch.compareTo(Watch.EXCEPTIONS) > 0) {
        break;
      }
      String what;
      try {
        what = judge.compare(watch);
      } catch (Throwable thrown) {
        ManagerRig.rethrowUnlessAMistake(thrown);
        what = "After the last call a look at the pool threw " + StudentStackTrace.describe(thrown);
      }
      if (what != null) {
        return Optional.of(new Finding(watch, what));
      }
    }
    return Optional.empty();
  }
}

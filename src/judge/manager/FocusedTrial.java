package judge.manager;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerModel.Resident;
import judge.manager.ManagerRun.Setup;
import model.GradedFailure;
import model.ManagerHabit;
import model.Watch;

/**
 * One sequence of the test of one rule, on another course's manager. Such a manager often has
 * several mistakes, and the test should fail only for its own.
 */
final class FocusedTrial {
  private static final String BLOCKED = "This test could not get as far as its own rule:";

  private final Setup setup;
  private final List<ManagerCall> calls;

  private FocusedTrial(Setup setup, List<ManagerCall> calls) {
    this.setup = setup;
    this.calls = calls;
  }

  /** Throws a {@code GradedFailure} if the calls break the test's rule, or cannot get to it. */
  static void check(Setup setup, List<ManagerCall> calls) {
    FocusedTrial trial = new FocusedTrial(setup, calls);
    trial.check();
    if (trial.isAboutPins() && calls.stream().anyMatch(call -> call.kind().unpins())) {
      // Short sequences do not take a policy's hand to every place where it may slip.
      for (int frames = 2; frames <= 4; frames++) {
        new FocusedTrial(setup.sized(frames, 2 * frames + 1), ManagerSequences.plain(frames))
            .check();
      }
    }
  }

  private void check() {
    Optional<Setback> direct = attempt(new ManagerReplay(setup, calls));
    if (direct.isEmpty()) {
      return;
    }
    for (Detour detour : direct.get().isSlip() ? detours() : List.<Detour>of()) {
      Optional<Setback> other = attempt(detour.around(setup, calls));
      if (other.isEmpty()) {
        return;
      } else if (!other.get().isSlip() && attempt(detour.around(setup, List.of())).isEmpty()) {
        throw other.get().failure().get();
      }
    }
    throw direct.get().failure().get();
  }

  /**
   * A test of nothing but plain pins is there to find a slip, so it takes only the first detour.
   */
  private List<Detour> detours() {
    return isAboutPins()
        ? List.of(Detour.AFTER_A_NEW_PAGE)
        : Stream.of(Detour.values()).filter(detour -> detour.keepsThePoint(setup, calls)).toList();
  }

  private boolean isAboutPins() {
    return setup.watched().size() == 1 && calls.stream().allMatch(ManagerCall::isPlain);
  }

  /** How some calls failed. The failure is worded only if it is shown. */
  private record Setback(boolean isSlip, Supplier<GradedFailure> failure) {}

  private Optional<Setback> attempt(ManagerReplay trial) {
    ManagerShrinker shrunk;
    try {
      shrunk = ManagerTrials.attempt(trial.setup(), trial.calls()).orElse(null);
    } catch (GradedFailure noPool) { // the constructor may fail for one size only
      return Optional.of(new Setback(true, () -> noPool));
    }
    if (shrunk == null) {
      return Optional.empty();
    }
    // A test of frees or flushes is not about a failure that needs none of them.
    boolean foreign =
        calls.stream()
            .filter(ManagerCall::isSpecial)
            .limit(1)
            .anyMatch(subject -> !shrunk.needs(subject::isLike));
    Watch failed = shrunk.failedWatch();
    if (foreign && failed != Watch.REFUSALS && trial.setup().watched().contains(failed)) {
      List<Watch> others =
          trial.setup().watched().stream().filter(watch -> watch != failed).toList();
      return attempt(new ManagerReplay(trial.setup().watching(others), trial.calls()));
    }
    boolean blocked =
        foreign
            || !trial.setup().watched().contains(failed)
            || (shrunk.showsASlip() && !isAboutPins());
    return Optional.of(
        new Setback(
            shrunk.showsASlip(),
            () ->
                new GradedFailure(shrunk.failure().report().after(blocked ? BLOCKED : ""), null)));
  }

  /**
   * The ways around a slip in another course's manager. A slip makes plain pins fail in some
   * situation, such as a pool of one frame. It would fail the test of nearly every rule, and hide
   * the other mistakes. So a test that meets a slip makes its calls again in another situation. The
   * slip itself fails the tests that compare everything.
   */
  private enum Detour {
    /**
     * Some managers set up their statistics in newPage, which their course's drivers call first.
     */
    AFTER_A_NEW_PAGE {
      @Override
      ManagerReplay around(Setup setup, List<ManagerCall> calls) {
        String prelude = "new(1) -%s !%s".formatted(setup.pages(), setup.pages());
        return new ManagerReplay(setup, joined(ManagerCall.parse(prelude), calls));
      }
    },
    /** A Clock that gives up after one turn finds a frame when it is asked again. */
    ASKING_AGAIN {
      @Override
      ManagerReplay around(Setup setup, List<ManagerCall> calls) {
        List<ManagerHabit> habits =
            joined(List.copyOf(setup.habits()), List.of(ManagerHabit.ASKS_AGAIN));
        return new ManagerReplay(setup.despite(habits), calls);
      }
    },
    /** The pool has two more frames, which are filled first and stay pinned. */
    BEHIND_PINNED_FRAMES {
      @Override
      ManagerReplay around(Setup setup, List<ManagerCall> calls) {
        return new ManagerReplay(
            larger(setup), joined(onSpares(setup, "+%s", MORE_FRAMES), shifted(setup, calls)));
      }
    },
    /** The pool has two more frames, which are filled last and stay pinned. */
    BEFORE_PINNED_FRAMES {
      @Override
      ManagerReplay around(Setup setup, List<ManagerCall> calls) {
        List<ManagerCall> prelude =
            joined(
                onSpares(setup, "+%s", setup.frames() + MORE_FRAMES),
                onSpares(setup, "-%s", setup.frames()));
        return new ManagerReplay(larger(setup), joined(prelude, shifted(setup, calls)));
      }
    },
    /** The pool has two more frames. Pages leave it because many others are read at the end. */
    WITH_ROOM {
      @Override
      ManagerReplay around(Setup setup, List<ManagerCall> calls) {
        List<ManagerCall> all = new ArrayList<>(shifted(setup, calls));
        ManagerModel model = larger(setup).exactModel();
        all.forEach(call -> model.apply(call, 0, new ManagerOutcome()));
        for (Resident resident : model.residents.values()) {
          all.addAll(Collections.nCopies(resident.pins, ManagerCall.of(Kind.UNPIN, resident.page)));
        }
        all.addAll(onSpares(setup, "%s", SPARE_PAGES));
        // Only a read shows that a page has left without its write-back.
        calls.stream()
            .filter(
                call ->
                    call.kind() == Kind.UNPIN_DIRTY
                        && !calls.contains(call.as(Kind.FREE))
                        && call.number() < setup.pages())
            .distinct()
            .forEach(call -> all.addAll(List.of(call.as(Kind.PIN), call.as(Kind.UNPIN))));
        List<Watch> watched =
            joined(
                List.copyOf(setup.watched()),
                setup.watched().contains(Watch.WRITES) ? List.of(Watch.READS) : List.of());
        return new ManagerReplay(larger(setup).watching(watched), all);
      }

      /** With room to spare, neither a refusal nor a lost frame would show. */
      @Override
      boolean keepsThePoint(Setup setup, List<ManagerCall> calls) {
        ManagerModel model = setup.exactModel();
        for (ManagerCall call : calls) {
          model.apply(call, 0, new ManagerOutcome());
          if (model.due.refusal == Refusal.POOL_FULL || model.due.refusal == Refusal.DISK_FAILURE) {
            return false;
          }
        }
        return true;
      }
    };

    private static final int MORE_FRAMES = 2;

    /** How many pages are added to a file, for a detour's own calls. */
    private static final int SPARE_PAGES = 12;

    /** Returns the same test in another situation. */
    abstract ManagerReplay around(Setup setup, List<ManagerCall> calls);

    /** Returns whether the test can still fail on this detour. */
    boolean keepsThePoint(Setup setup, List<ManagerCall> calls) {
      return true;
    }

    private static Setup larger(Setup setup) {
      return setup.sized(setup.frames() + MORE_FRAMES, setup.pages() + SPARE_PAGES);
    }

    /** Returns one move on each of the first spare pages. */
    private static List<ManagerCall> onSpares(Setup setup, String move, int count) {
      return IntStream.range(setup.pages(), setup.pages() + count)
          .mapToObj(page -> ManagerCall.parse(move.formatted(page)))
          .flatMap(List::stream)
          .toList();
    }

    /**
     * Renumbers the pages that {@code newPage} makes, since these now come after the spare ones.
     */
    private static List<ManagerCall> shifted(Setup setup, List<ManagerCall> calls) {
      return calls.stream()
          .map(
              call ->
                  call.kind().namesPage() && call.number() >= setup.pages()
                      ? new ManagerCall(
                          call.kind(), call.file(), call.number() + SPARE_PAGES, call.fault())
                      : call)
          .toList();
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
      return Stream.concat(first.stream(), second.stream()).toList();
    }
  }
}

package judge.manager;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import judge.manager.ManagerRun.Setup;
import model.GradedFailure;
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
}

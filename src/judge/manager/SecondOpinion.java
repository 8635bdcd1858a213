package judge.manager;

import global.PageId;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerCall.Kind;
import judge.runtime.Stop;
import model.Watch;
import org.jspecify.annotations.Nullable;

/**
 * Checks the name of a mistake in another course's manager. The tests cannot look inside it, so
 * many mistakes have one symptom. A name stands only if a probe bears it out. Otherwise the name
 * says no more than which call the shrunk run needs.
 */
record SecondOpinion(ManagerRun run) {
  /** These names describe pins that are counted wrongly, whichever call went wrong. */
  private static final Set<ManagerMistake> OF_PINS =
      EnumSet.of(
          ManagerMistake.FULL_TOO_SOON,
          ManagerMistake.UNPINNED_MISCOUNTED,
          ManagerMistake.PINNED_FREED,
          ManagerMistake.PINS_MISCOUNTED,
          ManagerMistake.BAD_UNPIN_SILENT);

  /** These names assume that a miss has evicted a page. */
  private static final Set<ManagerMistake> OF_EVICTIONS =
      EnumSet.of(
          ManagerMistake.PINNED_EVICTED, ManagerMistake.WRITE_LOST, ManagerMistake.EVICTED_STAYS);

  /** Returns the name to give in place of a likely one, or null for none. */
  @Nullable ManagerMistake on(@Nullable ManagerMistake likely) {
    ManagerOutcome done = run.rig.done;
    if (done.thrown != null && Stop.mistakeOf(done.thrown).equals(Stop.FORBIDDEN)) {
      return ManagerMistake.FORBIDDEN;
    } else if (likely == null || OF_PINS.contains(likely)) {
      return aboutPins(likely);
    } else if (OF_EVICTIONS.contains(likely) && holdsTooMany()) {
      return ManagerMistake.OVERSIZED;
    }
    return switch (likely) {
      case FREED_STAYS ->
          run.failsOn("a !a +a", Watch.READS) ? likely : ManagerMistake.FREE_MUDDLES;
      case WRITE_LOST ->
          done.writes.isEmpty() || run.model.due.writes.isEmpty()
              ? likely
              : ManagerMistake.WRONG_BYTES;
      case FRAME_NOT_SHARED -> done.handedOver && done.shared ? null : likely;
      case NUMBERS_MATTER ->
          run.setup.promises(Promise.MANY_FILES) ? likely : ManagerMistake.NUMBERS_CLASH;
      default -> likely;
    };
  }

  private @Nullable ManagerMistake aboutPins(@Nullable ManagerMistake likely) {
    if (run.failsOn("a", Watch.REFUSALS)) {
      return run.made.size() > 1 && !run.failsOn("+a", Watch.REFUSALS)
          ? ManagerMistake.MISS_UNPINNED
          : likely;
    }
    boolean miscounted = likely == ManagerMistake.UNPINNED_MISCOUNTED;
    List<ManagerCall> causes = miscounted ? run.made : run.made.subList(0, run.made.size() - 1);
    if (likely == null) {
      return null;
    } else if (run.refused.stream()
        .anyMatch(step -> step < causes.size() && causes.get(step).kind().unpins())) {
      return ManagerMistake.REFUSAL_CHANGES;
    } else if (causes.stream().anyMatch(call -> call.kind() == Kind.NEW)
        && run.failsOn("new(1) -d +a +b", Watch.REFUSALS)) {
      return ManagerMistake.NEW_MISPINS;
    } else if (causes.stream().anyMatch(call -> call.kind() == Kind.FREE)) {
      return ManagerMistake.FREE_MUDDLES;
    }
    // If the pool also refuses pins too soon, then the count may be true to what it holds.
    return miscounted && run.failsOn("+a +b", Watch.REFUSALS) ? null : likely;
  }

  /** Returns whether a pool of two frames takes three pages, and keeps them all. */
  private boolean holdsTooMany() {
    ManagerRig rig = new ManagerRun(run.setup.sized(2, 3).despite(List.of())).rig;
    return ManagerCall.parse("+a +b +c -a -b -c").stream()
            .allMatch(
                call ->
                    rig.perform(call, 1).stamp == ManagerOutcome.firstStamp(call.page())
                        && !rig.done.refused())
        && ManagerCall.parse("+a +b +c").stream()
            .allMatch(call -> rig.perform(call, 1).reads.isEmpty() && !rig.done.refused())
        && rig.perform(ManagerCall.of(Kind.PIN, new PageId(3)), 1).refused();
  }
}

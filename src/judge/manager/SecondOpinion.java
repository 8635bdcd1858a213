package judge.manager;

import global.PageId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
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

  /** These names blame one of the places where a page is written. */
  private static final Set<ManagerMistake> OF_WRITES =
      EnumSet.of(
          ManagerMistake.WRITE_LOST, ManagerMistake.FLUSH_SKIPS, ManagerMistake.DIRTY_CLEARED);

  /** Returns the name to give in place of a likely one, or null for none. */
  @Nullable ManagerMistake on(@Nullable ManagerMistake likely, Watch failed) {
    Throwable thrown = run.rig.done.thrown;
    if (thrown != null && Stop.mistakeOf(thrown).equals(Stop.FORBIDDEN)) {
      return ManagerMistake.FORBIDDEN;
    } else if (run.made.stream().anyMatch(call -> call.kind() == Kind.EMPTY)) {
      boolean read = run.lastCall().kind() == Kind.EMPTY && failed == Watch.READS;
      return read ? ManagerMistake.EMPTY_READ : ManagerMistake.EMPTY_MISHANDLED;
    } else if (likely == null || OF_PINS.contains(likely)) {
      return aboutPins(likely);
    } else if (likely == ManagerMistake.NEW_ON_FULL
        && run.setup.promises(Promise.NULL_FROM_NEW_PAGE)) {
      return thrown == null ? null : ManagerMistake.WRONG_EXCEPTION; // null is a right answer here
    }
    ManagerMistake checked = checked(likely);
    if (OF_EVICTIONS.contains(checked) && holdsTooMany()) {
      return ManagerMistake.OVERSIZED;
    }
    return OF_WRITES.contains(checked) && losesEveryWrite()
        ? ManagerMistake.DIRTY_UNNOTED
        : checked;
  }

  private @Nullable ManagerMistake checked(ManagerMistake likely) {
    ManagerOutcome done = run.rig.done;
    return switch (likely) {
      case COPY_LOST -> whyNotCopied();
      case FREED_STAYS ->
          run.failsOn("a !a +a", Watch.READS) ? likely : ManagerMistake.FREE_MUDDLES;
      case WRITE_LOST ->
          done.writes.isEmpty() || run.model.due.writes.isEmpty()
              ? likely
              : ManagerMistake.WRONG_BYTES;
      case HIT_READS, HIT_REFUSED ->
          run.failsOn("a", Watch.REFUSALS) && run.failsOn("+a +a", Watch.READS)
              ? ManagerMistake.MISS_UNPINNED
              : likely;
      case PAGE_FORGOTTEN -> whyItHasGone();
      case FRAME_NOT_SHARED -> done.handedOver && done.shared ? null : likely;
      case NUMBERS_MATTER ->
          run.setup.promises(Promise.MANY_FILES) ? likely : ManagerMistake.NUMBERS_CLASH;
      default -> likely;
    };
  }

  private @Nullable ManagerMistake whyNotCopied() {
    if (!run.setup.promises(Promise.COPIES)) {
      return null;
    }
    boolean copies = !run.failsOn("=a", Watch.READS) && !run.failsOn("=a", Watch.BYTES);
    return copies && run.lastCall().kind() == Kind.NEW
        ? ManagerMistake.NEW_UNCOPIED
        : ManagerMistake.COPY_LOST;
  }

  /** The model takes a page for resident while it is pinned, or dirty and not yet written. */
  private ManagerMistake whyItHasGone() {
    if (run.made.contains(run.lastCall().as(Kind.UNPIN_DIRTY)) && run.lastCall().kind().pins()) {
      return ManagerMistake.WRITE_LOST;
    }
    return run.failsOn("+a +b +c", Watch.REFUSALS)
        ? ManagerMistake.PINNED_EVICTED
        : ManagerMistake.PAGE_FORGOTTEN;
  }

  private @Nullable ManagerMistake aboutPins(@Nullable ManagerMistake likely) {
    if (run.failsOn("a", Watch.REFUSALS)) {
      return run.made.size() > 1 && !run.failsOn("+a", Watch.REFUSALS) ? whyNoUnpin() : likely;
    }
    boolean miscounted = likely == ManagerMistake.UNPINNED_MISCOUNTED;
    List<ManagerCall> causes = miscounted ? run.made : run.made.subList(0, run.made.size() - 1);
    if (likely == null || run.failsOn("flushAll", Watch.UNPINNED)) {
      return likely;
    } else if (run.refused.stream()
        .anyMatch(step -> step < causes.size() && causes.get(step).kind().unpins())) {
      return ManagerMistake.REFUSAL_CHANGES;
    } else if (causes.stream().anyMatch(call -> call.kind() == Kind.NEW)
        && run.failsOn("new(1) -d +a +b", Watch.REFUSALS)) {
      return ManagerMistake.NEW_MISPINS;
    } else if (causes.stream().anyMatch(call -> call.kind() == Kind.FREE)) {
      return ManagerMistake.FREE_MUDDLES;
    }
    return miscounted && holdsOtherPins() ? null : likely;
  }

  /** If the page is found again and keeps its frame, the fault is in the unpin, and has no name. */
  private @Nullable ManagerMistake whyNoUnpin() {
    return run.failsOn("+a +a", Watch.READS) || run.failsOn("+a +b +c", Watch.REFUSALS)
        ? ManagerMistake.MISS_UNPINNED
        : null;
  }

  /**
   * Returns whether the pool also takes too many or too few new pins. Then its count may be true.
   */
  private boolean holdsOtherPins() {
    int pages = run.setup.pages();
    int fresh = run.model.unpinned() + 1;
    List<ManagerCall> calls = new ArrayList<>(run.made);
    IntStream.range(pages, pages + fresh)
        .forEach(page -> calls.add(ManagerCall.of(Kind.PIN, new PageId(page))));
    return new ManagerRun(run.setup.sized(run.setup.frames(), pages + fresh).watching(List.of()))
        .play(calls)
        .isPresent();
  }

  /** Returns whether the same dirty unpin is missed both by a flush and by an eviction. */
  private boolean losesEveryWrite() {
    return (run.failsOn("+a *a flush(a)", Watch.WRITES) && run.failsOn("+a *a +b +c", Watch.WRITES))
        || (run.failsOn("+a +a *a flush(a)", Watch.WRITES)
            && run.failsOn("+a +a *a -a +b +c", Watch.WRITES)
            && !run.failsOn("+a *a +a flush(a)", Watch.WRITES)
            && !run.failsOn("+a *a a +b +c", Watch.WRITES));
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

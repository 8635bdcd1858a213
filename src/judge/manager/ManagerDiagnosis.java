package judge.manager;

import global.PageId;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerCall.Trouble;
import judge.manager.ManagerOutcome.Write;
import model.ManagerHabit;
import model.Watch;
import org.jspecify.annotations.Nullable;

/**
 * Names the mistake behind a failed run. The run has been shrunk, so the failure needs every call
 * that is left. If the run still has a flush, or a second file, the mistake lies there.
 */
final class ManagerDiagnosis {
  /**
   * A shrunk run has more calls than this, or higher page numbers, only if its failure needs them.
   */
  private static final int ORDINARY = 25;

  private final ManagerRun run;
  private final ManagerCall call;
  private final Kind kind;
  private final ManagerOutcome due;
  private final ManagerOutcome done;

  private ManagerDiagnosis(ManagerRun run) {
    this.run = run;
    call = run.lastCall();
    kind = call.kind();
    due = run.model.due;
    done = run.rig.done;
  }

  /** Returns the mistake of a run that failed on this watch, or null if none fits. */
  static @Nullable ManagerMistake of(ManagerRun run, Watch failed) {
    ManagerDiagnosis diagnosis = new ManagerDiagnosis(run);
    ManagerMistake circumstance = diagnosis.byCircumstance(failed);
    ManagerMistake likely = circumstance != null ? circumstance : diagnosis.bySymptom(failed);
    return run.setup.promises(Promise.KNOWN_VICTIMS)
        ? likely
        : new SecondOpinion(run).on(likely, failed);
  }

  private @Nullable ManagerMistake byCircumstance(Watch failed) {
    if (done.thrown instanceof Error) { // such a run is too slow to be shrunk in full
      return isPinOnFullPool() ? ManagerMistake.STUCK_WHEN_FULL : ManagerMistake.STUCK;
    }
    if (run.rig instanceof KitRig kit
        && Stream.of(kit.pool.frametab).anyMatch(f -> f.pageno == null)) {
      return ManagerMistake.NULL_PAGENO;
    }
    if (done.changedId) {
      return ManagerMistake.ID_CHANGED;
    }
    ManagerHabit habit =
        run.setup.habits().stream()
            .filter(one -> one != ManagerHabit.ASKS_AGAIN)
            .findFirst()
            .orElse(ManagerHabit.ASKS_AGAIN);
    ManagerMistake ofHabit =
        switch (habit) {
          case CHANGES_IDS ->
              uses(c -> c.kind() == Kind.NEW) ? ManagerMistake.ID_SHARED : ManagerMistake.ID_KEPT;
          case REUSES_PAGE -> ManagerMistake.PAGE_KEPT;
          case OVERWRITES_STATE -> ManagerMistake.STATE_READ;
          case SECOND_POOL -> ManagerMistake.STATIC_STATE;
          case KEEPS_VIEW -> ManagerMistake.VIEW_LOST;
          case EMPTY_PAGE -> ManagerMistake.COPY_UNPADDED;
          case LARGE_PAGES -> ManagerMistake.SIZE_ASSUMED;
          case FROM_PAGE_0 -> ManagerMistake.PAGE_0;
          case NEW_STRINGS -> ManagerMistake.NAMES_BY_IDENTITY;
          case ASKS_AGAIN -> null;
        };
    if (ofHabit != null) {
      return ofHabit;
    }
    if (failed == Watch.ALLOCATION && kind == Kind.NEW) {
      return due.refusal == null ? ManagerMistake.WRONG_RUN : ManagerMistake.ROLLBACK;
    }
    if (uses(c -> c.fault().isBadVictim())) {
      return whyBadVictimFails(failed);
    }
    ManagerMistake ofScale = byScale();
    return ofScale != null ? ofScale : byIngredient(failed);
  }

  /** An index out of bounds shows that the victim was used unchecked, not that it was refused. */
  private ManagerMistake whyBadVictimFails(Watch failed) {
    boolean refused =
        done.thrown instanceof IllegalArgumentException
            || done.thrown instanceof IllegalStateException;
    return refused && failed == Watch.EXCEPTIONS
        ? ManagerMistake.WRONG_EXCEPTION
        : ManagerMistake.VICTIM_TRUSTED;
  }

  private @Nullable ManagerMistake byScale() {
    if (run.made.size() > ORDINARY) {
      boolean onePage = Collections.frequency(run.made, run.made.get(0)) > ORDINARY;
      return onePage && run.made.get(0).kind() == Kind.PIN ? ManagerMistake.PINS_MISCOUNTED : null;
    }
    return uses(c -> c.kind().namesPage() && (c.file() > 1 || c.number() > ORDINARY))
            && !uses(c -> c.kind().concernsFiles())
        ? ManagerMistake.NUMBERS_MATTER
        : null;
  }

  private @Nullable ManagerMistake byIngredient(Watch failed) {
    if (done.diskFailed && done.thrown == null) {
      return ManagerMistake.ERROR_SWALLOWED;
    }

    if ((done.diskFailed && failed != Watch.EXCEPTIONS && !kind.closes())
        || after(c -> c.fault() != Trouble.NONE)) {
      return uses(c -> c.fault() == Trouble.READ)
          ? ManagerMistake.READ_FAILURE_LOSES
          : ManagerMistake.WRITE_FAILURE_LOSES;
    }
    if (uses(c -> c.file() != 0)
        && !uses(c -> c.kind().concernsFiles())
        && failsOn("+a +A", Watch.READS)) {
      return ManagerMistake.FILE_IGNORED;
    }
    boolean pinsTwice = uses(c -> isPinByName(c) && Collections.frequency(run.made, c) > 1);

    return pinsTwice && failsOn("+a +a -a -a", Watch.REFUSALS) && !failsOn("a", Watch.REFUSALS)
        ? ManagerMistake.PINS_MISCOUNTED
        : null;
  }

  private @Nullable ManagerMistake bySymptom(Watch failed) {
    return switch (failed) {
      case REFUSALS -> done.refused() ? whyItThrew() : whyItReturned();
      case EXCEPTIONS -> whyAnotherEnding();
      case ALLOCATION -> kind == Kind.FREE ? whyFreeDiffers() : null;
      case WRITES -> whyUnwritten(Objects.requireNonNull(due.firstWriteNotIn(done)));
      case NEEDLESS_WRITES -> whyWritten(done.writtenBeyond(due).get(0));
      case READS -> whyReadsDiffer();
      case BYTES -> whyOtherBytes();
      case UNPINNED -> whyMiscounted();
      case HITS -> ManagerMistake.HIT_UNTOLD;
      case FRAMES -> whyFramesDiffer();
      case STATE -> ManagerMistake.STATE_STALE;
      case HOOKS -> kind.flushes() ? ManagerMistake.FLUSH_EVICTS : ManagerMistake.HOOKS_WRONG;
      case LEDGER -> ManagerMistake.LEDGER_WRONG;
    };
  }

  private @Nullable ManagerMistake whyItThrew() {
    boolean saysFull = kind.pins() && saysFull();
    if (isHitTakenForFull()) {
      return whyHitRefused();
    }
    if (!done.writtenBeyond(due).isEmpty()) {
      return whyWritten(done.writtenBeyond(due).get(0));
    }
    if (afterFree()) {
      return saysFull ? ManagerMistake.FREED_FRAME_LOST : ManagerMistake.FREED_STAYS;
    }
    if (afterFlush()) {
      return kind.flushes() ? ManagerMistake.FLUSH_EVICTS : ManagerMistake.FLUSH_CHANGES_PINS;
    }
    return switch (kind) {
      case UNPIN, UNPIN_DIRTY -> after(this::pinsAnotherPage) ? whyItHasGone() : null;
      case FREE -> whyNotFreed();
      default -> saysFull ? ManagerMistake.FULL_TOO_SOON : null;
    };
  }

  private @Nullable ManagerMistake whyNotFreed() {
    if (run.made.size() == 1) {
      return ManagerMistake.ABSENT_UNFREED;
    }
    return run.made.size() == 2 && after(this::pinsThisPage)
        ? ManagerMistake.LAST_PIN_PROTECTS
        : null;
  }

  private boolean isHitTakenForFull() {
    return run.model.hit && run.model.unpinned() == 0 && saysFull();
  }

  private boolean saysFull() {
    if (run.setup.promises(Promise.MESSAGES)) {
      return done.thrown instanceof IllegalStateException;
    }
    return done.thrown == null
        ? done.gaveNull && run.setup.promises(Promise.NULL_FROM_NEW_PAGE)
        : Refusal.POOL_FULL.isStatedBy(done.thrown, run.setup.api());
  }

  private ManagerMistake whyHitRefused() {
    if (failsOn("+a +b +a", Watch.REFUSALS)) {
      return ManagerMistake.HIT_REFUSED;
    }
    return afterFree() ? ManagerMistake.FREED_STAYS : ManagerMistake.PAGE_FORGOTTEN;
  }

  private ManagerMistake whyItHasGone() {
    return evictsPinnedPages() || lostItsFrame()
        ? ManagerMistake.PINNED_EVICTED
        : ManagerMistake.PAGE_FORGOTTEN;
  }

  /** Returns whether another page has been given the frame of the page that is being unpinned. */
  private boolean lostItsFrame() {
    return done.page != null && done.stamp != due.stamp;
  }

  private boolean evictsPinnedPages() {
    return failsOn("a +a +b +c", Watch.REFUSALS) || failsOn("+a +a -a +b +c", Watch.REFUSALS);
  }

  private @Nullable ManagerMistake whyItReturned() {
    if (due.refusal == null) {
      return null;
    }
    if (due.refusal == Refusal.DISK_FAILURE) { // the manager did not even call the disk
      return call.fault() == Trouble.READ ? null : lostWrite();
    }
    if (afterFlush()) {
      return ManagerMistake.FLUSH_CHANGES_PINS;
    }
    return switch (kind) {
      case UNPIN, UNPIN_DIRTY ->
          after(this::pinsAnotherPage) && after(this::pinsThisPage)
              ? ManagerMistake.EVICTED_STAYS
              : ManagerMistake.BAD_UNPIN_SILENT;
      case FREE ->
          run.model.exists(call.page())
              ? ManagerMistake.PINNED_FREED
              : ManagerMistake.FREE_KEEPS_PAGE;
      case PIN, COPY, EMPTY, NEW -> whyItPinned();
      default -> ManagerMistake.LEAK_UNREPORTED;
    };
  }

  private @Nullable ManagerMistake whyItPinned() {
    if (run.model.hit) {
      return ManagerMistake.PINNED_OVERWRITTEN;
    }
    if (kind == Kind.NEW) {
      return isPinOnFullPool() ? ManagerMistake.NEW_ON_FULL : null;
    }
    if (isPinOnFullPool()) {
      if (after(this::pinsThisPage)) {
        return afterFree() ? ManagerMistake.FREED_STAYS : ManagerMistake.EVICTED_STAYS;
      }
      boolean tookAFrame = !done.reads.isEmpty() || after(c -> c.kind().unpins());
      return tookAFrame ? ManagerMistake.PINNED_EVICTED : ManagerMistake.FULL_POOL_ACCEPTS;
    }
    return after(this::pinsThisPage) ? ManagerMistake.FREED_STAYS : ManagerMistake.PAGE_UNCHECKED;
  }

  private ManagerMistake whyAnotherEnding() {
    if (due.refusal == Refusal.PIN_LEAK) {
      return ManagerMistake.LEAK_UNREPORTED;
    }
    if (kind != Kind.NEW || !isPinOnFullPool()) {
      return isHitTakenForFull() ? whyHitRefused() : ManagerMistake.WRONG_EXCEPTION;
    }
    boolean diskRefusedRollback =
        done.thrown != null && done.thrown.getClass().getPackageName().equals("diskmgr");
    return diskRefusedRollback ? ManagerMistake.ROLLBACK : ManagerMistake.NEW_ON_FULL;
  }

  private ManagerMistake whyFreeDiffers() {
    return due.refusal == null ? ManagerMistake.FREE_KEEPS_PAGE : ManagerMistake.PINNED_FREED;
  }

  private ManagerMistake whyUnwritten(Write owed) {
    if (done.writes.stream().anyMatch(write -> write.stamp() == owed.stamp())) {
      return ManagerMistake.WRITE_MISPLACED;
    }
    if (!done.wrote(owed.page())) {
      return whyNotDirty(owed);
    }
    if (kind.pins() && done.writes.contains(new Write(owed.page(), due.stamp))) {
      return ManagerMistake.WRITE_LOST; // the new page was in the frame already
    }
    if (isCopied(owed)) {
      return ManagerMistake.COPY_LOST;
    }
    if (failsOn("+a +a", Watch.READS)) {
      return ManagerMistake.HIT_READS;
    }
    return failsOn("+a +a", Watch.BYTES)
        ? ManagerMistake.FRAME_NOT_SHARED
        : ManagerMistake.WRONG_BYTES;
  }

  /** Returns why a version of a page did not reach the disk. */
  private ManagerMistake whyNotDirty(Write owed) {
    if (isCopied(owed) && (failsOn("=a", Watch.FRAMES) || failsOn("a =a", Watch.FRAMES))) {
      return ManagerMistake.COPY_CLEAN;
    }
    List<ManagerCall> since = run.made.subList(Math.max(0, owed.stamp()), run.made.size());
    if (since.contains(ManagerCall.of(Kind.PIN, owed.page()))
        && failsOn("+a *a +a flush(a)", Watch.WRITES)
        && !failsOn("+a +a *a flush(a)", Watch.WRITES)) {
      return ManagerMistake.HIT_CLEARS_DIRTY;
    }
    return since.contains(ManagerCall.of(Kind.UNPIN, owed.page()))
        ? ManagerMistake.DIRTY_CLEARED
        : lostWrite();
  }

  private ManagerMistake lostWrite() {
    return kind.pins() ? ManagerMistake.WRITE_LOST : ManagerMistake.FLUSH_SKIPS;
  }

  private boolean isCopied(Write version) {
    return run.setup.promises(Promise.COPIES)
        && version.stamp() > 0
        && run.made.get(version.stamp() - 1).kind().pins();
  }

  private ManagerMistake whyWritten(PageId page) {
    if (kind == Kind.FREE) {
      return ManagerMistake.FREE_WRITES;
    }
    if (afterFree()) {
      return ManagerMistake.FREED_STAYS;
    }
    if (kind.pins() && Objects.equals(page, due.page) && !due.writes.isEmpty()) {
      return ManagerMistake.WRITE_MISPLACED;
    }
    if (afterFlush()) {
      return ManagerMistake.FLUSH_REPEATS;
    }
    ManagerModel.Resident resident = run.model.residents.get(page);
    return resident != null && resident.dirty
        ? ManagerMistake.WRITTEN_EARLY
        : ManagerMistake.CLEAN_WRITTEN;
  }

  private @Nullable ManagerMistake whyReadsDiffer() {
    if (afterFlush()) {
      return ManagerMistake.FLUSH_EVICTS;
    }
    if (afterFree()) {
      return done.reads.isEmpty() ? ManagerMistake.FREED_STAYS : ManagerMistake.FREED_FRAME_LOST;
    }

    if (kind != Kind.PIN) {
      return kind.pins() ? ManagerMistake.COPY_LOST : null;
    }

    if (run.model.hit) {
      return after(this::pinsAnotherPage)
          ? ManagerMistake.PAGE_FORGOTTEN
          : ManagerMistake.HIT_READS;
    }
    boolean wasResident = after(c -> c.kind() == Kind.NEW || pinsThisPage(c));
    if (!done.reads.isEmpty()) {
      return null;
    }
    return wasResident ? ManagerMistake.EVICTED_STAYS : ManagerMistake.MISS_UNREAD;
  }

  private @Nullable ManagerMistake whyOtherBytes() {
    if (afterFree()) {
      return ManagerMistake.FREED_STAYS;
    }
    if (kind == Kind.COPY || kind == Kind.NEW) {
      return ManagerMistake.COPY_LOST;
    }
    if (done.stamp == due.stamp || done.stamp == ManagerOutcome.BLANK) {
      return ManagerMistake.FRAME_NOT_SHARED;
    }
    if (!after(this::pinsAnotherPage)) {
      return done.reads.isEmpty() ? ManagerMistake.FRAME_NOT_SHARED : ManagerMistake.HIT_READS;
    }
    if (kind.unpins()) {
      return ManagerMistake.PINNED_EVICTED;
    }
    return done.reads.isEmpty()
        ? ManagerMistake.EVICTED_STAYS
        : whyNotDirty(new Write(call.page(), due.stamp));
  }

  /** A flush is not blamed if it is the first call, because then there are no pins to change. */
  private ManagerMistake whyMiscounted() {
    if (kind.flushes() && run.made.size() > 1) {
      return ManagerMistake.FLUSH_CHANGES_PINS;
    }
    boolean missed = kind.pins() && !run.model.hit && after(this::pinsAnotherPage);
    return missed && evictsPinnedPages()
        ? ManagerMistake.PINNED_EVICTED
        : ManagerMistake.UNPINNED_MISCOUNTED;
  }

  private @Nullable ManagerMistake whyFramesDiffer() {
    if (kind == Kind.FREE) {
      return ManagerMistake.FREED_STAYS;
    }
    if (afterFree()) {
      return ManagerMistake.FREED_FRAME_LOST;
    }
    return kind.closes() ? null : ManagerMistake.FRAMETAB_WRONG;
  }

  private boolean failsOn(String calls, Watch watch) {
    return run.failsOn(calls, watch);
  }

  private boolean isPinOnFullPool() {
    return due.refusal == Refusal.POOL_FULL;
  }

  private boolean pinsThisPage(ManagerCall other) {
    return kind.namesPage() && isPinByName(other) && other.page().equals(call.page());
  }

  private boolean pinsAnotherPage(ManagerCall other) {
    return isPinByName(other) && !other.page().equals(call.page());
  }

  private static boolean isPinByName(ManagerCall other) {
    return other.kind().pins() && other.kind().namesPage();
  }

  private boolean afterFree() {
    return after(c -> c.kind() == Kind.FREE || c.kind() == Kind.CLOSE_FILE);
  }

  private boolean afterFlush() {
    return after(c -> c.kind().flushes());
  }

  private boolean after(Predicate<ManagerCall> test) {
    return run.made.subList(0, run.made.size() - 1).stream().anyMatch(test);
  }

  private boolean uses(Predicate<ManagerCall> test) {
    return run.made.stream().anyMatch(test);
  }
}

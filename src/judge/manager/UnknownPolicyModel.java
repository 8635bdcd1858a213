package judge.manager;

import global.PageId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerModel.Resident;
import org.jspecify.annotations.Nullable;

/**
 * The model of a manager that brings its own policy. The eviction of a clean page cannot be seen,
 * so this model keeps every page that may be resident, and learns from the reads and writes.
 */
final class UnknownPolicyModel extends ManagerModel {
  /** Pages that were clean and had no pins at the time of a miss. */
  private final Set<Resident> mayHaveLeft = new HashSet<>();

  /** Pages that the manager may write but need not, such as one just filled by a PIN_MEMCPY. */
  private final Set<Resident> mayBeDirty = new HashSet<>();

  private final ManagerRun.Setup setup;
  private final boolean hasSparePins;
  private ManagerOutcome done = new ManagerOutcome();
  private Kind kind = Kind.PIN;

  /** The dirty page that the latest call had to evict, if it wrote no page at all. */
  private @Nullable Resident unwritten;

  UnknownPolicyModel(ManagerRun.Setup setup, ManagerRig rig) {
    super(rig.frames(), setup.files(), setup.pages(), Integer.MAX_VALUE);
    this.setup = setup;
    hasSparePins = rig.spare() > 0;
  }

  @Override
  boolean covers(ManagerCall call) {
    if (call.kind() == Kind.NEW) {
      return call.number() > 0 && call.number() < KitRig.SPARE_PAGES;
    }
    if (call.kind().flushes() && !setup.promises(Promise.FLUSH_KEEPS_PAGES) && reachesAPin(call)) {
      return false;
    }
    return call.kind() == Kind.PIN || !call.kind().namesPage() || exists(call.page());
  }

  private boolean reachesAPin(ManagerCall flush) {
    return (hasSparePins && flush.kind() == Kind.FLUSH_ALL)
        || reachedBy(flush).stream().anyMatch(resident -> resident.pins > 0);
  }

  @Override
  void apply(ManagerCall call, int stamp, ManagerOutcome done) {
    this.done = done;
    kind = call.kind();
    unwritten = null;
    Resident named = kind.namesPage() ? residents.get(call.page()) : null;
    acceptOptionalWrites(call, named);
    // The disk is not the reason for a refusal that came before any read.
    boolean unreached = done.refused() && !done.diskFailed;
    super.apply(
        unreached ? call.failing(ManagerCall.Trouble.NONE) : call,
        isEmptyPin() ? done.stamp : stamp,
        done);
    if (kind.flushes()) {
      settleFlush(call, named);
    } else if (kind.unpins()) {
      settleUnpin(named);
    } else if (kind == Kind.NEW && isEmptyPin()) {
      due.reads.addAll(done.reads); // wasted, but harmless
    }
  }

  /** Takes a page for dirty if the manager wrote it, and was free to. */
  private void acceptOptionalWrites(ManagerCall call, @Nullable Resident named) {
    for (PageId page : done.written()) {
      Resident written = residents.get(page);
      if (written != null && (mayBeDirty.remove(written) || mayWriteIfClean(call, page))) {
        written.dirty = true;
      }
    }
    if (kind == Kind.FREE && named != null && named.dirty && done.wrote(named.page)) {
      flush(named); // wasted, but harmless
      done.writes.removeIf(write -> write.page().equals(named.page));
    }
  }

  /** Returns whether the latest call asks for a frame whose bytes do not matter. */
  private boolean isEmptyPin() {
    return kind == Kind.EMPTY || (kind == Kind.NEW && !setup.promises(Promise.COPIES));
  }

  private boolean mayWriteIfClean(ManagerCall call, PageId page) {
    return kind.flushes() && call.reaches(page) && !setup.promises(Promise.FLUSH_SKIPS_CLEAN);
  }

  /** Accepts what the API leaves open about a flush. */
  private void settleFlush(ManagerCall call, @Nullable Resident named) {
    boolean mayBeAbsent = kind == Kind.FLUSH && (named == null || mayHaveLeft.contains(named));
    if (mayBeAbsent && done.refused() && !setup.promises(Promise.FLUSH_IGNORES_ABSENT)) {
      due.refusal = Refusal.OPTIONAL;
    }
    for (Resident flushed : reachedBy(call)) {
      if (!setup.promises(Promise.FLUSH_SKIPS_CLEAN) && done.wrote(flushed.page)) {
        mayBeDirty.add(flushed);
      }
      if (!setup.promises(Promise.FLUSH_KEEPS_PAGES)) {
        mayHaveLeft.add(flushed);
      }
    }
  }

  private void settleUnpin(@Nullable Resident named) {
    boolean saysAbsent =
        done.thrown != null && Refusal.NOT_RESIDENT.isStatedBy(done.thrown, setup.api());
    if (named == null || (saysAbsent && mayHaveLeft.contains(named))) {
      due.refusal = Refusal.NOT_RESIDENT;
    }
    if (named != null && kind == Kind.UNPIN_DIRTY) {
      settleDirtyUnpin(named);
    }
  }

  /** The manager may have marked the page dirty even if it then refused the unpin. */
  private void settleDirtyUnpin(Resident unpinned) {
    if (due.refusal == null) {
      mayBeDirty.remove(unpinned);
    } else if (!unpinned.dirty) {
      mayBeDirty.add(unpinned);
    }
  }

  /** PIN_MEMCPY on a resident page without pins may overwrite it, be refused, or be a plain hit. */
  @Override
  void pin(PageId page, boolean copy) {
    Resident known = residents.get(page);
    if (isEmptyPin()) {
      follow(page, known == null || mayHaveLeft.contains(known));
    } else if (!copy || known == null || known.pins > 0) {
      follow(page, copy);
    } else if (done.thrown != null) {
      due.refusal = Refusal.OPTIONAL;
    } else {
      follow(page, done.stamp != known.stamp);
    }
  }

  /** Pins a page. The manager's reads show whether the page was still resident. */
  private void follow(PageId page, boolean copy) {
    Resident known = residents.get(page);
    boolean missed = copy || !done.reads.isEmpty() || done.thrown != null || done.gaveNull;
    if (known != null && mayHaveLeft.contains(known) && (missed || unpinned() == 0)) {
      remove(known);
    }
    super.pin(page, copy);
    Resident pinned = residents.get(page);
    if (pinned != null && due.refusal == null) {
      mayHaveLeft.remove(pinned);
      if (copy) {
        settleCopy(pinned);
      }
    }
    if (unpinned() == 0) {
      List.copyOf(mayHaveLeft).forEach(this::remove);
    }
  }

  /** The copied bytes may be written now, later or never. */
  private void settleCopy(Resident copied) {
    if (done.writes.contains(new ManagerOutcome.Write(copied.page, copied.stamp))) {
      flush(copied);
      done.reads.remove(copied.page); // it may have read them back
    }
    copied.dirty = false;
    mayBeDirty.add(copied);
  }

  /** A classic disk reads any page, allocated or not. */
  @Override
  boolean mayPin(PageId page) {
    return true;
  }

  /** Returns the dirty page that was written, or else a dirty page if one had to be evicted. */
  @Override
  @Nullable Resident victim() {
    Resident written = null;
    Resident dirty = null;
    int taken = 0;
    for (Resident resident : residents.values()) {
      if (resident.pins > 0) {
        taken++;
      } else if (resident.dirty) {
        taken++;
        dirty = resident;
        written = done.wrote(resident.page) ? resident : written;
      } else {
        mayHaveLeft.add(resident);
      }
    }
    unwritten = written == null && taken >= frames.length ? dirty : null;
    return written == null ? unwritten : written;
  }

  @Override
  boolean isProtected(Resident resident) {
    boolean leftOpen = !setup.promises(Promise.FREES_ONE_PIN);
    return resident.pins == 1
        ? setup.promises(Promise.ONE_PIN_PROTECTS) || (leftOpen && done.refused())
        : resident.pins > 1;
  }

  /**
   * Also accepts the writes that the manager left out, and the pages that it freed by mistake.
   * Otherwise a later call, which is right, would be blamed for them.
   */
  @Override
  void forgive(ManagerOutcome done, List<WatchedFile> files) {
    super.forgive(done, files);
    for (int file = 0; file < files.size() && mayReallocate(done); file++) {
      allocated[file] = files.get(file).allocation();
    }
    for (PageId page : Stream.concat(due.written().stream(), done.written().stream()).toList()) {
      stored.put(page, files.get(page.file).stampAt(page));
    }
    due.writtenBeyond(done).stream()
        .map(residents::get)
        .filter(Objects::nonNull)
        .forEach(mayBeDirty::add);
    if (unwritten != null) { // any unpinned page may have been the victim
      residents.putIfAbsent(unwritten.page, unwritten);
      residents.values().stream().filter(resident -> resident.pins == 0).forEach(this::doubt);
    }
  }

  private void doubt(Resident resident) {
    resident.dirty = false;
    mayBeDirty.add(resident);
    mayHaveLeft.add(resident);
  }

  @Override
  boolean isInDoubt(PageId page) {
    return mayHaveLeft.contains(residents.get(page));
  }

  @Override
  Resident admit(PageId page) {
    return new Resident(page, 0);
  }

  @Override
  void remove(Resident resident) {
    residents.remove(resident.page);
    mayHaveLeft.remove(resident);
    mayBeDirty.remove(resident);
  }

  /** Returns the pages that are sure to be resident. */
  @Override
  List<@Nullable Resident> contents() {
    List<@Nullable Resident> certain = new ArrayList<>(residents.values());
    certain.removeAll(mayHaveLeft);
    return certain;
  }
}

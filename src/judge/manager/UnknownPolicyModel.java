package judge.manager;

import global.PageId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerModel.Resident;
import judge.manager.ManagerOutcome.Refusal;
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
  private ManagerOutcome done = new ManagerOutcome();

  UnknownPolicyModel(ManagerRun.Setup setup, int frames) {
    super(frames, setup.files(), setup.pages(), Integer.MAX_VALUE);
    this.setup = setup;
  }

  @Override
  boolean covers(ManagerCall call) {
    Kind kind = call.kind();
    if (!setup.has(call)) {
      return false;
    }
    if (kind == Kind.NEW) {
      return call.number() > 0 && call.number() < KitRig.SPARE_PAGES;
    }
    return kind == Kind.PIN || !kind.namesPage() || exists(call.page());
  }

  @Override
  void apply(ManagerCall call, int stamp, ManagerOutcome done) {
    this.done = done;
    for (PageId page : done.written()) {
      Resident written = residents.get(page);
      if (written != null && mayBeDirty.remove(written)) {
        written.dirty = true;
      }
    }
    Resident named = call.kind().namesPage() ? residents.get(call.page()) : null;
    if (call.kind() == Kind.FREE && named != null && named.dirty && done.wrote(named.page)) {
      flush(named); // wasted, but harmless
      done.writes.removeIf(write -> write.page().equals(named.page));
    }
    super.apply(call, stamp, done);
    if (call.kind() == Kind.FLUSH) {
      settleFlush(named);
    } else if (call.kind() == Kind.UNPIN_DIRTY && named != null) {
      settleDirtyUnpin(named);
    }
  }

  /** A flush of a page that is not resident may throw, since the API leaves that open. */
  private void settleFlush(@Nullable Resident flushed) {
    if (done.thrown != null && (flushed == null || mayHaveLeft.contains(flushed))) {
      due.refusal = Refusal.OPTIONAL;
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
    if (!copy || known == null || known.pins > 0) {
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
    boolean missed = copy || !done.reads.isEmpty() || done.thrown != null;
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
    return written == null && taken >= frames.length ? dirty : written;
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

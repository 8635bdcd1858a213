package judge.manager;

import bufmgr.PoolListener.Event;
import bufmgr.Statistics;
import global.PageId;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import judge.HookSpy.Hook;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerCall.Trouble;
import judge.manager.ManagerOutcome.Write;
import org.jspecify.annotations.Nullable;

/** A simple model of a manager with LRU. It says what each call must do. */
class ManagerModel {
  /** A page in the pool. */
  static final class Resident {
    final PageId page;
    final int frame;
    int pins;
    int stamp;
    boolean dirty;

    Resident(PageId page, int frame) {
      this.page = page;
      this.frame = frame;
    }
  }

  /** The pages in the pool, by their last pin, oldest first. */
  final Map<PageId, Resident> residents = new LinkedHashMap<>();

  final @Nullable Resident[] frames;
  final BitSet[] allocated;
  final boolean[] closed;

  /** Whether the model has followed the manager away from the rules: see {@link #forgive}. */
  boolean forgave;

  /** What the latest call must do. */
  ManagerOutcome due = new ManagerOutcome();

  /** Whether the latest call was a pin of a resident page. */
  boolean hit;

  /** The stamps of the pages that have been written. */
  final Map<PageId, Integer> stored = new HashMap<>();

  private final int capacity;
  private Trouble fault = Trouble.NONE;
  private int newStamp;
  private int pinnedFrames;
  private long hits;
  private long loads;
  private long faults;
  private long writes;

  /** Starts with empty frames, and with the first {@code pages} of each file allocated. */
  ManagerModel(int frames, int files, int pages, int capacity) {
    this.frames = new Resident[frames];
    this.capacity = capacity;
    closed = new boolean[files];
    allocated = Stream.generate(BitSet::new).limit(files).toArray(BitSet[]::new);
    Stream.of(allocated).forEach(file -> file.set(0, pages));
  }

  /** Returns whether the rules say what this call does now. */
  boolean covers(ManagerCall call) {
    Kind kind = call.kind();
    if (closed[call.file()]) {
      return false;
    }
    if (call.fault().isBadVictim() && (unpinned() == 0 || pinnedFrames == 0)) {
      return false; // a manager need not ask in a full pool, and an idle one has no pinned frame
    }
    if (kind == Kind.NEW) { // with two reasons to refuse, either may come first
      return unpinned() > 0 || firstFit(call) >= 0;
    }
    return !kind.pins() || exists(call.page()) || unpinned() > 0;
  }

  /** Returns whether the run must end after this call, since the rules leave the state open. */
  final boolean isLastWord(ManagerCall call) {
    return call.kind().pins() && call.kind().namesPage() && !exists(call.page());
  }

  /**
   * Works out {@link #due}.
   *
   * @param stamp what the caller writes, if this call makes a new version of a page
   * @param done what the manager did. The model follows it where the rules leave a choice.
   */
  void apply(ManagerCall call, int stamp, ManagerOutcome done) {
    due = new ManagerOutcome();
    hit = false;
    fault = call.fault();
    due.reallocated = call.kind() == Kind.NEW || call.kind() == Kind.FREE;
    newStamp = stamp;
    switch (call.kind()) {
      case PIN, COPY, EMPTY -> pin(call.page(), call.kind() != Kind.PIN);
      case UNPIN, UNPIN_DIRTY -> unpin(call.page(), call.kind() == Kind.UNPIN_DIRTY);
      case NEW -> allocate(call);
      case FREE -> free(call.page());
      case FLUSH, FLUSH_ALL, FLUSH_FILE -> reachedBy(call).forEach(this::flush);
      case CLOSE, CLOSE_FILE -> close(call);
    }
  }

  /**
   * Accepts the pages that the manager wrote too early or left allocated. So those mistakes fail
   * only the tests that watch for them.
   */
  void forgive(ManagerOutcome done, List<WatchedFile> files) {
    for (int file = 0; file < files.size() && mayReallocate(done); file++) {
      int before = allocated[file].cardinality();
      allocated[file].or(files.get(file).allocation());
      forgave |= allocated[file].cardinality() > before;
    }
    for (Write write : done.writes) {
      Resident resident = residents.get(write.page());
      if (resident != null && resident.stamp == write.stamp()) {
        forgave |= resident.dirty;
        resident.dirty = false;
        stored.put(write.page(), write.stamp());
      }
    }
  }

  /** Returns whether the latest call allocated or deallocated, or should have. */
  final boolean mayReallocate(ManagerOutcome done) {
    return done.reallocated || due.reallocated;
  }

  final int unpinned() {
    return frames.length - pinnedFrames;
  }

  final boolean exists(PageId page) {
    return allocated[page.file].get(page.pid);
  }

  final Statistics statistics() {
    return new Statistics(hits, loads, faults, writes);
  }

  /** Returns the resident pages that a flush or a close is about. */
  final List<Resident> reachedBy(ManagerCall call) {
    return residents.values().stream().filter(resident -> call.reaches(resident.page)).toList();
  }

  /** Returns what the frames hold, with null for an empty one. */
  List<@Nullable Resident> contents() {
    return Arrays.asList(frames);
  }

  /** Returns whether the model cannot tell if a page is still in the pool. */
  boolean isInDoubt(PageId page) {
    return false;
  }

  /** Returns whether the disk lets this page be pinned. */
  boolean mayPin(PageId page) {
    return exists(page);
  }

  /** Returns whether a page's pins keep it from being freed. */
  boolean isProtected(Resident resident) {
    return resident.pins > 0;
  }

  /** Returns the page that a miss evicts, or null if no page has to be evicted. */
  @Nullable Resident victim() {
    if (residents.size() == frames.length) {
      for (Resident resident : residents.values()) {
        if (resident.pins == 0) {
          return resident;
        }
      }
    }
    return null;
  }

  /** Gives a page the lowest empty frame. */
  Resident admit(PageId page) {
    int frame = lowestEmptyFrame();
    Resident admitted = new Resident(page, frame);
    frames[frame] = admitted;
    return admitted;
  }

  void remove(Resident resident) {
    residents.remove(resident.page);
    frames[resident.frame] = null;
  }

  void pin(PageId page, boolean copy) {
    Resident resident = residents.get(page);
    hit = resident != null;
    if (resident == null) {
      resident = load(page, copy);
    } else if (copy && resident.pins > 0) {
      due.refusal = Refusal.PAGE_PINNED;
    } else {
      hits++;
      due.events.add(Heard.of(Event.HIT, page));
    }
    if (resident == null || due.refusal != null) {
      return;
    }
    if (copy) {
      resident.stamp = newStamp;
      resident.dirty = true;
    }
    if (resident.pins++ == 0) {
      pinnedFrames++;
    }
    residents.remove(page);
    residents.put(page, resident);
    due.page = page;
    due.stamp = resident.stamp;
    due.hooks.add(Heard.of(Hook.PIN_PAGE, page, resident.pins));
  }

  private @Nullable Resident load(PageId page, boolean copy) {
    if (!mayPin(page)) {
      due.refusal = Refusal.NO_SUCH_PAGE;
      return null;
    }
    due.hooks.add(Heard.wanted(page));
    due.hooks.add(Heard.PICK);
    if (unpinned() == 0 || fault.isBadVictim()) {
      due.refusal = unpinned() == 0 ? Refusal.POOL_FULL : Refusal.BAD_VICTIM;
      return null;
    }
    Resident victim = victim();
    if (victim != null && !evict(victim)) {
      return null;
    }
    if (!copy && fault == Trouble.READ) {
      due.hooks.add(Heard.freed(lowestEmptyFrame()));
      due.refusal = Refusal.DISK_FAILURE;
      return null;
    }
    Resident resident = admit(page);
    if (!copy) {
      due.reads.add(page);
      resident.stamp = stored.getOrDefault(page, ManagerOutcome.firstStamp(page));
    }
    loads++;
    faults += victim == null ? 0 : 1;
    due.events.add(Heard.of(Event.LOAD, page));
    return resident;
  }

  private boolean evict(Resident victim) {
    flush(victim);
    if (victim.dirty) {
      return false;
    }
    due.hooks.add(Heard.of(Hook.PAGE_EVICTED, victim.page, 0));
    due.events.add(Heard.of(Event.EVICT, victim.page));
    remove(victim);
    return true;
  }

  private void unpin(PageId page, boolean dirty) {
    Resident resident = residents.get(page);
    if (resident == null || resident.pins == 0) {
      due.refusal = Refusal.NOT_PINNED;
      return;
    }
    due.page = page;
    due.stamp = resident.stamp;
    if (dirty) {
      resident.stamp = newStamp;
      resident.dirty = true;
    }
    if (--resident.pins == 0) {
      pinnedFrames--;
    }
    due.hooks.add(Heard.of(Hook.UNPIN_PAGE, page, resident.pins));
  }

  private void allocate(ManagerCall call) {
    int first = firstFit(call);
    if (first < 0) {
      due.refusal = call.number() < 1 ? Refusal.BAD_RUN : Refusal.FILE_FULL;
      return;
    }
    PageId page = new PageId(call.file(), first);
    allocated[call.file()].set(first, first + call.number());
    pin(page, true);
    if (due.refusal == null) {
      due.hooks.add(Heard.of(Hook.NEW_PAGE, page, 1));
    } else {
      allocated[call.file()].clear(first, first + call.number());
    }
  }

  /** Returns where the run of a {@code newPage} starts, or -1 if the disk refuses it. */
  private int firstFit(ManagerCall call) {
    for (int first = 0; call.number() > 0 && first + call.number() <= capacity; first++) {
      int taken = allocated[call.file()].nextSetBit(first);
      if (taken == -1 || taken >= first + call.number()) {
        return first;
      }
    }
    return -1;
  }

  private void free(PageId page) {
    Resident resident = residents.get(page);
    if (!exists(page) || (resident != null && isProtected(resident))) {
      due.refusal = exists(page) ? Refusal.PAGE_PINNED : Refusal.NO_SUCH_PAGE;
      return;
    }
    if (resident != null) {
      pinnedFrames -= Math.min(1, resident.pins);
      vacate(resident);
    }
    allocated[page.file].clear(page.pid);
  }

  final void flush(Resident resident) {
    if (resident.dirty && fault == Trouble.WRITE) {
      due.refusal = Refusal.DISK_FAILURE;
    } else if (resident.dirty) {
      resident.dirty = false;
      stored.put(resident.page, resident.stamp);
      writes++;
      due.writes.add(new Write(resident.page, resident.stamp));
      due.events.add(Heard.of(Event.WRITE, resident.page));
    }
  }

  private void close(ManagerCall call) {
    List<Resident> reached = reachedBy(call);
    reached.forEach(this::flush);
    if (due.refusal == null && reached.stream().anyMatch(resident -> resident.pins > 0)) {
      due.refusal = Refusal.PIN_LEAK;
    }
    if (due.refusal == null) {
      reached.forEach(this::vacate);
      Arrays.fill(
          closed, call.file(), call.kind() == Kind.CLOSE ? closed.length : call.file() + 1, true);
    }
  }

  private void vacate(Resident resident) {
    remove(resident);
    due.hooks.add(Heard.freed(resident.frame));
  }

  private int lowestEmptyFrame() {
    return Arrays.asList(frames).indexOf(null);
  }
}

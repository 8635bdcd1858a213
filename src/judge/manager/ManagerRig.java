package judge.manager;

import global.Page;
import global.PageId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import judge.manager.ManagerCall.Kind;
import model.GradedFailure;
import model.ManagerHabit;
import org.jspecify.annotations.Nullable;

/** A manager under test, on watched files. This class plays the part of its caller. */
public abstract class ManagerRig {
  protected final List<WatchedFile> files = new ArrayList<>();
  final Set<ManagerHabit> habits;

  /** What the call in progress has done so far. */
  ManagerOutcome done = new ManagerOutcome();

  /** For each page, the bytes that each of its pins was handed, newest first. */
  private final Map<PageId, Deque<byte[]>> held = new HashMap<>();

  private @Nullable Page reusedPage;
  private byte[] reusedBytes = {};

  protected ManagerRig(Set<ManagerHabit> habits) {
    this.habits = habits;
  }

  /** Returns the student's manager itself. */
  protected abstract Object manager();

  /** Returns how many frames the test's calls can use. */
  protected abstract int frames();

  /** Returns how many more frames the manager has, which are kept pinned. */
  protected int spare() {
    return 0;
  }

  protected abstract int unpinned() throws Throwable;

  /** Returns the frame that the manager says a page has, or -1. */
  protected abstract int frameOf(PageId id) throws Throwable;

  /** Returns the name of the student's policy, if that is missing and the grader's stands in. */
  protected Optional<String> missingPolicy() {
    return Optional.empty();
  }

  /** Changes a {@code PageId} that the caller has passed or got in the latest call. */
  protected void change(PageId id) {
    id.pid++;
  }

  /**
   * Calls the manager.
   *
   * @return the page that the call was about, or null if the manager returned null in its place
   */
  protected abstract @Nullable PageId invoke(ManagerCall call, PageId id, Page page)
      throws Throwable;

  /**
   * Makes a call, and returns what it did.
   *
   * @param stamp what to write, before a dirty unpin or for a PIN_MEMCPY
   */
  ManagerOutcome perform(ManagerCall call, int stamp) {
    done = new ManagerOutcome();
    done.given = stamp;
    for (WatchedFile file : files) {
      file.watch(done, call.fault());
    }
    WatchedFile file = files.get(call.file());
    PageId id = new PageId(call.file(), file.origin() + call.number());
    PageId asked = id.copy();
    Page page = pageFor(call.kind(), stamp, file.pageSize());
    byte[] own = page.getData();
    if (call.kind().unpins()) {
      release(call, stamp);
    }
    PageId made = attempt(call, id, page);
    if (habits.contains(ManagerHabit.ASKS_AGAIN)
        && call.kind().pins()
        && done.refused()
        && !done.reallocated) {
      made = attempt(call, id, page);
    }
    if (made != null && call.kind().pins()) {
      hold(
          call.kind() == Kind.NEW ? new PageId(made.file, made.pid - file.origin()) : call.page(),
          page);
    } else if (made != null && call.kind() == Kind.FREE) {
      held.remove(call.page()); // some APIs free a page that has a pin
    }
    done.handedOver = page.getData() != own;
    done.changedId = call.kind().namesPage() && !asked.equals(id);
    if (habits.contains(ManagerHabit.CHANGES_IDS)) {
      change(made == null ? id : made);
    }
    return done;
  }

  /** Calls the manager, and notes how the call ended. */
  private @Nullable PageId attempt(ManagerCall call, PageId id, Page page) {
    done.thrown = null;
    done.gaveNull = false;
    try {
      PageId made = invoke(call, id, page);
      done.gaveNull = made == null;
      return made;
    } catch (Throwable thrown) {
      rethrowUnlessAMistake(thrown);
      done.thrown = thrown;
      return null;
    }
  }

  /** Ends the test at once if a method is missing or unwritten, or if memory is full. */
  protected static void rethrowUnlessAMistake(Throwable thrown) {
    if (thrown instanceof OutOfMemoryError full) {
      throw full;
    }
    if (thrown instanceof GradedFailure || GradedFailure.unwrittenIn(thrown).isPresent()) {
      throw GradedFailure.of(thrown);
    }
  }

  private Page pageFor(Kind kind, int stamp, int pageSize) {
    boolean copies = kind == Kind.COPY || kind == Kind.NEW;
    if (copies && reusedPage != null && habits.contains(ManagerHabit.KEEPS_VIEW)) {
      done.given = WatchedFile.stampOf(bytesOf(reusedPage));
      return reusedPage;
    }
    if (reusedPage == null || (kind.pins() && !habits.contains(ManagerHabit.REUSES_PAGE))) {
      reusedBytes = new byte[habits.contains(ManagerHabit.EMPTY_PAGE) ? 0 : pageSize];
      reusedPage = new Page(reusedBytes);
    }
    if (copies) {
      WatchedFile.stamp(reusedBytes, stamp);
      reusedPage.setData(reusedBytes);
      done.given = WatchedFile.stampOf(reusedBytes);
    }
    return reusedPage;
  }

  private static byte[] bytesOf(Page page) {
    return page.getData() == null ? new byte[0] : page.getData();
  }

  private void hold(PageId pinned, Page page) {
    byte[] bytes = bytesOf(page);
    Deque<byte[]> pins = held.computeIfAbsent(pinned, unused -> new ArrayDeque<>());
    done.page = pinned;
    done.frame = bytes;
    done.stamp = bytes.length > 0 ? WatchedFile.stampOf(bytes) : ManagerOutcome.GARBAGE;
    done.shared = pins.isEmpty() || pins.peek() == bytes;
    pins.push(bytes);
  }

  /**
   * Notes a page's bytes before an unpin, and changes them for a dirty unpin. It uses the oldest
   * pin, so that a hit that hands over wrong bytes fails the test of hits, not the tests of writes.
   */
  private void release(ManagerCall call, int stamp) {
    Deque<byte[]> pins = held.get(call.page());
    if (pins != null && !pins.isEmpty()) {
      byte[] bytes = pins.getLast();
      pins.pop();
      done.page = call.page();
      done.stamp = WatchedFile.stampOf(bytes);
      if (call.kind() == Kind.UNPIN_DIRTY) {
        WatchedFile.stamp(bytes, stamp);
      }
    }
  }
}

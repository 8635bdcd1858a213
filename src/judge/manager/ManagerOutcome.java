package judge.manager;

import global.PageId;
import java.util.ArrayList;
import java.util.List;
import judge.PageName;
import org.jspecify.annotations.Nullable;

/**
 * What one call did, or should do. Each version of each page has its own number, called its stamp.
 * The tests compare stamps instead of bytes.
 */
final class ManagerOutcome {
  /** The stamp of a {@code Page} that nothing has touched. */
  static final int BLANK = 0;

  /** The stamp of bytes that are not a version of any page. */
  static final int GARBAGE = -1;

  /** A page that reached the disk. */
  record Write(PageId page, int stamp) {}

  final List<PageId> reads = new ArrayList<>();
  final List<Write> writes = new ArrayList<>();

  /** What the policy must be told. */
  final List<Heard> hooks = new ArrayList<>();

  /** What the ledger must be told. */
  final List<Heard> events = new ArrayList<>();

  /** Why the rules refuse the call, if they do. */
  @Nullable Refusal refusal;

  /** What the manager threw, if it did. */
  @Nullable Throwable thrown;

  /** The page that was pinned or unpinned. */
  @Nullable PageId page;

  /** What that pin's {@code Page} showed: after a pin, or just before an unpin. */
  int stamp = BLANK;

  /**
   * What the caller's {@code Page} held for a PIN_MEMCPY, or what it wrote before a dirty unpin.
   */
  int given = BLANK;

  /** The array that a pin handed to the caller. */
  byte @Nullable [] frame;

  /** Whether the call returned null in place of a page. */
  boolean gaveNull;

  /** Whether a pin gave the caller's {@code Page} another array. */
  boolean handedOver;

  /** Whether pages were allocated or deallocated. */
  boolean reallocated;

  /** Whether a new pin's {@code Page} has the same array as the page's other pins. */
  boolean shared = true;

  /** Whether the disk refused a read or a write, as the test had told it to. */
  boolean diskFailed;

  /** Whether the {@code PageId} that was passed named another page afterwards. */
  boolean changedId;

  /** Returns whether the manager turned the call down. An {@code Error} is not a way to do that. */
  boolean refused() {
    return gaveNull || (thrown != null && !(thrown instanceof Error));
  }

  @Nullable Write firstWriteNotIn(ManagerOutcome other) {
    for (Write write : writes) {
      if (!other.writes.contains(write)) {
        return write;
      }
    }
    return null;
  }

  /** Returns the pages that were written more often than in another outcome. */
  List<PageId> writtenBeyond(ManagerOutcome other) {
    List<PageId> pages = new ArrayList<>();
    writes.forEach(write -> pages.add(write.page()));
    other.writes.forEach(write -> pages.remove(write.page()));
    return pages;
  }

  List<PageId> written() {
    return writes.stream().map(Write::page).toList();
  }

  boolean wrote(PageId wanted) {
    return written().contains(wanted);
  }

  /** Returns the stamp that a page has before anything is written to it. */
  static int firstStamp(PageId page) {
    return page.pid < 0 ? GARBAGE : -2 - (page.file * PageName.PAGES + page.pid);
  }

  /** Returns the page that starts with this stamp. */
  static PageId firstOwner(int stamp) {
    return new PageId((-2 - stamp) / PageName.PAGES, (-2 - stamp) % PageName.PAGES);
  }
}

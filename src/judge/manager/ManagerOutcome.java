package judge.manager;

import global.PageId;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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

  /**
   * Why the rules refuse a call. The handout names an exception for each reason. The JDK's class
   * that this extends is accepted too, and it is all that a classic API asks for.
   */
  enum Refusal {
    POOL_FULL("PoolFullException", IllegalStateException.class),
    BAD_VICTIM("BadVictimException", IllegalStateException.class),
    PIN_LEAK("PinLeakException", IllegalStateException.class),
    FILE_FULL("FileFullException", IllegalStateException.class),
    PAGE_PINNED("PagePinnedException", IllegalArgumentException.class),
    NOT_PINNED("PageNotPinnedException", IllegalArgumentException.class),
    NO_SUCH_PAGE("PageNotAllocatedException", IllegalArgumentException.class),
    BAD_RUN("BadRunSizeException", IllegalArgumentException.class),
    DISK_FAILURE("UncheckedIOException", UncheckedIOException.class),
    /** The classic API leaves this call open, and the manager chose to refuse it. */
    OPTIONAL("Exception", Exception.class);

    final String exception;
    final Class<? extends Exception> type;

    Refusal(String exception, Class<? extends Exception> type) {
      this.exception = exception;
      this.type = type;
    }

    /** Returns whether an exception is the one that the handout names for another reason. */
    boolean isConfusedBy(Throwable thrown) {
      String name = thrown.getClass().getSimpleName();
      return Stream.of(values()).anyMatch(other -> other != this && other.exception.equals(name));
    }

    /** Returns a text with the JDK's class in place of each of the handout's exceptions. */
    static String inJdkTerms(String text) {
      String plain = text;
      for (Refusal refusal : values()) {
        plain = plain.replace(refusal.exception, refusal.type.getSimpleName());
      }
      return plain;
    }
  }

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

package bufmgr;

import bufmgr.PoolListener.Event;
import global.PageId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * The pool's bookkeeping: totals, counts for each page, and listeners. A manager only calls {@link
 * #hit}, {@link #load}, {@link #evict} and {@link #write}. It calls each one after the action has
 * succeeded, and while {@code frame.pageno} is the page concerned.
 */
public final class Ledger {
  private static final int PAGES_IN_REPORT = 5;

  private PageTally pages = new PageTally();
  private PoolListener[] listeners = {};
  private boolean countsPages = true;
  private long hits;
  private long loads;
  private long faults;
  private long writes;

  /** Makes a ledger with nothing counted. */
  public Ledger() {}

  /** Records that a pin found its page in this frame. */
  public void hit(FrameDesc frame) {
    hits++;
    if (countsPages) {
      pages.hit(frame.pageno);
    }
    tell(Event.HIT, frame);
  }

  /**
   * Records that a pin brought its page into this frame.
   *
   * @param evicted whether another page was evicted to make room
   */
  public void load(FrameDesc frame, boolean evicted) {
    loads++;
    if (evicted) {
      faults++;
    }
    if (countsPages) {
      pages.load(frame.pageno);
    }
    tell(Event.LOAD, frame);
  }

  /** Records that this frame's page is leaving to make room for another. */
  public void evict(FrameDesc frame) {
    tell(Event.EVICT, frame);
  }

  /** Records that this frame's page was written to the disk. */
  public void write(FrameDesc frame) {
    writes++;
    tell(Event.WRITE, frame);
  }

  /** Tells a listener of every event from now on. */
  public void addListener(PoolListener listener) {
    listeners = Arrays.copyOf(listeners, listeners.length + 1);
    listeners[listeners.length - 1] = listener;
  }

  /**
   * Forgets the counts of each page. If {@code on}, counting starts again from 0, which takes 16
   * bytes of memory per page.
   */
  public void countPages(boolean on) {
    pages = new PageTally();
    countsPages = on;
  }

  /** Returns the totals so far. */
  public Statistics statistics() {
    return new Statistics(hits, loads, faults, writes);
  }

  /** Returns up to k pages, most hits first, then by file and number. */
  public List<PageCount> topPages(int k) {
    return topPages(k, Comparator.naturalOrder());
  }

  /** Returns up to k pages, most hits first, then in the given order. */
  public List<PageCount> topPages(int k, Comparator<PageId> tieBreak) {
    return pages.top(k, tieBreak);
  }

  /** Returns the totals and the top pages as lines of text. */
  public String report() {
    Statistics totals = statistics();
    StringBuilder text = new StringBuilder();
    text.append(
        line(
            "requests %d, hits %d, loads %d, faults %d, writes %d",
            totals.requests(), hits, loads, faults, writes));
    text.append(
        line("hit ratio %.4f, hits per load (BHR) %.4f", totals.hitRatio(), totals.hitsPerLoad()));
    text.append(line("%8s %8s %8s", "page", "loads", "hits"));
    for (PageCount count : topPages(PAGES_IN_REPORT)) {
      text.append(line("%8s %8d %8d", count.page(), count.loads(), count.hits()));
    }
    return text.toString();
  }

  @SuppressWarnings("AnnotateFormatMethod") // that annotation is not in the JDK
  private static String line(String format, Object... values) {
    return String.format(Locale.ROOT, format, values) + System.lineSeparator();
  }

  private void tell(Event event, FrameDesc frame) {
    for (PoolListener listener : listeners) {
      listener.on(event, frame);
    }
  }
}

package bufmgr;

import global.GlobalConst;
import global.PageId;

/** What the pool knows about one frame. The manager writes these fields; a policy reads them. */
public class FrameDesc implements GlobalConst {
  /** The {@link #state} of an empty frame. */
  public static final int AVAILABLE = 10;

  /** The {@link #state} of a frame whose page is not pinned. */
  public static final int REFERENCED = 11;

  /** The {@link #state} of a frame whose page is pinned. */
  public static final int PINNED = 12;

  /** The frame's place in {@code frametab}, which never changes. */
  public int index;

  /** The page in the frame. In an empty frame its {@code pid} is {@link #INVALID_PAGEID}. */
  public PageId pageno = new PageId();

  /** How many pins have not been released yet. The page can be evicted only at 0. */
  public int pincnt;

  /** Whether the page has changes that are not yet written to the disk. */
  public boolean dirty;

  /**
   * Only classic policies use this. They may store their own values, so the manager never reads it.
   */
  public int state = AVAILABLE;

  /** Describes an empty frame. */
  public FrameDesc(int index) {
    this.index = index;
  }

  /** Returns whether the frame holds no page. */
  public boolean isEmpty() {
    return pageno.pid == INVALID_PAGEID;
  }

  /** Returns whether somebody is using the frame's page. */
  public boolean isPinned() {
    return pincnt > 0;
  }
}

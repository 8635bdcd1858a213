package bufmgr;

import global.GlobalConst;
import global.PageId;

/**
 * A replacement policy: it is told how frames are used, and picks the frame for each page that must
 * be loaded. Most policies need only {@link #pickVictim} and {@link #update}. The manager calls:
 *
 * <pre>
 *   a hit      pinPage
 *   a miss     pageWanted, pickVictim, pageEvicted (unless the frame was empty), pinPage
 *   newPage    the calls of a miss, then newPage
 *   an unpin   unpinPage
 *   a free     freePage (if the page was in a frame)
 * </pre>
 *
 * <p>A miss can stop early. If the victim cannot be written, nothing follows {@code pickVictim}; if
 * the page cannot be read, {@code freePage} takes the place of {@code pinPage}.
 *
 * <p>No override has to call {@code super}.
 */
public abstract class Replacer implements GlobalConst {
  /** What {@link #pickVictim} returns when every frame is pinned. */
  public static final int NO_FRAME = -1;

  /** The manager's frames. Never reorder them: keep any order of use in your own fields. */
  protected FrameDesc[] frametab;

  /** Finds the lowest empty frame without a search. */
  protected final EmptyFrames emptyFrames;

  /** Makes a policy for a pool whose frames are all empty. */
  protected Replacer(BufMgr bufmgr) {
    frametab = bufmgr.frametab;
    emptyFrames = bufmgr.emptyFrames;
  }

  /**
   * Picks the frame for an incoming page: the lowest empty frame if there is one, and otherwise an
   * unpinned frame, by the policy's rule.
   *
   * @return the frame's index, or {@link #NO_FRAME} if every frame is pinned
   */
  public abstract int pickVictim();

  /** Notes a use: the frame's page was pinned, by a hit or by a load. */
  protected void update(FrameDesc frame) {}

  /** Is called on every pin, after the pin count has risen. By default it calls {@link #update}. */
  public void pinPage(FrameDesc frame) {
    update(frame);
  }

  /** Is called on every unpin, after the pin count has fallen. Other pins may remain. */
  public void unpinPage(FrameDesc frame) {}

  /** Is called after {@link #pinPage} if the page was newly allocated. */
  public void newPage(FrameDesc frame) {}

  /** Is called when a frame has been emptied, and no page is about to take it. */
  public void freePage(FrameDesc frame) {}

  /**
   * Is called with the page that the next {@link #pickVictim} is for. Keep only a copy of the id.
   */
  public void pageWanted(PageId pageno) {}

  /** Is called when the victim is evicted. During the call, {@code frame.pageno} is the victim. */
  public void pageEvicted(FrameDesc frame) {}

  /** Returns the number of frames. */
  protected int getNumBuffers() {
    return frametab.length;
  }
}

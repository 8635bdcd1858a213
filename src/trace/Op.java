package trace;

import bufmgr.BufMgr;
import global.GlobalConst;
import global.Page;
import global.PageId;

/** What a step does to its page. */
public enum Op {
  /** Pins it and unpins it clean: a bare {@code a}. */
  READ,
  /** Pins it and unpins it dirty: {@code +a *a}. */
  WRITE,
  /** Pins it: {@code +a}. */
  PIN,
  /** Unpins it clean: {@code -a}. */
  UNPIN,
  /** Unpins it dirty: {@code *a}. */
  UNPIN_DIRTY,
  /** Frees it: {@code !a}. */
  FREE;

  /** Returns whether the step begins with a pin, and so is a request. */
  public boolean pins() {
    return this == READ || this == WRITE || this == PIN;
  }

  /** Returns whether the step ends with an unpin. */
  public boolean unpins() {
    return this != PIN && this != FREE;
  }

  /** Returns whether the step ends with a dirty unpin. */
  public boolean dirties() {
    return this == WRITE || this == UNPIN_DIRTY;
  }

  /** Makes the step's calls on a pool. */
  public void applyTo(BufMgr pool, PageId pageno, Page page) {
    if (pins()) {
      pool.pinPage(pageno, page, GlobalConst.PIN_DISKIO);
    }
    if (unpins()) {
      pool.unpinPage(pageno, dirties());
    } else if (this == FREE) {
      pool.freePage(pageno);
    }
  }
}

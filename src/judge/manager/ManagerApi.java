package judge.manager;

/**
 * What the manager's judge needs to know about a course's API: how to call it, and what it
 * promises.
 */
public interface ManagerApi {
  /**
   * What an API may promise, beyond pinning, flushing, making and freeing the pages of one file.
   */
  enum Promise {
    /** The manager takes the kit's LRU, so the model knows each victim. */
    KNOWN_VICTIMS,
    /**
     * Its frames, its policy and its ledger can be looked at, and pools can be made in any size and
     * number.
     */
    BOOKKEEPING,
    /** It serves several files, and can flush and close each of them. */
    MANY_FILES,
    /** It survives a failed write, and lets the disk's own exceptions through. */
    DISK_ERRORS,
    /** Its exceptions say what the kit's say, such as which pages are still pinned. */
    MESSAGES
  }

  /** Returns whether a manager is held to this. */
  boolean promises(Promise promise);

  /** Makes a new manager of the student's, inside the adapter through which the judge calls it. */
  ManagerRig rig(ManagerRun.Setup setup);
}

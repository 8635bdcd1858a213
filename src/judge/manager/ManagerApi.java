package judge.manager;

/** What the manager's judge must know of a course's API: how to call it, and what it promises. */
public interface ManagerApi {
  /** What an API may promise, beyond pinning, flushing, making and freeing one file's pages. */
  enum Promise {
    /** The manager takes the kit's LRU, so the model knows each victim. */
    KNOWN_VICTIMS,
    /** Its frames, policy and ledger can be inspected, and any number and size of pools made. */
    BOOKKEEPING,
    /** It serves several files, and can flush and close each of them. */
    MANY_FILES,
    /** It survives a failed write, and lets the disk's own exceptions through. */
    DISK_ERRORS,
    /** Its exceptions say what the kit's say, such as which pages are still pinned. */
    MESSAGES
  }

  /** Returns whether the API makes this promise, so that the tests may check it. */
  boolean promises(Promise promise);

  /** Makes a new instance of the student's manager, in the adapter that the judge calls. */
  ManagerRig rig(ManagerRun.Setup setup);
}

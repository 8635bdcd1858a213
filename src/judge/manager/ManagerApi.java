package judge.manager;

/** What the manager's judge must know of a course's API: how to call it, and what it promises. */
public interface ManagerApi {
  /** What an API may promise, beyond pinning, flushing, making and freeing one file's pages. */
  enum Promise {
    /** The manager takes the kit's LRU, so the model knows each victim. */
    KNOWN_VICTIMS,
    /** Its frames, policy and ledger can be inspected, and its files flushed and closed. */
    BOOKKEEPING,
    /** It serves several files. */
    MANY_FILES,
    /** It survives a failed write, and lets the disk's own exceptions through. */
    DISK_ERRORS,
    /** Its exceptions say what the kit's say, such as which pages are still pinned. */
    MESSAGES,
    /** The caller passes a {@code PageId} and a {@code Page}, and may reuse them. */
    CALLERS_OBJECTS,
    /** {@code PIN_MEMCPY} and {@code newPage} copy the caller's bytes, and read nothing. */
    COPIES,
    /** A pin can ask for a frame that is neither read nor copied into. */
    EMPTY_PINS,
    /** A method counts the frames without pins. */
    COUNTS_UNPINNED,
    /** A method says whether a page has a frame. */
    FINDS_FRAMES,
    /** A flush works on pinned pages too, and leaves its pages in the pool. */
    FLUSH_KEEPS_PAGES,
    /** A flush writes only dirty pages, and marks them clean. */
    FLUSH_SKIPS_CLEAN,
    /** A flush of a page that is not in the pool does nothing. */
    FLUSH_IGNORES_ABSENT,
    /** A page with one pin cannot be freed. Every API refuses to free a page with two. */
    ONE_PIN_PROTECTS,
    /** A page with one pin can be freed. An API may also promise neither this nor the opposite. */
    FREES_ONE_PIN,
    /** Page 0 is pinned like any other. The kit's classic disk never hands it out. */
    PINS_PAGE_0,
    /** On a full pool {@code newPage} may return null instead of throwing. */
    NULL_FROM_NEW_PAGE
  }

  /** What {@link #exceptionFor} gives if the call must return null. */
  String NULL = "null";

  /** Returns whether the API makes this promise, so that the tests may check it. */
  boolean promises(Promise promise);

  /** Makes a new instance of the student's manager, in the adapter that the judge calls. */
  ManagerRig rig(ManagerRun.Setup setup);

  /**
   * Returns the simple name of the exception by which this API refuses a call, or {@link #NULL}.
   */
  String exceptionFor(Refusal refusal);

  /** Returns a text with this API's names for the methods and their arguments. */
  default String inOwnTerms(String text) {
    return text;
  }

  /** Returns the name of the policy that the manager is asked for, or an empty text. */
  default String policy() {
    return "";
  }

  /** Returns this API with another {@link #policy}, if its managers take a name. */
  default ManagerApi withPolicy(String name) {
    return this;
  }
}

package model;

/**
 * What a test compares with the model after each call on a manager. Each test watches only a few
 * things, so that a mistake fails only the tests of its rule.
 */
public enum Watch {
  /** That a call is refused if, and only if, the rules refuse it. Every test watches this. */
  REFUSALS,
  /** That a refusal is an exception of the right type. */
  EXCEPTIONS,
  /** Which pages are allocated, and which one {@code newPage} returns. */
  ALLOCATION,
  /** That each page that must be written is written, with the right bytes. */
  WRITES,
  /** That no other page is written. */
  NEEDLESS_WRITES,
  /** Which pages are read. */
  READS,
  /** That a pinned {@code Page} shows its page's bytes, and is the frame rather than a copy. */
  BYTES,
  /** {@code getNumUnpinned}. */
  UNPINNED,
  /** That the policy hears of a hit. */
  HITS,
  /** {@code findFrame}, the page, pins and dirty mark of each frame, and which files are open. */
  FRAMES,
  /** The {@code state} of each frame. */
  STATE,
  /** All that the policy hears. */
  HOOKS,
  /** All that the ledger hears. */
  LEDGER;

  /** Returns whether this looks inside the manager, which the classic API does not allow. */
  public boolean isBookkeeping() {
    return compareTo(HITS) >= 0;
  }
}

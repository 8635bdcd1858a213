package judge.manager;

import judge.manager.ManagerApi.Promise;

/** The manager's rules, as a failed test quotes them. */
enum ManagerRule {
  HIT(
      "Rule 1: a pin of a resident page shares the frame's bytes, does no I/O and tells the"
          + " policy, even in a full pool."),
  MISS(
      "Rule 2: a miss asks the policy for a frame, writes the victim if it is dirty, and reads the"
          + " page."),
  WRITES("Rules 2 and 8: a page is written only if it is dirty, and is being evicted or flushed."),
  MEMCPY(
      "Rule 2: PIN_MEMCPY copies the caller's bytes in place of a read, and the frame is dirty."),
  EMPTY_PIN(
      "The rule: a pin of an empty page is like any other pin, except that a miss reads nothing."),
  FULL_POOL(
      "Rule 3: a miss throws PoolFullException, and changes nothing, if and only if the policy offers no frame."),
  BAD_VICTIM(
      "Rule 3: if the policy picks a frame that is pinned or does not exist, the pin throws"
          + " BadVictimException, and changes nothing."),
  OWN_BYTES(
      "Rule 2: PIN_MEMCPY copies the bytes that the caller's Page has, even if it views a frame."
          + " If the Page is short, copyPage pads it with zeros."),
  OVERWRITE(
      "Rule 4: PIN_MEMCPY overwrites a resident page, or throws PagePinnedException if it is pinned."),
  UNPIN(
      "Rule 5: an unpin lowers the count by one, or throws PageNotPinnedException if the page has no pins."),
  STICKY("Rule 5: a page stays dirty until it is written, whatever later unpins say."),
  NEW_PAGE(
      "Rule 6: newPage allocates a run and pins its first page; if that fails, it deallocates the"
          + " whole run and lets the exception through."),
  FREE_PAGE(
      "Rule 7: freePage empties the page's frame without a write and deallocates the page, or"
          + " throws PagePinnedException if it is pinned."),
  FLUSH(
      "Rule 8: a flush writes the pages that are resident and dirty, marks them clean, and changes"
          + " nothing else."),
  CLOSE(
      "Rule 8: closing flushes first. Then it lists the pinned pages in a PinLeakException,"
          + " or else empties the frames and closes. Other files are left alone."),
  IDENTITY("Rule 9: a page is its file and its number, not the objects that a caller passes."),
  UNPINNED("Rule 9: getNumUnpinned counts the frames that have no pins, the empty ones too."),
  FAILED_WRITE(
      "Rule 10: a failed write reaches the caller, and leaves the page resident, dirty and"
          + " evictable."),
  FAILED_READ("Rule 10: a failed read reaches the caller, and leaves the frame empty and usable."),
  COUNTS(
      "Rule 11: each pin that succeeds is a hit or a load, a load that evicts is a fault, and each"
          + " page written is a write."),
  MISUSE("A miss calls disk.checkPage first, so a page that does not exist is never pinned."),
  FRAMETAB("Policies rely on frametab: after each call it must describe each frame truly."),
  STATE("The manager keeps state at AVAILABLE, REFERENCED or PINNED, and never reads it."),
  SEPARATE("A program may have several pools, and they share nothing."),
  HOOKS("Rules 1 to 7: the policy hears of each step, in the order given in Replacer's Javadoc."),
  ANY_SIZE("The rules hold in a pool of any size, and while it is being timed."),
  COST("Pin, unpin and getNumUnpinned take amortised constant time while few pages are pinned.");

  final String text;

  ManagerRule(String text) {
    this.text = text;
  }

  /**
   * Returns the rule as an API has it. Students of another course do not have the kit's numbers.
   */
  String textIn(ManagerApi api) {
    if (api.promises(Promise.MESSAGES)) {
      return text;
    }
    String own = textInCourse(api).replaceFirst("^Rules? [^:]*:", "The rule:");
    for (Refusal refusal : Refusal.values()) {
      own = own.replaceAll("\\b" + refusal.exception + "\\b", api.exceptionFor(refusal));
    }
    return own.replace("throws " + ManagerApi.NULL, "returns null");
  }

  /** Leaves out what only the kit's API promises. */
  private String textInCourse(ManagerApi api) {
    return switch (this) {
      case HIT ->
          "The rule: a pin of a resident page shares the frame's bytes and does no I/O, even in a full pool.";
      case FULL_POOL ->
          "The rule: a pinned page is never evicted. A miss throws PoolFullException if, and only if, every frame is pinned.";
      case UNPIN ->
          api.exceptionFor(Refusal.NOT_RESIDENT).equals(api.exceptionFor(Refusal.NOT_PINNED))
              ? text
              : text
                  + " If the page is not in the pool, it throws "
                  + api.exceptionFor(Refusal.NOT_RESIDENT)
                  + ".";
      case NEW_PAGE ->
          api.promises(Promise.NULL_FROM_NEW_PAGE)
              ? text.replace("lets the exception through", "returns null")
              : text;
      case FREE_PAGE ->
          text.replace(" without a write", "")
              .replace(
                  "is pinned",
                  api.promises(Promise.FREES_ONE_PIN) ? "has more than one pin" : "is pinned");
      case FLUSH ->
          api.promises(Promise.FLUSH_SKIPS_CLEAN)
              ? text
              : "The rule: a flush writes the pages that are resident and dirty.";
      case MEMCPY -> text.replace(", and the frame is dirty", "");
      case IDENTITY ->
          api.promises(Promise.MANY_FILES)
              ? text
              : text.replace("its file and its number", "its number");
      case FRAMETAB ->
          "The rule: findFrame gives a page's frame, or -1 if the page is not in the pool.";
      default -> text;
    };
  }

  /** Returns the rule that says the most about a kind of call. */
  static ManagerRule of(ManagerCall call, ManagerModel model) {
    if (model.due.refusal == Refusal.BAD_VICTIM) {
      return BAD_VICTIM;
    }
    if (model.due.refusal == Refusal.DISK_FAILURE) {
      return call.fault() == ManagerCall.Trouble.READ ? FAILED_READ : FAILED_WRITE;
    }
    if (call.kind().namesPage() && model.due.refusal == Refusal.POOL_FULL) {
      return FULL_POOL;
    }
    return switch (call.kind()) {
      case PIN -> model.hit ? HIT : MISS;
      case COPY -> model.hit ? OVERWRITE : MEMCPY;
      case EMPTY -> model.hit ? HIT : EMPTY_PIN;
      case UNPIN, UNPIN_DIRTY -> UNPIN;
      case FREE -> FREE_PAGE;
      case NEW -> NEW_PAGE;
      case FLUSH, FLUSH_ALL, FLUSH_FILE -> FLUSH;
      case CLOSE, CLOSE_FILE -> CLOSE;
    };
  }
}

package judge.manager;

import java.util.Objects;
import judge.runtime.Stop;
import model.GradedFailure;
import org.jspecify.annotations.Nullable;

/** The mistakes that the manager's tests know by name, each with the rule that it breaks. */
enum ManagerMistake {
  HIT_READS("a hit reads the disk", ManagerRule.HIT),
  FRAME_NOT_SHARED("a pin does not hand over the frame", ManagerRule.HIT),
  HIT_REFUSED("a hit is refused when all frames are pinned", ManagerRule.HIT),
  PINS_MISCOUNTED("a page's pins are miscounted", ManagerRule.UNPIN),
  PAGE_FORGOTTEN("a resident page drops out of the page table", ManagerRule.HIT),
  HIT_CLEARS_DIRTY("a hit clears dirty", ManagerRule.STICKY),
  HIT_UNTOLD("the policy is not told of hits", ManagerRule.HIT),
  MISS_UNREAD("a miss does not read the page", ManagerRule.MISS),
  EVICTED_STAYS("an evicted page stays in the page table", ManagerRule.MISS),
  WRITE_LOST("a write-back is lost", ManagerRule.MISS),
  WRITE_MISPLACED("a write-back goes to the new page's place", ManagerRule.MISS),
  WRONG_BYTES("other bytes than the frame's are written", null),
  CLEAN_WRITTEN("clean pages are written", ManagerRule.WRITES),
  WRITTEN_EARLY("a page is written before it is evicted or flushed", ManagerRule.WRITES),
  COPY_LOST("PIN_MEMCPY does not copy the caller's bytes", ManagerRule.MEMCPY),
  COPY_CLEAN("PIN_MEMCPY leaves the frame clean", ManagerRule.MEMCPY),
  VIEW_LOST(
      "PIN_MEMCPY changes the frame before it has copied the caller's bytes",
      ManagerRule.OWN_BYTES),
  COPY_UNPADDED("PIN_MEMCPY does not fill the frame from a short Page", ManagerRule.OWN_BYTES),
  SIZE_ASSUMED("a size of page is assumed", null),
  EMPTY_READ("a pin of an empty page reads the disk", ManagerRule.EMPTY_PIN),
  EMPTY_MISHANDLED("a pin of an empty page is not handled like other pins", ManagerRule.EMPTY_PIN),
  FULL_POOL_ACCEPTS("a miss on a full pool does not throw", ManagerRule.FULL_POOL),
  PINNED_EVICTED("a pinned page is evicted", ManagerRule.FULL_POOL),
  STUCK_WHEN_FULL("loops for ever or exits on a full pool", ManagerRule.FULL_POOL),
  FULL_TOO_SOON("reports a full pool while a frame is free", ManagerRule.FULL_POOL),
  VICTIM_TRUSTED("the policy's victim is not checked", ManagerRule.BAD_VICTIM),
  PINNED_OVERWRITTEN("PIN_MEMCPY is allowed on a pinned page", ManagerRule.OVERWRITE),
  BAD_UNPIN_SILENT("a bad unpin is silent", ManagerRule.UNPIN),
  DIRTY_CLEARED("a clean unpin clears dirty", ManagerRule.STICKY),
  NEW_ON_FULL("newPage on a full pool returns null or throws the wrong type", ManagerRule.NEW_PAGE),
  NEW_UNCOPIED("newPage does not pin with PIN_MEMCPY", ManagerRule.MEMCPY),
  WRONG_RUN("newPage allocates or returns the wrong pages", ManagerRule.NEW_PAGE),
  ROLLBACK("rollback frees the wrong pages, or none", ManagerRule.NEW_PAGE),
  FREED_STAYS("a freed page stays in the pool", ManagerRule.FREE_PAGE),
  FREED_FRAME_LOST("a freed frame is not offered to the policy again", ManagerRule.FREE_PAGE),
  FREE_KEEPS_PAGE("free does not deallocate", ManagerRule.FREE_PAGE),
  ABSENT_UNFREED("a page that is not resident cannot be freed", ManagerRule.FREE_PAGE),
  FREE_WRITES("free writes the page", ManagerRule.FREE_PAGE),
  LAST_PIN_PROTECTS("a page with one pin cannot be freed", ManagerRule.FREE_PAGE),
  PINNED_FREED("a pinned page can be freed", ManagerRule.FREE_PAGE),
  FLUSH_SKIPS("a flush leaves a dirty page unwritten", ManagerRule.FLUSH),
  FLUSH_REPEATS("a second flush writes again", ManagerRule.FLUSH),
  FLUSH_CHANGES_PINS("flush changes pins", ManagerRule.FLUSH),
  FLUSH_EVICTS("flush changes which pages are resident", ManagerRule.FLUSH),
  LEAK_UNREPORTED("closing does not report pinned pages", ManagerRule.CLOSE),
  FILE_IGNORED("the file is left out of the key", ManagerRule.IDENTITY),
  NUMBERS_MATTER("high numbers of pages or files are mishandled", ManagerRule.IDENTITY),
  ID_KEPT("the caller's PageId is kept", ManagerRule.IDENTITY),
  ID_SHARED("newPage returns a PageId that the pool keeps", ManagerRule.IDENTITY),
  ID_CHANGED("the caller's PageId is changed", ManagerRule.IDENTITY),
  PAGE_KEPT("the caller's Page is used as the frame", ManagerRule.IDENTITY),
  UNPINNED_MISCOUNTED("getNumUnpinned miscounts", ManagerRule.UNPINNED),
  WRITE_FAILURE_LOSES("a failed write loses the page", ManagerRule.FAILED_WRITE),
  READ_FAILURE_LOSES("a failed read loses the frame", ManagerRule.FAILED_READ),
  ERROR_SWALLOWED("an error of the disk is swallowed", null),
  NUMBERS_CLASH("the page table confuses or loses pages with certain numbers", null),
  DIRTY_UNNOTED("a dirty unpin does not lead to a write", ManagerRule.STICKY),
  PAGE_0("page 0 is taken for no page, or an empty frame for page 0", null),
  NAMES_BY_IDENTITY("the names of files are compared with ==", null),
  FORBIDDEN(Stop.FORBIDDEN, null),
  OVERSIZED("the pool holds more pages than it has frames", ManagerRule.FULL_POOL),
  MISS_UNPINNED("after a miss the page has no pin, or is not in the page table", ManagerRule.UNPIN),
  NEW_MISPINS("newPage does not leave its page with one pin", ManagerRule.NEW_PAGE),
  FREE_MUDDLES("freePage leaves the pool in a wrong state", ManagerRule.FREE_PAGE),
  REFUSAL_CHANGES("a refused call still changes the pool", null),
  WRONG_EXCEPTION("an exception of the wrong type", null),
  STUCK("a call loops for ever, exits or ends in an Error", null),
  LEDGER_WRONG("the ledger is told the wrong things", ManagerRule.COUNTS),
  PAGE_UNCHECKED("a page that does not exist can be pinned", ManagerRule.MISUSE),
  FRAMETAB_WRONG("frametab or findFrame is not kept true", ManagerRule.FRAMETAB),
  NULL_PAGENO("an empty frame has null, not INVALID_PAGEID", ManagerRule.FRAMETAB),
  STATIC_STATE("state in static fields", ManagerRule.SEPARATE),
  STATE_STALE("state is not kept up to date", ManagerRule.STATE),
  STATE_READ("the manager reads state", ManagerRule.STATE),
  HOOKS_WRONG("the policy is told the wrong things", ManagerRule.HOOKS),
  OUTGROWN("wrong in large pools", ManagerRule.ANY_SIZE),
  LINEAR("a call takes time in proportion to the pool", ManagerRule.COST);

  final String title;

  /** The rule that the mistake breaks, or null if that depends on the call. */
  private final @Nullable ManagerRule rule;

  ManagerMistake(String title, @Nullable ManagerRule rule) {
    this.title = title;
    this.rule = rule;
  }

  /** Returns the rule that it breaks, given the rule of the last call, and then its name. */
  String explanation(ManagerRule ruleOfCall, ManagerApi api) {
    return withName(Objects.requireNonNullElse(rule, ruleOfCall).textIn(api));
  }

  private String withName(String text) {
    return text + "\nLikely mistake: " + title + ".";
  }

  /** Makes a failure of the story, this mistake's rule and its name. */
  GradedFailure failure(String story) {
    return new GradedFailure(withName(story + "\n" + Objects.requireNonNull(rule).text), title);
  }
}

package judge.rules;

import judge.Trespass;

/** A mistake that is known by name, and what to tell the student who made it. */
public enum PolicyMistake {
  HITS_IGNORED("hits are ignored", "behaves like %s: a hit does not change its order."),
  HITS_COUNTED("hits change the order", "behaves like %s: a hit changes its order."),
  REVERSED("the order is reversed", "behaves like %s: it takes from the wrong end of its order."),
  OTHER_RULE("another rule", "behaves like %s."),
  NO_SECOND_CHANCE(
      "no second chance", "behaves like FIFO: it gives no second chance to a page that was hit."),
  POINTER_DRIFTS(
      "a pointer drifts past pinned frames",
      "goes round the frames with a pointer, which drifts once it has skipped a pinned frame."
          + " The skipped page should keep its place."),
  PINNED_REQUEUED(
      "skipped pages lose their place",
      "sends a pinned page to the back when it skips it. The page should keep its place."),
  LOWEST_FRAME("always the lowest frame", "always takes the lowest unpinned frame."),
  HIGHEST_FRAME("always the highest frame", "always takes the highest unpinned frame."),
  LOADS_IGNORED(
      "loads are ignored", "leaves a loaded page in its victim's place. A load is a use too."),
  REPEATED_PIN_IGNORED(
      "a repeated pin is ignored", "ignores a pin of a page that is pinned. Every pin is a use."),
  FREED_KEEPS_PLACE(
      "a freed frame keeps its old place",
      "lets a freed frame keep its old place in the order, and the next page there inherits it."),
  PREFERS_CLEAN(
      "prefers clean pages", "prefers clean pages. The rule does not ask whether a page is dirty."),
  HAND_SKIPS("the hand skips a frame", "skips a frame: its hand moves on by two %s."),
  HAND_RESTARTS(
      "the hand restarts at 0", "restarts its hand at frame 0. Keep the hand in a field."),
  CLEAR_TAKEN_AS_EMPTY(
      "a clear bit is taken for an empty frame",
      "takes the lowest frame with a clear bit, as if it were empty. Ask the frame: isEmpty()."),
  COUNT_KEPT("counts are inherited", "lets a loaded page inherit the count of its victim."),
  TIES_BY_FRAME("ties go by frame", "breaks ties by frame number, not by the oldest last pin."),
  TIES_BY_LOAD("ties go by load", "breaks ties by the oldest load, not by the oldest last pin."),
  REFUSAL_CHANGES_STATE(
      "a refused pin changes the order",
      "is not the same after it returns NO_FRAME. A refused pin must change nothing."),
  NEW_PAGE_DIFFERS(
      "newPage changes the order",
      "treats a page from newPage unlike any other load. It has heard of that pin already."),
  IGNORES_PINS("ignores pins", "picks a frame without looking at its pin count."),
  UNPIN_TAKEN_AS_LAST(
      "one unpin releases every pin",
      "takes any unpin for the last one. A page pinned twice and unpinned once is still pinned."),
  PINNED_PICKED(
      "picks a pinned frame in some cases",
      "looks at the pins, but not in every case. Check each line that returns a frame."),
  SEARCH_BOUNDED(
      "gives up on many pinned frames",
      "fails when %s frames are pinned. Only the size of the pool may bound the search."),
  PINS_MISCOUNTED(
      "miscounts many pins",
      "goes wrong only after a page has had %s pins. Ask the frame: isPinned()."),
  FILES_MIXED_UP(
      "mixes up files",
      "mixes up pages of different files. A page is its file and its number, so use a copy() of"
          + " the whole PageId as a key, or the frame's index."),
  NUMBERS_MATTER(
      "depends on the pages' numbers",
      "is right on the first pages of one file, and not on these. Use a copy() of the whole PageId"
          + " as a key, or the frame's index."),
  SWEEPS_ONCE(
      "the hand sweeps only once",
      "sweeps only once. One turn of the hand may do no more than clear bits, so it needs two."),
  GIVES_UP("reports a full pool too soon", "reports a full pool while a frame is unpinned."),
  FREED_LOST("a freed frame is lost", "loses a freed frame: it does not come back to it."),
  EMPTY_PASSED("an empty frame is passed over", "passes over an empty frame, and evicts a page."),
  LOOPS_WHEN_FULL(
      "loops for ever on a full pool",
      "loops for ever on a full pool. Bound the search, and then return NO_FRAME."),
  THROWS_WHEN_FULL("throws on a full pool", "throws on a full pool. It should return NO_FRAME."),
  PICKS_WHEN_FULL(
      "picks a frame of a full pool",
      "picks a frame even when all are pinned. It should return NO_FRAME."),
  FIXED_SIZE(
      "a fixed pool size",
      "seems to assume a fixed pool size of %s frames. Size it by frametab.length."),
  OUTGROWN(
      "wrong in large pools",
      "is right in small pools, and not with %s frames. Look for a fixed size or bound, or for two Integers compared with ==."),
  WEARS_OUT(
      "wrong after many steps",
      "goes wrong only after many steps. Does a counter overflow, or outgrow a constant that stands for infinity?"),
  TIME_OF_DAY(
      "stamps with the time of day",
      "reads the time of day, which is the same for many steps. Count the steps instead."),
  TRESPASSES(
      Trespass.MISTAKE, "changes the manager's frames. Keep its order in fields of its own."),
  STATIC_STATE(
      "state in static fields",
      "keeps state in static fields (%s), which all pools share. Drop the word static."),
  NEVER_LAST(
      "never picks the last frame", "never picks the last frame. nextInt(n) gives 0 to n - 1."),
  UNEVEN("uneven chances", "favours some frames over others."),
  PREDICTABLE("victims follow a pattern", "follows a pattern: %s."),
  LINEAR(
      "linear time a step",
      "takes linear time a step. Look for a loop over the frames, or for remove, contains or"
          + " indexOf on a list.");

  private final String label;
  private final String advice;

  PolicyMistake(String label, String advice) {
    this.label = label;
    this.advice = advice;
  }

  /** A mistake, found in one policy. */
  public record Diagnosis(String label, String sentence) {}

  public Diagnosis found() {
    return found("");
  }

  /** Returns the diagnosis, with a detail in place of the %s of the advice. */
  public Diagnosis found(String detail) {
    return new Diagnosis(label, "Your policy " + advice.replace("%s", detail));
  }

  /** Returns this mistake with the model of a policy that makes it. */
  PolicyRule.Lookalike like(PolicyModel.Factory model) {
    return new PolicyRule.Lookalike(found(), model);
  }
}

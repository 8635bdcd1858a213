package graded;

import static model.ManagerCheck.withFrames;
import static model.ManagerHabit.CHANGES_IDS;
import static model.ManagerHabit.OVERWRITES_STATE;
import static model.ManagerHabit.REUSES_PAGE;
import static model.ManagerHabit.SECOND_POOL;
import static model.Watch.ALLOCATION;
import static model.Watch.BYTES;
import static model.Watch.EXCEPTIONS;
import static model.Watch.FRAMES;
import static model.Watch.HITS;
import static model.Watch.HOOKS;
import static model.Watch.LEDGER;
import static model.Watch.NEEDLESS_WRITES;
import static model.Watch.READS;
import static model.Watch.STATE;
import static model.Watch.UNPINNED;
import static model.Watch.WRITES;

import java.util.List;
import model.ClassicHits;
import model.GradedRunner;
import model.ManagerCheck;
import model.Named;
import model.Settings;
import org.junit.Test;
import org.junit.runner.RunWith;

/**
 * The tests of the buffer manager, in the order in which it is easiest to write. Each test is about
 * one rule. It makes calls on a new pool with LRU, and after each call it compares the things that
 * it is watching with the rules.
 *
 * <pre>
 *   +a  pin          -a  unpin clean    a   +a -a       new(3)  newPage with a run of 3
 *   =a  PIN_MEMCPY   *a  unpin dirty    !a  freePage    +a/r  +a/w  reads fail, writes fail
 * </pre>
 *
 * <p>Pages a to d are allocated in file 0, and A to D, the same numbers, in file 1. So the first
 * new page is e. To debug a test, set a breakpoint in your own method.
 */
@RunWith(GradedRunner.class)
public class BMTest {
  // pinPage

  /** Rule 2. The caller's Page shows the bytes that were read. */
  @Test
  @Named("BufMgr: a miss reads the page into a frame")
  public void missReadsThePageIntoAFrame() {
    withFrames(3).watching(READS, BYTES).run("+a +b +c");
  }

  /** Rule 1. All pins of a page see one array of bytes. */
  @Test
  @Named("BufMgr: a hit shares the frame and reads nothing")
  public void hitSharesTheFrameAndReadsNothing() {
    withFrames(3).watching(READS, BYTES).run("+a +a", "+a +b +a +b +b");
  }

  /** Rule 3. A refused pin changes nothing, so a second try is refused too. */
  @Test
  @Named("BufMgr: a full pool refuses a miss")
  public void fullPoolRefusesAMiss() {
    withFrames(2).watching(EXCEPTIONS, READS).run("+a +b +c +c =d");
  }

  /** Rule 1. A hit needs no new frame. */
  @Test
  @Named("BufMgr: a full pool still serves a hit")
  public void fullPoolStillServesAHit() {
    withFrames(2).run("+a +b +a +b");
  }

  /** Rule 3. The pool has two frames. Frame 0 is pinned, and frames 2 and -2 do not exist. */
  @Test
  @Named("BufMgr: a bad victim is refused")
  public void badVictimIsRefused() {
    for (int victim : List.of(0, 2, -2)) {
      ManagerCheck.badVictim(victim);
    }
  }

  /** Rule 2. The bytes go into the frame, where the next pin finds them. */
  @Test
  @Named("BufMgr: PIN_MEMCPY copies the caller's bytes")
  public void memcpyCopiesTheCallersBytes() {
    withFrames(3).watching(READS, BYTES).run("=a =b +c");
    withFrames(3).watching(BYTES).run("=a +a");
  }

  /** Rule 2. A miss begins with {@code disk.checkPage}, even if it will read nothing. */
  @Test
  @Named("BufMgr: a page that does not exist is refused")
  public void pageThatDoesNotExistIsRefused() {
    withFrames(2).watching(EXCEPTIONS).run("+z", "+a =z");
  }

  // unpinPage and the frames

  /** Rule 5. Two pins need two unpins. */
  @Test
  @Named("BufMgr: a page may leave only after its last unpin")
  public void pageMayLeaveOnlyAfterItsLastUnpin() {
    withFrames(1).run("+a +b -a +b");
    withFrames(2).run("a +a +b +c", "+a +a +b -a +c -b +c +d -a +d");
  }

  /** Rule 5. The page is absent, or has no pins left. */
  @Test
  @Named("BufMgr: a bad unpin is refused")
  public void badUnpinIsRefused() {
    withFrames(2).watching(EXCEPTIONS).run("-a", "*a", "a -a", "+a *a *a a", "+a -b -a");
  }

  /** Rule 9. An empty frame counts, and a frame with two pins is one frame. */
  @Test
  @Named("BufMgr: getNumUnpinned counts the frames without pins")
  public void getNumUnpinnedCountsTheFramesWithoutPins() {
    withFrames(3).watching(UNPINNED).run("+a +a +b -a -a +a +c -b +d -c *d -a");
  }

  /** Rule 9. The policies see the pool through {@code frametab}. */
  @Test
  @Named("BufMgr: findFrame and frametab say where each page is")
  public void findFrameAndFrametabSayWhereEachPageIs() {
    withFrames(2).watching(FRAMES).run("+a +a +b -b +c -a *a +b");
  }

  /** Rule 4. The bytes of a pinned page must not be overwritten, since a caller is using them. */
  @Test
  @Named("BufMgr: PIN_MEMCPY overwrites a resident page unless it is pinned")
  public void memcpyOverwritesAResidentPageUnlessItIsPinned() {
    withFrames(2).watching(EXCEPTIONS, BYTES).run("+a =a -a", "a =a");
  }

  /** Rule 9. The pool must not keep the caller's PageId or Page, only copies of their values. */
  @Test
  @Named("BufMgr: the caller may reuse its PageId and its Page")
  public void callerMayReuseItsPageIdAndItsPage() {
    ManagerCheck check = withFrames(2).watching(READS, BYTES);
    check.despite(CHANGES_IDS).run("+a +c -a -c +b +d -b -d +a +c");
    check.despite(REUSES_PAGE).run("+a +b -a -b", "=a =b -a -b");
  }

  // Eviction

  /** Rule 2. The victim leaves the page table. */
  @Test
  @Named("BufMgr: an evicted page is read again")
  public void evictedPageIsReadAgain() {
    withFrames(1).watching(READS, BYTES).run("a b a b");
    withFrames(2).watching(READS, BYTES).run("+a b c b -a");
  }

  /** Rule 2. The victim is written before the new page's bytes take the frame. */
  @Test
  @Named("BufMgr: a dirty victim is written to its own place")
  public void dirtyVictimIsWrittenToItsOwnPlace() {
    withFrames(1).watching(WRITES).run("+a *a +b *b +c", "+a *a =b");
    withFrames(2).watching(WRITES).run("+a +b *b +c");
  }

  /** Rule 2. A page is clean when it is read, whatever was in its frame before. */
  @Test
  @Named("BufMgr: a clean victim is not written")
  public void cleanVictimIsNotWritten() {
    withFrames(1).watching(NEEDLESS_WRITES).run("a b c", "+a *a b c d");
  }

  /** Rule 5. Otherwise one reader would undo a writer's change. */
  @Test
  @Named("BufMgr: a clean unpin leaves a page dirty")
  public void cleanUnpinLeavesAPageDirty() {
    withFrames(2).watching(WRITES).run("+a +a *a -a +b +c", "+a *a a +b +c");
  }

  // flushPage and flushAllPages

  /** Rule 8. Pinned pages are written too, and PIN_MEMCPY makes a page dirty. */
  @Test
  @Named("BufMgr: a flush writes the dirty pages")
  public void flushWritesTheDirtyPages() {
    withFrames(3)
        .watching(WRITES)
        .run(
            "+a *a +b *b flush(b) flush(a) +b *b flush(b)",
            "+a +a *a flush(a)",
            "+a *a +b *b +c +c *c flushAll",
            "=a flush(a)",
            "a =a flush(a)");
  }

  /** Rule 8. A page is clean once it has been flushed. */
  @Test
  @Named("BufMgr: a flush writes no clean page")
  public void flushWritesNoCleanPage() {
    withFrames(3)
        .watching(NEEDLESS_WRITES)
        .run(
            "a +b flush(a) flush(c) flushAll",
            "+a *a +b *b flush(a) flush(a)",
            "+a *a flushAll flushAll flush(a)");
  }

  /** Rule 8. A flushed page keeps its pins, its frame and its turn to be evicted. */
  @Test
  @Named("BufMgr: a flush changes neither pins nor order")
  public void flushChangesNeitherPinsNorOrder() {
    withFrames(2).run("+a +a *a flush(a) -a +b +c", "+a +a *a flushAll -a +b +c");
    withFrames(2)
        .watching(READS)
        .run(
            "+a *a flush(a) a", "+a *a flushAll a", "+a *a b flush(a) c b", "+a *a b flushAll c b");
  }

  // newPage and freePage

  /** Rule 6. The runs are e to g, and h. The disk refuses a run that is empty or too long. */
  @Test
  @Named("BufMgr: newPage allocates a run and pins its first page")
  public void newPageAllocatesARunAndPinsItsFirstPage() {
    withFrames(2).watching(ALLOCATION, READS, BYTES).run("new(3) new(1) -e -h", "new(0) new(99)");
  }

  /** Rule 6. The caller gets the exception that the pin threw. */
  @Test
  @Named("BufMgr: newPage on a full pool throws")
  public void newPageOnAFullPoolThrows() {
    withFrames(2).watching(EXCEPTIONS).run("+a +b new(1) -a");
  }

  /** Rule 6. newPage deallocates every page of the run, and no other. */
  @Test
  @Named("BufMgr: a failed newPage gives back the whole run")
  public void failedNewPageGivesBackTheWholeRun() {
    withFrames(1).watching(ALLOCATION).run("+a new(1) new(4) -a new(2)");
  }

  /** Rule 7. The page is deallocated whether or not it is resident. */
  @Test
  @Named("BufMgr: freePage deallocates the page")
  public void freePageDeallocatesThePage() {
    withFrames(2).watching(ALLOCATION).run("!a", "a !a", "+b *b !b !b");
  }

  /** Rule 7. The pool must forget the page, because the disk will hand out its number again. */
  @Test
  @Named("BufMgr: a freed page leaves the pool")
  public void freedPageLeavesThePool() {
    withFrames(1).watching(NEEDLESS_WRITES, READS).run("+a *a !a b", "a !a +a", "a !a new(1) -a");
    withFrames(2).watching(READS).run("a b c !c d b");
    withFrames(3).run("a b !a !b new(2) +b c d -b -a");
  }

  /** Rule 7. The page stays as it was: pinned and allocated. */
  @Test
  @Named("BufMgr: a pinned page cannot be freed")
  public void pinnedPageCannotBeFreed() {
    withFrames(2).watching(EXCEPTIONS, ALLOCATION).run("+a !a -a", "+a +a -a !a -a");
  }

  // Many files, and closing

  /** Rule 9. Pages a and A have the same number. */
  @Test
  @Named("BufMgr: pages of different files are different pages")
  public void pagesOfDifferentFilesAreDifferentPages() {
    withFrames(2)
        .watching(READS, WRITES, BYTES)
        .run("+a +A *A -a flush(a) flush(A)", "+a !A -a", "new(1,2) -E");
  }

  /** Rule 8. The other file's pages stay dirty, pinned and resident. */
  @Test
  @Named("BufMgr: flushFile and closeFile touch one file only")
  public void flushFileAndCloseFileTouchOneFileOnly() {
    withFrames(3)
        .watching(WRITES, NEEDLESS_WRITES)
        .run(
            "+a *a +B *B flushFile(1) flushFile(0)",
            "+a +a *a +B *B +C *C closeFile(1) -a",
            "+A *A a closeFile(0)");
    withFrames(2).watching(FRAMES).run("a B closeFile(1)", "A b closeFile(0)");
  }

  /** Rule 8. After that, close also closes the disk. */
  @Test
  @Named("BufMgr: close flushes and empties the pool")
  public void closeFlushesAndEmptiesThePool() {
    withFrames(4).watching(WRITES, FRAMES).run("+a *a +B *B c close", "close");
  }

  /** Rule 8. A refused close closes nothing, so the caller can unpin and try again. */
  @Test
  @Named("BufMgr: closing with pins flushes and then lists them")
  public void closingWithPinsFlushesAndThenListsThem() {
    withFrames(4)
        .andPages(20)
        .watching(EXCEPTIONS, WRITES)
        .run("+a *a +m +m *m +R close -m -R close", "+A *A +M +R closeFile(1) -M -R closeFile(1)");
  }

  /** Rule 2. {@code pin} and {@code pinNew} pass an empty Page, which {@code copyPage} pads. */
  @Test
  @Named("BufMgr: a try-with-resources pin is released once")
  public void tryWithResourcesPinIsReleasedOnce() {
    ManagerCheck.blockPins();
  }

  /** Rule 9. The same page id means another page in another pool, so no field may be static. */
  @Test
  @Named("BufMgr: two pools share nothing")
  public void twoPoolsShareNothing() {
    withFrames(1).watching(READS, UNPINNED).despite(SECOND_POOL).run("+a -a +b");
  }

  // I/O errors

  /** Rule 10. The page is still resident and dirty, and is written at the next try. */
  @Test
  @Named("BufMgr: a failed write loses nothing")
  public void failedWriteLosesNothing() {
    withFrames(1)
        .watching(EXCEPTIONS, WRITES, NEEDLESS_WRITES)
        .run(
            "+a *a +b/w +b",
            "+a *a +b/w +a flush(a)",
            "+a *a flush(a)/w flushAll/w flush(a)",
            "+a *a close/w flush(a)");
  }

  /** Rule 10. The frame is left empty: the victim has gone, and the new page has not come. */
  @Test
  @Named("BufMgr: a failed read leaves the frame usable")
  public void failedReadLeavesTheFrameUsable() {
    withFrames(1).watching(EXCEPTIONS, READS, BYTES).run("+a/r a b", "a +b/r b c", "a +b/r c");
    if (!Settings.current().classic()) {
      withFrames(2).watching(READS, FRAMES).run("a b +c/r a", "a b +c/r +c/r d");
    }
  }

  // What the policy and the ledger hear

  /** Rule 1. Otherwise LRU would be FIFO. */
  @Test
  @Named("BufMgr: the policy is told of a hit")
  public void policyIsToldOfAHit() throws Exception {
    if (Settings.current().classic()) {
      ClassicHits.check();
    } else {
      withFrames(2).watching(HITS).run("+a +a", "a a", "a =a");
    }
  }

  /** Rules 1 to 7. The Javadoc of {@code Replacer} gives the order. */
  @Test
  @Named("BufMgr: the policy hears of every step in order")
  public void policyHearsOfEveryStepInOrder() {
    withFrames(2)
        .watching(HOOKS)
        .run(
            "+a +a -a *a b c =d",
            "new(2) -e !e !f",
            "a +b/r b +c/r",
            "+a *a +b +c/w",
            "a B closeFile(1)",
            "a closeFile(0)");
  }

  /** The rule of {@code FrameDesc.state}: old policies write their own values there. */
  @Test
  @Named("BufMgr: state is kept for classic policies and never read")
  public void stateIsKeptForClassicPoliciesAndNeverRead() {
    withFrames(2).watching(STATE).run("+a +a -a -a b !b c d +a/r");
    withFrames(2)
        .watching(WRITES)
        .despite(OVERWRITES_STATE)
        .run(
            "+a +a +b +c -a *a *b flushAll c d !c +b *b flush(b) close",
            "+b +a *b *a !b +c +d *c =c *c -d close");
  }

  /** Rule 11. A refused pin does not count as a request, nor a free as an eviction. */
  @Test
  @Named("BufMgr: the ledger counts hits, loads, faults and writes")
  public void ledgerCountsHitsLoadsFaultsAndWrites() {
    withFrames(2)
        .watching(LEDGER)
        .run("a a +b *b c d =d *d flushAll", "+a +b +c", "a b !a c new(1)", "+a *a b +c/w +c/r c");
  }

  // All the rules at once

  /** Rules 1 to 11, on every sequence of three moves. */
  @Test
  @Named("BufMgr: follows the rules on every short sequence")
  public void followsTheRulesOnEveryShortSequence() {
    ManagerCheck.everyShortSequence();
  }

  /** Rules 1 to 11, in pools of up to 200 frames. At times every frame is pinned. */
  @Test
  @Named("BufMgr: follows the rules on long random sequences")
  public void followsTheRulesOnLongRandomSequences() {
    ManagerCheck.longSequences();
  }

  /** The rule of cost: no pin, unpin or {@code getNumUnpinned} may search the frames. */
  @Test
  @Named("BufMgr: pin and unpin cost no more in a large pool")
  public void pinAndUnpinCostNoMoreInALargePool() {
    ManagerCheck.cost();
  }
}

package graded;

import static graded.Pools.change;
import static graded.Pools.holds;
import static graded.Pools.id;
import static graded.Pools.pin;
import static graded.Pools.shows;
import static graded.Pools.use;
import static graded.Pools.write;
import static model.ManagerHabit.CHANGES_IDS;
import static model.ManagerHabit.EMPTY_PAGE;
import static model.ManagerHabit.KEEPS_VIEW;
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
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.is;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import bufmgr.BadVictimException;
import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.LRU;
import bufmgr.PageNotPinnedException;
import bufmgr.PagePinnedException;
import bufmgr.PinLeakException;
import bufmgr.PinnedPage;
import bufmgr.PoolFullException;
import bufmgr.Statistics;
import diskmgr.PageNotAllocatedException;
import global.GlobalConst;
import global.Page;
import global.PageId;
import java.io.UncheckedIOException;
import java.util.List;
import judge.manager.PolicySpy;
import model.GradedRunner;
import model.ManagerCheck;
import model.Named;
import model.Search;
import org.junit.Test;
import org.junit.runner.RunWith;

/**
 * The tests of the buffer manager, in the order in which it is easiest to write. Each test is a
 * plain example of one rule, which you can step through and copy. {@link Pools} and {@link
 * TestDisk} have the few short words that the examples use.
 *
 * <p>After the example, each {@link Search} makes more calls on a new pool, and compares them with
 * a model of the rules. It compares only what it is {@code watching}, such as the disk's {@code
 * READS}. With {@code despite}, the caller does something legal but awkward, which a failure spells
 * out. If a search fails, it shows a shortest sequence that goes wrong. Calls are written like
 * this, here and for {@code make replay}:
 *
 * <pre>
 *   +a  pin          -a  unpin clean    a   +a -a       flush(a)  flushAll  flushFile(1)
 *   =a  PIN_MEMCPY   *a  unpin dirty    !a  freePage    closeFile(1)  close
 *   new(3)  newPage with a run of 3     new(1,3)  the same in file 1
 *   +a/r  +a/w                  the disk fails to read, or to write, during this call
 *   +a/pinned  +a/high  +a/low  the policy picks a pinned frame, frametab.length or -2
 * </pre>
 *
 * <p>Pages a to d are allocated in file 0, and A to D, the same numbers, in file 1. So the first
 * new page is e. A replay's {@code frames=}, {@code pages=}, {@code files=}, {@code watch=} and
 * {@code despite=} set these things up.
 */
@RunWith(GradedRunner.class)
public class BMTest implements GlobalConst {
  private final TestDisk disk = new TestDisk();

  // pinPage

  /** Rule 2. The caller's Page shows the bytes that were read. */
  @Test
  @Named("BufMgr: a miss reads the page into a frame")
  @Search(
      frames = 3,
      watching = {READS, BYTES},
      calls = "+a +b +c")
  public void missReadsThePageIntoAFrame() {
    BufMgr pool = new BufMgr(3, LRU::new, disk);
    Page page = new Page();
    pool.pinPage(id("a"), page, PIN_DISKIO);
    assertThat(disk.reads(), contains("a"));
    assertThat(page, shows("a"));
  }

  /** Rule 1. All pins of a page see one array of bytes. */
  @Test
  @Named("BufMgr: a hit shares the frame and reads nothing")
  @Search(
      frames = 3,
      watching = {READS, BYTES},
      calls = {"+a +a", "+a +b +a +b +b"})
  public void hitSharesTheFrameAndReadsNothing() {
    BufMgr pool = new BufMgr(3, LRU::new, disk);
    Page first = pin(pool, "a");
    Page second = pin(pool, "a");
    assertThat(disk.reads(), contains("a"));
    assertSame(first.getData(), second.getData());
  }

  /** Rule 3. A refused pin changes nothing, so a second try is refused too. */
  @Test
  @Named("BufMgr: a full pool refuses a miss")
  @Search(
      frames = 2,
      watching = {EXCEPTIONS, READS},
      calls = "+a +b +c +c =d")
  public void fullPoolRefusesAMiss() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    pin(pool, "a");
    pin(pool, "b");
    assertThrows(PoolFullException.class, () -> pin(pool, "c"));
    assertThat(pool, holds("a", "b"));
  }

  /** Rule 1. A hit needs no new frame. */
  @Test
  @Named("BufMgr: a full pool still serves a hit")
  @Search(frames = 2, calls = "+a +b +a +b")
  public void fullPoolStillServesAHit() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    pin(pool, "a");
    pin(pool, "b");
    pin(pool, "a");
    assertThat(pool, holds("a", "b"));
  }

  /** Rule 3. The pool has two frames. Frame 0 is pinned, and frames 2 and -2 do not exist. */
  @Test
  @Named("BufMgr: a bad victim is refused")
  @Search(
      frames = 2,
      watching = {EXCEPTIONS, READS},
      calls = {"+a +b/pinned +b", "+a +b/high +b", "+a +b/low +b"})
  public void badVictimIsRefused() {
    PolicySpy spy = new PolicySpy();
    BufMgr pool = new BufMgr(2, spy, disk);
    pin(pool, "a");
    for (int victim : List.of(0, 2, -2)) {
      spy.pick(victim);
      assertThrows(BadVictimException.class, () -> pin(pool, "b"));
      assertThat(pool, holds("a", "."));
    }
  }

  /** Rule 2. The bytes go into the frame, where the next pin finds them. */
  @Test
  @Named("BufMgr: PIN_MEMCPY copies the caller's bytes")
  @Search(
      frames = 3,
      watching = {READS, BYTES},
      calls = "=a =b +c")
  @Search(frames = 3, watching = BYTES, calls = "=a +a")
  public void memcpyCopiesTheCallersBytes() {
    BufMgr pool = new BufMgr(3, LRU::new, disk);
    Page page = disk.pageOf("new");
    pool.pinPage(id("a"), page, PIN_MEMCPY);
    assertThat(disk.reads(), empty());
    assertThat(page, shows("new"));
  }

  /** Rule 2. A miss begins with {@code disk.checkPage}, even if it will read nothing. */
  @Test
  @Named("BufMgr: a page that does not exist is refused")
  @Search(
      frames = 2,
      watching = EXCEPTIONS,
      calls = {"+z", "+a =z"})
  public void pageThatDoesNotExistIsRefused() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    Page page = disk.pageOf("new");
    assertThrows(PageNotAllocatedException.class, () -> pool.pinPage(id("z"), page, PIN_MEMCPY));
  }

  // unpinPage and the frames

  /** Rule 5. Two pins need two unpins. */
  @Test
  @Named("BufMgr: a page may leave only after its last unpin")
  @Search(frames = 1, calls = "+a +b -a +b")
  @Search(
      frames = 2,
      calls = {"a +a +b +c", "+a +a +b -a +c -b +c +d -a +d"})
  public void pageMayLeaveOnlyAfterItsLastUnpin() {
    BufMgr pool = new BufMgr(1, LRU::new, disk);
    pin(pool, "a");
    pin(pool, "a");
    pool.unpinPage(id("a"), UNPIN_CLEAN);
    assertThrows(PoolFullException.class, () -> pin(pool, "b"));

    pool.unpinPage(id("a"), UNPIN_CLEAN);
    pin(pool, "b");
    assertThat(pool, holds("b"));
  }

  /** Rule 5. The page is absent, or has no pins left. */
  @Test
  @Named("BufMgr: a bad unpin is refused")
  @Search(
      frames = 2,
      watching = EXCEPTIONS,
      calls = {"-a", "*a", "a -a", "+a *a *a a", "+a -b -a"})
  public void badUnpinIsRefused() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    assertThrows(PageNotPinnedException.class, () -> pool.unpinPage(id("a"), UNPIN_CLEAN));

    use(pool, "a"); // a pin and its unpin
    assertThrows(PageNotPinnedException.class, () -> pool.unpinPage(id("a"), UNPIN_CLEAN));
  }

  /** Rule 9. An empty frame counts, and a frame with two pins is one frame. */
  @Test
  @Named("BufMgr: getNumUnpinned counts the frames without pins")
  @Search(frames = 3, watching = UNPINNED, calls = "+a +a +b -a -a +a +c -b +d -c *d -a")
  public void getNumUnpinnedCountsTheFramesWithoutPins() {
    BufMgr pool = new BufMgr(3, LRU::new, disk);
    pin(pool, "a");
    pin(pool, "a");
    use(pool, "b");
    assertThat(pool.getNumUnpinned(), is(2));
  }

  /** Rule 9. The policies see the pool through {@code frametab}. */
  @Test
  @Named("BufMgr: findFrame and frametab say where each page is")
  @Search(frames = 2, watching = FRAMES, calls = "+a +a +b -b +c -a *a +b")
  public void findFrameAndFrametabSayWhereEachPageIs() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    use(pool, "a");
    pin(pool, "b");
    assertThat(pool, holds("a", "b"));
    assertThat(pool.frametab[1].pincnt, is(1));
    assertThat(pool.findFrame(id("b")), is(1));
    assertThat(pool.findFrame(id("c")), is(-1));
  }

  /** Rule 4. The bytes of a pinned page must not be overwritten, since a caller is using them. */
  @Test
  @Named("BufMgr: PIN_MEMCPY overwrites a resident page unless it is pinned")
  @Search(
      frames = 2,
      watching = {EXCEPTIONS, BYTES},
      calls = {"+a =a -a", "a =a"})
  public void memcpyOverwritesAResidentPageUnlessItIsPinned() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    Page page = disk.pageOf("new");
    pin(pool, "a");
    assertThrows(PagePinnedException.class, () -> pool.pinPage(id("a"), page, PIN_MEMCPY));

    pool.unpinPage(id("a"), UNPIN_CLEAN);
    pool.pinPage(id("a"), page, PIN_MEMCPY);
    assertThat(page, shows("new"));
  }

  /** Rule 9. The pool must not keep the caller's PageId or Page, only copies of their values. */
  @Test
  @Named("BufMgr: the caller may reuse its PageId and its Page")
  @Search(
      frames = 2,
      watching = {READS, BYTES},
      despite = CHANGES_IDS,
      calls = "+a +c -a -c +b +d -b -d +a +c")
  @Search(
      frames = 2,
      watching = {READS, BYTES},
      despite = REUSES_PAGE,
      calls = {"+a +b -a -b", "=a =b -a -b"})
  @Search(
      frames = 1,
      watching = BYTES,
      despite = KEEPS_VIEW,
      calls = {"a =b", "a =a"})
  public void callerMayReuseItsPageIdAndItsPage() {
    BufMgr pool = new BufMgr(1, LRU::new, disk);
    PageId pageno = id("a");
    Page page = new Page();
    pool.pinPage(pageno, page, PIN_DISKIO);
    pool.unpinPage(pageno, UNPIN_CLEAN);
    pageno.pid++; // it now names b
    assertThat(pool, holds("a"));

    pool.pinPage(pageno, page, PIN_MEMCPY); // this copies a to b, in the same frame
    assertThat(page, shows("a"));
  }

  // Eviction

  /** Rule 2. The victim leaves the page table. */
  @Test
  @Named("BufMgr: an evicted page is read again")
  @Search(
      frames = 1,
      watching = {READS, BYTES},
      calls = "a b a b")
  @Search(
      frames = 2,
      watching = {READS, BYTES},
      calls = "+a b c b -a")
  public void evictedPageIsReadAgain() {
    BufMgr pool = new BufMgr(1, LRU::new, disk);
    use(pool, "a", "b", "a");
    assertThat(disk.reads(), contains("a", "b", "a"));
  }

  /** Rule 2. The victim is written before the new page's bytes take the frame. */
  @Test
  @Named("BufMgr: a dirty victim is written to its own place")
  @Search(
      frames = 1,
      watching = WRITES,
      calls = {"+a *a +b *b +c", "+a *a =b"})
  @Search(frames = 2, watching = WRITES, calls = "+a +b *b +c")
  public void dirtyVictimIsWrittenToItsOwnPlace() {
    BufMgr pool = new BufMgr(1, LRU::new, disk);
    Page page = pin(pool, "a");
    write(page, "new");
    pool.unpinPage(id("a"), UNPIN_DIRTY);
    pin(pool, "b");
    assertThat(disk.stored("a"), shows("new"));
    assertThat(disk.stored("b"), shows("b"));
  }

  /** Rule 2. A page is clean when it is read, whatever was in its frame before. */
  @Test
  @Named("BufMgr: a clean victim is not written")
  @Search(
      frames = 1,
      watching = NEEDLESS_WRITES,
      calls = {"a b c", "+a *a b c d"})
  public void cleanVictimIsNotWritten() {
    BufMgr pool = new BufMgr(1, LRU::new, disk);
    use(pool, "a", "b");
    assertThat(disk.writes(), empty());
  }

  /** Rule 5. Otherwise one reader would undo a writer's change. */
  @Test
  @Named("BufMgr: a clean unpin leaves a page dirty")
  @Search(
      frames = 2,
      watching = WRITES,
      calls = {"+a +a *a -a +b +c", "+a *a a +b +c"})
  public void cleanUnpinLeavesAPageDirty() {
    BufMgr pool = new BufMgr(1, LRU::new, disk);
    change(pool, "a", "new"); // a pin, a change and a dirty unpin
    use(pool, "a", "b");
    assertThat(disk.stored("a"), shows("new"));
  }

  // flushPage and flushAllPages

  /** Rule 8. Pinned pages are written too, and PIN_MEMCPY makes a page dirty. */
  @Test
  @Named("BufMgr: a flush writes the dirty pages")
  @Search(
      frames = 3,
      watching = WRITES,
      calls = {
        "+a *a +b *b flush(b) flush(a) +b *b flush(b)",
        "+a +a *a flush(a)",
        "+a *a +b *b +c +c *c flushAll",
        "=a flush(a)",
        "a =a flush(a)"
      })
  public void flushWritesTheDirtyPages() {
    BufMgr pool = new BufMgr(3, LRU::new, disk);
    change(pool, "a", "new a");
    change(pool, "b", "new b");
    pool.flushPage(id("a"));
    assertThat(disk.stored("a"), shows("new a"));

    pool.flushAllPages();
    assertThat(disk.stored("b"), shows("new b"));
  }

  /** Rule 8. A page is clean once it has been flushed. */
  @Test
  @Named("BufMgr: a flush writes no clean page")
  @Search(
      frames = 3,
      watching = NEEDLESS_WRITES,
      calls = {
        "a +b flush(a) flush(c) flushAll",
        "+a *a +b *b flush(a) flush(a)",
        "+a *a flushAll flushAll flush(a)"
      })
  public void flushWritesNoCleanPage() {
    BufMgr pool = new BufMgr(3, LRU::new, disk);
    change(pool, "a", "new");
    use(pool, "b");
    pool.flushPage(id("a"));
    disk.forget();
    pool.flushAllPages();
    assertThat(disk.writes(), empty());
  }

  /** Rule 8. A flushed page keeps its pins, its frame and its turn to be evicted. */
  @Test
  @Named("BufMgr: a flush changes neither pins nor order")
  @Search(
      frames = 2,
      calls = {"+a +a *a flush(a) -a +b +c", "+a +a *a flushAll -a +b +c"})
  @Search(
      frames = 2,
      watching = READS,
      calls = {
        "+a *a flush(a) a",
        "+a *a flushAll a",
        "+a *a b flush(a) c b",
        "+a *a b flushAll c b"
      })
  public void flushChangesNeitherPinsNorOrder() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    change(pool, "a", "new");
    use(pool, "b");
    pool.flushPage(id("a"));
    use(pool, "c"); // a's last pin is still the oldest
    assertThat(pool, holds("c", "b"));
  }

  // newPage and freePage

  /** Rule 6. The runs are e to g, and h. The disk refuses a run that is empty or too long. */
  @Test
  @Named("BufMgr: newPage allocates a run and pins its first page")
  @Search(
      frames = 2,
      watching = {ALLOCATION, READS, BYTES},
      calls = {"new(3) new(1) -e -h", "new(0) new(99)"})
  @Search(frames = 2, calls = "new(1) -e +a +b")
  public void newPageAllocatesARunAndPinsItsFirstPage() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    assertThat(pool.newPage(disk.pageOf("new"), 3), is(id("e")));
    assertThat(pool, holds("e", "."));
    assertTrue(disk.isAllocated("g"));
    assertFalse(disk.isAllocated("h"));
  }

  /** Rule 6. The caller gets the exception that the pin threw. */
  @Test
  @Named("BufMgr: newPage on a full pool throws")
  @Search(frames = 2, watching = EXCEPTIONS, calls = "+a +b new(1) -a")
  public void newPageOnAFullPoolThrows() {
    BufMgr pool = new BufMgr(1, LRU::new, disk);
    pin(pool, "a");
    assertThrows(PoolFullException.class, () -> pool.newPage(disk.blankPage(), 1));
  }

  /** Rule 6. newPage deallocates every page of the run, and no other. */
  @Test
  @Named("BufMgr: a failed newPage gives back the whole run")
  @Search(frames = 1, watching = ALLOCATION, calls = "+a new(1) new(4) -a new(2)")
  public void failedNewPageGivesBackTheWholeRun() {
    BufMgr pool = new BufMgr(1, LRU::new, disk);
    pin(pool, "a");
    assertThrows(PoolFullException.class, () -> pool.newPage(disk.blankPage(), 2));
    assertFalse(disk.isAllocated("e"));
    assertFalse(disk.isAllocated("f"));
  }

  /** Rule 7. The page is deallocated whether or not it is resident. */
  @Test
  @Named("BufMgr: freePage deallocates the page")
  @Search(
      frames = 2,
      watching = ALLOCATION,
      calls = {"!a", "a !a", "+b *b !b !b"})
  public void freePageDeallocatesThePage() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    use(pool, "a");
    pool.freePage(id("a"));
    pool.freePage(id("b"));
    assertFalse(disk.isAllocated("a"));
    assertFalse(disk.isAllocated("b"));
  }

  /** Rule 7. The pool must forget the page, because the disk will hand out its number again. */
  @Test
  @Named("BufMgr: a freed page leaves the pool")
  @Search(
      frames = 1,
      watching = {NEEDLESS_WRITES, READS},
      calls = {"+a *a !a b", "a !a +a", "a !a new(1) -a"})
  @Search(frames = 2, watching = READS, calls = "a b c !c d b")
  @Search(frames = 3, calls = "a b !a !b new(2) +b c d -b -a")
  public void freedPageLeavesThePool() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    change(pool, "a", "new");
    pool.freePage(id("a"));
    assertThat(pool, holds(".", "."));
    assertThat(disk.writes(), empty());
  }

  /** Rule 7. The page stays as it was: pinned and allocated. */
  @Test
  @Named("BufMgr: a pinned page cannot be freed")
  @Search(
      frames = 2,
      watching = {EXCEPTIONS, ALLOCATION},
      calls = {"+a !a -a", "+a +a -a !a -a", "+a +a !a -a -a"})
  public void pinnedPageCannotBeFreed() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    pin(pool, "a");
    assertThrows(PagePinnedException.class, () -> pool.freePage(id("a")));
    assertTrue(disk.isAllocated("a"));
  }

  // Many files, and closing

  /** Rule 9. Pages a and A have the same number. */
  @Test
  @Named("BufMgr: pages of different files are different pages")
  @Search(
      frames = 2,
      watching = {READS, WRITES, BYTES},
      calls = {"+a +A *A -a flush(a) flush(A)", "+a !A -a", "new(1,2) -E"})
  public void pagesOfDifferentFilesAreDifferentPages() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    assertThat(pin(pool, "a"), shows("a"));
    assertThat(pin(pool, "A"), shows("A"));
    assertThat(pool, holds("a", "A"));
  }

  /** Rule 8. The other file's pages stay dirty, pinned and resident. */
  @Test
  @Named("BufMgr: flushFile and closeFile touch one file only")
  @Search(
      frames = 3,
      watching = {WRITES, NEEDLESS_WRITES},
      calls = {
        "+a *a +B *B flushFile(1) flushFile(0)",
        "+a +a *a +B *B +C *C closeFile(1) -a",
        "+A *A a closeFile(0)"
      })
  @Search(
      frames = 2,
      watching = FRAMES,
      calls = {"a B closeFile(1)", "A b closeFile(0)", "a b C closeFile(1) d"})
  public void flushFileAndCloseFileTouchOneFileOnly() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    change(pool, "a", "new a");
    change(pool, "B", "new B");
    pool.flushFile(1);
    assertThat(disk.writes(), contains("B"));

    pool.closeFile(1);
    assertThat(pool, holds("a", "."));
    assertFalse(disk.isOpen(1));
  }

  /** Rule 8. After that, close also closes the disk. */
  @Test
  @Named("BufMgr: close flushes and empties the pool")
  @Search(
      frames = 4,
      watching = {WRITES, FRAMES},
      calls = {"+a *a +B *B c close", "close"})
  public void closeFlushesAndEmptiesThePool() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    change(pool, "a", "new");
    pool.close();
    assertThat(disk.stored("a"), shows("new"));
    assertThat(pool, holds(".", "."));
    assertFalse(disk.isOpen(0));
  }

  /** Rule 8. A refused close closes nothing, so the caller can unpin and try again. */
  @Test
  @Named("BufMgr: closing with pins flushes and then lists them")
  @Search(
      frames = 4,
      pages = 20,
      watching = {EXCEPTIONS, WRITES},
      calls = {
        "+a *a +m +m *m +R close -m -R close",
        "+A *A +M +R closeFile(1) -M -R closeFile(1)"
      })
  public void closingWithPinsFlushesAndThenListsThem() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    change(pool, "a", "new");
    pin(pool, "d");
    PinLeakException leak = assertThrows(PinLeakException.class, pool::close);
    assertThat(leak.getMessage(), containsString("page 3"));
    assertThat(disk.stored("a"), shows("new"));
    assertTrue(disk.isOpen(0));
  }

  /** Rule 2. {@code pin} and {@code pinNew} pass an empty Page, which {@code copyPage} pads. */
  @Test
  @Named("BufMgr: a try-with-resources pin is released once")
  @Search(frames = 1, watching = BYTES, despite = EMPTY_PAGE, calls = "a new(1)")
  public void tryWithResourcesPinIsReleasedOnce() {
    BufMgr pool = new BufMgr(1, LRU::new, disk);
    try (PinnedPage pinned = pool.pin(id("a"))) {
      assertThat(pinned.read(), shows("a"));
    }
    try (PinnedPage pinned = pool.pinNew(0)) {
      assertThat(pinned.read(), shows("")); // nothing of a is left in the frame
    }
    assertThat(pool.getNumUnpinned(), is(1));
  }

  /** Rule 9. The same page id means another page in another pool, so no field may be static. */
  @Test
  @Named("BufMgr: two pools share nothing")
  @Search(
      frames = 1,
      watching = {READS, UNPINNED},
      despite = SECOND_POOL,
      calls = "+a -a +b")
  public void twoPoolsShareNothing() {
    BufMgr pool = new BufMgr(1, LRU::new, disk);
    pin(new BufMgr(1, LRU::new, new TestDisk()), "a");
    pin(pool, "a");
    assertThat(disk.reads(), contains("a"));
  }

  // I/O errors

  /** Rule 10. The page is still resident and dirty, and is written at the next try. */
  @Test
  @Named("BufMgr: a failed write loses nothing")
  @Search(
      frames = 1,
      watching = {EXCEPTIONS, WRITES, NEEDLESS_WRITES},
      calls = {
        "+a *a +b/w +b",
        "+a *a +b/w +a flush(a)",
        "+a *a flush(a)/w flushAll/w flush(a)",
        "+a *a close/w flush(a)"
      })
  public void failedWriteLosesNothing() {
    BufMgr pool = new BufMgr(1, LRU::new, disk);
    change(pool, "a", "new");
    disk.failWrites();
    assertThrows(UncheckedIOException.class, () -> pin(pool, "b"));
    assertThat(pool, holds("a"));

    disk.mend();
    pin(pool, "b");
    assertThat(disk.stored("a"), shows("new"));
  }

  /** Rule 10. The frame is left empty: the victim has gone, and the new page has not come. */
  @Test
  @Named("BufMgr: a failed read leaves the frame usable")
  @Search(
      frames = 1,
      watching = {EXCEPTIONS, READS, BYTES},
      calls = {"+a/r a b", "a +b/r b c", "a +b/r c"})
  @Search(
      frames = 2,
      watching = {READS, FRAMES},
      calls = {"a b +c/r a", "a b +c/r +c/r d"})
  public void failedReadLeavesTheFrameUsable() {
    BufMgr pool = new BufMgr(1, LRU::new, disk);
    use(pool, "a");
    disk.failReads();
    assertThrows(UncheckedIOException.class, () -> pin(pool, "b"));
    assertThat(pool, holds("."));

    disk.mend();
    assertThat(pin(pool, "b"), shows("b"));
  }

  // What the policy and the ledger hear

  /** Rule 1. Otherwise LRU would be FIFO. */
  @Test
  @Named("BufMgr: the policy is told of a hit")
  @Search(
      frames = 2,
      watching = HITS,
      calls = {"+a +a", "a a", "a =a"})
  public void policyIsToldOfAHit() {
    BufMgr pool = new BufMgr(2, LRU::new, disk);
    use(pool, "a", "b", "a", "c");
    assertThat(pool, holds("a", "c"));
  }

  /** Rules 1 to 7. The Javadoc of {@code Replacer} gives the order. */
  @Test
  @Named("BufMgr: the policy hears of every step in order")
  @Search(
      frames = 2,
      watching = HOOKS,
      calls = {
        "+a +a -a *a b c =d",
        "new(2) -e !e !f",
        "a +b/r b +c/r",
        "+a *a +b +c/w",
        "a B closeFile(1)",
        "a closeFile(0)"
      })
  public void policyHearsOfEveryStepInOrder() {
    PolicySpy spy = new PolicySpy();
    BufMgr pool = new BufMgr(1, spy, disk);
    use(pool, "a");
    spy.forget();
    pin(pool, "b");
    assertThat(
        spy.heard(),
        contains(
            "pageWanted(b)", "pickVictim()", "pageEvicted(a, pincnt 0)", "pinPage(b, pincnt 1)"));
  }

  /** The rule of {@code FrameDesc.state}: old policies write their own values there. */
  @Test
  @Named("BufMgr: state is kept for classic policies and never read")
  @Search(frames = 2, watching = STATE, calls = "+a +a -a -a b !b c d +a/r")
  @Search(
      frames = 2,
      watching = WRITES,
      despite = OVERWRITES_STATE,
      calls = {
        "+a +a +b +c -a *a *b flushAll c d !c +b *b flush(b) close",
        "+b +a *b *a !b +c +d *c =c *c -d close"
      })
  public void stateIsKeptForClassicPoliciesAndNeverRead() {
    BufMgr pool = new BufMgr(3, LRU::new, disk);
    pin(pool, "a");
    use(pool, "b");
    assertThat(pool.frametab[0].state, is(FrameDesc.PINNED));
    assertThat(pool.frametab[1].state, is(FrameDesc.REFERENCED));
    assertThat(pool.frametab[2].state, is(FrameDesc.AVAILABLE));
  }

  /** Rule 11. A refused pin does not count as a request, nor a free as an eviction. */
  @Test
  @Named("BufMgr: the ledger counts hits, loads, faults and writes")
  @Search(
      frames = 2,
      watching = LEDGER,
      calls = {
        "a a +b *b c d =d *d flushAll",
        "+a +b +c",
        "a b !a c new(1)",
        "+a *a b +c/w +c/r c"
      })
  public void ledgerCountsHitsLoadsFaultsAndWrites() {
    BufMgr pool = new BufMgr(1, LRU::new, disk);
    change(pool, "a", "new"); // a load
    use(pool, "a", "a", "a"); // three hits
    use(pool, "b"); // a load that is also a fault, and a write
    assertThat(pool.ledger().statistics(), is(new Statistics(3, 2, 1, 1)));
  }

  /** Rule 11. This method is provided, so the test only notices if it has been spoilt. */
  @Test
  @Named("BufMgr: printBhrAndRefCount prints the hit ratio and the top pages")
  public void printsTheHitRatioAndTheTopPages() {
    ManagerCheck.printedReport();
  }

  // All the rules at once

  /** Rules 1 to 11, on every sequence of three moves. */
  @Test
  @Named("BufMgr: follows the rules on every short sequence")
  public void followsTheRulesOnEveryShortSequence() {
    ManagerCheck.everyShortSequence();
  }

  /** Rules 1 to 11, in large pools, with many files, high page numbers and hundreds of pins. */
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

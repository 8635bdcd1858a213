package bufmgr;

import diskmgr.DiskMgr;
import global.GlobalConst;
import global.Minibase;
import global.Page;
import global.PageId;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The buffer manager: a fixed number of frames that hold the pages of many files. A caller pins a
 * page, works on its bytes in the frame, and unpins it. The rule numbers are those of the handout.
 *
 * <p>One thread at a time may use a pool.
 */
public class BufMgr implements GlobalConst, AutoCloseable {
  /** What is in each frame. */
  public final FrameDesc[] frametab;

  /** Finds empty frames for the policies. The manager must tell it when it empties a frame. */
  final EmptyFrames emptyFrames;

  /** The bytes of each frame. */
  private final Page[] bufpool;

  /** The frame of each resident page. */
  private final PageIndex pageTable = new PageIndex();

  private final Ledger ledger = new Ledger();
  private final DiskMgr disk;
  private final Replacer replacer;

  /** Makes the classic pool: {@link Clock} over {@link Minibase#DiskManager}. */
  public BufMgr(int frames) {
    this(frames, Clock::new, Minibase.DiskManager);
  }

  /** Makes a pool of empty frames, as in {@code new BufMgr(50, LRU::new, disk)}. */
  @SuppressWarnings("this-escape") // the policy is made last, when the fields it reads are set
  public BufMgr(int frames, Function<BufMgr, ? extends Replacer> policy, DiskMgr disk) {
    if (frames < 1) {
      throw new IllegalArgumentException("a pool needs at least 1 frame, not " + frames);
    }
    this.disk = disk;
    frametab = new FrameDesc[frames];
    Arrays.setAll(frametab, FrameDesc::new);
    bufpool = new Page[frames];
    Arrays.setAll(bufpool, frame -> disk.blankPage());
    emptyFrames = new EmptyFrames(frametab);
    replacer = policy.apply(this);
  }

  // solution begins
  private int pinnedFrames;

  /**
   * Pins a page, loading it if need be, and makes {@code page} share its frame's bytes (rules 1 to
   * 4 and 10).
   *
   * @param skipRead {@link #PIN_MEMCPY} to copy the bytes of {@code page} into the frame and mark
   *     it dirty; {@link #PIN_DISKIO} to keep the page's content, read from the disk on a miss
   * @throws PoolFullException if the page is absent and every frame is pinned
   * @throws BadVictimException if the policy picks a frame that is pinned or does not exist
   * @throws PagePinnedException if {@code PIN_MEMCPY} would overwrite a pinned page
   * @throws IllegalArgumentException if there is no such page: a miss begins with {@link
   *     DiskMgr#checkPage}
   */
  public void pinPage(PageId pageno, Page page, boolean skipRead) {
    int index = pageTable.get(pageno);
    FrameDesc frame;
    if (index != PageIndex.NONE) {
      frame = frametab[index];
      if (skipRead) {
        overwrite(frame, page);
      }
      ledger.hit(frame);
    } else {
      frame = chooseFrame(pageno);
      boolean evicted = evict(frame);
      load(frame, pageno, page, skipRead);
      ledger.load(frame, evicted);
    }
    addPin(frame);
    page.setPage(bufpool[frame.index]);
    replacer.pinPage(frame);
  }

  /**
   * Releases one pin, and then tells the policy (rule 5).
   *
   * @param dirty {@link #UNPIN_DIRTY} if the caller changed the page; {@link #UNPIN_CLEAN} does not
   *     make a dirty page clean
   * @throws PageNotPinnedException if the page is absent or has no pins
   */
  public void unpinPage(PageId pageno, boolean dirty) {
    int index = pageTable.get(pageno);
    if (index == PageIndex.NONE || !frametab[index].isPinned()) {
      throw new PageNotPinnedException(pageno);
    }
    FrameDesc frame = frametab[index];
    frame.dirty |= dirty;
    dropPin(frame);
    replacer.unpinPage(frame);
  }

  /**
   * Allocates a run of pages in a file, and pins the first as {@link #PIN_MEMCPY} does. If that pin
   * fails, the whole run is deallocated (rule 6).
   *
   * @return the first page of the run
   */
  public PageId newPage(int file, Page page, int runSize) {
    PageId first = disk.allocate_page(file, runSize);
    try {
      pinPage(first, page, PIN_MEMCPY);
    } catch (RuntimeException e) {
      disk.deallocate_page(first, runSize);
      throw e;
    }
    replacer.newPage(frametab[pageTable.get(first)]);
    return first;
  }

  /**
   * Deallocates a page. If it is in a frame, that frame is emptied without a write (rule 7).
   *
   * @throws PagePinnedException if the page is pinned
   */
  public void freePage(PageId pageno) {
    PageId freed = pageno.copy(); // pageno may be the frame's own id, which is cleared below
    int index = pageTable.get(freed);
    if (index != PageIndex.NONE) {
      requireUnpinned(frametab[index]);
      vacate(frametab[index]);
    }
    disk.deallocate_page(freed);
  }

  /** Writes a page if it is resident and dirty, and marks it clean (rule 8). */
  public void flushPage(PageId pageno) {
    int index = pageTable.get(pageno);
    if (index != PageIndex.NONE) {
      flush(frametab[index]);
    }
  }

  /** Flushes every page of one file (rule 8). */
  public void flushFile(int file) {
    framesOf(file).forEach(this::flush);
  }

  /** Flushes every page (rule 8). */
  public void flushAllPages() {
    Arrays.stream(frametab).forEach(this::flush);
  }

  /**
   * Flushes one file, empties its frames and closes it (rule 8).
   *
   * @throws PinLeakException after the flush, if one of its pages is pinned; the file stays open
   */
  public void closeFile(int file) {
    release(framesOf(file));
    disk.closeFile(file);
  }

  /**
   * Flushes every page, empties every frame and closes the disk (rule 8).
   *
   * @throws PinLeakException after the flush, if a page is pinned; the disk stays open
   */
  @Override
  public void close() {
    release(Arrays.stream(frametab).filter(frame -> !frame.isEmpty()).toList());
    disk.close();
  }

  /** Returns the index of the frame that holds a page, or -1 if none does. This is not a use. */
  public int findFrame(PageId pageno) {
    return pageTable.get(pageno);
  }

  /** Returns how many frames have no pins, empty frames included (rule 9). */
  public int getNumUnpinned() {
    return frametab.length - pinnedFrames;
  }

  /** Asks the policy for a frame, and checks its answer. */
  private FrameDesc chooseFrame(PageId wanted) {
    disk.checkPage(wanted); // do not evict a page for one that does not exist
    replacer.pageWanted(wanted);
    int victim = replacer.pickVictim();
    if (victim == Replacer.NO_FRAME) {
      throw new PoolFullException(wanted, replacer);
    }
    if (victim < 0 || victim >= frametab.length || frametab[victim].isPinned()) {
      throw new BadVictimException(replacer, victim, frametab);
    }
    return frametab[victim];
  }

  /** Evicts the frame's page, and returns whether the frame had one. */
  private boolean evict(FrameDesc frame) {
    if (frame.isEmpty()) {
      return false;
    }
    flush(frame); // first, so that nothing has changed if the write fails
    ledger.evict(frame);
    replacer.pageEvicted(frame);
    pageTable.remove(frame.pageno);
    return true;
  }

  private void load(FrameDesc frame, PageId pageno, Page page, boolean skipRead) {
    try {
      if (skipRead) {
        overwrite(frame, page);
      } else {
        disk.read_page(pageno, bufpool[frame.index]);
      }
    } catch (RuntimeException e) {
      vacate(frame);
      throw e;
    }
    frame.pageno.copyPageId(pageno);
    pageTable.put(pageno, frame.index);
  }

  private void overwrite(FrameDesc frame, Page page) {
    requireUnpinned(frame);
    bufpool[frame.index].copyPage(page);
    frame.dirty = true;
  }

  private void flush(FrameDesc frame) {
    if (frame.dirty) {
      disk.write_page(frame.pageno, bufpool[frame.index]);
      frame.dirty = false;
      ledger.write(frame);
    }
  }

  /** Leaves a frame empty, without writing its page. */
  private void vacate(FrameDesc frame) {
    pageTable.remove(frame.pageno);
    frame.pageno.pid = INVALID_PAGEID;
    frame.dirty = false;
    frame.state = FrameDesc.AVAILABLE;
    emptyFrames.add(frame);
    replacer.freePage(frame);
  }

  /** Flushes frames, and then empties them unless one is pinned. */
  private void release(List<FrameDesc> frames) {
    frames.forEach(this::flush);
    List<FrameDesc> pinned = frames.stream().filter(FrameDesc::isPinned).toList();
    if (!pinned.isEmpty()) {
      throw new PinLeakException(pinned);
    }
    frames.forEach(this::vacate);
  }

  private void addPin(FrameDesc frame) {
    if (!frame.isPinned()) {
      pinnedFrames++;
    }
    frame.pincnt++;
    frame.state = FrameDesc.PINNED;
  }

  private void dropPin(FrameDesc frame) {
    frame.pincnt--;
    if (!frame.isPinned()) {
      pinnedFrames--;
      frame.state = FrameDesc.REFERENCED;
    }
  }

  private static void requireUnpinned(FrameDesc frame) {
    if (frame.isPinned()) {
      throw new PagePinnedException(frame.pageno);
    }
  }

  private List<FrameDesc> framesOf(int file) {
    return Arrays.stream(frametab).filter(f -> !f.isEmpty() && f.pageno.file == file).toList();
  }

  // solution ends

  /** Does {@link #newPage(int, Page, int)} in the first file. */
  public PageId newPage(Page page, int runSize) {
    return newPage(0, page, runSize);
  }

  /** Pins a page for a try-with-resources block. */
  public PinnedPage pin(PageId pageno) {
    return PinnedPage.existing(this, pageno);
  }

  /** Allocates a page of zeros in a file, and pins it for a try-with-resources block. */
  public PinnedPage pinNew(int file) {
    return PinnedPage.allocated(this, file);
  }

  /** Returns the number of frames. */
  public int getNumBuffers() {
    return frametab.length;
  }

  /** Returns the disk, to add files to it or to read its counts. */
  public DiskMgr disk() {
    return disk;
  }

  /** Returns the statistics, the top pages and the listeners. */
  public Ledger ledger() {
    return ledger;
  }

  /** Prints the hit ratio and the top pages, as classic drivers expect. */
  public void printBhrAndRefCount() {
    System.out.print(ledger.report());
  }
}

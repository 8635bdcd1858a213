package bench;

import bufmgr.BufMgr;
import com.sun.management.ThreadMXBean;
import diskmgr.DBFile;
import diskmgr.DiskMgr;
import files.Scratch;
import global.GlobalConst;
import global.Page;
import global.PageId;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import policies.Policy;
import policies.PolicyTable;
import report.Table;

/** What a pin and its unpin cost: bytes allocated, and time in a small pool and in a huge one. */
public final class PoolBench implements GlobalConst {
  private static final int SMALL = 1_000;
  private static final int HUGE = 1_000_000;
  private static final int STEPS = 4_000_000;
  private static final int ROUNDS = 5;
  private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private record Cost(double nanos, double bytes) {}

  private final PageId pageno = new PageId();
  private final Page page = new Page();
  private final BufMgr pool;
  private int next;

  private PoolBench(BufMgr pool) {
    this.pool = pool;
  }

  public static void main(String[] args) {
    List<List<Object>> rows = new ArrayList<>();
    for (Policy policy : PolicyTable.findAll("clock,lru,mru")) {
      for (boolean hits : new boolean[] {true, false}) {
        Cost small = simulated(policy, SMALL, hits);
        Cost huge = simulated(policy, HUGE, hits);
        rows.add(
            List.of(
                policy.title(),
                hits ? "hit" : "miss",
                Table.decimal(Math.max(small.bytes(), huge.bytes()), 3),
                Table.decimal(small.nanos(), 1),
                Table.decimal(huge.nanos(), 1),
                Table.decimal(huge.nanos() / small.nanos(), 2)));
      }
    }
    List<String> header =
        List.of("policy", "pin", "bytes", "ns at 1,000", "ns at 1,000,000", "ratio");
    System.out.print(new Table(header, rows).text());
    System.out.println(
        "bytes for a miss that writes and reads a real file: "
            + Table.decimal(onDisk().bytes(), 3));
    System.out.println(
        "heap for a simulated LRU pool of 1,000,000 frames: " + hugePoolMegabytes() + " MB");
  }

  private static Cost simulated(Policy policy, int frames, boolean hits) {
    PoolBench bench = new PoolBench(new BufMgr(frames, policy::create, DiskMgr.simulated()));
    return bench.measure(hits ? 0 : frames, frames, hits, STEPS);
  }

  private static Cost onDisk() {
    try (Scratch scratch = new Scratch();
        DiskMgr disk = new DiskMgr(DBFile.create(scratch.file("bench.db"), PAGE_SIZE))) {
      disk.allocate_page(3 * SMALL);
      BufMgr pool = new BufMgr(SMALL, PolicyTable.find("lru")::create, disk);
      return new PoolBench(pool).measure(SMALL, SMALL, false, STEPS / 100);
    }
  }

  private static long hugePoolMegabytes() {
    long before = heapInUse();
    PoolBench bench =
        new PoolBench(new BufMgr(HUGE, PolicyTable.find("lru")::create, DiskMgr.simulated()));
    bench.cycle(0, HUGE, HUGE);
    long megabytes = (heapInUse() - before) >> 20;
    bench.pool.close();
    return megabytes;
  }

  private static long heapInUse() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /**
   * Fills the pool, and then cycles over its pages (hits) or over twice as many others (misses). In
   * order, so that what differs between pools is the work done and not the processor's cache.
   */
  private Cost measure(int first, int frames, boolean hits, int steps) {
    int pages = hits ? frames : 2 * frames;
    cycle(0, frames, frames);
    cycle(first, pages, steps); // the tables reach their size, and the JIT does its work
    long loads = pool.ledger().statistics().loads();
    long allocated = THREAD.getCurrentThreadAllocatedBytes();
    long best = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      cycle(first, pages, steps);
      best = Math.min(best, System.nanoTime() - start);
    }
    allocated = THREAD.getCurrentThreadAllocatedBytes() - allocated;
    if (pool.ledger().statistics().loads() - loads != (hits ? 0 : (long) ROUNDS * steps)) {
      throw new IllegalStateException("the steps were not all " + (hits ? "hits" : "misses"));
    }
    return new Cost((double) best / steps, (double) allocated / ROUNDS / steps);
  }

  private void cycle(int first, int pages, int steps) {
    for (int step = 0; step < steps; step++) {
      next = next + 1 >= pages ? 0 : next + 1;
      pageno.pid = first + next;
      pool.pinPage(pageno, page, PIN_DISKIO);
      pool.unpinPage(pageno, UNPIN_DIRTY);
    }
  }
}

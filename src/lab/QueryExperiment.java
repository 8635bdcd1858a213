package lab;

import bufmgr.BufMgr;
import bufmgr.PoolListener;
import bufmgr.PoolListener.Event;
import diskmgr.DiskMgr;
import global.PageId;
import heap.Value;
import input.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import policies.Policy;
import query.Database;
import query.Plan;

/** Runs one query in full for each page size, pool size and policy, each time in an empty pool. */
public final class QueryExperiment {
  private static final int TOP_PAGES = 5;

  /** OPT needs two ints of memory for each pin. */
  private static final long MAX_PINS_FOR_OPT = 10_000_000;

  private final Database database;
  private final List<Plan> plans;
  private final List<Integer> poolSizes;
  private final List<Policy> policies;

  /**
   * Checks that every run can be made, before any starts.
   *
   * @param block how many outer pages a join holds at a time
   */
  public QueryExperiment(
      Database database,
      List<Integer> pageSizes,
      int block,
      List<Integer> poolSizes,
      List<Policy> policies) {
    this.database = database;
    this.poolSizes = poolSizes;
    this.policies = policies;
    plans = pageSizes.stream().map(size -> database.plan(size, block)).toList();
    plans.forEach(this::check);
  }

  /** Returns how many pages all the runs will ask for. */
  public long requests() {
    return plans.stream().mapToLong(Plan::textbookCost).sum() * poolSizes.size() * policies.size();
  }

  /**
   * Makes the runs: page sizes outermost, policies innermost.
   *
   * @param rows receives the rows of the first run
   * @param recorder receives the steps of the first run, which depend only on its page size
   * @param progress is told how many of the {@link #requests} have been made
   */
  public List<QueryRun> run(
      Consumer<Value[]> rows, Optional<Recorder> recorder, LongConsumer progress) {
    AtomicLong requests = new AtomicLong();
    PoolListener counter =
        (event, frame) -> {
          if (event == Event.HIT || event == Event.LOAD) {
            progress.accept(requests.incrementAndGet());
          }
        };
    List<QueryRun> runs = new ArrayList<>();
    for (Plan plan : plans) {
      database.load(plan);
      List<Policy> ready =
          policies.stream().map(p -> p.needsFuture() ? p.foreseeing(plan.pins()) : p).toList();
      for (int frames : poolSizes) {
        for (Policy policy : ready) {
          Optional<Recorder> tap = runs.isEmpty() ? recorder : Optional.empty();
          Consumer<Value[]> sink = runs.isEmpty() ? rows : row -> {};
          runs.add(
              PoolTrouble.blaming(
                  policy, frames, () -> runOnce(plan, frames, policy, tap, sink, counter)));
        }
      }
    }
    return runs;
  }

  private QueryRun runOnce(
      Plan plan,
      int frames,
      Policy policy,
      Optional<Recorder> recorder,
      Consumer<Value[]> rows,
      PoolListener listener) {
    try (DiskMgr disk = new DiskMgr(plan.pageSize())) {
      database.open(disk);
      Policy used = recorder.map(tap -> tap.around(policy)).orElse(policy);
      BufMgr pool = new BufMgr(frames, used::create, disk);
      pool.ledger().addListener(listener);
      long count = plan.run(pool, rows);
      Run run = Run.of("query", policy, pool, TOP_PAGES, page -> nameOf(plan, page));
      return new QueryRun(run, plan, count, (long) disk.getReadCount() + disk.getWriteCount());
    }
  }

  private void check(Plan plan) {
    int fewest = Collections.min(poolSizes);
    int needed = plan.framesNeeded();
    if (fewest < needed) {
      throw new BadInputException(
          plan.block() == 1
              ? "--frames 1 is too few: a join holds an outer and an inner page, and needs 2"
              : "--frames %s is too few: with --block %s this join holds %s pages at once"
                  .formatted(fewest, plan.block(), needed));
    }
    PoolTrouble.requireMemory(poolSizes, plan.pageSize());
    if (plan.textbookCost() > MAX_PINS_FOR_OPT && policies.stream().anyMatch(Policy::needsFuture)) {
      throw new BadInputException(
          "opt must keep all %s pins of this query, and its limit here is %s; use --record and sim"
              .formatted(plan.textbookCost(), MAX_PINS_FOR_OPT));
    }
  }

  private static String nameOf(Plan plan, PageId page) {
    return plan.tables().get(page.file).name() + ":" + page.pid;
  }
}

package lab;

import bufmgr.BufMgr;
import bufmgr.PageCount;
import bufmgr.Statistics;
import global.PageId;
import java.util.List;
import java.util.function.Function;
import policies.Policy;

/** What one pool did on one workload. */
public record Run(String workload, Policy policy, int frames, Statistics counts, List<Top> top) {
  /** One of the pages with the most hits, under the name that its workload gives it. */
  public record Top(String page, long loads, long hits) {}

  /**
   * Describes what a pool has done since it was made.
   *
   * @param top how many pages to report
   * @param nameOf what to call a page
   */
  public static Run of(
      String workload, Policy policy, BufMgr pool, int top, Function<PageId, String> nameOf) {
    List<Top> pages = named(pool.ledger().topPages(top), nameOf);
    return new Run(workload, policy, pool.getNumBuffers(), pool.ledger().statistics(), pages);
  }

  static List<Top> named(List<PageCount> counts, Function<PageId, String> nameOf) {
    return counts.stream().map(c -> new Top(nameOf.apply(c.page()), c.loads(), c.hits())).toList();
  }
}

package report.html;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import lab.Sweep;
import org.junit.Test;
import policies.PolicyTable;
import trace.Workloads;
import trace.read.StepReader;

/** On the textbook string 3 frames load: OPT 9, LFU 11, LRU 12, Clock 14, FIFO 15, MRU 16. */
public class RankingTest {
  private static final String TEXTBOOK = "7,0,1,2,0,3,0,4,2,3,0,3,2,1,2,0,1,7,0,1";

  private static Ranking ranking(String policies, Integer... frames) {
    return new Ranking(
        new Sweep(PolicyTable.findAll(policies), List.of(frames), 0)
            .run(Workloads.of("textbook", StepReader.parse(TEXTBOOK))));
  }

  @Test
  public void thePolicyWithTheFewestLoadsComesFirstAndIsNamed() {
    Ranking ranking = ranking("fifo,lru,lfu", 3);
    assertEquals(
        List.of("lfu", "lru", "fifo"),
        ranking.bestFirst().stream().map(run -> run.policy().name()).toList());
    assertEquals(" LFU loads the fewest pages: 8.3% fewer than LRU.", ranking.inWords());
  }

  @Test
  public void aTieOrOnePolicyNamesNoWinner() {
    assertEquals("", ranking("arc,lirs", 3).inWords());
    assertEquals("", ranking("lru", 3, 4).inWords());
  }

  @Test
  public void theGapPlotLeavesOutSizesWithNoGapAndPoliciesFarBehind() {
    List<String> csv =
        ranking("lru,mru,lfu,sieve,opt", 2, 3, 6)
            .gapPlot("")
            .orElseThrow()
            .table()
            .csv()
            .lines()
            .toList();
    assertEquals("frames,LRU,LFU,SIEVE,OPT", csv.get(0));
    assertEquals(List.of("3,0,0.333333,0.333333,1"), csv.subList(2, csv.size()));
  }

  @Test
  public void theGapPlotNeedsLruOptAndTwoSizes() {
    assertTrue(ranking("all", 3).gapPlot("").isEmpty());
    assertTrue(ranking("lru,mru,lfu,sieve,arc", 2, 3).gapPlot("").isEmpty());
    assertTrue(ranking("opt,mru,lfu,sieve,arc", 2, 3).gapPlot("").isEmpty());
  }
}

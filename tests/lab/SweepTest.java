package lab;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.greaterThan;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import bufmgr.BufMgr;
import bufmgr.PinnedPage;
import bufmgr.Statistics;
import diskmgr.DiskMgr;
import diskmgr.MemoryFile;
import global.PageId;
import input.BadInputException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.junit.Test;
import policies.PolicyTable;
import trace.Op;
import trace.Step;
import trace.StepSink;
import trace.Workload;
import trace.Workloads;
import trace.read.StepReader;

/** Running workloads: batches, threads, page names, errors and recording. */
public class SweepTest {
  @Test
  public void aSweepGivesWhatEachPoolGivesAlone() {
    Workload workload = Workloads.get("zipf:requests=50000,writes=0.3");
    List<Run> runs =
        new Sweep(PolicyTable.findAll("lru,opt,clock"), List.of(45, 7), 3).run(workload);
    assertEquals(
        "[45 lru, 45 opt, 45 clock, 7 lru, 7 opt, 7 clock]",
        runs.stream().map(run -> run.frames() + " " + run.policy()).toList().toString());
    for (Run run : runs) {
      Run alone = Sweep.one(workload, run.policy(), run.frames(), 3);
      assertEquals(alone.counts(), run.counts());
      assertEquals(alone.top(), run.top());
    }
  }

  @Test
  public void lookingAheadInALargePoolChangesNoCount() {
    Workload loop = Workloads.get("loop:pages=20001,requests=100005");
    List<Run> runs =
        new Sweep(PolicyTable.findAll("lru,clock"), List.of(20_000, 20_001), 0).run(loop);
    assertEquals(
        List.of(100_005L, 100_005L, 20_001L, 20_001L),
        runs.stream().map(run -> run.counts().loads()).toList());
  }

  @Test
  public void namesAndNumbersOfAnySizeMixAcrossBatches() {
    Random random = new Random(1);
    List<Step> small = new ArrayList<>();
    List<Step> mixed = new ArrayList<>();
    for (int i = 0; i < 30_000; i++) {
      long page = random.nextInt(40);
      small.add(new Step(Op.READ, "" + page));
      mixed.add(new Step(Op.READ, page == 7 ? "seven" : "" + (page << page)));
    }
    assertEquals(
        run(Workloads.of("small", small), 9).counts(),
        run(Workloads.of("mixed", mixed), 9).counts());
  }

  @Test
  public void topPagesAreOrderedByHitsAndThenByPageNotByFirstUse() {
    Run run = run(steps("b 10 9 a 3 3"), 9);
    assertEquals(List.of("3", "9", "10", "a", "b"), run.top().stream().map(Run.Top::page).toList());
  }

  @Test
  public void anIllegalStepNamesItsLineAndItsPage() {
    assertEquals("t:2: cannot unpin page a: it is not pinned", failure(steps("a -a")));
    assertEquals("t:2: cannot free page 70: it is pinned", failure(steps("+70 !70")));
    assertEquals(
        "t:3: cannot pin page c: every frame is pinned (--frames 2)", failure(steps("+a +b c")));
  }

  @Test
  public void anIllegalStepIsReportedBeforeALaterMalformedLine() {
    Workload workload =
        new Workload() {
          @Override
          public String name() {
            return "t";
          }

          @Override
          public void play(int frames, StepSink sink) {
            sink.step(Op.UNPIN, 5, 1);
            throw new BadInputException("t", 2, "malformed");
          }
        };
    assertEquals("t:1: cannot unpin page 5: it is not pinned", failure(workload));
  }

  @Test
  public void freeingAnAbsentPageDoesNothing() {
    assertEquals(new Statistics(1, 1, 0, 0), run(steps("!a b !a b"), 1).counts());
  }

  @Test
  public void theSeededWorkloadsSetThePoliciesApart() {
    for (String name : List.of("scan", "loop", "uniform", "zipf", "hot-cold", "hot-scan")) {
      DoubleSummaryStatistics ratios =
          new Sweep(PolicyTable.findAll("lru,mru,opt"), List.of(45), 0)
              .run(Workloads.get(name + ":requests=20000")).stream()
                  .mapToDouble(run -> run.counts().hitRatio())
                  .summaryStatistics();
      assertThat(name, ratios.getMax() - ratios.getMin(), greaterThan(0.1));
    }
  }

  @Test
  public void aRecordingReplaysToTheSameCounts() {
    StringBuilder trace = new StringBuilder();
    DiskMgr disk = new DiskMgr(new MemoryFile(64));
    disk.addFile(new MemoryFile(64));
    BufMgr pool =
        new BufMgr(4, new Recorder(trace::append).around(PolicyTable.find("lru"))::create, disk);
    List<PageId> pages = new ArrayList<>();
    Random random = new Random(1);
    for (int step = 0; step < 2000; step++) {
      int choice = random.nextInt(10);
      if (choice == 0 && pages.size() > 8) {
        pool.freePage(pages.remove(random.nextInt(pages.size())));
      } else if (choice == 1 || pages.isEmpty()) {
        try (PinnedPage pinned = pool.pinNew(random.nextInt(2))) {
          pages.add(pinned.id());
        }
      } else {
        pool.pin(pages.get(random.nextInt(pages.size()))).close();
      }
    }
    assertEquals(pool.ledger().statistics(), run(steps(trace.toString()), 4).counts());
  }

  private static Workload steps(String steps) {
    return Workloads.of("t", StepReader.parse(steps));
  }

  private static Run run(Workload workload, int frames) {
    return new Sweep(PolicyTable.findAll("lru"), List.of(frames), 5).run(workload).get(0);
  }

  private static String failure(Workload workload) {
    return assertThrows(BadInputException.class, () -> run(workload, 2)).getMessage();
  }
}

package model;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.LRU;
import bufmgr.MRU;
import graded.BHRTest;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import lab.Sweep;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.JUnitCore;
import org.junit.runner.notification.Failure;
import policies.PolicyTable;

/** BHRTest tells policies apart, and holds nothing that a rubric accepts against them. */
public class HitRatioGradingTest {
  @org.junit.Rule public final TemporaryFolder folder = new TemporaryFolder();

  /** LRU by another reading: recency is stamped at the unpin. */
  static final class StampsAtUnpin extends LRU {
    StampsAtUnpin(BufMgr pool) {
      super(pool);
    }

    @Override
    public void unpinPage(FrameDesc frame) {
      update(frame);
    }
  }

  /** Saves the manager the write of its victim. */
  static final class Cleans extends LRU {
    Cleans(BufMgr pool) {
      super(pool);
    }

    @Override
    public int pickVictim() {
      int victim = super.pickVictim();
      if (victim != NO_FRAME) {
        frametab[victim].dirty = false;
      }
      return victim;
    }
  }

  /** Takes the highest empty frame, and otherwise the unpinned page that was pinned last. */
  static final class FillsFromTheTop extends MRU {
    FillsFromTheTop(BufMgr pool) {
      super(pool);
    }

    @Override
    public int pickVictim() {
      for (int frame = frametab.length - 1; frame >= 0; frame--) {
        if (frametab[frame].isEmpty()) {
          return frame;
        }
      }
      return super.pickVictim();
    }
  }

  @Test
  public void noTwoRulesHaveTheSameHitsOnTheSeededWorkloads() {
    for (int frames : List.of(15, 45)) {
      List<List<Long>> hits = Stream.of(Rule.values()).map(rule -> hits(rule, frames)).toList();
      assertEquals(hits.size(), hits.stream().distinct().count());
      LongSummaryStatistics onLoop = hits.stream().mapToLong(one -> one.get(0)).summaryStatistics();
      assertThat(onLoop.getMax() - onLoop.getMin(), greaterThan(300L));
    }
  }

  @Test
  public void anotherRuleFailsWithBothCountsAndACommand() {
    for (String impostor : List.of("policies.FIFO", "bufmgr.Clock", "bufmgr.MRU")) {
      List<String> failures = failures(Map.of("buflab.policies", "lru=" + impostor));
      assertThat(impostor, failures, hasSize(2));
      assertThat(failures.get(1), containsString("\n  the rule  "));
      assertThat(failures.get(1), containsString("Run it: make run TRACE="));
    }
  }

  @Test
  public void anAcceptedReadingPasses() {
    String policies =
        "lru=" + StampsAtUnpin.class.getName() + ",mru=" + FillsFromTheTop.class.getName();
    assertEquals(
        List.of(), failures(Map.of("buflab.policies", policies, "buflab.readings", "all")));
  }

  @Test
  public void anyPolicyRunsAtAnySizeWithoutARecompile() {
    assertEquals(
        List.of(), failures(Map.of("minibase.policy", "MRU,arc", "minibase.frames", "3,20")));
  }

  @Test
  public void aFileThatIsNamedAfterARuleMustFollowIt() throws IOException {
    String mru = Files.readString(Path.of("src/bufmgr/MRU.java"));
    Path file =
        Files.writeString(folder.getRoot().toPath().resolve("LRU.java"), mru.replace("MRU", "LRU"));
    assertThat(failures(Map.of("minibase.policy", file.toString())), hasSize(2));
    Files.copy(Path.of("src/bufmgr/LRU.java"), file, StandardCopyOption.REPLACE_EXISTING);
    assertEquals(List.of(), failures(Map.of("minibase.policy", file.toString())));
  }

  @Test
  public void aPolicyThatCleansItsVictimIsBlamedForIt() {
    List<String> failures = failures(Map.of("buflab.policies", "lru=" + Cleans.class.getName()));
    assertThat(failures, hasSize(2));
    assertThat(failures, everyItem(containsString("your pickVictim changed frametab")));
  }

  @Test
  public void aWrongPolicyWithTheRightHitsDoesNotBlameTheManager() {
    assertThat(
        failures(Map.of("buflab.policies", "clock=bufmgr.LRU")),
        everyItem(not(containsString("BufMgr"))));
  }

  @Test
  public void anUnknownPolicyOrSizeIsOneClearLine() {
    assertThat(failures(Map.of("minibase.policy", "lur")).get(0), containsString("unknown policy"));
    assertThat(failures(Map.of("minibase.frames", "many")).get(0), containsString("not many"));
  }

  private static List<Long> hits(Rule rule, int frames) {
    return BHRTest.seeded(frames, Settings.DEFAULT_SEED).stream()
        .map(
            workload -> Sweep.one(workload, PolicyTable.find(rule.id()), frames, 0).counts().hits())
        .toList();
  }

  private static List<String> failures(Map<String, String> properties) {
    Properties before = (Properties) System.getProperties().clone();
    PrintStream out = System.out;
    try {
      System.getProperties().putAll(properties);
      System.setOut(new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8));
      return new JUnitCore()
          .run(BHRTest.class).getFailures().stream().map(Failure::getMessage).toList();
    } finally {
      System.setProperties(before);
      System.setOut(out);
    }
  }
}

package lab;

import static org.junit.Assert.assertEquals;

import java.util.List;
import java.util.function.LongUnaryOperator;
import lab.AccessPattern.Request;
import org.junit.Test;
import policies.PolicyTable;
import trace.Op;
import trace.StepSink;
import trace.Workload;
import trace.Workloads;
import trace.read.StepReader;

public class AccessSamplerTest {
  @Test
  public void aShortWorkloadIsKeptWholeWithoutItsUnpinsAndFrees() {
    AccessPattern pattern = sample(Workloads.of("short", StepReader.parse("+a 7 *a !7 b")));
    assertEquals(
        List.of(new Request(0, "a"), new Request(1, "7"), new Request(2, "b")), pattern.sample());
    assertEquals(3, pattern.requests());
  }

  @Test
  public void pagesOf64BitsKeepTheirNumbers() {
    assertEquals("18446744073709551615", sample(made(1, time -> -1)).sample().get(0).page());
  }

  @Test
  public void aLongWorkloadIsSampledEvenlyInFixedMemoryAndEachPointIsReal() {
    AccessPattern pattern = sample(made(2_000_000, time -> time % 64));
    assertEquals(2_000_000, pattern.requests());
    assertEquals(AccessSampler.CAPACITY, pattern.sample().stream().distinct().count());
    int[] byTenth = new int[10];
    int[] byPage = new int[64];
    for (Request request : pattern.sample()) {
      assertEquals(Long.toString(request.time() % 64), request.page());
      byTenth[(int) (request.time() / 200_000)]++;
      byPage[(int) (request.time() % 64)]++;
    }
    for (int count : byTenth) {
      assertEquals(AccessSampler.CAPACITY / 10.0, count, 250);
    }
    for (int count : byPage) {
      assertEquals("a loop must not alias", AccessSampler.CAPACITY / 64.0, count, 110);
    }
  }

  @Test
  public void aWorkloadThatGrowsWithThePoolIsSampledAtItsFirstSizeAndCountsAreUnchanged() {
    Sweep sweep = new Sweep(List.of(PolicyTable.find("lru")), List.of(15, 45), 0);
    AccessSampler sampler = new AccessSampler(Workloads.get("bhr-loop"));
    List<Run> runs = sweep.run(sampler);
    assertEquals(List.of(586L, 1802L), runs.stream().map(run -> run.counts().hits()).toList());
    assertEquals(15, sampler.pattern().frames());
    assertEquals(586 + 226, sampler.pattern().requests());
  }

  private static AccessPattern sample(Workload workload) {
    AccessSampler sampler = new AccessSampler(workload);
    Sweep.one(sampler, PolicyTable.find("lru"), 2, 0);
    return sampler.pattern();
  }

  private static Workload made(long requests, LongUnaryOperator pageAt) {
    return new Workload() {
      @Override
      public String name() {
        return "made";
      }

      @Override
      public void play(int frames, StepSink sink) {
        for (long time = 0; time < requests; time++) {
          sink.step(Op.READ, pageAt.applyAsLong(time), 0);
        }
      }
    };
  }
}

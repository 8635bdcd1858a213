package lab;

import bufmgr.PoolListener.Event;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import policies.Policy;
import trace.Workload;

/**
 * Runs a workload under several policies and pool sizes: the one way to run a workload. It reads
 * the steps once and shares the pools among the cores. It keeps the steps only for OPT.
 */
public final class Sweep {
  /** An event of the log. */
  public record Logged(
      String workload, Policy policy, int frames, Event event, String page, int frame) {}

  /** Small batches let one pool start soon. With many pools, large ones use the cache better. */
  private static final int BATCH_FOR_ONE = 1 << 18;

  private static final int BATCH_FOR_MANY = 1 << 20;

  private final List<Policy> policies;
  private final List<Integer> sizes;
  private final int top;
  private boolean parallel = true;
  private @Nullable Consumer<Logged> log;
  private LongConsumer progress = steps -> {};

  /** Plans a run for each size and each policy, which reports its {@code top} pages. */
  public Sweep(List<Policy> policies, List<Integer> frames, int top) {
    this.policies = List.copyOf(policies);
    this.sizes = List.copyOf(frames);
    this.top = top;
  }

  /** Runs one pool, on the calling thread. */
  public static Run one(Workload workload, Policy policy, int frames, int top) {
    return new Sweep(List.of(policy), List.of(frames), top).run(workload).get(0);
  }

  /** Like {@link #one(Workload, Policy, int, int)}, and tells the frame of each load. */
  public static Run one(
      Workload workload, Policy policy, int frames, int top, IntConsumer loadedInto) {
    Sweep sweep = new Sweep(List.of(policy), List.of(frames), top);
    sweep.logTo(
        logged -> {
          if (logged.event() == Event.LOAD) {
            loadedInto.accept(logged.frame());
          }
        });
    return sweep.run(workload).get(0);
  }

  /** Reports each run's events, in order. The runs then take turns on the calling thread. */
  public void logTo(Consumer<Logged> log) {
    this.log = log;
    parallel = false;
  }

  /** Reports, now and then, how many steps of the workload have been read. */
  public void onProgress(LongConsumer progress) {
    this.progress = progress;
  }

  /**
   * Returns the runs by size, and within a size by policy.
   *
   * @throws input.BadInputException at the first line that is malformed or step that is illegal
   */
  public List<Run> run(Workload workload) {
    List<List<Integer>> passes =
        workload.dependsOnFrames() ? sizes.stream().map(List::of).toList() : List.of(sizes);
    List<Run> runs = new ArrayList<>();
    for (List<Integer> frames : passes) {
      runs.addAll(new Pass(workload, frames).run());
    }
    return runs;
  }

  /** One reading of a workload. */
  private final class Pass {
    private final Workload workload;
    private final List<Integer> frames;
    private final PageNames names = new PageNames();
    private final boolean keepsSteps = policies.stream().anyMatch(Policy::needsFuture);
    private final List<Batch> kept = new ArrayList<>();
    private long steps;

    Pass(Workload workload, List<Integer> frames) {
      this.workload = workload;
      this.frames = frames;
    }

    List<Run> run() {
      Iterator<Run> streamed = stream().iterator();
      Iterator<Run> foreseen = replayKnowingTheFuture().iterator();
      List<Run> runs = new ArrayList<>();
      for (int i = 0; i < frames.size(); i++) {
        policies.forEach(policy -> runs.add((policy.needsFuture() ? foreseen : streamed).next()));
      }
      return runs;
    }

    private List<Run> stream() {
      List<Policy> online = policies.stream().filter(policy -> !policy.needsFuture()).toList();
      int batchSize = online.size() * frames.size() > 1 ? BATCH_FOR_MANY : BATCH_FOR_ONE;
      return simulate(
          online,
          threads -> {
            Batcher batcher = new Batcher(names, batchSize, batch -> read(batch, threads));
            try {
              workload.play(frames.get(0), batcher);
            } finally {
              // This runs after a malformed line too, so an earlier illegal step is reported first.
              batcher.finish();
              threads.finish();
            }
          });
    }

    private void read(Batch batch, SimulationThreads threads) {
      if (keepsSteps) {
        kept.add(new Batch(batch));
      }
      threads.play(batch);
      steps += batch.size();
      progress.accept(steps);
    }

    private List<Run> replayKnowingTheFuture() {
      if (!keepsSteps) {
        return List.of();
      }
      int[] pins = kept.stream().flatMapToInt(Pass::pinsOf).toArray();
      return simulate(
          policies.stream().filter(Policy::needsFuture).map(opt -> opt.foreseeing(pins)).toList(),
          threads -> kept.forEach(threads::play));
    }

    private static IntStream pinsOf(Batch batch) {
      return IntStream.range(0, batch.size()).filter(step -> batch.op(step).pins()).map(batch::pid);
    }

    /** Makes a pool for each size and each of these policies, and has {@code feed} play them. */
    private List<Run> simulate(List<Policy> chosen, Consumer<SimulationThreads> feed) {
      List<Simulation> simulations = new ArrayList<>();
      for (int size : frames) {
        for (Policy policy : chosen) {
          Simulation simulation = new Simulation(workload.name(), policy, size, names, top);
          if (log != null) {
            simulation.logTo(log);
          }
          simulations.add(simulation);
        }
      }
      try (SimulationThreads threads = new SimulationThreads(simulations, parallel)) {
        feed.accept(threads);
        threads.finish();
      }
      return simulations.stream().map(Simulation::result).toList();
    }
  }
}

package lab;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import lab.AccessPattern.Request;
import trace.Op;
import trace.StepSink;
import trace.Workload;

/**
 * A workload that keeps a sample of its requests as it is played, in fixed memory however long it
 * turns out to be. Taking every n-th request would draw a loop as stripes that are not there, so it
 * uses reservoir sampling, and draws how many requests to skip (Li's Algorithm L). The seed is
 * fixed: a workload always gives the same picture.
 */
public final class AccessSampler implements Workload {
  static final int CAPACITY = 30_000;

  private final Workload workload;
  private final List<Request> sample = new ArrayList<>();
  private final Random random = new Random(1);
  private int firstFrames;
  private long requests;
  private long nextTaken;
  private double chance = 1;

  /** Wraps a workload. Only its first play is sampled. */
  public AccessSampler(Workload workload) {
    this.workload = workload;
  }

  @Override
  public String name() {
    return workload.name();
  }

  @Override
  public boolean dependsOnFrames() {
    return workload.dependsOnFrames();
  }

  @Override
  public void play(int frames, StepSink sink) {
    boolean first = firstFrames == 0;
    if (first) {
      firstFrames = frames;
    }
    workload.play(frames, first ? new Tap(sink) : sink);
  }

  /** Returns the sample. */
  public AccessPattern pattern() {
    return new AccessPattern(
        dependsOnFrames() ? firstFrames : 0,
        requests,
        sample.stream().sorted(Comparator.comparingLong(Request::time)).toList());
  }

  private void take(String page) {
    Request request = new Request(nextTaken++, page);
    if (sample.size() < CAPACITY) {
      sample.add(request);
    } else {
      sample.set(random.nextInt(CAPACITY), request);
    }
    if (sample.size() == CAPACITY) {
      chance *= StrictMath.pow(1 - random.nextDouble(), 1.0 / CAPACITY);
      nextTaken += (long) (StrictMath.log(1 - random.nextDouble()) / StrictMath.log1p(-chance));
    }
  }

  private final class Tap implements StepSink {
    private final StepSink sink;

    Tap(StepSink sink) {
      this.sink = sink;
    }

    @Override
    public void step(Op op, long page, long line) {
      if (op.pins() && requests++ == nextTaken) {
        take(Long.toUnsignedString(page));
      }
      sink.step(op, page, line);
    }

    @Override
    public void step(Op op, String page, long line) {
      if (op.pins() && requests++ == nextTaken) {
        take(page);
      }
      sink.step(op, page, line);
    }

    @Override
    public void flush() {
      sink.flush();
    }
  }
}

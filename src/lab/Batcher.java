package lab;

import java.util.function.Consumer;
import trace.Op;
import trace.StepSink;

/**
 * Packs a workload's steps into batches. It fills two batches in turn, so the consumer may use one
 * until it is given the next. The first batches are small, so a short workload starts fast.
 */
final class Batcher implements StepSink {
  private static final int FIRST_CAPACITY = 1 << 12;
  private static final int LOOKUPS_AT_ONCE = 1 << 10;

  private final PageNames names;
  private final int maxCapacity;
  private final Consumer<Batch> consumer;
  private Batch filling = new Batch(FIRST_CAPACITY);
  private Batch spare = new Batch(0);

  /** The pages of the latest steps. They are looked up together, so cache misses overlap. */
  private final long[] numbers = new long[LOOKUPS_AT_ONCE];

  private int waiting;

  Batcher(PageNames names, int maxCapacity, Consumer<Batch> consumer) {
    this.names = names;
    this.maxCapacity = maxCapacity;
    this.consumer = consumer;
  }

  @Override
  public void step(Op op, long page, long line) {
    filling.add(op, line);
    numbers[waiting++] = page;
    if (waiting == numbers.length) {
      lookUp();
    }
  }

  @Override
  public void step(Op op, String page, long line) {
    lookUp();
    filling.setPid(filling.add(op, line), names.pidOf(page));
    lookUp();
  }

  @Override
  public void flush() {
    lookUp();
    filling.endWithFlush();
    handOver();
  }

  /** Hands over the last steps. */
  void finish() {
    lookUp();
    if (filling.size() > 0) {
      handOver();
    }
  }

  /** Sets the pages of the waiting steps. Hands the batch over if the next group might not fit. */
  private void lookUp() {
    int first = filling.size() - waiting;
    for (int i = 0; i < waiting; i++) {
      filling.setPid(first + i, names.pidOf(numbers[i]));
    }
    waiting = 0;
    if (filling.capacity() - filling.size() < numbers.length) {
      handOver();
    }
  }

  private void handOver() {
    Batch full = filling;
    int capacity = Math.min(maxCapacity, 4 * full.capacity());
    filling = spare.capacity() >= capacity ? spare : new Batch(capacity);
    spare = full;
    try {
      consumer.accept(full);
    } finally {
      filling.clear();
    }
  }
}

package trace;

import input.BadInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * The four workloads of the UT Arlington course's {@code BHRTest}, seeds and quirks included, so
 * that results compare with that course's. Most policies get nearly the same hits on them.
 */
record ClassicWorkload(Kind kind) implements Workload {
  enum Kind {
    JOIN,
    LOOP,
    MIXED,
    RANDOM
  }

  private static final int FIRST_PAGE = 9;
  private static final int PAGES_PER_FRAME = 5;
  private static final int MIN_FRAMES = 3;

  @Override
  public String name() {
    return "bhr-" + kind.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean dependsOnFrames() {
    return true;
  }

  @Override
  public void play(int frames, StepSink sink) {
    if (frames < MIN_FRAMES) {
      throw new BadInputException(
          name() + " needs at least " + MIN_FRAMES + " frames, not " + frames);
    }
    int pages = PAGES_PER_FRAME * frames;
    sink.step(Op.READ, FIRST_PAGE, 0); // the course's driver begins with newPage
    if (kind != Kind.RANDOM) {
      sink.step(Op.FREE, FIRST_PAGE, 0);
    }
    switch (kind) {
      case JOIN -> join(pages, frames - 2, sink);
      case LOOP -> loop(pages, sink);
      case MIXED -> {
        loop(pages, sink);
        randomBursts(pages, sink);
      }
      case RANDOM -> heldPins(3 * frames / 4, sink);
    }
  }

  /** A nested loop that unpins its inner pages each time {@code batch} of them are pinned. */
  private static void join(int pages, int batch, StepSink sink) {
    int firstInner = FIRST_PAGE + pages / 10;
    Deque<Integer> held = new ArrayDeque<>();
    for (int outer = FIRST_PAGE; outer < firstInner; outer++) {
      sink.step(Op.PIN, outer, 0);
      for (int inner = firstInner; inner < FIRST_PAGE + pages; inner++) {
        sink.step(Op.PIN, inner, 0);
        held.add(inner);
        if (held.size() == batch) {
          release(held, sink);
        }
      }
      sink.step(Op.UNPIN, outer, 0);
    }
    release(held, sink);
  }

  private static void loop(int pages, StepSink sink) {
    Random lengths = new Random(19381);
    for (int pass = 0; pass < 3; pass++) {
      for (int page = FIRST_PAGE; page < FIRST_PAGE + pages; page++) {
        burst(page, lengths, sink);
      }
    }
  }

  private static void randomBursts(int pages, StepSink sink) {
    Random turns = new Random(999331);
    Random choices = new Random(13);
    Random lengths = new Random(new Random(1347).nextInt(13447) + 1L);
    for (int round = 0; round < 3; round++) {
      redrawnLoop(turns, 1000, () -> burst(FIRST_PAGE + 1 + choices.nextInt(pages), lengths, sink));
    }
  }

  /** Pins a few pages, pins them 300 times more, and only then releases them. */
  private static void heldPins(int draws, StepSink sink) {
    Deque<Integer> held = new ArrayDeque<>();
    Random first = new Random(1000);
    for (int i = 0; i < draws; i++) {
      held.add(Math.max(FIRST_PAGE, first.nextInt(FIRST_PAGE + draws)));
    }
    List<Integer> distinct = new ArrayList<>(new LinkedHashSet<>(held));
    Random again = new Random(4444);
    for (int i = 0; i < 300; i++) {
      held.add(distinct.get(again.nextInt(distinct.size())));
    }
    held.forEach(page -> sink.step(Op.PIN, page, 0));
    release(held, sink);
  }

  private static void burst(int page, Random lengths, StepSink sink) {
    redrawnLoop(lengths, 10, () -> sink.step(Op.WRITE, page, 0));
  }

  /** The limit is drawn again before every round, as in the course's driver. */
  private static void redrawnLoop(Random limits, int bound, Runnable body) {
    for (int i = 1; i <= limits.nextInt(bound) + 1; i++) {
      body.run();
    }
  }

  private static void release(Deque<Integer> held, StepSink sink) {
    while (!held.isEmpty()) {
      sink.step(Op.UNPIN, held.remove(), 0);
    }
  }
}

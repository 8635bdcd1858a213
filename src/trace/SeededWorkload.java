package trace;

import input.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntSupplier;

/**
 * The workloads on which policies differ. {@link Random} and {@link StrictMath} are specified to
 * the bit, so a seed gives the same steps on every machine.
 */
final class SeededWorkload implements Workload {
  static final List<String> NAMES =
      List.of("scan", "loop", "uniform", "zipf", "hot-cold", "hot-scan");

  private static final int MAX_PAGES = 50_000_000;

  private final String spec;
  private final long requests;
  private final long seed;
  private final double writes;

  /** Makes a fresh source of page numbers for each play. */
  private final Function<Random, IntSupplier> pattern;

  SeededWorkload(String spec) {
    this.spec = spec;
    String name = Parameters.nameOf(spec);
    Parameters given = new Parameters(spec);
    int pages = (int) given.whole("pages", name.equals("loop") ? 60 : 1000, 1, MAX_PAGES);
    requests = given.whole("requests", 100_000, 1, Long.MAX_VALUE);
    seed = given.whole("seed", 1, Long.MIN_VALUE, Long.MAX_VALUE);
    writes = given.decimal("writes", 0, 0, 1);
    pattern =
        switch (name) {
          case "scan" ->
              scan(pages, (int) given.whole("length", Math.max(1, pages / 10), 1, pages));
          case "loop" -> random -> new Cycle(0, pages);
          case "uniform" -> random -> () -> random.nextInt(pages);
          case "zipf" -> zipf(pages, given.decimal("alpha", 1, 0, 10));
          case "hot-cold" -> hotCold(pages);
          default -> hotScan(pages, (int) given.whole("hot", Math.max(1, pages / 25), 1, pages));
        };
    given.requireAllKnown();
  }

  @Override
  public String name() {
    return spec;
  }

  @Override
  public void play(int frames, StepSink sink) {
    IntSupplier pages = pattern.apply(new Random(seed));
    Random writing = new Random(~seed); // its own Random, so `writes` does not change the pages
    for (long i = 0; i < requests; i++) {
      sink.step(writing.nextDouble() < writes ? Op.WRITE : Op.READ, pages.getAsInt(), 0);
    }
  }

  /** Range scans: each reads {@code length} pages in order, from a random start. */
  private static Function<Random, IntSupplier> scan(int pages, int length) {
    return random ->
        new IntSupplier() {
          private final Cycle offsets = new Cycle(0, length);
          private int start;

          @Override
          public int getAsInt() {
            int offset = offsets.getAsInt();
            if (offset == 0) {
              start = random.nextInt(pages - length + 1);
            }
            return start + offset;
          }
        };
  }

  /** Page i is asked for in proportion to 1 / (i + 1)^alpha. */
  private static Function<Random, IntSupplier> zipf(int pages, double alpha) {
    return random -> {
      double[] upTo = new double[pages];
      for (int page = 0; page < pages; page++) {
        upTo[page] = (page == 0 ? 0 : upTo[page - 1]) + StrictMath.pow(page + 1, -alpha);
      }
      return () -> {
        int found = Arrays.binarySearch(upTo, random.nextDouble() * upTo[pages - 1]);
        return found >= 0 ? found : -found - 1;
      };
    };
  }

  /** The first 20% of the pages get 80% of the requests. */
  private static Function<Random, IntSupplier> hotCold(int pages) {
    int hot = Math.max(1, pages / 5);
    return random ->
        () ->
            hot == pages || random.nextInt(5) > 0
                ? random.nextInt(hot)
                : hot + random.nextInt(pages - hot);
  }

  /** Repeats 4 * hot requests to the first {@code hot} pages, then 2 * hot steps of a scan. */
  private static Function<Random, IntSupplier> hotScan(int pages, int hot) {
    return random -> {
      Cycle phase = new Cycle(0, 6 * hot);
      Cycle scan = new Cycle(hot, pages - hot);
      return () ->
          hot == pages || phase.getAsInt() < 4 * hot ? random.nextInt(hot) : scan.getAsInt();
    };
  }

  /** Counts through {@code length} numbers from {@code first}, again and again. */
  private static final class Cycle implements IntSupplier {
    private final int first;
    private final int length;
    private int position = -1;

    Cycle(int first, int length) {
      this.first = first;
      this.length = length;
    }

    @Override
    public int getAsInt() {
      position = (position + 1) % length;
      return first + position;
    }
  }
}

package trace.read;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameter;
import org.junit.runners.Parameterized.Parameters;
import trace.Op;
import trace.StepSink;

/** Opens each published trace with no flag, and compares it with the folder's ORIGINS.tsv. */
@RunWith(Parameterized.class)
public class PublishedTraceCheck {
  private static final Path FOLDER = Path.of(System.getProperty("traces", "traces"));

  /** Counted with grep: lines that start with 1, end with W, or have the op 2a. */
  private static final Map<String, Long> WRITES =
      Map.of(
          "arc/P3.head25000.lis", 0L,
          "lirs/cs.trace.gz", 0L,
          "ustc/data-5w-50w-zipf.txt", 244_790L,
          "memory/bzip.trace.gz", 122_419L,
          "libcachesim/cloudPhysicsIO.csv", 66_898L);

  @Parameter(0)
  public String file;

  @Parameter(1)
  public long requests;

  @Parameter(2)
  public long distinctPages;

  @Parameters(name = "{0}")
  public static List<Object[]> origins() throws IOException {
    List<String> lines = Files.readAllLines(FOLDER.resolve("ORIGINS.tsv"));
    List<String> header = List.of(lines.get(0).split("\t"));
    return lines.stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .map(
            cells ->
                new Object[] {
                  cells[header.indexOf("file")],
                  Long.parseLong(cells[header.indexOf("requests")]),
                  Long.parseLong(cells[header.indexOf("distinct_pages")])
                })
        .toList();
  }

  @Test
  public void itHasThePublishedRequestsPagesAndWrites() {
    Requests read = new Requests(file);
    assertEquals(requests, read.pages.length);
    assertEquals(distinctPages, Arrays.stream(read.pages).distinct().count());
    if (WRITES.containsKey(file)) {
      assertEquals((long) WRITES.get(file), read.writes);
    }
    if (file.startsWith("libcachesim/cloudPhysicsIO")) {
      assertArrayEquals(new Requests("libcachesim/cloudPhysicsIO.txt").pages, read.pages);
    }
  }

  private static final class Requests implements StepSink {
    private final LongStream.Builder seen = LongStream.builder();
    private final long[] pages;
    private long writes;

    Requests(String file) {
      String path = FOLDER.resolve(file).toString();
      new TraceFile(path, InputStream.nullInputStream(), null, null, notice -> {}).play(1, this);
      pages = seen.build().toArray();
    }

    @Override
    public void step(Op op, long page, long line) {
      seen.add(page);
      writes += op == Op.WRITE ? 1 : 0;
    }

    @Override
    public void step(Op op, String page, long line) {
      throw new AssertionError("line " + line + " was read as the name " + page);
    }
  }
}

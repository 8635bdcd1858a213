package policies;

import static java.util.stream.Collectors.groupingBy;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;

import bufmgr.Statistics;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lab.Run;
import lab.Sweep;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.ErrorCollector;
import trace.read.TraceFile;

/** The loads of every policy on published traces, against those of other implementations. */
public class LoadsTraceCheck {
  private static final Path TRACES = Path.of(System.getProperty("traces"));

  @Rule public final ErrorCollector errors = new ErrorCollector();

  private record Row(String file, String policy, int frames, long requests, long loads) {
    static Row parse(String line) {
      String[] cells = line.split("\t");
      return new Row(
          cells[0],
          cells[1],
          Integer.parseInt(cells[2]),
          Long.parseLong(cells[3]),
          Long.parseLong(cells[4]));
    }
  }

  @Test
  public void everyRowOfTheTableOfLoadsIsExact() throws IOException {
    List<Row> rows =
        Files.readAllLines(TRACES.resolve("loads.tsv")).stream().skip(1).map(Row::parse).toList();
    assertThat(rows, is(not(empty())));
    rows.stream()
        .collect(groupingBy(row -> List.of(row.file(), row.frames())))
        .values()
        .forEach(this::check);
  }

  @Test
  public void arcAndLruHaveTheirKnownLoadsOnOltp() {
    check(
        List.of(
            new Row("arc/OLTP.lis.zst", "arc", 1000, 914_145, 558_130),
            new Row("arc/OLTP.lis.zst", "lru", 1000, 914_145, 614_023)));
  }

  /** Checks rows that have the same file and frames, in one reading. */
  private void check(List<Row> rows) {
    String file = TRACES.resolve(rows.get(0).file()).toString();
    List<Policy> policies = rows.stream().map(row -> PolicyTable.find(row.policy())).toList();
    List<Run> runs =
        new Sweep(policies, List.of(rows.get(0).frames()), 0)
            .run(new TraceFile(file, InputStream.nullInputStream(), null, null, notice -> {}));
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      Statistics counts = runs.get(i).counts();
      errors.checkThat(
          new Row(row.file(), row.policy(), row.frames(), counts.requests(), counts.loads()),
          is(row));
    }
  }
}

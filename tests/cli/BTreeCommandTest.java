package cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.arrayContaining;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.emptyArray;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.greaterThanOrEqualTo;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.not;
import static org.junit.Assume.assumeTrue;

import btree.BTree;
import bufmgr.BufMgr;
import bufmgr.LRU;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import diskmgr.DBFile;
import diskmgr.DiskMgr;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import kit.Jvm;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** {@code buflab btree}. */
public class BTreeCommandTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Path path(String name) {
    return folder.getRoot().toPath().resolve(name);
  }

  private static Buflab run(String words, Object... more) {
    return Buflab.run(
        Stream.concat(Arrays.stream(words.split(" ")), Arrays.stream(more)).toArray());
  }

  private static List<JsonObject> rows(String words, Object... more) {
    Buflab result = run(words.replaceFirst(" |$", " --format json ").strip(), more);
    assertThat(result.err(), result.status(), is(0));
    List<JsonObject> rows = new ArrayList<>();
    JsonParser.parseString(result.out())
        .getAsJsonArray()
        .forEach(row -> rows.add(row.getAsJsonObject()));
    return rows;
  }

  private static long sum(List<JsonObject> rows, String... columns) {
    return rows.stream()
        .flatMap(row -> Arrays.stream(columns).map(row::get))
        .mapToLong(cell -> cell.getAsLong())
        .sum();
  }

  private static String refusal(String words, Object... more) {
    Buflab result = run(words, more);
    assertThat(List.of(result.status(), result.out()), is(List.of(2, "")));
    assertThat(result.err().lines().count(), is(1L));
    return result.err();
  }

  @Test
  public void aTreeOfOneLeafCostsWhatCanBeCountedByHand() {
    // The header and the root are made and written; then each call touches the root once.
    assertThat(
        run("btree --keys 10 --order random --frames 0,4 --format csv")
            .out()
            .replaceAll(",[^,]+\n", "\n"),
        is(
            """
            policy,frames,requests,hits,loads,faults,writes,hit_ratio,hits_per_load,order,phase,reads
            lru,0,12,0,12,0,12,0.000000,0.000000,random,insert,10
            lru,0,10,0,10,0,0,0.000000,0.000000,random,find,10
            lru,0,10,0,10,0,10,0.000000,0.000000,random,delete,10
            lru,4,12,10,2,0,2,0.833333,5.000000,random,insert,0
            lru,4,10,10,0,0,0,1.000000,0.000000,random,find,0
            lru,4,10,10,0,0,1,1.000000,0.000000,random,delete,0
            """));
  }

  @Test
  public void sixteenFramesCutSequentialInsertsTenfoldAndRandomOnesLess() {
    List<JsonObject> rows = rows("btree --keys 4000 --frames 0,16");
    long[] io = rows.stream().mapToLong(row -> sum(List.of(row), "reads", "writes")).toArray();
    assertThat(io[0], is(greaterThanOrEqualTo(10 * io[3])));
    assertThat(io[6], allOf(greaterThan(io[9]), lessThan(10 * io[9])));
    assertThat(sum(rows.subList(6, 9), "hits"), is(0L));
    assertThat(sum(rows.subList(6, 9), "requests"), is(sum(rows.subList(9, 12), "requests")));
  }

  @Test
  public void aRecordReplaysToTheSameCountsUnderAnyPolicyAndSize() {
    String pools = " --policy clock,mru,arc,lirs,opt --frames 3,9";
    List<JsonObject> phases =
        rows("btree --keys 700 --order random" + pools + " --record", path("t"));
    List<JsonObject> replays = rows("sim" + pools, path("t"));
    assertThat(replays.size(), is(10));
    for (int i = 0; i < replays.size(); i++) {
      List<JsonObject> run = phases.subList(3 * i, 3 * i + 3);
      for (String column : List.of("requests", "hits", "loads", "faults", "writes")) {
        assertThat(column, sum(replays.subList(i, i + 1), column), is(sum(run, column)));
      }
    }
  }

  @Test
  public void theKeptFileHoldsEveryKeyAndIsNeverReplaced() throws IOException {
    Path file = path("kept.db");
    assertThat(run("btree --keys 300 --frames 4,5 --file", file).status(), is(0));
    byte[] bytes = Files.readAllBytes(file);
    assertThat(refusal("btree --keys 5 --file", file), containsString("kept.db already exists"));
    assertThat(Files.readAllBytes(file), is(bytes));
    assertThat(folder.getRoot().list(), is(arrayContaining("kept.db")));
    try (BufMgr pool = new BufMgr(4, LRU::new, new DiskMgr(1024));
        BTree tree = BTree.open(pool, DBFile.open(file))) {
      assertThat(tree.scan(1, 300).count(), is(300L));
      assertThat(ByteBuffer.wrap(tree.find(12).orElseThrow()).getLong(), is(144L));
    }
  }

  @Test
  public void theReportAndThePageShowEachOrder() throws IOException {
    Buflab result = run("btree --keys 200 --frames 0,4 --policy lru,mru --html", path("a.html"));
    assertThat(result.out(), containsString("In sequential order: height 2"));
    assertThat(result.out(), containsString("times less I/O"));
    assertThat(Files.readString(path("a.html")), containsString("Writes: random delete"));
  }

  @Test
  public void theNodesOfASmallTreeCanBeCountedByHand() throws IOException {
    // A leaf holds 56 keys, so the 57th makes two leaves under the root.
    String out =
        run("btree --keys 57 --order sequential --frames 0,4 --html", path("a.html")).out();
    assertThat(nodeRows(out, 5), is(List.of("4 LRU root 1 1", "4 LRU leaf 2 2")));
    assertThat(Files.readString(path("a.html")), containsString("The inserts by kind of node"));
    assertThat(run("btree --keys 57 --frames 0").out(), not(containsString("kind of node")));
  }

  @Test
  public void theKindsOfNodeAddUpToTheTreeThePoolAndTheReads() {
    String words = "btree --keys 6000 --order random --policy fifo --frames 8";
    String out = run(words).out();
    List<String> nodes = nodeRows(out, 7);
    assertThat(nodes.size(), is(3));
    assertThat(out, containsString("height 3, " + (total(nodes, 3) + 1) + " pages")); // the header
    assertThat(total(nodes, 4), is(8L));
    assertThat(total(nodes, 6), is(sum(rows(words).subList(0, 1), "reads")));
  }

  /** Returns the first cells of each row in the table of nodes, with one space between them. */
  private static List<String> nodeRows(String out, int cells) {
    return out.lines()
        .filter(line -> line.matches(".* (root|inner|leaf) .*"))
        .map(line -> String.join(" ", Arrays.copyOf(line.strip().split(" +"), cells)))
        .toList();
  }

  private static long total(List<String> rows, int column) {
    return rows.stream().mapToLong(row -> Long.parseLong(row.split(" ", -1)[column])).sum();
  }

  @Test
  public void aMistakeIsRefusedBeforeAnyWork() {
    String big = "btree --keys 50000000 ";
    assertThat(refusal("btree --keys 0"), containsString("from 1 to 50000000"));
    assertThat(refusal("btree --keys 50000001"), containsString("from 1 to 50000000"));
    assertThat(refusal(big + "--frames 0,2"), containsString("at least 3 frames"));
    assertThat(refusal(big + "--frames 100000000"), containsString("do not fit in memory"));
    assertThat(refusal(big + "--order up"), containsString("'up' is not sequential or random"));
    assertThat(refusal(big + "--file", path("no/a.db")), containsString("no such file or folder"));
    assertThat(refusal(big + "--file", path("a"), "--html", path("a")), containsString("its own"));
    assertThat(folder.getRoot().list(), is(emptyArray()));
  }

  @Test
  public void aPolicyThatThrowsIsNamedWithItsLine() throws IOException {
    Files.writeString(
        path("Bad.java"),
        "class Bad extends bufmgr.Replacer { Bad(bufmgr.BufMgr m) { super(m); }\n"
            + "public int pickVictim() { return 1 / 0; } }");
    assertThat(
        refusal("btree --keys 9 --frames 4 --policy", path("Bad.java")),
        containsString("by zero at Bad.java:2"));
    assertThat(
        refusal("btree --keys 9 --policy", path("Bad.java"), "--record", path("Bad.java")),
        containsString("also an input"));
  }

  @Test(timeout = 300_000)
  public void aRunThatIsStoppedLeavesNoFile() throws Exception {
    assumeTrue("only Unix lets a stopped process tidy up", File.separatorChar == '/');
    Process process =
        Jvm.command(
                "-Djava.io.tmpdir=" + folder.getRoot(),
                "cli.Main",
                "btree",
                "--keys=5000000",
                "--file=" + path("kept.db"),
                "--record=" + path("steps"))
            .start();
    try {
      while (process.isAlive() && !hasScratchTree()) {
        Thread.sleep(20);
      }
      assertThat(process.isAlive(), is(true));
    } finally {
      process.destroy();
      process.waitFor();
    }
    assertThat(folder.getRoot().list(), is(emptyArray()));
  }

  private boolean hasScratchTree() {
    return Arrays.stream(folder.getRoot().listFiles())
        .anyMatch(entry -> new File(entry, "tree.db").exists());
  }
}

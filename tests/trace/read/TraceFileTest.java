package trace.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdOutputStream;
import input.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;
import org.junit.rules.TemporaryFolder;
import trace.PageSum;

/** Files, pipes, compression and binary traces. */
public class TraceFileTest {
  private static final byte[] PAGES = "7\n0\n1\n".getBytes(UTF_8);

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream stream = new GZIPOutputStream(packed)) {
      stream.write(bytes);
    }
    return packed.toByteArray();
  }

  /** A pipe: it gives a few bytes at a time, and never says that more are waiting. */
  static InputStream trickle(byte[] bytes, int atOnce) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, atOnce));
      }

      @Override
      public synchronized int available() {
        return 0;
      }
    };
  }

  private static byte[] joined(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  private static byte[] oracle(long... ids) {
    ByteBuffer records = ByteBuffer.allocate(24 * ids.length).order(ByteOrder.LITTLE_ENDIAN);
    for (long id : ids) {
      records.putInt(records.position()).putLong(id).putInt(4096).putLong(-1);
    }
    return records.array();
  }

  private static void assertRefused(String message, ThrowingRunnable reading) {
    assertThat(
        assertThrows(BadInputException.class, reading).getMessage(), containsString(message));
  }

  private static TraceFile file(Object path, String format, String column) {
    return new TraceFile(path.toString(), new ByteArrayInputStream(PAGES), format, column, n -> {});
  }

  @Test
  public void compressionIsKnownByContent() throws IOException {
    assertEquals("7 0 1", Played.of(gzip(PAGES)).toString());
    assertEquals("7 0 1", Played.of(Zstd.compress(PAGES)).toString());
    assertEquals("7 0 1", Played.of(gzip(Zstd.compress(PAGES))).toString());
    assertEquals(
        List.of("-: read as steps (page numbers), in gzip"), Played.of(gzip(PAGES)).notices);
  }

  @Test
  public void everyMemberOfACompressedPipeIsRead() throws IOException {
    for (byte[] member : List.of(gzip(PAGES), Zstd.compress(PAGES))) {
      for (int atOnce : new int[] {1, member.length, 1000}) {
        InputStream pipe = trickle(joined(member, member), atOnce);
        assertEquals("7 0 1 7 0 1", new Played(pipe, null, null).toString());
      }
    }
  }

  @Test
  public void aNamedPipeIsNotAskedHowMuchIsWaiting() throws IOException {
    byte[] pages = "7\n".repeat(100_000).getBytes(UTF_8);
    for (byte[] member : List.of(pages, gzip(pages), Zstd.compress(pages))) {
      InputStream pipe =
          new FilterInputStream(trickle(joined(member, member), 10)) {
            @Override
            public int available() throws IOException {
              throw new IOException("Illegal seek");
            }
          };
      assertEquals(200_000, new Played(pipe, null, null).steps.size());
    }
  }

  @Test
  public void zstdMayHaveALongWindow() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream stream = new ZstdOutputStream(packed).setLong(27)) {
      stream.write(PAGES);
      stream.flush(); // so that the frame states a window, and not its size
    }
    byte[] bytes = packed.toByteArray();
    bytes[5] = (byte) ((28 - 10) << 3); // a window of 256 MiB, twice what zstd allows by default
    assertEquals("7 0 1", Played.of(bytes).toString());
  }

  @Test
  public void aCompressedFileCutAnywhereIsRefused() throws IOException {
    for (byte[] member : List.of(gzip(PAGES), Zstd.compress(PAGES))) {
      byte[] whole = joined(member, member);
      for (int length = 4; length < whole.length; length++) {
        byte[] cut = Arrays.copyOf(whole, length);
        if (length != member.length) {
          assertRefused("damaged or cut short", () -> Played.of(cut));
        }
      }
    }
  }

  @Test
  public void aDamagedGzipFileIsRefused() throws IOException {
    byte[] whole = joined(gzip(PAGES), gzip(PAGES));
    for (int at : new int[] {12, whole.length / 2, whole.length - 6}) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 1;
      assertRefused("gzip data is damaged", () -> Played.of(damaged));
    }
  }

  @Test
  public void compressionIsAtMostFourDeep() throws IOException {
    byte[] four = gzip(gzip(gzip(gzip(PAGES))));
    assertEquals("7 0 1", Played.of(four).toString());
    assertRefused("more than 4 times", () -> Played.of(gzip(four)));
  }

  @Test
  public void withoutItsLibraryZstdGetsAMessageAndGzipWorks() throws Exception {
    // A loader that sees the product's classes, but not the jars that its manifest lists.
    ClassLoader starter =
        new ClassLoader(ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (!name.startsWith("trace.")) {
              throw new ClassNotFoundException(name);
            }
            try (InputStream file = getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
              byte[] code = file.readAllBytes();
              return defineClass(name, code, 0, code.length);
            } catch (IOException e) {
              throw new ClassNotFoundException(name, e);
            }
          }
        };
    Class<?> bytes = starter.loadClass("trace.read.Decompressor");
    var constructor = bytes.getDeclaredConstructor(InputStream.class);
    var unpack = bytes.getDeclaredMethod("unpack");
    constructor.setAccessible(true);
    unpack.setAccessible(true);
    unpack.invoke(constructor.newInstance(new ByteArrayInputStream(gzip(PAGES))));
    Object zstd = constructor.newInstance(new ByteArrayInputStream(Zstd.compress(PAGES)));
    Throwable refusal = assertThrows(Exception.class, () -> unpack.invoke(zstd)).getCause();
    assertThat(refusal.getMessage(), containsString("unpack it first, with zstd -d"));
  }

  @Test
  public void oracleGeneralIsKnownByItsRecords() {
    assertEquals("7 18446744073709551615 0", Played.of(oracle(7, -1, 0)).toString());
    assertEquals("7", Played.of(Zstd.compress(oracle(7))).toString());
  }

  @Test
  public void everySignatureIsTriedBeforeRecordsAreTakenForOracleGeneral() {
    assertEquals(TraceFormat.values().length - 1, TraceFormat.ORACLE.ordinal());
  }

  @Test
  public void everyFormatCanBeChosenByItsName() {
    assertEquals(
        List.of(TraceFormat.values()),
        TraceFormat.usualNames().stream().map(TraceFormat::named).toList());
  }

  @Test
  public void anOracleRecordThatIsCutShortOrDamagedIsNamed() {
    byte[] records = oracle(new long[5000]);
    assertRefused("-:5000: ", () -> Played.of(Arrays.copyOf(records, records.length - 1)));
    records[24 * 4000 - 1] = 7;
    assertRefused("-:4000: ", () -> Played.of(records));
    assertEquals(
        5000, new Played(new ByteArrayInputStream(records), "oracleGeneral", null).steps.size());
  }

  @Test
  public void otherBinaryFilesAreRefused() {
    byte[] noise = new byte[2400];
    new Random(1).nextBytes(noise);
    ByteBuffer longs = ByteBuffer.allocate(2400).order(ByteOrder.LITTLE_ENDIAN);
    while (longs.hasRemaining()) {
      longs.putLong(longs.position());
    }
    for (byte[] binary : List.of(noise, new byte[2400], longs.array())) {
      assertRefused("binary data", () -> Played.of(binary));
    }
    assertRefused("save the sheet as CSV", () -> Played.of("PK\3\4rest".getBytes(UTF_8)));
    Played.assertRefusedWith("--trace-format oracle", "1234567\n".repeat(3), "this is text");
  }

  @Test
  public void aFileCanBePlayedAgainAndIsAnnouncedOnce() throws IOException {
    Path path = Files.write(folder.getRoot().toPath().resolve("my trace.gz"), PAGES);
    List<String> notices = new ArrayList<>();
    TraceFile file = new TraceFile(path.toString(), null, null, null, notices::add);
    PageSum sum = new PageSum();
    file.play(1, sum);
    file.play(1, sum);
    assertEquals(16, sum.total);
    assertEquals(List.of(path + ": read as steps (page numbers)"), notices);
  }

  @Test
  public void standardInputIsPlayedOnce() {
    TraceFile stdin = file("-", null, null);
    stdin.play(1, new PageSum());
    assertRefused("a second time", () -> stdin.play(1, new PageSum()));
  }

  @Test
  public void badArgumentsAreRefusedBeforeAnythingIsRead() {
    assertRefused("no such file", () -> file(folder.getRoot() + "/none", null, null));
    assertRefused("it is a folder", () -> file(folder.getRoot(), null, null));
    assertRefused("choose from auto, steps", () -> file("-", "xml", null));
    assertRefused("unknown parameter 'page'", () -> file("-", "arc:page=1", null));
    assertRefused("--column goes with", () -> file("-", "arc", "2"));
  }

  @Test
  public void aLongTraceAllocatesNothingARequestEvenOnOneLine() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    int requests = 1_000_000;
    for (String request :
        List.of("7\n", "7\r\n", "7, ", "+7 ", "0,7\n", "7 1 0 0\n", "00007abc W\n")) {
      Played.of(request.repeat(300), ""); // Loading classes allocates.
      InputStream trace = new ByteArrayInputStream(request.repeat(requests).getBytes(UTF_8));
      PageSum sum = new PageSum();
      long before = threads.getCurrentThreadAllocatedBytes();
      new TraceFile("-", trace, null, null, notice -> {}).play(1, sum);
      long allocated = threads.getCurrentThreadAllocatedBytes() - before;
      assertEquals(7L * requests, sum.total);
      assertTrue(request + " took " + allocated + " bytes", allocated < 4L * requests);
    }
  }

  @Test(timeout = 120_000)
  public void anEndlessWordRowOrQuoteIsRefusedInLittleMemory() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    String csv = "time,page\n" + "1,5\n".repeat(20_000);
    List<List<String>> cases =
        List.of(
            List.of("", "7", "-:1: a word can have at most 1000 characters"),
            List.of("1\n2\n\"", "7 ", "-:3: a quote is not closed"),
            List.of(csv, "7", "-:20002: a row can have at most 1000000 characters"),
            List.of(csv, ",", "-:20002: a row can have at most 16384 cells"),
            List.of(csv + "2,\"", "7\n", "-:20002: a quote opens here"),
            List.of("time page\n" + "1 5\n".repeat(20_000), "7 ", "at most 1000 cells"));
    for (List<String> one : cases) {
      long before = threads.getCurrentThreadAllocatedBytes();
      InputStream trace = endless(one.get(0), one.get(1));
      assertRefused(
          one.get(2), () -> new TraceFile("-", trace, null, null, n -> {}).play(1, new PageSum()));
      assertTrue(one.get(2), threads.getCurrentThreadAllocatedBytes() - before < 64 << 20);
    }
  }

  private static InputStream endless(String start, String repeated) {
    return new InputStream() {
      private int at;

      @Override
      public int read() {
        int beyond = at++ - start.length();
        return beyond < 0 ? start.charAt(at - 1) : repeated.charAt(beyond % repeated.length());
      }
    };
  }
}

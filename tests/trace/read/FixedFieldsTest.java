package trace.read;

import static trace.read.Played.assertReads;
import static trace.read.Played.assertReadsWith;
import static trace.read.Played.assertRefused;
import static trace.read.Played.assertRefusedWith;

import java.util.List;
import org.junit.Test;

/** The formats rw, arc and hex. */
public class FixedFieldsTest {
  @Test
  public void anOpAndAPageMayBeWrittenInManyWays() {
    assertReads(
        "5(w) 7 5",
        "1,5\n0,7\n0,5\n",
        "1;5\r\n;\r\n0;7\r\n0;005",
        " 1 , 5\n0\t7\n0 5 # again\n",
        "\"1\",\"5\"\n\"0\",\"7\"\n\"0\",\"5\"\n",
        "\"1,5\"\n\"0,7\"\n\"0,5\"\n",
        "1,5,\n0,7,\n0,5,\n",
        "1.0,5.0\n0E+00,7E+00\n０,５\n",
        "W 5\nR 7\nr 5\n",
        "write,5\nread,7\nread,5\n",
        "5 W\n7 R\n5 R\n");
    assertReads("a(w) b", "1,a\n0,b\n", "a W\nb R\n", "write a\nread b\n");
  }

  @Test
  public void aHeaderOrTitleAbovePairsKeepsTheWrites() {
    for (String title :
        List.of(
            "x,pageid",
            "op,page",
            "a,b",
            "R/W;Page",
            "flag,id",
            "Zipf trace",
            "Lab 2,\n,\nx,page",
            "# x,page",
            "# Zipf, seed 1",
            "type page",
            "sep=,",
            "Zipf trace, week 3",
            "Zipf trace\nx,page")) {
      String pairs = "1,5\n0,7\n0,5\n";
      assertReads(
          "5(w) 7 5", title + "\n" + (title.contains(";") ? pairs.replace(',', ';') : pairs));
    }
  }

  @Test
  public void aHeaderCanSayThatTheFirstColumnIsNoOp() {
    assertReads("5 7", "time,page\n0,5\n1,7\n", "thread,page\n0,5\n1,7\n", ",page\n0,5\n1,7\n");
    assertRefused("time,op\n1,R\n2,W\n", "no column is named as the page's");
  }

  @Test
  public void onePairAloneIsAmbiguous() {
    assertRefused("1,5\n", "-:1:", "--trace-format steps or rw");
    assertReadsWith("--trace-format rw", "5(w)", "1,5\n");
  }

  @Test
  public void aBadPairIsRefusedWhereverItIs() {
    for (String bad :
        List.of("2,5", "1", "1,", "1,5,6", "1,234,567", "x,5", "0,-5", "0,1.5", "0,oops")) {
      assertRefused(bad + "\n0,1\n1,2\n", "-:1: ");
      assertRefused("0,1\n" + bad + "\n", "-:");
      assertRefused("0,1\n1,2\n" + bad + "\n0,3\n", "-:3: ");
      assertRefused("0,17\n".repeat(20_000) + bad, "-:20001: ");
    }
  }

  @Test
  public void anArcLineIsARunOfPages() {
    assertReads(
        "10 11 12 5",
        "10 3 0 0\n5 1 0 1\n",
        "10 3 0 0\n5 1 0 0\n",
        "10\t3\t0\t7\r\n5\t1\t0\t9\r\n",
        "start count ignored reqno\n10 3 0 0\n5 1 0 1\n",
        "start,count,ignore,number\n10,3,0,0\n5,1,0,1\n",
        "starting_block number_of_blocks ignore request_number\n10 3 0 0\n5 1 0 1\n",
        "Disk trace of Monday\n10 3 0 0\n5 1 0 1\n");
    assertReads("10 11 5 6", "10 2 3 0\n5 1 3 1\n6 1 2 2\n");
  }

  @Test
  public void oneArcLineAloneIsAmbiguous() {
    assertRefused("10 3 0 0\n", "--trace-format steps or arc");
    assertReadsWith("--trace-format arc", "10 11 12", "10 3 0 0\n");
  }

  @Test
  public void aBadRunIsRefused() {
    String good = "10 3 0 0\n5 1 0 1\n";
    assertRefused(good + "7 0 0 2\n", "-:3:", "1 to 1000000 pages");
    assertRefused(good + "7 1000001 0 2\n", "-:3:", "1 to 1000000 pages");
    assertRefused(good + "18446744073709551615 2 0 2\n", "-:3:", "64 bits");
    assertRefused(good + "7 1\n", "-:3:", "ends too soon");
    assertRefused(good + "7 x 0 2\n", "-:3:", "'x'");
  }

  @Test
  public void anAddressIsOnAPageOfFourKibibytes() {
    assertReads(
        "1 2(w) 1",
        "00001a00 R\n00002fff W\n00001000 R\n",
        "00001000 R\n00002000 W\n00001004 R\n",
        "0x1000 r\n0X2FFF w\n0x1004 r\n",
        "R 0x1000\nW 0x2000\nR 0x1004\n",
        "1A00,R\n2000,W\n1000,R\n",
        "address,op\n1a00,R\n2000,W\n1004,R\n",
        "Memory trace\n1a00 R\n2000 W\n1000 R\n");
    assertReads("4503599627370495 912091", "ffffffffffffffff R\ndeadbeef R\n");
  }

  @Test
  public void thePageSizeCanBeChanged() {
    assertReadsWith("--trace-format hex:page=8192", "0 1(w)", "1fff R\n2000 W\n");
    assertRefusedWith("--trace-format hex:page=0", "1fff R\n", "page must be");
  }

  @Test
  public void hexWithNoLettersOrNoOpIsAmbiguous() {
    String trace = "1000 R\n2000 W\n";
    assertRefused(trace, "--trace-format hex or rw");
    assertReadsWith("--trace-format hex", "1 2(w)", trace);
    assertReadsWith("--trace-format rw", "1000 2000(w)", trace);
    assertRefused("address,op\n4096,R\n8192,W\n", "--trace-format hex or rw");
    assertRefused("0 7fffed80\n1 10010000\n", "--trace-format hex or rw");
    assertReads("1 2", "address\n0x1000\n0x2000\n");
    assertRefused("0x1000\n0x2000\n", "--trace-format hex or steps");
    assertReadsWith("--trace-format hex", "1 2", "0x1000\n0x2000\n");
  }

  @Test
  public void aBadAddressLineIsRefused() {
    for (String bad :
        List.of("00zz1000 R", "00001000 X", "00001000", "10000000000000000 R", "00001000 1")) {
      assertRefused("0000a000 R\n0000b000 W\n" + bad + "\n", "-:3: ");
    }
  }
}

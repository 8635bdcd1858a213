package trace.read;

import static org.junit.Assert.assertEquals;
import static trace.read.Played.assertReads;
import static trace.read.Played.assertReadsWith;
import static trace.read.Played.assertRefused;
import static trace.read.Played.assertRefusedWith;

import java.util.List;
import org.junit.Test;

public class CsvTraceTest {
  @Test
  public void thePageColumnIsFoundByItsName() {
    for (String name :
        List.of("page", "Page ID", "page_no", "LBN", "obj_id", "key", "Block (4 KiB)", "id")) {
      assertReads("5 7", "time," + name + ",page_size\n1,5,512\n2,007,512\n");
    }
    assertReads("5 7", "id,page\n1,5\n2,7\n", "# time, object, size\n1, 5, 512\n2, 7, 512\n");
  }

  @Test
  public void aTableMayBeSavedInManyWays() {
    assertReads(
        "5(w) 7",
        "time,op,page\n0.5,W,5\n1.5,R,7\n",
        "time;op;page\r\n0,5;W;5\r\n;;\r\n1,5;R;7\r\n",
        "sep=;\ntime;op;page\n0,5;W;5\n1,5;R;7\n",
        "time\top\tpage\n0.5\twrite\t5\n1.5\tread\t7\n",
        "time  op  page\n0.5   W   5\n1.5   R   7\n",
        "\"time\" , \"op\" , \"page\"\n\"1\" , \"W\" , \" 5 \"\n2,R,7.0\n",
        "Monday,,\n,,\ntime,op,page\n1,W,5\n2,R,7\n\u001a",
        "Page trace, Monday\ntime,op,page\n1,W,5\n2,R,7\n",
        "Monday, Lisbon\nop,page\nW,5\nR,7\n",
        "Monday, Lisbon\ntime,op,page\n1,W,5\n2,R,7\n",
        "# it's, \"so\ntime,op,page\n1,W,5\n# a, \"remark\n2,R,7 # last\n",
        "| op | page |\n|----|-----:|\n| W | 5 |\n| R | 7 |\n",
        "op  page\n--  ----\nW   5\nR   7\n",
        "op,size,page\n1.0,1.0,5E+00\n0.0,1.0,7E+00\n",
        ",op,page,\n,W,5,\n,R,7,\n",
        "page,note,type\n5,\"a, b\nc\",Write\n7,,Read\n",
        "page,is_write\n5,TRUE\n7,FALSE\n",
        "op,size,lbn\n2a,512,5\n28,512,7\n",
        "op,size,lbn\n0x8A,512,0x5\n0x88,512,0x7\n");
  }

  @Test
  public void aNameMayBeAnyText() {
    assertReads("/a b?c é", "time,key\n1,/a b?c\n2,e\u0301\n");
  }

  @Test
  public void theNoticeNamesTheColumns() {
    assertEquals(
        List.of("-: read as csv (pages from column 'lbn', writes from column 'op')"),
        Played.of("op,size,lbn\n2a,512,5\n", "").notices);
  }

  @Test
  public void twoColumnsThatFitOrNoneNeedTheFlag() {
    String two = "page,block\n5,6\n7,8\n";
    assertRefused(two, "-:1:", "1 'page' or 2 'block'", "--column");
    assertReadsWith("--column BLOCK", "6 8", two);
    assertReadsWith("--column 2", "6 8", two);
    String none = "when,what,size\n1,5,512\n2,7,512\n";
    assertRefused(none, "-:1:", "--column", "2 'what'");
    assertReadsWith("--column what", "5 7", none);
    assertRefusedWith("--column who", none, "no column 'who'", "1 'when'");
    assertRefusedWith("--column 0", none, "no column '0'");
    assertRefused("a,b,c\n4,5,6\n", "--column");
    assertRefused("user,city\nbob,rome\nann,rome\n", "--column");
  }

  @Test
  public void aTableWithNoHeaderKeepsItsFirstRow() {
    String trace = "1281,hm,Write,8192\n1282,hm,Read,4096\n";
    assertRefused(trace, "--column");
    assertReadsWith("--column 4", "8192(w) 4096", trace);
    assertReadsWith("--column 4 --trace-format csv:page=4096", "2(w) 1", trace);
  }

  @Test
  public void aFirstRowOfWordsAboveWordsIsAmbiguous() {
    String trace = "ann,x\nbob,y\n";
    assertRefusedWith("--column 1", trace, "header or a request", "csv:skip=0");
    assertReadsWith("--column 1 --trace-format csv:skip=0", "ann bob", trace);
  }

  @Test
  public void theOpColumnCanBeChosenOrIgnored() {
    String trace = "op,dirty,page\nscan,1,5\nprobe,0,7\n";
    assertRefused(trace, "1 'op' or 2 'dirty'", "csv:op=");
    assertReadsWith("--trace-format csv:op=2", "5(w) 7", trace);
    assertReadsWith("--trace-format csv:op=0", "5 7", trace);
  }

  @Test
  public void aBadRowIsRefusedWhereverItIs() {
    for (String bad :
        List.of(
            "3,R,",
            "3,R",
            "3,R,1,234",
            "3,R,\"1,234\"",
            "3,R,1 234",
            "3,R,1.5",
            "3,R,-5",
            "3,R,1e3",
            "3,R,oops",
            "3,X,5",
            "3,R,#N/A",
            "3,R,\"5",
            "3,R,\"5\"6",
            "Total,R,12",
            "time,op,page",
            "3;R;5")) {
      assertRefused("time,op,page\n1,R,5\n2,R,7\n" + bad + "\n4,R,9\n", "-:4: ");
      assertRefused("time,op,page\n" + "100000,R,500000\n".repeat(5000) + bad, "-:5002: ");
    }
  }

  @Test
  public void spacesBetweenThousandsDoNotMakeNames() {
    assertRefused("time,page\n1,42 932\n2,6 160\n", "-:2:", "thousands");
  }

  @Test
  public void aColumnOfAddressesIsCutIntoPages() {
    assertReads("1 1(w)", "time,address,op\n1,0x1000,R\n2,0x1fff,W\n");
    String bare = "time,address,op\n1,4096,R\n2,8192,W\n";
    assertRefused(bare, "-:2:", "csv:page=4096");
    assertReadsWith("--trace-format csv:page=4096", "1 2(w)", bare);
  }

  @Test
  public void namesAmongNumbersNeedTheFlag() {
    String trace = "time,page\n1,5\n2,root\n3,7\n";
    assertRefused(trace, "-:3:", "csv:names=1");
    assertReadsWith("--trace-format csv:names=1", "5 root 7", trace);
  }

  @Test
  public void oneColumnIsATableToo() {
    assertReadsWith("--column page", "5 7", "page\n5\n7\n", "My run\npage\n5\n7\n");
    assertReadsWith("--column 1", "5 7", "page\n5\n7\n", "5\n7\n", "Page number\n5\n7\n");
    assertReadsWith("--trace-format csv", "5 7", "x\n5\n7\n", "5\n7\n");
  }
}

package graded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.is;

import bufmgr.BufMgr;
import bufmgr.PoolFullException;
import global.GlobalConst;
import global.Minibase;
import global.Page;
import global.PageId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import judge.PageName;
import judge.Shorthand;
import org.hamcrest.FeatureMatcher;
import org.hamcrest.Matcher;
import trace.Step;
import trace.read.StepReader;

/** Short words for tests of a pool. Your own tests can use them too. */
public final class Pools implements GlobalConst {
  private Pools() {}

  /**
   * Returns a new id of a page. Pages a, b and c are pages 0, 1 and 2 of file 0, and A, B and C are
   * those of file 1. Any page can be written as 70000, or as 2:5 for page 5 of file 2.
   */
  public static PageId id(String name) {
    return PageName.parse(name)
        .orElseThrow(() -> new IllegalArgumentException("no page is called " + name));
  }

  /** Pins each page, and unpins it clean at once. */
  public static void use(BufMgr pool, String... names) {
    Minibase.BufferManager = pool; // policies from older courses look for their pool there
    for (String name : names) {
      pool.pinPage(id(name), pool.disk().blankPage(), PIN_DISKIO);
      pool.unpinPage(id(name), UNPIN_CLEAN);
    }
  }

  /** Pins a page, and returns the Page that views its frame. */
  public static Page pin(BufMgr pool, String name) {
    Page page = pool.disk().blankPage();
    pool.pinPage(id(name), page, PIN_DISKIO);
    return page;
  }

  /** Pins a page, writes a text in it, and unpins it dirty. */
  public static void change(BufMgr pool, String name, String text) {
    write(pin(pool, name), text);
    pool.unpinPage(id(name), UNPIN_DIRTY);
  }

  /** Takes steps such as {@code +a b *a}. It goes on after a pin that a full pool refuses. */
  public static void play(BufMgr pool, String steps) {
    for (Step step : StepReader.parse(Shorthand.expand(steps))) {
      try {
        step.op().applyTo(pool, id(step.page()), pool.disk().blankPage());
      } catch (PoolFullException refused) {
        assertThat("unpinned frames when " + step + " was refused", pool.getNumUnpinned(), is(0));
      }
    }
  }

  /** Fills a page with a text, over and over. An empty text fills it with zeros. */
  public static void write(Page page, String text) {
    byte[] words = (text.isEmpty() ? "\0" : text + "|").getBytes(UTF_8);
    byte[] bytes = page.getData();
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = words[i % words.length];
    }
  }

  /** Matches a pool whose frames hold these pages, from frame 0 on. A dot is an empty frame. */
  public static Matcher<BufMgr> holds(String... names) {
    return new FeatureMatcher<BufMgr, List<String>>(
        is(List.of(names)), "a pool whose content", "its content") {
      @Override
      protected List<String> featureValueOf(BufMgr pool) {
        return Stream.of(pool.frametab)
            .map(frame -> frame.isEmpty() ? "." : PageName.of(frame.pageno))
            .toList();
      }
    };
  }

  /** Matches a page that {@link #write} has filled with this text. */
  public static Matcher<Page> shows(String text) {
    return new FeatureMatcher<Page, String>(is(text), "a page whose text", "its text") {
      @Override
      protected String featureValueOf(Page page) {
        String start = new String(page.getData(), UTF_8).replaceFirst("(?s)[|\0].*", "");
        Page whole = new Page(new byte[page.getData().length]);
        write(whole, start);
        boolean isWhole =
            page.getData().length > 0 && Arrays.equals(page.getData(), whole.getData());
        return isWhole ? start : start + ", but not on a whole page";
      }
    };
  }
}

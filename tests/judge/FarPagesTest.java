package judge;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import global.PageId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Test;

public class FarPagesTest {
  private static final List<PageId> PAGES = FarPages.highNumbers(64);

  @Test
  public void twoPagesCollideUnderEveryFactorAndModulusThatIsPromised() {
    IntStream round =
        IntStream.of(
            9973, 10_000, 10_007, 50_000, 65_535, 65_536, 100_000, 100_003, 1_000_000, 1_000_003,
            1 << 20);
    IntStream.concat(IntStream.rangeClosed(1, 64 * 64), round)
        .forEach(
            k -> {
              assertTrue("* " + k, collide(page -> page.file * k + page.pid));
              assertTrue("% " + k, collide(page -> List.of(page.file, page.pid % k)));
            });
    assertFalse(collide(page -> page));
  }

  @Test
  public void eachPageHasANameThatLeadsBackToIt() {
    for (PageId page : Stream.concat(PAGES.stream(), FarPages.manyFiles().stream()).toList()) {
      assertEquals(Optional.of(page), PageName.parse(PageName.of(page)));
    }
  }

  private static boolean collide(Function<PageId, Object> key) {
    return PAGES.stream().map(key).distinct().count() < PAGES.size();
  }
}

package judge;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;

public class ShorthandTest {
  @Test
  public void longRunsAreShortenedAndShortOnesAreNot() {
    List<String> words =
        List.of("+a +a +a +a +a b b 26 27 28 29 30 -7 -8 -9 -10 -11 -13".split(" "));
    assertEquals("+a^5 b b 26..30 -7..11 -13", Shorthand.join(words));
  }

  @Test
  public void anyWordsComeBackAsTheyWere() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      List<String> words = new ArrayList<>();
      while (words.size() < 40) {
        String sign = List.of("", "+", "-", "*", "!", "=", "2:", "p").get(random.nextInt(8));
        int rise = random.nextInt(2);
        int first = random.nextInt(12);
        IntStream.rangeClosed(0, random.nextInt(9))
            .forEach(i -> words.add(sign + (first + rise * i)));
      }
      assertEquals(String.join(" ", words), Shorthand.expand(Shorthand.join(words)));
    }
  }

  @Test
  public void aRunOfNoStepsOrOfMillionsIsRefused() {
    for (String run : List.of("a^0", "9..3", "a^9999999", "a^600000 b^600000")) {
      assertThrows(run, BadInputException.class, () -> Shorthand.expand(run));
    }
  }
}

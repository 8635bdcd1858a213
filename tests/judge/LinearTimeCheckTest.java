package judge;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.Test;

/** A loaded machine is played by steps that now and then lose the processor for a millisecond. */
public class LinearTimeCheckTest {
  private static final int STEPS = 4096;
  private static final int STEPS_BETWEEN_STALLS = 100;

  @Test
  public void stallsInTheLargePoolDoNotMakeAConstantStepLinear() {
    assertFalse(LinearTimeCheck.isLinear(shifting(1), stalling(shifting(1)), STEPS));
  }

  @Test
  public void stallsInTheSmallPoolDoNotHideALinearStep() {
    assertTrue(
        LinearTimeCheck.isLinear(
            stalling(shifting(LinearTimeCheck.SMALL)), shifting(LinearTimeCheck.LARGE), STEPS));
  }

  @Test
  public void aRareLongStepIsAmortised() {
    Runnable sweep = shifting(LinearTimeCheck.LARGE);
    int[] steps = {0};
    Runnable large =
        () -> {
          if (steps[0]++ % 1000 == 0) {
            sweep.run();
          }
        };
    assertFalse(LinearTimeCheck.isLinear(shifting(1), large, STEPS));
  }

  /** Returns the cheapest linear work that there is. */
  private static Runnable shifting(int length) {
    int[] array = new int[length];
    return () -> System.arraycopy(array, 1, array, 0, length - 1);
  }

  private static Runnable stalling(Runnable step) {
    Random random = new Random(1);
    return () -> {
      if (random.nextInt(STEPS_BETWEEN_STALLS) == 0) {
        LockSupport.parkNanos(1_000_000);
      }
      step.run();
    };
  }
}

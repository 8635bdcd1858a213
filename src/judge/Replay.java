package judge;

import java.util.List;
import trace.Step;

/** The command with which a student sees a sequence again. */
public final class Replay {
  private Replay() {}

  /** Returns the command. */
  public static String command(String policy, int frames, List<Step> steps) {
    String notation = Shorthand.join(steps.stream().map(Step::toString).toList());
    return "make explain POLICY=%s FRAMES=%s STEPS='%s'".formatted(policy, frames, notation);
  }

  /** Returns the command as the last line of a failure. */
  public static String line(String policy, int frames, List<Step> steps) {
    return "Replay: " + command(policy, frames, steps);
  }
}

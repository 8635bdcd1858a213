package judge.rules;

import java.util.Locale;

/** What a step does. */
public enum Outcome {
  HIT,
  LOAD,
  REFUSED,
  UNPIN,
  FREE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package trace;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** One step of a short sequence, such as {@code +a}. Long sequences go to a {@link StepSink}. */
public record Step(Op op, String page) {

  /** Writes steps as users type them. */
  public static String format(List<Step> steps) {
    return steps.stream().map(Step::toString).collect(joining(" "));
  }

  @Override
  public String toString() {
    return switch (op) {
      case READ -> page;
      case WRITE -> "+" + page + " *" + page;
      case PIN -> "+" + page;
      case UNPIN -> "-" + page;
      case UNPIN_DIRTY -> "*" + page;
      case FREE -> "!" + page;
    };
  }
}

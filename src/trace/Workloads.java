package trace;

import input.BadInputException;
import input.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The workloads that need no file, by name. */
public final class Workloads {
  private Workloads() {}

  /** Returns the four workloads of the classic {@code BHRTest}. */
  public static List<Workload> classic() {
    return Arrays.stream(ClassicWorkload.Kind.values())
        .<Workload>map(ClassicWorkload::new)
        .toList();
  }

  /** Returns the name of every built-in workload. */
  public static List<String> names() {
    return Stream.concat(classic().stream().map(Workload::name), SeededWorkload.NAMES.stream())
        .toList();
  }

  /** Finds a built-in workload, such as {@code bhr-loop} or {@code zipf:pages=1000,seed=1}. */
  public static Optional<Workload> find(String spec) {
    String name = Parameters.nameOf(spec);
    if (SeededWorkload.NAMES.contains(name)) {
      return Optional.of(new SeededWorkload(spec));
    }
    Optional<Workload> found = classic().stream().filter(one -> one.name().equals(name)).findAny();
    found.ifPresent(one -> new Parameters(spec).requireAllKnown());
    return found;
  }

  /** Like {@link #find}, but throws a {@link BadInputException} for an unknown name. */
  public static Workload get(String spec) {
    String problem = spec + ": no such file or workload; the workloads are ";
    return find(spec)
        .orElseThrow(() -> new BadInputException(problem + String.join(", ", names())));
  }

  /** Makes a workload of a short sequence. Its "lines" are the numbers of the steps. */
  public static Workload of(String name, List<Step> steps) {
    return new Listed(name, steps);
  }

  private record Listed(String name, List<Step> steps) implements Workload {
    @Override
    public void play(int frames, StepSink sink) {
      long line = 0;
      for (Step step : steps) {
        if (step.page().matches("[0-9]{1,18}")) {
          sink.step(step.op(), Long.parseLong(step.page()), ++line);
        } else {
          sink.step(step.op(), step.page(), ++line);
        }
      }
    }
  }
}

package trace;

/** A sequence of steps to run a pool on: a trace file or a generator. */
public interface Workload {
  /** Returns the name that reports and errors give it. */
  String name();

  /** Returns whether the steps depend on the number of frames, as in the classic workloads. */
  default boolean dependsOnFrames() {
    return false;
  }

  /**
   * Sends every step to the sink, in order.
   *
   * @param frames the size of the pool, which matters only if {@link #dependsOnFrames}
   * @throws input.BadInputException at the first line that is malformed
   */
  void play(int frames, StepSink sink);
}

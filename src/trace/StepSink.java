package trace;

/** Takes the steps of a workload as they are read or made, so that none has to be kept. */
public interface StepSink {
  /**
   * Takes a step on a numbered page.
   *
   * @param page an unsigned number of up to 64 bits
   * @param line the step's line in its file, from 1, for an error message; 0 if there is no file
   */
  void step(Op op, long page, long line);

  /** Takes a step on a page whose name is not a number. */
  void step(Op op, String page, long line);

  /** Says that all dirty pages are written now. A recorded trace marks this as {@code # flush}. */
  default void flush() {}
}

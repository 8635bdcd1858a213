package trace.read;

import trace.StepSink;

/** Reads one format, once, from text or bytes that it has been given. */
interface TraceReader {
  /** Names the format, for the notice that tells the user how the trace is read. */
  String describe();

  /** Sends every step, and returns whether there was one. */
  boolean read(StepSink sink);
}

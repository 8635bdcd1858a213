/**
 * Sequences of steps: the notation, the built-in workloads, and readers for trace files. Each is a
 * {@link trace.Workload} that streams its steps to a {@link trace.StepSink}. A {@link
 * trace.read.TraceFile} goes through {@code Decompressor} and {@code FormatDetector} to a {@code
 * TraceReader}.
 */
package trace;

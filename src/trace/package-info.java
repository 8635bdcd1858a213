/**
 * Steps, and the built-in workloads. A {@link trace.Workload} streams its steps to a {@link
 * trace.StepSink}.
 */
package trace;

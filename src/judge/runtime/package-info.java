/**
 * Makes the runs of a student's class repeatable. The {@link judge.runtime.Rewriter} gives the
 * class stand-ins for time and chance, stops its endless loops, and lets its static fields be
 * reset.
 */
package judge.runtime;

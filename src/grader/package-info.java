/**
 * Grades submissions by a rubric. {@link grader.Grader} finds the assigned classes, compiles them
 * in one child JVM, checks them, and tests them in another.
 */
package grader;

/**
 * Grades submissions by a {@link grader.rubric.Rubric}. {@link grader.Grader} finds the assigned
 * classes, compiles them in one child JVM, checks them, tests them in another and returns a {@link
 * grader.rubric.Grade}.
 */
package grader;

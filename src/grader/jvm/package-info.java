/**
 * The child JVMs in which a submission is compiled and tested, and how the grader talks to them.
 */
package grader.jvm;

/**
 * What an instructor hands out, generated from the solution and a rubric: the students' tree with
 * its handout, and the autograders' bundles. {@link student.Workspace} is that tree, in use.
 */
package starter;

/**
 * What an instructor hands out, generated from the solution and a rubric: the students' starter
 * with its handout, and the autograders' bundles.
 */
package starter;

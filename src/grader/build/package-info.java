/**
 * Selects the assigned classes among a submission's files, compiles them, and checks what they use.
 */
package grader.build;

/**
 * The Java APIs in which a manager can be graded. Each other course's API has a folder of its own.
 */
package courses;

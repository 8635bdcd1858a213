/** The Java APIs in which a manager can be graded. Each other course's API has its own folder. */
package courses;

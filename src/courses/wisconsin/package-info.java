/** The API of the original Java Minibase, from Wisconsin, and its provided classes. */
package courses.wisconsin;

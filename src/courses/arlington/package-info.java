/**
 * The API of UT Arlington's Minibase: its description, its adapter and the classes that it
 * provides.
 */
package courses.arlington;

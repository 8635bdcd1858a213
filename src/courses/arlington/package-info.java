/** The API of UT Arlington's Minibase, and its provided classes. */
package courses.arlington;

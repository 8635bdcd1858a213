/** The API of UT Arlington's Minibase: its description, its adapter and its provided classes. */
package courses.arlington;

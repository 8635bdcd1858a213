/** The API of Carleton's buffer manager: its description, its adapter and its provided classes. */
package courses.carleton;

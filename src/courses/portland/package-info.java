/** The API of Portland State's Minibase. */
package courses.portland;

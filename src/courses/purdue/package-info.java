/** The API of Purdue's Minibase. */
package courses.purdue;

/** What the Minibase courses share: the adapter of their managers, and most provided classes. */
package courses.minibase;

/**
 * A B+ tree on disk. It is a real client of the pool, and reaches its pages in no other way. {@link
 * btree.BTree} has the algorithms, and {@code Node} the layout of a page.
 */
package btree;

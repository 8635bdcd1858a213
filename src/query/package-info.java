/** Runs a select or a join through the pool. Each table is first stored as a heap file. */
package query;

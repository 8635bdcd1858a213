/** Reads, compiles and loads users' Java, all in memory. */
package compile;

/**
 * Experiments on the pool: sweeps, queries and the B+ tree. They return values and print nothing.
 */
package lab;

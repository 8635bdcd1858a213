/** Writes result files without leaving half of one, and removes temporary files. */
package files;

/** Writes results so that half of one never replaces a whole one, and removes temporary files. */
package files;

/**
 * The {@code buflab} command: one small class for each subcommand. Results go to standard output,
 * and notices to standard error.
 */
package cli;

/** Turns the lab's results into pages with plots, each in one file that works offline. */
package report.html;

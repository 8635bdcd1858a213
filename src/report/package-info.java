/** Turns the lab's results into text, CSV and JSON. */
package report;

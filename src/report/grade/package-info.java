/** Turns grades into feedback, grade sheets and the results that the platforms read. */
package report.grade;

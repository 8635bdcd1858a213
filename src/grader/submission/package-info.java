/** Turns the folders, zips and course exports that are handed in into Java texts, within limits. */
package grader.submission;

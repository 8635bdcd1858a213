/**
 * The API for writing graded tests, such as those in {@code tests/graded}. It is kept from release
 * to release. The work is done in {@code judge}.
 */
package model;

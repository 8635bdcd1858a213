/** Parses a select or a join, and compares values as SQLite does. */
package query.sql;

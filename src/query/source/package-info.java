/** Reads the tables of users' CSV and SQLite files. */
package query.source;

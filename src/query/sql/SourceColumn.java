package query.sql;

/**
 * A column of a source table.
 *
 * @param collation the name of the order of its texts; it may be one that {@link Collation} lacks
 */
public record SourceColumn(String name, Affinity affinity, String collation) {}

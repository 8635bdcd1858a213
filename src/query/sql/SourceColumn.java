package query.sql;

/**
 * A column of a source table.
 *
 * @param collation the name of its order of texts, which need not be a {@link Collation}
 */
public record SourceColumn(String name, Affinity affinity, String collation) {}

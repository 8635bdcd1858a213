package query.sql;

import static java.util.stream.Collectors.joining;

import input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import query.sql.Operand.Field;

/** The tables that a query has named, and so the columns that it can name. */
final class Scope {
  /** A column under a name: its own, or its alias in the result. */
  record Named(String table, String name, Field field) {
    @Override
    public String toString() {
      return Names.spell(table) + "." + Names.spell(name);
    }
  }

  private final List<String> tables = new ArrayList<>();
  private final List<Named> columns = new ArrayList<>();

  /** Adds the outer table, and then the inner. */
  void add(String alias, List<SourceColumn> itsColumns) {
    if (!Names.find(alias, tables, table -> table).isEmpty()) {
      throw new BadInputException(
          "SQL: both tables are called %1$s; give each an alias, as in FROM %1$s a JOIN %1$s b"
              .formatted(Names.spell(alias)));
    }
    for (int index = 0; index < itsColumns.size(); index++) {
      SourceColumn column = itsColumns.get(index);
      columns.add(new Named(alias, column.name(), new Field(!tables.isEmpty(), index, column)));
    }
    tables.add(alias);
  }

  List<Named> all() {
    return columns;
  }

  /** Returns the columns of one table. */
  List<Named> of(String table) {
    List<Named> found = Names.find(table, columns, Named::table);
    if (found.isEmpty()) {
      throw new BadInputException(
          "SQL: unknown table %s; in this query the tables are called %s"
              .formatted(Names.spell(table), Names.list(tables.stream())));
    }
    return found;
  }

  /** Returns the one column with this name. Refuses a name that is unknown or ambiguous. */
  static Named one(Token name, List<Named> among) {
    List<Named> found = Names.find(name.unquoted(), among, Named::name);
    String spelled = Names.spell(name.unquoted());
    if (found.isEmpty()) {
      String hint = name.text().startsWith("\"") ? " (text goes in 'single quotes')" : "";
      throw new BadInputException(
          "SQL: unknown column " + spelled + hint + "; the columns are " + list(among, ", "));
    }
    if (found.size() > 1) {
      throw new BadInputException(
          "SQL: column " + spelled + " is ambiguous: it may be " + list(found, " or "));
    }
    return found.get(0);
  }

  private static String list(List<Named> columns, String separator) {
    return columns.stream().map(Named::toString).collect(joining(separator));
  }
}

package query.sql;

import heap.Value;
import java.util.List;
import java.util.function.Function;
import query.sql.Scope.Named;

/**
 * A select on one table or an inner join of two, checked against the tables that it names.
 *
 * @param sql the query as it was typed
 * @param tables the outer table and then, for a join, the inner, which may be the same table
 */
public record Query(String sql, List<SourceTable> tables, List<Named> output, Operand condition) {
  /**
   * Reads a query.
   *
   * @param tables finds a table by its name, or refuses the name
   * @throws input.BadInputException naming the construct that is not supported, or the name that is
   *     unknown
   */
  public static Query parse(String sql, Function<String, SourceTable> tables) {
    return new Translator(sql, tables).translate();
  }

  /** Returns the names of the result's columns. */
  public List<String> header() {
    return output.stream().map(Named::name).toList();
  }

  /** Returns whether a pair of rows passes ON and WHERE. */
  public boolean accepts(Value[] outer, Value[] inner) {
    return Conditions.isTrue(condition.of(outer, inner));
  }

  /** Returns the row of the result that a pair of rows gives. */
  public Value[] project(Value[] outer, Value[] inner) {
    Value[] row = new Value[output.size()];
    for (int column = 0; column < row.length; column++) {
      row[column] = output.get(column).field().of(outer, inner);
    }
    return row;
  }
}

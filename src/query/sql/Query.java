package query.sql;

import heap.Value;
import java.util.List;
import java.util.function.Function;
import query.sql.Scope.Named;

/** A select on one table or an inner join of two, checked against the tables that it names. */
public final class Query {
  private final String sql;
  private final List<SourceTable> tables;
  private final List<Named> output;
  private final Operand condition;

  Query(String sql, List<SourceTable> tables, List<Named> output, Operand condition) {
    this.sql = sql;
    this.tables = List.copyOf(tables);
    this.output = List.copyOf(output);
    this.condition = condition;
  }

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

  /** Returns the query as it was typed. */
  public String sql() {
    return sql;
  }

  /** Returns the names of the result's columns. */
  public List<String> header() {
    return output.stream().map(Named::name).toList();
  }

  /** Returns the outer table and then, for a join, the inner, which may be the same. */
  public List<SourceTable> tables() {
    return tables;
  }

  public boolean accepts(Value[] outer, Value[] inner) {
    return Conditions.isTrue(condition.of(outer, inner));
  }

  public Value[] project(Value[] outer, Value[] inner) {
    Value[] row = new Value[output.size()];
    for (int column = 0; column < row.length; column++) {
      row[column] = output.get(column).field().of(outer, inner);
    }
    return row;
  }
}

package query.sql;

import static query.sql.SqlText.unsupported;

import heap.Value;
import input.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import net.sf.jsqlparser.expression.Alias;
import net.sf.jsqlparser.expression.BinaryExpression;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.NotExpression;
import net.sf.jsqlparser.expression.NullValue;
import net.sf.jsqlparser.expression.StringValue;
import net.sf.jsqlparser.expression.operators.conditional.AndExpression;
import net.sf.jsqlparser.expression.operators.conditional.OrExpression;
import net.sf.jsqlparser.expression.operators.relational.Between;
import net.sf.jsqlparser.expression.operators.relational.ComparisonOperator;
import net.sf.jsqlparser.expression.operators.relational.InExpression;
import net.sf.jsqlparser.expression.operators.relational.IsNullExpression;
import net.sf.jsqlparser.expression.operators.relational.LikeExpression;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import net.sf.jsqlparser.schema.Column;
import net.sf.jsqlparser.schema.Table;
import net.sf.jsqlparser.statement.select.AllColumns;
import net.sf.jsqlparser.statement.select.AllTableColumns;
import net.sf.jsqlparser.statement.select.FromItem;
import net.sf.jsqlparser.statement.select.Join;
import net.sf.jsqlparser.statement.select.PlainSelect;
import net.sf.jsqlparser.statement.select.SelectItem;
import org.jspecify.annotations.Nullable;
import query.sql.Operand.Constant;
import query.sql.Scope.Named;

/** Turns JSqlParser's tree into a {@link Query}, looking each name up on the way. */
final class Translator {
  /** Enough for a join of the two widest CSV files. */
  private static final int MAX_COLUMNS = 32_768;

  private final String sql;
  private final SqlText text;
  private final Function<String, SourceTable> catalog;
  private final Scope scope = new Scope();
  private final List<SourceTable> tables = new ArrayList<>();
  private final List<Named> output = new ArrayList<>();

  Translator(String sql, Function<String, SourceTable> catalog) {
    this.sql = sql;
    text = new SqlText(sql);
    this.catalog = catalog;
  }

  Query translate() {
    PlainSelect select = text.parse();
    List<Join> joins = Objects.requireNonNullElse(select.getJoins(), List.of());
    if (joins.size() > 1) {
      throw unsupported("a join of three or more tables");
    }
    addTable(select.getFromItem());
    List<Expression> conditions = new ArrayList<>();
    for (Join join : joins) {
      addTable(join.getFromItem());
      conditions.addAll(join.getOnExpressions());
    }
    if (conditions.size() > 1) {
      throw unsupported("a second ON");
    }
    if (select.getWhere() != null) {
      conditions.add(select.getWhere());
    }
    select.getSelectItems().forEach(this::addOutput);
    List<Operand> terms = conditions.stream().map(this::condition).toList();
    Operand condition = terms.size() == 1 ? terms.get(0) : Conditions.and(terms);
    return new Query(sql, List.copyOf(tables), List.copyOf(output), condition);
  }

  private void addTable(@Nullable FromItem item) {
    if (!(item instanceof Table table)) {
      throw unsupported(item == null ? "SELECT without FROM" : "a table in parentheses");
    }
    SourceTable source = catalog.apply(nameOf(table));
    tables.add(source);
    scope.add(aliasOr(source.name(), table.getAlias()), source.columns());
  }

  private void addOutput(SelectItem<?> item) {
    Expression what = item.getExpression();
    if (what instanceof Column column) {
      Named found = Scope.one(text.token(column.getColumnName()), candidates(column));
      output.add(new Named(found.table(), aliasOr(found.name(), item.getAlias()), found.field()));
    } else if (!(what instanceof AllColumns)) {
      throw unsupported("a constant or an expression in the select list");
    } else if (item.getAlias() != null) {
      throw unsupported("an alias for *");
    } else {
      output.addAll(
          what instanceof AllTableColumns star ? scope.of(nameOf(star.getTable())) : scope.all());
    }
    if (output.size() > MAX_COLUMNS) {
      throw new BadInputException("SQL: a result has at most " + MAX_COLUMNS + " columns");
    }
  }

  private Operand condition(Expression tree) {
    if (tree instanceof AndExpression and) {
      return Conditions.and(terms(and));
    }
    if (tree instanceof OrExpression or) {
      return Conditions.or(terms(or));
    }
    if (tree instanceof NotExpression not) {
      return Conditions.not(condition(not.getExpression()));
    }
    if (tree instanceof ComparisonOperator comparison) {
      return Conditions.compare(
          operand(comparison.getLeftExpression()),
          accepted(comparison.getStringExpression()),
          operand(comparison.getRightExpression()));
    }
    if (tree instanceof IsNullExpression test) {
      Operand term = operand(test.getLeftExpression());
      return negatedIf(test.isNot() || test.isUseNotNull(), Conditions.isNull(term));
    }
    if (tree instanceof Between range) {
      Operand term = operand(range.getLeftExpression());
      Operand low = operand(range.getBetweenExpressionStart());
      Operand high = operand(range.getBetweenExpressionEnd());
      return negatedIf(range.isNot(), Conditions.between(term, low, high));
    }
    if (tree instanceof InExpression in) {
      return negatedIf(in.isNot(), in(in));
    }
    if (tree instanceof LikeExpression like) {
      Operand term = operand(like.getLeftExpression());
      Operand pattern = operand(like.getRightExpression());
      return negatedIf(like.isNot(), Conditions.like(term, pattern, escape(like.getEscape())));
    }
    return operand(tree);
  }

  /** Collects a chain of ANDs or of ORs. It loops, since a long chain is too deep for recursion. */
  private List<Operand> terms(BinaryExpression chain) {
    List<Expression> terms = new ArrayList<>();
    Expression rest = chain;
    while (rest.getClass() == chain.getClass()) {
      terms.add(((BinaryExpression) rest).getRightExpression());
      rest = ((BinaryExpression) rest).getLeftExpression();
    }
    terms.add(rest);
    Collections.reverse(terms);
    return terms.stream().map(this::condition).toList();
  }

  /**
   * Takes only a column, a literal or parentheses. JSqlParser groups a chain of comparisons, such
   * as {@code a < b = c}, differently from SQLite, so such a chain is refused.
   */
  private Operand operand(Expression tree) {
    if (tree instanceof Column column) {
      return column(column);
    }
    if (tree instanceof StringValue literal) {
      return new Constant(text.token(literal.getValue()).value());
    }
    if (tree instanceof NullValue) {
      return new Constant(Value.NULL);
    }
    if (tree instanceof ParenthesedExpressionList<?> list) {
      if (list.size() != 1) {
        throw unsupported("a row value, such as (a, b) or (),");
      }
      return condition(list.get(0));
    }
    throw tree instanceof AllColumns ? unsupported("* in a condition") : SqlText.chain();
  }

  /** As in SQLite, a name is a column, or else an alias in the result, or else TRUE or FALSE. */
  private Operand column(Column column) {
    Token name = text.token(column.getColumnName());
    List<Named> candidates = candidates(column);
    if (!isQualified(column) && Names.find(name.unquoted(), candidates, Named::name).isEmpty()) {
      List<Named> aliased = Names.find(name.unquoted(), output, Named::name);
      if (!aliased.isEmpty()) {
        return aliased.get(0).field();
      }
      if (name.is("TRUE") || name.is("FALSE")) {
        return new Constant(name.is("TRUE") ? Conditions.TRUE : Conditions.FALSE);
      }
    }
    return Scope.one(name, candidates).field();
  }

  private Operand in(InExpression in) {
    if (!(in.getRightExpression() instanceof ParenthesedExpressionList<?> list)) {
      throw unsupported("IN without a list in parentheses");
    }
    return Conditions.in(
        operand(in.getLeftExpression()), list.stream().map(this::condition).toList());
  }

  private int escape(@Nullable Expression tree) {
    if (tree == null) {
      return LikePattern.NO_ESCAPE;
    }
    String escape = tree instanceof StringValue s ? text.token(s.getValue()).unquoted() : "";
    if (escape.codePointCount(0, escape.length()) != 1) {
      throw new BadInputException("SQL: ESCAPE takes one character in single quotes");
    }
    return escape.codePointAt(0);
  }

  private static IntPredicate accepted(String operator) {
    return switch (operator) {
      case "=" -> order -> order == 0;
      case "<>", "!=" -> order -> order != 0;
      case "<" -> order -> order < 0;
      case "<=" -> order -> order <= 0;
      case ">" -> order -> order > 0;
      case ">=" -> order -> order >= 0;
      default -> throw unsupported("the operator " + operator);
    };
  }

  private static Operand negatedIf(boolean not, Operand condition) {
    return not ? Conditions.not(condition) : condition;
  }

  private List<Named> candidates(Column column) {
    return isQualified(column) ? scope.of(nameOf(column.getTable())) : scope.all();
  }

  private static boolean isQualified(Column column) {
    return column.getTable() != null && column.getTable().getName() != null;
  }

  private String nameOf(Table table) {
    if (table.getNameParts().size() > 1) {
      throw SqlText.schema();
    }
    return text.token(table.getName()).unquoted();
  }

  private String aliasOr(String name, @Nullable Alias alias) {
    return alias == null ? name : text.token(alias.getName()).unquoted();
  }
}

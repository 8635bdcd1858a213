package query.sql;

import heap.Value;
import input.BadInputException;

/** Something that has a value for each pair of rows: a column, a constant or a condition. */
@FunctionalInterface
interface Operand {
  /** Returns the value. A select on one table has an empty {@code inner}. */
  Value of(Value[] outer, Value[] inner);

  default Affinity affinity() {
    return Affinity.NONE;
  }

  /** Returns this operand as a comparison with the given affinity sees it. */
  default Operand as(Affinity affinity) {
    return (outer, inner) -> affinity.apply(of(outer, inner));
  }

  /** A literal. */
  record Constant(Value value) implements Operand {
    @Override
    public Value of(Value[] outer, Value[] inner) {
      return value;
    }

    @Override
    public Operand as(Affinity affinity) {
      return new Constant(affinity.apply(value));
    }
  }

  /** A column of the outer or the inner table. */
  record Field(boolean isInner, int index, SourceColumn column) implements Operand {
    @Override
    public Value of(Value[] outer, Value[] inner) {
      return (isInner ? inner : outer)[index];
    }

    @Override
    public Affinity affinity() {
      return column.affinity();
    }

    /** A column's values already have the column's affinity. */
    @Override
    public Operand as(Affinity affinity) {
      return affinity == affinity() ? this : Operand.super.as(affinity);
    }

    Collation collation() {
      for (Collation known : Collation.values()) {
        if (known.name().equals(column.collation())) {
          return known;
        }
      }
      String cause = "COLLATE %s, which column %s declares, is not supported";
      throw new BadInputException(cause.formatted(column.collation(), Names.spell(column.name())));
    }
  }
}

package query.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import heap.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import query.sql.Operand.Constant;
import query.sql.Operand.Field;

/** SQL's operators in three-valued logic. A condition is 1, 0, or NULL for unknown. */
final class Conditions {
  static final Value TRUE = Value.integer(1);
  static final Value FALSE = Value.integer(0);

  private Conditions() {}

  /** Returns whether WHERE keeps a row with this value: it must be a number other than 0. */
  static boolean isTrue(Value value) {
    return switch (value.type()) {
      case NULL -> false;
      case INTEGER -> value.asLong() != 0;
      case REAL -> value.asDouble() != 0;
      case TEXT, BLOB -> Numerals.prefix(new String(value.bytes(), UTF_8)) != 0;
    };
  }

  static Operand and(List<Operand> terms) {
    return decidedBy(false, terms);
  }

  static Operand or(List<Operand> terms) {
    return decidedBy(true, terms);
  }

  static Operand not(Operand term) {
    return (outer, inner) -> {
      Value value = term.of(outer, inner);
      return value.isNull() ? Value.NULL : truth(!isTrue(value));
    };
  }

  static Operand isNull(Operand term) {
    return (outer, inner) -> truth(term.of(outer, inner).isNull());
  }

  /** Compares two operands; {@code accepts} is given a number below, at or above 0. */
  static Operand compare(Operand left, IntPredicate accepts, Operand right) {
    Collation order = collationOf(left instanceof Field ? left : right);
    Affinity affinity = left.affinity().with(right.affinity());
    Operand first = left.as(affinity);
    Operand second = right.as(affinity);
    return (outer, inner) -> {
      Value a = first.of(outer, inner);
      Value b = second.of(outer, inner);
      return a.isNull() || b.isNull() ? Value.NULL : truth(accepts.test(order.compare(a, b)));
    };
  }

  static Operand between(Operand term, Operand low, Operand high) {
    if (term instanceof Field || term instanceof Constant) {
      return and(List.of(compare(term, c -> c >= 0, low), compare(term, c -> c <= 0, high)));
    }
    // The term is a condition. Evaluate it only once, or each nested BETWEEN doubles the time.
    Operand ifTrue = between(new Constant(TRUE), low, high);
    Operand ifFalse = between(new Constant(FALSE), low, high);
    return (outer, inner) -> {
      Value value = term.of(outer, inner);
      return value.isNull() ? Value.NULL : (isTrue(value) ? ifTrue : ifFalse).of(outer, inner);
    };
  }

  /** An IN compares with the affinity and the collation of its left side only. */
  static Operand in(Operand term, List<Operand> list) {
    if (list.isEmpty()) {
      return new Constant(FALSE);
    }
    Collation order = collationOf(term);
    Set<Value> constants = new TreeSet<>(order);
    List<Operand> others = new ArrayList<>();
    for (Operand item : list) {
      Operand converted = item.as(term.affinity());
      if (converted instanceof Constant constant && !constant.value().isNull()) {
        constants.add(constant.value());
      } else {
        others.add(converted);
      }
    }
    return (outer, inner) -> {
      Value value = term.of(outer, inner);
      if (value.isNull()) {
        return Value.NULL;
      }
      Value result = FALSE;
      for (Operand other : others) {
        Value item = other.of(outer, inner);
        if (item.isNull()) {
          result = Value.NULL;
        } else if (order.compare(value, item) == 0) {
          return TRUE;
        }
      }
      return constants.contains(value) ? TRUE : result;
    };
  }

  static Operand like(Operand term, Operand pattern, int escape) {
    LikePattern fixed =
        pattern instanceof Constant constant ? new LikePattern(constant.value(), escape) : null;
    return (outer, inner) -> {
      Value text = term.of(outer, inner);
      Value wanted = pattern.of(outer, inner);
      if (text.isNull() || wanted.isNull()) {
        return Value.NULL;
      }
      return truth((fixed != null ? fixed : new LikePattern(wanted, escape)).matches(text));
    };
  }

  /** One false term decides an AND, and one true term an OR, even if others are unknown. */
  private static Operand decidedBy(boolean deciding, List<Operand> terms) {
    return (outer, inner) -> {
      Value result = truth(!deciding);
      for (Operand term : terms) {
        Value value = term.of(outer, inner);
        if (value.isNull()) {
          result = Value.NULL;
        } else if (isTrue(value) == deciding) {
          return truth(deciding);
        }
      }
      return result;
    };
  }

  private static Collation collationOf(Operand operand) {
    return operand instanceof Field field ? field.collation() : Collation.BINARY;
  }

  private static Value truth(boolean holds) {
    return holds ? TRUE : FALSE;
  }
}

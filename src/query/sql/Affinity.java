package query.sql;

import heap.Value;
import java.util.Locale;

/** The type that a column prefers, which decides what is converted before a comparison. */
public enum Affinity {
  /** SQLite's INTEGER, REAL and NUMERIC, which compare alike. */
  NUMERIC,
  TEXT,
  /** A column that prefers no type. */
  BLOB,
  /** Anything but a column. */
  NONE;

  /** Returns the affinity of a column from its declared type, by SQLite's rules in their order. */
  public static Affinity declared(String type) {
    String name = type.toUpperCase(Locale.ROOT);
    if (name.contains("INT")) {
      return NUMERIC;
    }
    if (name.contains("CHAR") || name.contains("CLOB") || name.contains("TEXT")) {
      return TEXT;
    }
    return name.isEmpty() || name.contains("BLOB") ? BLOB : NUMERIC;
  }

  /** Returns the affinity that a comparison of two operands applies to both. */
  Affinity with(Affinity other) {
    if (this == NONE || other == NONE) {
      return this == NONE ? other : this;
    }
    return this == NUMERIC || other == NUMERIC ? NUMERIC : BLOB;
  }

  /** Converts a value to the preferred type, if that loses nothing. */
  Value apply(Value value) {
    if (this == NUMERIC && value.type() == Value.Type.TEXT) {
      return Numerals.parse(value.toString()).orElse(value);
    }
    return this == TEXT && value.isNumber() ? Value.text(value.toString()) : value;
  }
}

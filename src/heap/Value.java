package heap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;

/** One cell of a row. As in SQLite, the type belongs to the value and not to its column. */
public final class Value {
  /** SQLite's storage classes. */
  public enum Type {
    NULL,
    INTEGER,
    REAL,
    TEXT,
    BLOB
  }

  private static final byte[] NO_BYTES = {};

  /** The value that is missing or unknown. */
  public static final Value NULL = new Value(Type.NULL, 0, NO_BYTES);

  private final Type type;
  private final long bits;
  private final byte[] bytes;

  private Value(Type type, long bits, byte[] bytes) {
    this.type = type;
    this.bits = bits;
    this.bytes = bytes;
  }

  public static Value integer(long value) {
    return new Value(Type.INTEGER, value, NO_BYTES);
  }

  public static Value real(double value) {
    return new Value(Type.REAL, Double.doubleToLongBits(value), NO_BYTES);
  }

  public static Value text(String value) {
    return text(value.getBytes(UTF_8));
  }

  /** Makes a text from UTF-8. The array is not copied. */
  public static Value text(byte[] utf8) {
    return new Value(Type.TEXT, 0, utf8);
  }

  /** Makes a blob. The array is not copied. */
  public static Value blob(byte[] bytes) {
    return new Value(Type.BLOB, 0, bytes);
  }

  public Type type() {
    return type;
  }

  public boolean isNull() {
    return type == Type.NULL;
  }

  /** Returns whether this is an integer or a real. */
  public boolean isNumber() {
    return type == Type.INTEGER || type == Type.REAL;
  }

  /** Returns an integer's value. */
  public long asLong() {
    return bits;
  }

  /** Returns a real's value, or the nearest real to an integer's. */
  public double asDouble() {
    return type == Type.REAL ? Double.longBitsToDouble(bits) : (double) bits;
  }

  /** Returns a blob's bytes or a text's UTF-8, which the caller must not change. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns whether the other is the same value of the same type. This is not SQL's {@code =}. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Value that
        && type == that.type
        && bits == that.bits
        && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(bits) + Arrays.hashCode(bytes);
  }

  /** Returns a text or a number as SQLite prints it, a blob as {@code X'6162'}, or "NULL". */
  @Override
  public String toString() {
    return switch (type) {
      case NULL -> "NULL";
      case INTEGER -> Long.toString(bits);
      case REAL -> RealText.of(asDouble());
      case TEXT -> new String(bytes, UTF_8);
      case BLOB -> "X'" + HexFormat.of().withUpperCase().formatHex(bytes) + "'";
    };
  }
}

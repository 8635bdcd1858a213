package query.sql;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import heap.Value;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;

/**
 * SQLite's orders of the values that are not NULL: numbers, then texts, then blobs. They differ
 * only in how they compare two texts.
 */
public enum Collation implements Comparator<Value> {
  /** By UTF-8 bytes. */
  BINARY,
  /** What BINARY means in a database that stores its text as UTF-16, low byte first. */
  BINARY_16LE,
  /** What BINARY means in a database that stores its text as UTF-16, high byte first. */
  BINARY_16BE,
  /** With A to Z taken as a to z. */
  NOCASE,
  /** Without the spaces at the end. */
  RTRIM;

  @Override
  public int compare(Value a, Value b) {
    if (a.isNumber() && b.isNumber()) {
      return compareNumbers(a, b);
    }
    if (a.type() != b.type()) {
      return a.type().compareTo(b.type());
    }
    byte[] x = a.bytes();
    byte[] y = b.bytes();
    return switch (a.type() == Value.Type.TEXT ? this : BINARY) {
      case BINARY -> Arrays.compareUnsigned(x, y);
      case BINARY_16LE -> compareEncoded(a, b, UTF_16LE);
      case BINARY_16BE -> compareEncoded(a, b, UTF_16BE);
      case NOCASE -> compareFolded(x, y);
      case RTRIM -> Arrays.compareUnsigned(x, 0, trimmedLength(x), y, 0, trimmedLength(y));
    };
  }

  /** Returns the default order in a database, from what {@code PRAGMA encoding} says. */
  public static Collation binary(String encoding) {
    return switch (encoding) {
      case "UTF-16le" -> BINARY_16LE;
      case "UTF-16be" -> BINARY_16BE;
      default -> BINARY;
    };
  }

  /** Returns a to z for A to Z. SQLite knows the case of no other letter. */
  static int fold(int letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
  }

  private static int compareNumbers(Value a, Value b) {
    boolean wholeA = a.type() == Value.Type.INTEGER;
    boolean wholeB = b.type() == Value.Type.INTEGER;
    if (wholeA && wholeB) {
      return Long.compare(a.asLong(), b.asLong());
    }
    double x = a.asDouble();
    double y = b.asDouble();
    if (x != y) {
      return x < y ? -1 : 1;
    }
    // An integer beyond 2^53 was rounded by asDouble, so the two may still differ.
    if (wholeA) {
      return y >= 0x1p63 ? -1 : Long.compare(a.asLong(), (long) y);
    }
    return wholeB ? -compareNumbers(b, a) : 0;
  }

  private static int compareEncoded(Value a, Value b, Charset encoding) {
    return Arrays.compareUnsigned(a.toString().getBytes(encoding), b.toString().getBytes(encoding));
  }

  private static int compareFolded(byte[] x, byte[] y) {
    for (int i = 0; i < Math.min(x.length, y.length); i++) {
      int difference = fold(Byte.toUnsignedInt(x[i])) - fold(Byte.toUnsignedInt(y[i]));
      if (difference != 0) {
        return difference;
      }
    }
    return x.length - y.length;
  }

  private static int trimmedLength(byte[] text) {
    int length = text.length;
    while (length > 0 && text[length - 1] == ' ') {
      length--;
    }
    return length;
  }
}

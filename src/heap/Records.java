package heap;

import java.nio.ByteBuffer;

/**
 * Rows as bytes. A field is a tag byte and then its data, and takes about the room that it takes in
 * a CSV file:
 *
 * <pre>
 *   tag         value                     data
 *   0           NULL                      none
 *   1           real                      its 8 bytes
 *   2, 3        text, blob                the length in 2 bytes, then the bytes
 *   8s + n + 7  integer (s = 0), or real  n bytes, 1 to 8: the value times 10^(s-1) if s is 1 to 7
 *   72 + n      text of up to 183 bytes   its n bytes
 * </pre>
 */
final class Records {
  private static final int NULL = 0;
  private static final int REAL = 1;
  private static final int LONG_TEXT = 2;
  private static final int BLOB = 3;
  private static final int NUMBER = 8;
  private static final int SHORT_TEXT = 72;
  private static final int MAX_SHORT_TEXT = 255 - SHORT_TEXT;
  private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};
  private static final int NOT_A_DECIMAL = -1;

  private Records() {}

  /** Returns how many bytes {@link #write} takes for a row. */
  static long size(Value[] row) {
    long size = 0;
    for (Value value : row) {
      size += 1 + dataSize(value);
    }
    return size;
  }

  static void write(Value[] row, ByteBuffer to) {
    for (Value value : row) {
      switch (value.type()) {
        case NULL -> to.put((byte) NULL);
        case INTEGER -> writeNumber(0, value.asLong(), to);
        case REAL -> writeReal(value.asDouble(), to);
        case TEXT, BLOB -> writeBytes(value, to);
      }
    }
  }

  static Value[] read(int columns, ByteBuffer from) {
    Value[] row = new Value[columns];
    for (int column = 0; column < columns; column++) {
      int tag = Byte.toUnsignedInt(from.get());
      row[column] =
          switch (tag) {
            case NULL -> Value.NULL;
            case REAL -> Value.real(from.getDouble());
            case LONG_TEXT -> Value.text(readBytes(from.getChar(), from));
            case BLOB -> Value.blob(readBytes(from.getChar(), from));
            default ->
                tag < SHORT_TEXT
                    ? readNumber(tag - NUMBER, from)
                    : Value.text(readBytes(tag - SHORT_TEXT, from));
          };
    }
    return row;
  }

  private static int dataSize(Value value) {
    return switch (value.type()) {
      case NULL -> 0;
      case INTEGER -> width(value.asLong());
      case REAL -> {
        int decimals = decimals(value.asDouble());
        yield decimals == NOT_A_DECIMAL ? Double.BYTES : width(scaled(value.asDouble(), decimals));
      }
      case TEXT, BLOB -> value.bytes().length + (isShortText(value) ? 0 : Character.BYTES);
    };
  }

  private static void writeReal(double real, ByteBuffer to) {
    int decimals = decimals(real);
    if (decimals == NOT_A_DECIMAL) {
      to.put((byte) REAL).putDouble(real);
    } else {
      writeNumber(decimals + 1, scaled(real, decimals), to);
    }
  }

  private static void writeNumber(int scale, long number, ByteBuffer to) {
    int width = width(number);
    to.put((byte) (NUMBER + scale * Long.BYTES + width - 1));
    for (int i = width - 1; i >= 0; i--) {
      to.put((byte) (number >> (i * Byte.SIZE)));
    }
  }

  private static Value readNumber(int scaleAndWidth, ByteBuffer from) {
    long number = from.get(); // the first byte carries the sign
    for (int more = scaleAndWidth % Long.BYTES; more > 0; more--) {
      number = (number << Byte.SIZE) | Byte.toUnsignedLong(from.get());
    }
    int scale = scaleAndWidth / Long.BYTES;
    return scale == 0
        ? Value.integer(number)
        : Value.real((double) number / POWERS_OF_TEN[scale - 1]);
  }

  private static void writeBytes(Value value, ByteBuffer to) {
    byte[] bytes = value.bytes();
    if (isShortText(value)) {
      to.put((byte) (SHORT_TEXT + bytes.length));
    } else {
      to.put((byte) (value.type() == Value.Type.TEXT ? LONG_TEXT : BLOB));
      to.putChar((char) bytes.length);
    }
    to.put(bytes);
  }

  private static byte[] readBytes(int length, ByteBuffer from) {
    byte[] bytes = new byte[length];
    from.get(bytes);
    return bytes;
  }

  private static boolean isShortText(Value value) {
    return value.type() == Value.Type.TEXT && value.bytes().length <= MAX_SHORT_TEXT;
  }

  /** Returns the fewest decimal places that give back exactly this real, such as 2 for 7.25. */
  private static int decimals(double real) {
    for (int decimals = 0; decimals < POWERS_OF_TEN.length; decimals++) {
      if (Double.compare((double) scaled(real, decimals) / POWERS_OF_TEN[decimals], real) == 0) {
        return decimals;
      }
    }
    return NOT_A_DECIMAL;
  }

  private static long scaled(double real, int decimals) {
    return Math.round(real * POWERS_OF_TEN[decimals]);
  }

  /** Returns the fewest bytes that hold a number and its sign. */
  private static int width(long number) {
    return (Long.SIZE - Long.numberOfLeadingZeros(number < 0 ? ~number : number)) / Byte.SIZE + 1;
  }
}

package global;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/**
 * Reads and writes values in a byte array. Numbers are big-endian and text is UTF-8. A value that
 * would cross the end of the array is an {@link IndexOutOfBoundsException}, and changes nothing.
 */
public final class Convert {
  private Convert() {}

  /** Reads a char from 2 bytes. */
  public static char getCharValue(int offset, byte[] bytes) {
    return ByteBuffer.wrap(bytes).getChar(offset);
  }

  /** Writes a char as 2 bytes. */
  public static void setCharValue(char value, int offset, byte[] bytes) {
    ByteBuffer.wrap(bytes).putChar(offset, value);
  }

  /** Reads a short from 2 bytes. */
  public static short getShortValue(int offset, byte[] bytes) {
    return ByteBuffer.wrap(bytes).getShort(offset);
  }

  /** Writes a short as 2 bytes. */
  public static void setShortValue(short value, int offset, byte[] bytes) {
    ByteBuffer.wrap(bytes).putShort(offset, value);
  }

  /** Reads an int from 4 bytes. */
  public static int getIntValue(int offset, byte[] bytes) {
    return ByteBuffer.wrap(bytes).getInt(offset);
  }

  /** Writes an int as 4 bytes. */
  public static void setIntValue(int value, int offset, byte[] bytes) {
    ByteBuffer.wrap(bytes).putInt(offset, value);
  }

  /** Reads a long from 8 bytes. */
  public static long getLongValue(int offset, byte[] bytes) {
    return ByteBuffer.wrap(bytes).getLong(offset);
  }

  /** Writes a long as 8 bytes. */
  public static void setLongValue(long value, int offset, byte[] bytes) {
    ByteBuffer.wrap(bytes).putLong(offset, value);
  }

  /** Reads a float from 4 bytes. */
  public static float getFloatValue(int offset, byte[] bytes) {
    return ByteBuffer.wrap(bytes).getFloat(offset);
  }

  /** Writes a float as 4 bytes. */
  public static void setFloatValue(float value, int offset, byte[] bytes) {
    ByteBuffer.wrap(bytes).putFloat(offset, value);
  }

  /** Reads text from a field of {@code length} bytes, without the zeros that pad its end. */
  public static String getStringValue(int offset, byte[] bytes, int length) {
    int end = offset + length;
    while (end > offset && bytes[end - 1] == 0) {
      end--;
    }
    return new String(bytes, offset, end - offset, UTF_8);
  }

  /** Writes the bytes of a text, with no length and no end mark. */
  public static void setStringValue(String value, int offset, byte[] bytes) {
    ByteBuffer.wrap(bytes).put(offset, value.getBytes(UTF_8));
  }
}

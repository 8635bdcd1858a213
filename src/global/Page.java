package global;

import java.util.Arrays;

/**
 * A view of one page's bytes.
 *
 * <p>Pinning points a {@code Page} at a frame of the pool, so that what is written through it is
 * written in the frame. After the unpin those bytes may belong to another page: do not use them.
 */
public class Page implements GlobalConst {
  /** The bytes that this page reads and writes. */
  protected byte[] data;

  /** Makes a page of {@link #PAGE_SIZE} zeros. */
  public Page() {
    this(new byte[PAGE_SIZE]);
  }

  /** Makes a view of {@code data}, without copying it. */
  public Page(byte[] data) {
    this.data = data;
  }

  /** Returns the bytes themselves, not a copy. */
  public byte[] getData() {
    return data;
  }

  /** Makes this a view of {@code data}. */
  public void setData(byte[] data) {
    this.data = data;
  }

  /** Makes this page share the bytes of {@code other}. */
  public void setPage(Page other) {
    data = other.data;
  }

  /**
   * Overwrites this page's bytes with those of {@code other}, which may have another size: zeros
   * are added or dropped at the end.
   *
   * @throws IllegalArgumentException if more than zeros would be dropped; nothing is copied then
   */
  public void copyPage(Page other) {
    for (int i = data.length; i < other.data.length; i++) {
      if (other.data[i] != 0) {
        throw new IllegalArgumentException(
            "a page of " + data.length + " bytes cannot take one with data at offset " + i);
      }
    }
    int length = Math.min(data.length, other.data.length);
    System.arraycopy(other.data, 0, data, 0, length);
    Arrays.fill(data, length, data.length, (byte) 0);
  }

  /** Reads a char from 2 bytes. */
  public char getCharValue(int offset) {
    return Convert.getCharValue(offset, data);
  }

  /** Writes a char as 2 bytes. */
  public void setCharValue(char value, int offset) {
    Convert.setCharValue(value, offset, data);
  }

  /** Reads a short from 2 bytes. */
  public short getShortValue(int offset) {
    return Convert.getShortValue(offset, data);
  }

  /** Writes a short as 2 bytes. */
  public void setShortValue(short value, int offset) {
    Convert.setShortValue(value, offset, data);
  }

  /** Reads an int from 4 bytes. */
  public int getIntValue(int offset) {
    return Convert.getIntValue(offset, data);
  }

  /** Writes an int as 4 bytes. */
  public void setIntValue(int value, int offset) {
    Convert.setIntValue(value, offset, data);
  }

  /** Reads a long from 8 bytes. */
  public long getLongValue(int offset) {
    return Convert.getLongValue(offset, data);
  }

  /** Writes a long as 8 bytes. */
  public void setLongValue(long value, int offset) {
    Convert.setLongValue(value, offset, data);
  }

  /** Reads a float from 4 bytes. */
  public float getFloatValue(int offset) {
    return Convert.getFloatValue(offset, data);
  }

  /** Writes a float as 4 bytes. */
  public void setFloatValue(float value, int offset) {
    Convert.setFloatValue(value, offset, data);
  }

  /** Reads text from a field of {@code length} bytes, without the zeros that pad its end. */
  public String getStringValue(int offset, int length) {
    return Convert.getStringValue(offset, data, length);
  }

  /** Writes the bytes of a text, with no length and no end mark. */
  public void setStringValue(String value, int offset) {
    Convert.setStringValue(value, offset, data);
  }
}

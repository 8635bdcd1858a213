package trace.read;

import input.BadInputException;
import input.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import trace.Op;
import trace.StepSink;

/**
 * Reads libCacheSim's oracleGeneral records, which are little-endian: a 32-bit time, a 64-bit id, a
 * 32-bit size, and the 64-bit position of the next request for the same id, or -1.
 */
record OracleReader(TraceInput input) implements TraceReader {
  private static final int RECORD = 24;
  private static final int ID = 4;
  private static final int SIZE = 12;
  private static final int NEXT = 16;
  private static final long MOST_REQUESTS = 1L << 40;

  OracleReader {
    if (!Text.isBinary(input.bytes().start())) {
      throw new BadInputException(
          input.file() + ": this is text, not oracleGeneral; drop --trace-format");
    }
  }

  /** The format has no signature, so this checks whether the first records make sense. */
  static boolean recognises(byte[] start) {
    ByteBuffer bytes = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
    int records = start.length / RECORD;
    int sized = 0;
    int inOrder = 0;
    for (int at = 0; at < records * RECORD; at += RECORD) {
      long next = bytes.getLong(at + NEXT);
      if (!isPosition(next)) {
        return false;
      }
      sized += bytes.getInt(at + SIZE) != 0 || next == -1 ? 1 : 0;
      inOrder += at == 0 || bytes.getInt(at) - bytes.getInt(at - RECORD) >= 0 ? 1 : 0;
    }
    return Text.isBinary(start) && sized * 2 > records && inOrder * 4 > records * 3;
  }

  @Override
  public String describe() {
    return "oracle (oracleGeneral records)";
  }

  /** A record's number serves as its line. If the format was guessed, every record is checked. */
  @Override
  public boolean read(StepSink sink) {
    ByteBuffer bytes = ByteBuffer.allocate(RECORD * 2048).order(ByteOrder.LITTLE_ENDIAN);
    boolean guessed = input.options().format() == TraceFormat.AUTO;
    long records = 0;
    int length;
    do {
      length = fill(bytes.array());
      for (int at = 0; at + RECORD <= length; at += RECORD) {
        records++;
        if (guessed && !isPosition(bytes.getLong(at + NEXT))) {
          throw mistake(records, "is damaged; --trace-format oracle reads it all the same");
        }
        sink.step(Op.READ, bytes.getLong(at + ID), records);
      }
    } while (length == bytes.capacity());
    if (length % RECORD != 0) {
      throw mistake(records + 1, "is cut short: " + length % RECORD + " of its 24 bytes");
    }
    return records > 0;
  }

  private int fill(byte[] buffer) {
    try {
      return input.bytes().stream().readNBytes(buffer, 0, buffer.length);
    } catch (IOException e) {
      throw BadInputException.unreadable(input.file(), e);
    }
  }

  private BadInputException mistake(long record, String cause) {
    return new BadInputException(input.file(), record, "this oracleGeneral record " + cause);
  }

  private static boolean isPosition(long next) {
    return (next >= -1 && next < MOST_REQUESTS) || next == Long.MAX_VALUE;
  }
}

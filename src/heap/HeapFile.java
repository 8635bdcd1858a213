package heap;

import bufmgr.BufMgr;
import bufmgr.PinnedPage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * How a table is laid out in its file. Each page holds the next {@code pageSize / recordSize} rows,
 * with no header and no slot directory. So only this record knows where the last page ends.
 */
public record HeapFile(int pageSize, int recordSize, int columns, long rows) {
  /** The rows to write are not those that the file was laid out for. */
  public static final class MisfitException extends IllegalArgumentException {
    MisfitException(String message) {
      super(message);
    }
  }

  public HeapFile {
    if (recordSize < 1 || recordSize > pageSize) {
      throw new IllegalArgumentException(
          "a record of " + recordSize + " bytes does not fit a page of " + pageSize);
    }
  }

  /** Returns the smallest record size that holds a row. */
  public static long sizeOf(Value[] row) {
    return Records.size(row);
  }

  public int rowsPerPage() {
    return pageSize / recordSize;
  }

  /** Returns how many pages there are, of which the last may be partly filled. */
  public int pages() {
    return Math.toIntExact((rows + rowsPerPage() - 1) / rowsPerPage());
  }

  /**
   * Fills an empty file of the pool, with one page pinned at a time.
   *
   * @param source is called once, and must pass every row to the consumer that it is given
   * @throws MisfitException if a row does not fit, or there are too many or too few
   */
  public void write(BufMgr pool, int file, Consumer<Consumer<Value[]>> source) {
    List<Value[]> waiting = new ArrayList<>();
    long[] count = {0};
    source.accept(
        row -> {
          if (++count[0] > rows || row.length != columns || sizeOf(row) > recordSize) {
            throw new MisfitException("row " + count[0] + " does not fit " + this);
          }
          waiting.add(row);
          if (waiting.size() == rowsPerPage() || count[0] == rows) {
            writePage(pool, file, waiting);
            waiting.clear();
          }
        });
    if (count[0] < rows) {
      throw new MisfitException("only " + count[0] + " rows came for " + this);
    }
  }

  /** Returns the rows on a pinned page of this file. */
  public List<Value[]> read(PinnedPage pinned) {
    long rowsBefore = (long) pinned.id().pid * rowsPerPage();
    int count = (int) Math.min(rowsPerPage(), rows - rowsBefore);
    List<Value[]> found = new ArrayList<>(count);
    ByteBuffer bytes = ByteBuffer.wrap(pinned.read().getData());
    for (int slot = 0; slot < count; slot++) {
      found.add(Records.read(columns, bytes.position(slot * recordSize)));
    }
    return found;
  }

  private void writePage(BufMgr pool, int file, List<Value[]> pageRows) {
    try (PinnedPage pinned = pool.pinNew(file)) {
      ByteBuffer bytes = ByteBuffer.wrap(pinned.edit().getData());
      for (int slot = 0; slot < pageRows.size(); slot++) {
        Records.write(pageRows.get(slot), bytes.position(slot * recordSize));
      }
    }
  }
}

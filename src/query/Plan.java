package query;

import bufmgr.BufMgr;
import bufmgr.PinnedPage;
import global.PageId;
import heap.HeapFile;
import heap.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import query.sql.Query;

/**
 * How a query goes through its pages: a scan of one table, or a block nested-loop join of two.
 *
 * @param block how many outer pages a join holds at a time; 1 is the page nested loop
 */
public record Plan(Query query, Stored outer, Optional<Stored> inner, int block) {
  /** The smallest page that a database file can have. */
  public static final int MIN_PAGE_SIZE = 64;

  /** The largest page that a database file can have. */
  public static final int MAX_PAGE_SIZE = 64 * 1024;

  private static final Value[] NO_ROW = {};

  /** A table, and the number of the file that holds it. In a self-join both sides have one file. */
  public record Stored(String name, int file, HeapFile heap) {}

  /** Returns the bytes in each page. */
  public int pageSize() {
    return outer.heap().pageSize();
  }

  /** Returns the tables in the order of their files, each once. */
  public List<Stored> tables() {
    return inner.filter(t -> !t.equals(outer)).map(t -> List.of(outer, t)).orElse(List.of(outer));
  }

  /** Returns the pages of the outer table, M in the textbook. */
  public int outerPages() {
    return outer.heap().pages();
  }

  /** Returns the pages of the inner table, N in the textbook, which is 0 for a select. */
  public int innerPages() {
    return inner.map(table -> table.heap().pages()).orElse(0);
  }

  /** Returns the textbook's cost, M + ceil(M / block) * N, which counts every pin as a read. */
  public long textbookCost() {
    return outerPages() + (outerPages() + (long) block - 1) / block * innerPages();
  }

  /** Returns the most pages that are pinned at once. */
  public int framesNeeded() {
    return inner.isEmpty() ? 1 : Math.min(block, outerPages()) + Math.min(1, innerPages());
  }

  /** Runs the query, passes on each row of the result, and returns how many there were. */
  public long run(BufMgr pool, Consumer<Value[]> result) {
    return inner.isPresent() ? join(pool, inner.get(), result) : select(pool, result);
  }

  /** Returns the page of each pin that {@link #run} will make, numbered from 0, for OPT. */
  public int[] pins() {
    IntStream.Builder pins = IntStream.builder();
    int innerStart = tables().size() == 1 ? 0 : outerPages();
    for (int first = 0; first < outerPages(); first = endOfBlock(first)) {
      IntStream.range(first, endOfBlock(first)).forEach(pins);
      IntStream.range(innerStart, innerStart + innerPages()).forEach(pins);
    }
    return pins.build().toArray();
  }

  private long select(BufMgr pool, Consumer<Value[]> result) {
    long count = 0;
    for (int page = 0; page < outerPages(); page++) {
      try (PinnedPage pinned = pool.pin(new PageId(outer.file(), page))) {
        for (Value[] row : outer.heap().read(pinned)) {
          count += offer(row, NO_ROW, result);
        }
      }
    }
    return count;
  }

  private long join(BufMgr pool, Stored innerTable, Consumer<Value[]> result) {
    long count = 0;
    for (int first = 0; first < outerPages(); first = endOfBlock(first)) {
      List<PinnedPage> held = new ArrayList<>();
      try {
        List<Value[]> outerRows = new ArrayList<>();
        for (int page = first; page < endOfBlock(first); page++) {
          PinnedPage pinned = pool.pin(new PageId(outer.file(), page));
          held.add(pinned);
          outerRows.addAll(outer.heap().read(pinned));
        }
        count += matchWithEachPage(outerRows, pool, innerTable, result);
      } finally {
        held.forEach(PinnedPage::close);
      }
    }
    return count;
  }

  private long matchWithEachPage(
      List<Value[]> outerRows, BufMgr pool, Stored innerTable, Consumer<Value[]> result) {
    long count = 0;
    for (int page = 0; page < innerTable.heap().pages(); page++) {
      try (PinnedPage pinned = pool.pin(new PageId(innerTable.file(), page))) {
        List<Value[]> innerRows = innerTable.heap().read(pinned);
        for (Value[] outerRow : outerRows) {
          for (Value[] innerRow : innerRows) {
            count += offer(outerRow, innerRow, result);
          }
        }
      }
    }
    return count;
  }

  /** Adds a pair of rows to the result if the condition holds. Returns 1 if it does, or else 0. */
  private int offer(Value[] outerRow, Value[] innerRow, Consumer<Value[]> result) {
    if (!query.accepts(outerRow, innerRow)) {
      return 0;
    }
    result.accept(query.project(outerRow, innerRow));
    return 1;
  }

  private int endOfBlock(int first) {
    return first + Math.min(block, outerPages() - first);
  }
}

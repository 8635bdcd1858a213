package query;

import bufmgr.BufMgr;
import bufmgr.Replacer;
import diskmgr.DBFile;
import diskmgr.DiskMgr;
import heap.HeapFile;
import heap.Value;
import input.BadInputException;
import input.Text;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import query.sql.Names;
import query.sql.SourceTable;

/** A source table whose rows have been counted and measured, so that it can be put on pages. */
final class MeasuredTable {
  private final SourceTable source;
  private final @Nullable Integer givenSize;
  private long rows;
  private long widest = 1;
  private String widestRow = "";

  /** Reads the table once. */
  MeasuredTable(SourceTable source, @Nullable Integer givenSize) {
    this.source = source;
    this.givenSize = givenSize;
    source.forEachRow(this::measure);
  }

  String name() {
    return source.name();
  }

  long recordSize() {
    return givenSize != null ? givenSize : widest;
  }

  /** Returns how the table would be laid out on pages of this size. */
  HeapFile layOut(int pageSize) {
    if (recordSize() > pageSize) {
      String what =
          givenSize != null
              ? "a record of " + Names.spell(name()) + " has " + recordSize() + " bytes"
              : widestRow;
      String fix = recordSize() > Plan.MAX_PAGE_SIZE ? "" : "; give a larger --page-size";
      throw new BadInputException(what + ", and does not fit a page of " + pageSize + fix);
    }
    return new HeapFile(pageSize, (int) recordSize(), source.columns().size(), rows);
  }

  /** Copies the rows to a new file. The pool has one frame, so it needs no student's policy. */
  void store(HeapFile layout, Path path) {
    try (DiskMgr disk = new DiskMgr(DBFile.create(path, layout.pageSize()))) {
      BufMgr pool = new BufMgr(1, OnlyFrame::new, disk);
      layout.write(pool, 0, sink -> source.forEachRow((row, number) -> sink.accept(row)));
      pool.flushAllPages();
    } catch (HeapFile.MisfitException e) {
      throw new BadInputException(source.file() + " changed while it was being read");
    }
  }

  private void measure(Value[] row, long number) {
    rows++;
    long size = HeapFile.sizeOf(row);
    if (size > widest) {
      widest = size;
      String firstCell = Text.quote(row[0].toString());
      widestRow =
          "%s: row %s of table %s, which starts with %s, takes %s bytes"
              .formatted(source.place(number), rows, Names.spell(name()), firstCell, size);
    }
    if (size > recordSize()) {
      String cause = "%s, and does not fit a record of %s; give a larger --record-size, or none";
      throw new BadInputException(cause.formatted(widestRow, recordSize()));
    }
  }

  private static final class OnlyFrame extends Replacer {
    OnlyFrame(BufMgr pool) {
      super(pool);
    }

    @Override
    public int pickVictim() {
      return 0;
    }
  }
}

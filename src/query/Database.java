package query;

import diskmgr.DBFile;
import diskmgr.DiskMgr;
import files.Scratch;
import global.GlobalConst;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import query.Plan.Stored;
import query.sql.Query;

/** The tables of one query, as heap files in a scratch folder, with one page size at a time. */
public final class Database {
  private final Query query;
  private final Scratch scratch;

  /** Each table once, in the order of the files. */
  private final List<MeasuredTable> tables;

  /**
   * Measures the tables.
   *
   * @param recordSizes by table name; a table that is not listed uses the size of its widest row
   * @throws input.BadInputException at the first row that does not fit its table's record size
   */
  public Database(Query query, Map<String, Integer> recordSizes, Scratch scratch) {
    this.query = query;
    this.scratch = scratch;
    tables =
        query.tables().stream()
            .distinct()
            .map(source -> new MeasuredTable(source, recordSizes.get(source.name())))
            .toList();
  }

  /** Returns the classic page size, doubled as often as it takes to hold a record. */
  public int usualPageSize() {
    long widest = tables.stream().mapToLong(MeasuredTable::recordSize).max().orElse(0);
    int size = GlobalConst.PAGE_SIZE;
    while (size < widest && size < Plan.MAX_PAGE_SIZE) {
      size *= 2;
    }
    return size;
  }

  /**
   * Lays the tables out on pages, without writing any.
   *
   * @throws input.BadInputException if a record does not fit a page
   */
  public Plan plan(int pageSize, int block) {
    Stored outer = stored(0, pageSize);
    Stored inner = query.tables().size() == 1 ? null : stored(tables.size() - 1, pageSize);
    return new Plan(query, outer, Optional.ofNullable(inner), block);
  }

  /** Writes the heap files of a plan, replacing those of the previous plan. */
  public void load(Plan plan) {
    for (Stored table : plan.tables()) {
      pathOf(table.file()).toFile().delete();
      tables.get(table.file()).store(table.heap(), pathOf(table.file()));
    }
  }

  /** Adds the heap files from the last {@link #load} to a disk that has no files yet. */
  public void open(DiskMgr disk) {
    for (int file = 0; file < tables.size(); file++) {
      disk.addFile(DBFile.open(pathOf(file)));
    }
  }

  private Stored stored(int file, int pageSize) {
    return new Stored(tables.get(file).name(), file, tables.get(file).layOut(pageSize));
  }

  private Path pathOf(int file) {
    return scratch.file("heap-" + file + ".db");
  }
}

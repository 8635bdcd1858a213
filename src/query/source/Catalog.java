package query.source;

import files.Scratch;
import input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import query.sql.Names;
import query.sql.SourceTable;

/** The tables of some CSV and SQLite files, by name. */
public final class Catalog {
  private static final int START = 512;

  private final List<SourceTable> tables = new ArrayList<>();

  /**
   * Looks into each file. Rows are read only when a query names their table.
   *
   * @param mark how the CSV files write decimals, if the user has said
   * @param scratch where to copy a database that cannot be read in place
   * @param notices takes a line about anything in a CSV file that may surprise its owner
   */
  public Catalog(
      List<Path> files, Optional<DecimalMark> mark, Scratch scratch, Consumer<String> notices) {
    for (Path file : files.stream().distinct().toList()) {
      byte[] start = startOf(file);
      if (SqliteFile.recognises(start)) {
        tables.addAll(new SqliteFile(file, start, scratch).tables());
      } else {
        tables.add(new CsvTable(file, mark, notices));
      }
    }
    if (tables.isEmpty()) {
      throw new BadInputException(files.get(0) + " has no tables");
    }
  }

  /** Returns the name of each table, as SQL must spell it. */
  public String names() {
    return Names.list(tables.stream().map(SourceTable::name));
  }

  /** Returns a line for each table: {@code marks(roll, grade)}. */
  public List<String> describe() {
    return tables.stream().map(Catalog::describe).toList();
  }

  /** Returns the name, as its file spells it, of the table that a user means. */
  public String nameOf(String table) {
    return find(table).name();
  }

  /** Returns the table that a user means. Refuses a name that is unknown or ambiguous. */
  public SourceTable find(String name) {
    List<SourceTable> found = Names.find(name, tables, SourceTable::name);
    if (found.isEmpty()) {
      throw new BadInputException(
          "unknown table " + Names.spell(name) + "; the tables are " + names());
    }
    if (found.size() > 1) {
      throw new BadInputException(
          "table %s is ambiguous: both %s and %s have one; rename it in one of them"
              .formatted(Names.spell(name), found.get(0).file(), found.get(1).file()));
    }
    return found.get(0);
  }

  private static String describe(SourceTable table) {
    String name = Names.spell(table.name());
    try {
      return name + "(" + Names.list(table.columnNames().stream()) + ")";
    } catch (BadInputException unusable) { // the other tables may still be of use
      return name + ": " + unusable.getMessage();
    }
  }

  private static byte[] startOf(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(
          "cannot read " + file + ": it is a folder or a pipe; name a CSV or SQLite file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(START);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }
}

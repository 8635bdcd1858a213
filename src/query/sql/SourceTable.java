package query.sql;

import heap.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjLongConsumer;

/** A table in a user's file. Its rows are streamed, as often as they are asked for. */
public interface SourceTable {
  String name();

  Path file();

  List<SourceColumn> columns();

  /** Returns the names of the columns, without reading the rows to learn their types. */
  List<String> columnNames();

  /** Sends each row, with a number that can be passed to {@link #place}. */
  void forEachRow(ObjLongConsumer<Value[]> action);

  /** Says where a row is, for a message: {@code marks.csv:7}. */
  String place(long number);
}

package trace.read;

import input.BadInputException;
import input.Parameters;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a trace, by {@code --trace-format} and {@code --column}.
 *
 * @param skip the number of lines above the data, or {@link #FIND}
 * @param pageSize what an address is divided by, or {@link #FIND}
 * @param opColumn the number of the column that marks writes, 0 for none, or {@link #FIND}
 * @param names whether a table's pages may be names among numbers
 */
record TraceOptions(
    TraceFormat format,
    @Nullable String column,
    int skip,
    long pageSize,
    int opColumn,
    boolean names) {
  static final int FIND = -1;
  private static final int DEFAULT_PAGE_SIZE = 4096;

  static TraceOptions parse(@Nullable String spec, @Nullable String column) {
    TraceFormat format = spec == null ? TraceFormat.AUTO : TraceFormat.named(spec);
    if (column != null && format != TraceFormat.AUTO && format != TraceFormat.CSV) {
      throw new BadInputException("--column goes with the trace format csv, not with " + spec);
    }
    format = column != null ? TraceFormat.CSV : format;
    Parameters given = new Parameters(spec == null ? "" : spec);
    Predicate<String> takes = format.parameters::contains;
    TraceOptions options =
        new TraceOptions(
            format,
            column,
            takes.test("skip") ? (int) given.whole("skip", FIND, 0, 100) : FIND,
            takes.test("page") ? given.whole("page", FIND, 1, 1L << 40) : FIND,
            takes.test("op") ? (int) given.whole("op", FIND, 0, 16_384) : FIND,
            takes.test("names") && given.whole("names", 0, 0, 1) == 1);
    given.requireAllKnown();
    return options;
  }

  /** Returns what a value that is known to be an address is divided by. */
  long pageBytes() {
    return pageSize == FIND ? DEFAULT_PAGE_SIZE : pageSize;
  }
}

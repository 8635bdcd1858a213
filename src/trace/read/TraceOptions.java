package trace.read;

import input.BadInputException;
import input.Parameters;
import input.Text;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a trace, by {@code --trace-format} and {@code --column}.
 *
 * @param skip the number of lines above the data, or {@link #FIND}
 * @param pageSize what an address is divided by, or {@link #FIND}
 * @param opColumn the number of the column that tells writes, 0 for none, or {@link #FIND}
 * @param names whether a table's pages may be names among numbers
 */
record TraceOptions(
    Format format, @Nullable String column, int skip, long pageSize, int opColumn, boolean names) {
  static final int FIND = -1;
  private static final int DEFAULT_PAGE_SIZE = 4096;

  /** The formats, as {@code --trace-format} names them. */
  enum Format {
    AUTO,
    STEPS,
    RW,
    ARC,
    HEX,
    CSV,
    ORACLE
  }

  static TraceOptions parse(@Nullable String spec, @Nullable String column) {
    Format format = spec == null ? Format.AUTO : formatOf(spec);
    if (column != null && format != Format.AUTO && format != Format.CSV) {
      throw new BadInputException("--column goes with the trace format csv, not with " + spec);
    }
    format = column != null ? Format.CSV : format;
    Parameters given = new Parameters(spec == null ? "" : spec);
    boolean isTable = format == Format.CSV;
    TraceOptions options =
        new TraceOptions(
            format,
            column,
            format == Format.ORACLE ? FIND : (int) given.whole("skip", FIND, 0, 100),
            isTable || format == Format.HEX ? given.whole("page", FIND, 1, 1L << 40) : FIND,
            isTable ? (int) given.whole("op", FIND, 0, 16_384) : FIND,
            isTable && given.whole("names", 0, 0, 1) == 1);
    given.requireAllKnown();
    return options;
  }

  /** Returns what a value that is known to be an address is divided by. */
  long pageBytes() {
    return pageSize == FIND ? DEFAULT_PAGE_SIZE : pageSize;
  }

  private static Format formatOf(String spec) {
    return switch (Parameters.nameOf(spec)) {
      case "auto" -> Format.AUTO;
      case "steps", "pages", "lirs", "txt", "text" -> Format.STEPS;
      case "rw" -> Format.RW;
      case "arc", "lis" -> Format.ARC;
      case "hex" -> Format.HEX;
      case "csv", "tsv" -> Format.CSV;
      case "oracle", "oraclegeneral" -> Format.ORACLE;
      default ->
          throw new BadInputException(
              "unknown trace format " + Text.quote(spec) + "; choose from " + TraceFile.FORMATS);
    };
  }
}

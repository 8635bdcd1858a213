package trace.read;

import input.BadInputException;
import input.Parameters;
import input.Text;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The table of trace formats. */
@SuppressWarnings("ImmutableEnumChecker") // no row ever changes
public enum TraceFormat {
  /** Text that no row recognises. The {@link FormatDetector} chooses among the next five. */
  AUTO("auto", "skip", FormatDetector.opener(FormatDetector::asGuessed)),
  STEPS("steps pages lirs txt text", "skip", FormatDetector.opener(FormatDetector::asSteps)),
  RW("rw", "skip", FormatDetector.opener(FormatDetector::asReadsAndWrites)),
  ARC("arc lis", "skip", FormatDetector.opener(FormatDetector::asRuns)),
  CSV("csv tsv", "skip page op names", FormatDetector.opener(FormatDetector::asCsv)),
  HEX("hex", "skip page", FormatDetector.opener(FormatDetector::asAddresses)),
  /** It has no signature, so it stays last: the first row that recognises a file reads it. */
  ORACLE("oracle oraclegeneral", "", OracleReader::new, OracleReader::recognises);

  /** Makes the reader of one trace. */
  interface Opener {
    TraceReader open(TraceInput input) throws IOException;
  }

  /** What {@code --trace-format} calls it, in lower case. The first name is the usual one. */
  private final List<String> names;

  /** The parameters that may follow the name, as in {@code hex:page=8192}. */
  final List<String> parameters;

  final Opener opener;

  /** Whether the first bytes of a file show that it has this format. */
  private final Predicate<byte[]> recognises;

  TraceFormat(String names, String parameters, Opener opener) {
    this(names, parameters, opener, start -> false);
  }

  TraceFormat(String names, String parameters, Opener opener, Predicate<byte[]> recognises) {
    this.names = List.of(names.split(" "));
    this.parameters = List.of(parameters.split(" "));
    this.opener = opener;
    this.recognises = recognises;
  }

  /** Returns the usual name of each format. */
  public static List<String> usualNames() {
    return Stream.of(values()).map(format -> format.names.get(0)).toList();
  }

  static TraceFormat named(String spec) {
    return Stream.of(values())
        .filter(format -> format.names.contains(Parameters.nameOf(spec)))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "unknown trace format "
                        + Text.quote(spec)
                        + "; choose from "
                        + String.join(", ", usualNames())));
  }

  static TraceFormat recognising(byte[] start) {
    return Stream.of(values())
        .filter(format -> format.recognises.test(start))
        .findFirst()
        .orElse(AUTO);
  }
}

package trace.read;

import input.BadInputException;
import input.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.List;

/**
 * A trace that is about to be read.
 *
 * @param remarks takes what else the user should know about how it is read
 */
record TraceInput(String file, Decompressor bytes, TraceOptions options, List<String> remarks) {
  /** Returns the trace as text, or refuses it if it is binary. */
  Reader text() throws IOException {
    if (Text.isBinary(bytes.start())) {
      throw new BadInputException(
          file
              + ": this is binary data, not a trace in text; if it holds oracleGeneral records,"
              + " give --trace-format oracle");
    }
    return Text.reader(bytes.stream());
  }
}

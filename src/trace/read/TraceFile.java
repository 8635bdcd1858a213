package trace.read;

import input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import trace.StepSink;
import trace.Workload;

/** A trace in a file, a pipe or standard input. Its format is found from its content. */
public final class TraceFile implements Workload {
  private final String name;
  private final InputStream stdin;
  private final TraceOptions options;
  private final Consumer<String> notices;
  private final boolean canReplay;
  private boolean played;

  /**
   * Checks the options and that the file exists. Reads nothing yet.
   *
   * @param path a file, or {@code -} for {@code stdin}
   * @param format the name of a {@link TraceFormat}, perhaps with parameters, as in {@code
   *     hex:page=8192}
   * @param column the name of a table's page column, or its number from 1
   * @param notices is told, once, how the trace is read
   */
  public TraceFile(
      String path,
      InputStream stdin,
      @Nullable String format,
      @Nullable String column,
      Consumer<String> notices) {
    this.name = path;
    this.stdin = stdin;
    this.options = TraceOptions.parse(format, column);
    this.notices = notices;
    canReplay = !path.equals("-") && isRegularFile(path);
  }

  private static boolean isRegularFile(String path) {
    try {
      BasicFileAttributes file = Files.readAttributes(Path.of(path), BasicFileAttributes.class);
      if (file.isDirectory()) {
        throw new BadInputException("cannot read " + path + ": it is a folder");
      }
      return file.isRegularFile();
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    } catch (InvalidPathException e) {
      throw new BadInputException("cannot read " + path + ": " + e.getReason());
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void play(int frames, StepSink sink) {
    boolean again = played;
    played = true;
    if (again && !canReplay) {
      throw new BadInputException("cannot read " + name + " a second time; save it to a file");
    }
    try (Decompressor bytes =
        new Decompressor(name.equals("-") ? stdin : Files.newInputStream(Path.of(name)))) {
      bytes.unpack();
      List<String> remarks = new ArrayList<>();
      TraceReader reader = open(bytes, remarks);
      if (!again) {
        notices.accept(name + ": read as " + reader.describe() + String.join("", remarks));
      }
      if (!reader.read(sink)) {
        throw empty(name);
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(name, e);
    }
  }

  static BadInputException empty(String file) {
    return new BadInputException(file + ": the trace is empty: it has no requests");
  }

  /** Chooses the reader, and adds what else the user should know to the remarks. */
  private TraceReader open(Decompressor bytes, List<String> remarks) throws IOException {
    String foreign = bytes.foreignKind();
    if (foreign != null) {
      throw new BadInputException(name + ": this is " + foreign);
    }
    if (bytes.start().length == 0) {
      throw empty(name);
    }
    for (String layer : bytes.layers()) {
      remarks.add(", in " + layer);
    }
    TraceFormat format =
        options.format() == TraceFormat.AUTO
            ? TraceFormat.recognising(bytes.start())
            : options.format();
    return format.opener.open(new TraceInput(name, bytes, options, remarks));
  }
}

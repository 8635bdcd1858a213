package cli;

import files.OutputFile;
import input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import policies.Policy;

/**
 * The result files of one command. They are opened before the work, so that a bad path is refused
 * at once, and none gets its final name until {@link #commit}.
 */
final class Outputs implements AutoCloseable {
  private final List<?> inputs;
  private final Set<Path> claimed = new HashSet<>();
  private final List<OutputFile> files = new ArrayList<>();

  /** No result may replace one of the sources, or the file that a policy came from. */
  Outputs(List<?> sources, List<Policy> policies) {
    inputs = Stream.concat(sources.stream(), policies.stream()).toList();
  }

  /** Starts the file that an option names, if it was given. */
  Optional<OutputFile> open(@Nullable Path path) {
    if (path == null) {
      return Optional.empty();
    }
    reserve(path);
    OutputFile file = OutputFile.sparing(inputs, path);
    files.add(file);
    return Optional.of(file);
  }

  /** Stops other results from using a path. A device, such as a terminal, can be shared. */
  void reserve(Path path) {
    boolean exists = Files.exists(path);
    if (exists && !Files.isRegularFile(path)) {
      return;
    }
    try {
      Path whole = path.toAbsolutePath();
      Path real =
          exists
              ? whole.toRealPath()
              : whole.resolveSibling(".").toRealPath().resolve(path.getFileName());
      if (!claimed.add(real)) {
        throw new BadInputException(path + " is named twice; each result needs a file of its own");
      }
    } catch (IOException e) {
      throw new BadInputException("cannot write " + path + ": " + BadInputException.reason(e));
    }
  }

  void commit() {
    files.forEach(OutputFile::commit);
  }

  /** Drops each file that was not committed, also if dropping another fails. */
  @Override
  public void close() {
    if (!files.isEmpty()) {
      try {
        files.remove(0).close();
      } finally {
        close();
      }
    }
  }
}

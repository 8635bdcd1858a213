package files;

import input.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/**
 * A temporary file or folder. It is removed with all that is in it on {@link #close}, or on Ctrl-C.
 */
public final class Scratch implements AutoCloseable {
  /** After a Ctrl-C the other threads run on for a moment, and may add a file. */
  private static final int ATTEMPTS = 20;

  private final Path path;
  private final Thread onExit = new Thread(this::remove);

  /** Makes a folder among the system's temporary files. */
  public Scratch() {
    this(newFolder());
  }

  private Scratch(Path path) {
    this.path = path;
    try {
      Runtime.getRuntime().addShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      remove();
      throw exiting;
    }
  }

  /**
   * Chooses a hidden name beside a result. Write the result there, and move it into place when it
   * is whole.
   */
  public static Scratch draftOf(Path result) {
    return new Scratch(result.resolveSibling(".buflab-" + UUID.randomUUID() + ".part"));
  }

  public Path path() {
    return path;
  }

  /** Returns the path of a file in the folder, without making the file. */
  public Path file(String name) {
    return path.resolve(name);
  }

  @Override
  public void close() {
    remove();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook is running already, and finds nothing left.
    }
  }

  private void remove() {
    for (int i = 0; i < ATTEMPTS && Files.exists(path); i++) {
      try {
        Folders.delete(path);
      } catch (IOException | UncheckedIOException e) {
        // A file came or went meanwhile, so the loop tries again.
      }
    }
  }

  private static Path newFolder() {
    try {
      return Files.createTempDirectory("buflab-");
    } catch (IOException e) {
      String parent = System.getProperty("java.io.tmpdir");
      throw new UncheckedIOException(
          "cannot make a folder in " + parent + ": " + BadInputException.reason(e), e);
    }
  }
}

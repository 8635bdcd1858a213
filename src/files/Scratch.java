package files;

import input.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;

/** A temporary folder that is removed with all that is in it on {@link #close}, or on Ctrl-C. */
public final class Scratch implements AutoCloseable {
  /** After a Ctrl-C the other threads run on for a moment, and may add a file. */
  private static final int ATTEMPTS = 20;

  private final Path folder;
  private final Thread onExit = new Thread(this::remove);

  /** Makes the folder, among the system's temporary files. */
  public Scratch() {
    try {
      folder = Files.createTempDirectory("buflab-");
    } catch (IOException e) {
      String parent = System.getProperty("java.io.tmpdir");
      throw new UncheckedIOException(
          "cannot make a folder in " + parent + ": " + BadInputException.reason(e), e);
    }
    try {
      Runtime.getRuntime().addShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      remove();
      throw exiting;
    }
  }

  /** Returns the folder. */
  public Path folder() {
    return folder;
  }

  /** Returns the path of a file in the folder, without making the file. */
  public Path file(String name) {
    return folder.resolve(name);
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
    for (int i = 0; i < ATTEMPTS && Files.exists(folder); i++) {
      remove(folder);
    }
  }

  private static void remove(Path path) {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (String name : Objects.requireNonNullElse(path.toFile().list(), new String[0])) {
        remove(path.resolve(name));
      }
    }
    path.toFile().delete();
  }
}

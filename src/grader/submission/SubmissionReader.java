package grader.submission;

import static grader.submission.SubmittedFile.MAX_DEPTH;

import compile.JavaFile;
import files.Scratch;
import input.BadInputException;
import input.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads the Java files of one submission into memory, within limits. */
final class SubmissionReader {
  static final int MAX_ENTRIES = 10_000;

  private static final int MEGABYTE = 1 << 20;
  private static final int MAX_JAVA_FILES = 1000;
  private static final int MAX_JAVA = 8 * MEGABYTE;
  private static final int MAX_ZIP_DEPTH = 4;
  private static final int MAX_ZIPS = 100;
  private static final long MAX_ZIPPED = 128 * MEGABYTE;

  private final Map<String, String> texts = new TreeMap<>();
  private final List<String> notices = new ArrayList<>();
  private final List<Path> loose = new ArrayList<>();
  private String refusal = "";
  private int entries;
  private int zips;
  private long javaBytes;
  private long zippedBytes;

  Submission finish(String name) {
    if (texts.isEmpty()) {
      notices.add("No .java file was found. Compiled classes are not graded.");
    }
    return refusal.isEmpty()
        ? new Submission(name, texts, notices, "", loose)
        : new Submission(name, Map.of(), List.of(), "Not graded: " + refusal + ".", loose);
  }

  /** Adds a folder, a zip or a loose file that a user has named. */
  void add(Path path) {
    if (JavaFile.isJava(path.toString())) {
      loose.add(path);
    }
    SubmittedFile entry = SubmittedFile.of(path);
    try {
      if (Files.isDirectory(path)) {
        addAll(SubmittedFile.inFolder(path, MAX_ENTRIES), "", 0);
      } else if (entry.hasExtension("zip", "jar")) {
        addZip(path, "", 1);
      } else if (entry.hasExtension("java") && texts.containsKey(entry.path())) {
        addAll(List.of(entry.at(path.toString())), "", 0);
      } else {
        addAll(List.of(entry), "", 0);
      }
    } catch (IOException e) {
      skip(entry.path(), e);
    }
  }

  /** Adds entries that are inside {@code zipDepth} zips, with {@code prefix} before each path. */
  void addAll(List<SubmittedFile> found, String prefix, int zipDepth) {
    entries += found.size();
    require(entries <= MAX_ENTRIES, "it has more than %,d files and folders", MAX_ENTRIES);
    for (SubmittedFile entry : found) {
      int folders = entry.path().split("/", -1).length - 1;
      require(folders <= MAX_DEPTH, "its folders are more than %d deep", MAX_DEPTH);
      if (!refusal.isEmpty()) {
        return;
      }
      try {
        read(entry.at(prefix + entry.path()), zipDepth);
      } catch (IOException e) {
        skip(prefix + entry.path(), e);
      }
    }
  }

  private void read(SubmittedFile entry, int zipDepth) throws IOException {
    if (entry.climbs()) {
      throw new IOException("its path leads out of the submission");
    } else if (entry.hasExtension("java", "java.txt")) { // as Notepad saves it
      readJava(entry);
    } else if (entry.hasExtension("zip")) {
      readInnerZip(entry, zipDepth + 1);
    } else if (entry.hasExtension("rar", "7z", "tar", "tgz", "tar.gz")) {
      throw new IOException("only zip archives can be opened");
    }
  }

  private void readJava(SubmittedFile entry) throws IOException {
    try (InputStream in = entry.content().open()) {
      byte[] bytes = in.readNBytes(JavaFile.MAX_BYTES + 1);
      javaBytes += bytes.length;
      require(javaBytes <= MAX_JAVA, "it has more than %d MB of Java", MAX_JAVA / MEGABYTE);
      require(texts.size() < MAX_JAVA_FILES, "it has more than %,d Java files", MAX_JAVA_FILES);
      if (bytes.length > JavaFile.MAX_BYTES) {
        throw new IOException("it is larger than " + JavaFile.MAX_BYTES / MEGABYTE + " MB");
      }
      String name = entry.path();
      for (int copy = 2; texts.containsKey(name); copy++) { // a zip may repeat a name
        name = "(" + copy + ")/" + entry.path();
      }
      texts.put(name, Text.decode(bytes));
    }
  }

  /** Copies the zip to disk, because only there can it be read without unpacking every entry. */
  private void readInnerZip(SubmittedFile entry, int zipDepth) throws IOException {
    if (zipDepth > MAX_ZIP_DEPTH) {
      throw new IOException("zips may be nested at most " + MAX_ZIP_DEPTH + " deep");
    }
    require(++zips <= MAX_ZIPS, "it has more than %d zips", MAX_ZIPS);
    try (Scratch scratch = new Scratch()) {
      Path copy = scratch.file("inner.zip");
      try (InputStream in = entry.content().open();
          OutputStream out = Files.newOutputStream(copy)) {
        byte[] buffer = new byte[1 << 16];
        for (int count; refusal.isEmpty() && (count = in.read(buffer)) != -1; ) {
          out.write(buffer, 0, count);
          zippedBytes += count;
          require(zippedBytes <= MAX_ZIPPED, "its zips exceed %d MB", MAX_ZIPPED / MEGABYTE);
        }
      }
      addZip(copy, entry.path() + "/", zipDepth);
    }
  }

  private void addZip(Path file, String prefix, int zipDepth) throws IOException {
    try (ZipFile zip = SubmittedFile.openZip(file)) {
      addAll(SubmittedFile.inZip(zip, MAX_ENTRIES), prefix, zipDepth);
    } catch (IllegalArgumentException e) {
      throw new ZipException(e.getMessage());
    }
  }

  private void skip(String path, IOException cause) {
    String reason = BadInputException.reason(cause);
    String why = cause instanceof ZipException ? "the zip cannot be read (" + reason + ")" : reason;
    notices.add("Skipped " + path + ": " + why + ".");
  }

  @SuppressWarnings("AnnotateFormatMethod") // that annotation is not in the JDK
  private void require(boolean holds, String otherwise, long limit) {
    if (!holds && refusal.isEmpty()) {
      refusal = String.format(Locale.ROOT, otherwise, limit);
    }
  }
}

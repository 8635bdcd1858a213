package grader.submission;

import compile.JavaFile;
import input.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The Java texts that one student handed in. */
public final class Submission {
  private final String name;
  private final Map<String, String> texts;
  private final List<String> notices;
  private final String refusal;

  /** The Java files that were named one by one. */
  private final List<Path> loose = new ArrayList<>();

  Submission(String name, Map<String, String> texts, List<String> notices, String refusal) {
    this.name = name;
    this.texts = texts;
    this.notices = notices;
    this.refusal = refusal;
  }

  /**
   * Reads folders, zips and loose files as one submission. What is wrong inside them is the
   * student's affair, and shows in the grade.
   *
   * @throws BadInputException if a path does not exist
   */
  public static Submission of(List<Path> paths) {
    SubmissionReader unpacker = new SubmissionReader();
    paths.forEach(path -> unpacker.add(existing(path)));
    Submission submission =
        unpacker.finish(String.join(" ", paths.stream().map(Submission::nameOf).toList()));
    paths.stream().filter(path -> JavaFile.isJava(path.toString())).forEach(submission.loose::add);
    return submission;
  }

  /**
   * Reads a folder or a zip in which each entry is a submission. The files that Moodle or Canvas
   * export for one student are taken together.
   *
   * @throws BadInputException if it cannot be read, or holds no submission
   */
  public static List<Submission> ofClass(Path path) {
    return Roster.read(existing(path));
  }

  /** Returns the name for the grade sheet. It is the student's text, and may hold anything. */
  public String name() {
    return name;
  }

  /** Skims the texts anew, since a whole class's would take much memory to keep. */
  public List<JavaFile> files() {
    return texts.entrySet().stream().map(e -> new JavaFile(e.getKey(), e.getValue())).toList();
  }

  /** Reads the files that lie beside a loose one. They are no part of the submission. */
  public List<JavaFile> neighbours() {
    return loose.isEmpty() ? List.of() : JavaFile.beside(loose.get(0));
  }

  public List<String> notices() {
    return notices;
  }

  /** Returns which limit the submission breaks, or an empty text. */
  public String refusal() {
    return refusal;
  }

  private static Path existing(Path path) {
    if (!Files.isReadable(path)) {
      String why = Files.exists(path) ? "permission denied" : "no such file or folder";
      throw new BadInputException("cannot read " + path + ": " + why);
    }
    return path;
  }

  private static String nameOf(Path path) {
    Path whole = path.toAbsolutePath().normalize();
    return (whole.getFileName() == null ? whole : whole.getFileName()).toString();
  }
}

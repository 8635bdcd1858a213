package grader.submission;

import compile.JavaFile;
import input.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The Java texts that one student handed in.
 *
 * @param name for the grade sheet. The student chose it, so it may hold any text.
 * @param refusal the limit that the submission breaks, or an empty text
 * @param loose the Java files that were named one by one, not as part of a folder or a zip
 */
public record Submission(
    String name,
    Map<String, String> texts,
    List<String> notices,
    String refusal,
    List<Path> loose) {
  /**
   * Reads folders, zips and loose files as one submission. A problem inside them is not thrown, but
   * shown in the grade.
   *
   * @throws BadInputException if a path does not exist
   */
  public static Submission of(List<Path> paths) {
    SubmissionReader reader = new SubmissionReader();
    paths.forEach(path -> reader.add(existing(path)));
    return reader.finish(String.join(" ", paths.stream().map(Submission::nameOf).toList()));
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

  /** Scans the texts on each call. Keeping the results for all students would take much memory. */
  public List<JavaFile> files() {
    return texts.entrySet().stream().map(e -> new JavaFile(e.getKey(), e.getValue())).toList();
  }

  /** Reads the other files in the first loose file's folder. They were not handed in. */
  public List<JavaFile> neighbours() {
    return loose.isEmpty() ? List.of() : JavaFile.beside(loose.get(0));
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

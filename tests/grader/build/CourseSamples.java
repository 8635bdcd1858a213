package grader.build;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;

import compile.JavaSources;
import courses.Course;
import courses.CourseApis;
import grader.submission.Project;
import grader.submission.Submission;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The right managers in tests/fixtures/courses, one for each API, and edits of them. */
public final class CourseSamples {
  public static final List<String> APIS =
      List.of("arlington", "portland", "purdue", "wisconsin", "carleton");

  private CourseSamples() {}

  /** Returns an API's files by their names. The edits are a text, its replacement, and so on. */
  public static Map<String, String> files(String api, String... edits) {
    Map<String, String> files =
        new TreeMap<>(Submission.of(List.of(Path.of("tests/fixtures/courses", api))).texts());
    for (int i = 0; i < edits.length; i += 2) {
      String old = edits[i].replace("\\n", "\n");
      String instead = edits[i + 1];
      assertThat(files.values(), hasItem(containsString(old)));
      files.replaceAll((name, text) -> text.replace(old, instead));
    }
    return files;
  }

  /** Returns files in a folder. */
  public static Map<String, String> in(String folder, Map<String, String> files) {
    Map<String, String> moved = new TreeMap<>();
    files.forEach((name, text) -> moved.put(folder + "/" + name, text));
    return moved;
  }

  /** Returns some files, and then others, which may replace them. */
  public static Map<String, String> with(Map<String, String> files, Map<String, String> others) {
    Map<String, String> all = new TreeMap<>(files);
    all.putAll(others);
    return all;
  }

  public static Submission submission(Map<String, String> files) {
    return new Submission("student-01", files, List.of(), "", List.of());
  }

  /** Returns what the grader would compile for the files of one project. */
  public static Map<String, String> sources(String api, Map<String, String> files) {
    Course course = (Course) CourseApis.named(api);
    Project project = Project.in(submission(files).files()).get(0);
    return new CourseSources(
            course, project.manager(), project.files(), course.replacements(), List.of())
        .texts;
  }

  /** Compiles and checks one project in this JVM. None of its code runs. */
  public static CourseBuild build(Map<String, String> files) {
    Project project = Project.in(submission(files).files()).get(0);
    Course course = (Course) CourseApis.of(project.manager()).orElseThrow();
    return new CourseBuild(
        course, project, Map.of(), texts -> Optional.of(JavaSources.compile(texts)));
  }
}

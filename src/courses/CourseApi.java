package courses;

import compile.JavaFile;
import java.util.List;
import java.util.Map;
import judge.manager.ManagerApi;

/** All that the kit knows about one course's Java API. {@link CourseApis} lists them all. */
public interface CourseApi extends ManagerApi {
  /** Returns the name in the property {@code buflab.api}. */
  String name();

  /** Returns whether these files show for certain that they were written for this API. */
  boolean recognises(List<JavaFile> files);

  /** Returns whether students may write a class, although the kit may have one of that name. */
  default boolean leavesToStudents(String packageName, String className) {
    return false;
  }

  /** Returns whether a file stays in its own package, and replaces the kit's file there. */
  default boolean replacesTheKits(JavaFile file) {
    return false;
  }

  /** Returns a student's file, changed as far as it must be to work with the kit's disk. */
  default JavaFile fit(JavaFile file) {
    return file;
  }

  /** Returns the sources, by file name, that the course provides and these files lack. */
  Map<String, String> provided(List<JavaFile> files);
}

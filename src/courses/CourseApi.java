package courses;

import compile.JavaFile;
import judge.manager.ManagerApi;

/** A Java API in which a manager can be graded. {@link CourseApis} lists them all. */
public interface CourseApi extends ManagerApi {
  /** Returns the name in the property {@code buflab.api}. */
  String name();

  /** Returns the name that people read, such as "UT Arlington". */
  String title();

  /** Returns whether a manager shows that it was written for this API. */
  boolean recognises(JavaFile manager);
}

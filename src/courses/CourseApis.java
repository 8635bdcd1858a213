package courses;

import static java.util.stream.Collectors.joining;

import compile.JavaFile;
import courses.arlington.ArlingtonApi;
import courses.carleton.CarletonApi;
import courses.portland.PortlandApi;
import courses.purdue.PurdueApi;
import courses.wisconsin.WisconsinApi;
import input.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The table of the course APIs that the grader knows. */
public final class CourseApis {
  /** The API of the kit's own starters. */
  public static final KitApi KIT = new KitApi();

  /** The one API whose policies can be graded without a manager. */
  public static final WisconsinApi WISCONSIN = new WisconsinApi();

  /**
   * The APIs that are graded. They grew from one another, so the first that fits is the right one.
   */
  private static final List<CourseApi> GRADED =
      List.of(
          KIT,
          new CarletonApi(),
          new PortlandApi(),
          WISCONSIN,
          new PurdueApi(),
          new ArlingtonApi());

  /** The APIs that are known but not graded, by their titles. They resemble Wisconsin's. */
  private static final Map<String, Predicate<JavaFile>> UNGRADED =
      new TreeMap<>(
          Map.of(
              "AbstractBufMgr",
              manager -> manager.mentions("AbstractBufMgr"),
              "love/hate",
              manager -> manager.hasMethod("unpinPage", "PageId", "boolean", "boolean")));

  private CourseApis() {}

  /** Finds an API by its name. */
  public static CourseApi named(String name) {
    String known = GRADED.stream().map(CourseApi::name).collect(joining(", "));
    return GRADED.stream()
        .filter(api -> api.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("no API is called '" + name + "'; choose from " + known));
  }

  /** Returns the API for which a manager was written, if that API is graded. */
  public static Optional<CourseApi> of(JavaFile manager) {
    return ungraded(manager).isPresent() || !canBeMade(manager)
        ? Optional.empty()
        : GRADED.stream().filter(api -> api.recognises(manager)).findFirst();
  }

  /** No API has a constructor that takes more than two numbers and a name. */
  private static boolean canBeMade(JavaFile manager) {
    List<List<String>> constructors = manager.parametersOf("(?i:BufMgr|BufferManager)");
    return constructors.isEmpty()
        || constructors.stream()
            .map(types -> String.join("", types.stream().sorted().toList()))
            .anyMatch(types -> types.matches("(String)?(int){0,2}"));
  }

  /** Says why a manager has no API that is graded. */
  public static String whyNotGraded(JavaFile manager) {
    return ungraded(manager)
            .map(
                api ->
                    manager.path()
                        + " is written for the "
                        + api
                        + " API. The grader knows that API, but has no tests for it.")
            .orElse(
                manager.path()
                    + " is written for an API that the grader does not know: its pinPage is missing, or its pinPage, unpinPage or constructor has other parameters.")
        + "\n"
        + summary();
  }

  /** Returns a sentence that lists the other courses' APIs. */
  public static String summary() {
    return GRADED.stream()
        .filter(api -> api != KIT)
        .map(CourseApi::title)
        .sorted()
        .collect(joining(", ", "The APIs that are graded are ", "."));
  }

  /** Returns the title of a manager's API, if that is known but not graded. */
  public static Optional<String> ungraded(JavaFile manager) {
    return UNGRADED.entrySet().stream()
        .filter(api -> api.getValue().test(manager))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}

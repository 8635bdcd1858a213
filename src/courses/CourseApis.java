package courses;

import static java.util.stream.Collectors.joining;

import compile.JavaFile;
import courses.arlington.ArlingtonApi;
import input.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The table of the course APIs that can be graded. */
public final class CourseApis {
  /** The API of the kit's own starters. */
  public static final CourseApi KIT = new KitApi();

  /** The APIs of other courses, which a classic rubric grades. */
  public static final List<CourseApi> CLASSIC = List.of(new ArlingtonApi());

  private CourseApis() {}

  /** Finds an API by its name. */
  public static CourseApi named(String name) {
    List<CourseApi> all = Stream.concat(Stream.of(KIT), CLASSIC.stream()).toList();
    String known = namesOf(all);
    return all.stream()
        .filter(api -> api.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("no API is called '" + name + "'; choose from " + known));
  }

  /** Lists the names of some APIs, for a message. */
  public static String namesOf(List<CourseApi> apis) {
    return apis.stream().map(CourseApi::name).collect(joining(", "));
  }

  /** Returns the candidate if there is just one, or else the only one that recognises the files. */
  public static Optional<CourseApi> choose(List<CourseApi> candidates, List<JavaFile> files) {
    List<CourseApi> fitting =
        candidates.stream().filter(api -> candidates.size() == 1 || api.recognises(files)).toList();
    return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
  }
}

package grader.rubric;

import static java.util.stream.Collectors.toMap;

import courses.KitApi;
import input.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The classes that take the place of a student's in the tests of other classes and in a starter's
 * lab. A starter has no solution, so a substitute passes each call on to the judge's model.
 */
public final class Substitutes {
  private Substitutes() {}

  /** Returns whether a class has a substitute. */
  public static boolean has(String className) {
    return Substitutes.class.getResource(resourceOf(className)) != null;
  }

  /** Returns the sources of these classes' substitutes, by file name. */
  public static Map<String, String> of(List<String> classNames) {
    return classNames.stream()
        .collect(toMap(KitApi::fileOf, name -> Text.resource(Substitutes.class, resourceOf(name))));
  }

  private static String resourceOf(String className) {
    return "substitute-" + className.toLowerCase(Locale.ROOT) + ".txt";
  }
}

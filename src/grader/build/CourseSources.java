package grader.build;

import compile.JavaFile;
import compile.NeededFiles;
import courses.Course;
import courses.HandIn;
import global.GlobalConst;
import grader.submission.Project;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import judge.runtime.StudentStackTrace;

/**
 * What is compiled for a project from another course: the student's files that the manager needs,
 * and the course's classes that these lack. All are moved into one package, so the packages that
 * they came from do not matter.
 */
final class CourseSources {
  private static final String FOLDER = "(supplied by the grader)/" + StudentStackTrace.SUPPLIED;
  private static final String CONSTANTS = "GlobalConst";
  private static final String ALL_CONSTANTS = "CourseConst";

  /** Ends the name of a submission's own class, when it is the base of the grader's. */
  private static final String BASE = "OfCourse";

  private static final Pattern PAGE_SIZE =
      Pattern.compile("\\b(MINIBASE_PAGESIZE|PAGE_SIZE|MAX_SPACE)\\s*+=[^;,]*+");
  private static final Pattern CONSTANTS_HEAD =
      Pattern.compile("\\b(interface|class)\\s++" + CONSTANTS + "\\b[^{]*+");

  /** This was a name up to Java 8. */
  private static final Pattern UNDERSCORE = Pattern.compile("(?<![\\p{L}\\w$])_(?![\\p{L}\\w$])");

  /** This method is not tested, and often needs the course's driver or JavaFX. */
  static final Pattern REPORT = JavaFile.headOf("printBhrAndRefCount");

  /** The student's files that are used, as they were handed in. */
  final List<JavaFile> own = new ArrayList<>();

  /** The types that are needed, and that several different files declare. */
  final Map<String, List<JavaFile>> ambiguous = new TreeMap<>();

  /** The grader's files, by the names of their classes. */
  final Map<String, JavaFile> supplied = new TreeMap<>();

  /** All texts, by file name. */
  final Map<String, String> texts = new TreeMap<>();

  /**
   * Collects the sources.
   *
   * @param root the student's manager, or else the policy for which the grader supplies one
   * @param always the grader's sources that replace the submission's own, by class
   * @param bases the submission's copies of some of those, whose other members the manager uses
   */
  CourseSources(
      Course course,
      JavaFile root,
      List<JavaFile> offered,
      Map<String, String> always,
      List<JavaFile> bases) {
    List<JavaFile> usable =
        offered.stream()
            .filter(file -> always.keySet().stream().noneMatch(file::declares))
            .map(file -> file.emptied(REPORT))
            .toList();
    List<JavaFile> wanted = new ArrayList<>(List.of(root.emptied(REPORT)));
    bases.forEach(base -> wanted.add(renamed(base, base.stem(), base.stem() + BASE)));
    NeededFiles needed = new NeededFiles(wanted, usable);
    own.addAll(needed.files());
    Map<String, String> handedOut = course.handedOut(own);
    ambiguous.putAll(needed.ambiguous());
    ambiguous
        .keySet()
        .removeIf(
            type ->
                handedOut.containsKey(type)
                    && needed.ambiguous().getOrDefault(type, List.of()).stream()
                        .noneMatch(file -> file.home().equals("bufmgr")));
    always.forEach(
        (name, text) ->
            supply(
                name,
                bases.stream().anyMatch(base -> base.declares(name))
                    ? text.replace(
                        "class " + name + " {", "class " + name + " extends " + name + BASE + " {")
                    : text));
    supplyWhatIsLacking(handedOut);

    List<JavaFile> all = new ArrayList<>(supplied.values());
    own.forEach(
        file ->
            all.addAll(
                always.containsKey(ALL_CONSTANTS) && file.declares(CONSTANTS)
                    ? constants(file, usable)
                    : List.of(file)));
    Set<String> types = new HashSet<>();
    all.forEach(file -> file.types().forEach(type -> types.add(type.name())));
    Set<String> homes = new HashSet<>(NameClashes.COURSE_PACKAGES);
    offered.forEach(file -> homes.add(file.home()));
    String spelled = Project.managerClassOf(root).orElse(course.managerClass());
    for (JavaFile file : all) {
      JavaFile flat =
          NeededFiles.flattened(file, HandIn.PACKAGE, types, homes)
              .replace(UNDERSCORE, name -> "__");
      texts.putIfAbsent(
          file.path(),
          (isSupplied(file.path()) ? flat : renamed(flat, spelled, course.managerClass())).text());
    }
  }

  boolean isSupplied(String path) {
    return supplied.values().stream().anyMatch(file -> file.path().equals(path));
  }

  private void supplyWhatIsLacking(Map<String, String> handedOut) {
    for (int before = -1; supplied.size() > before; ) {
      before = supplied.size();
      List<JavaFile> users = Stream.concat(own.stream(), supplied.values().stream()).toList();
      handedOut.forEach(
          (name, text) -> {
            if (users.stream().anyMatch(file -> file.mentions(name))
                && own.stream().noneMatch(file -> file.declaresAnywhere(name))) {
              supply(name, text);
            }
          });
    }
  }

  private void supply(String name, String text) {
    supplied.computeIfAbsent(name, unused -> new JavaFile(FOLDER + name + ".java", text));
  }

  /**
   * Gives a submission's constants the tests' size of page, and lets them inherit those that they
   * lack: from a second GlobalConst in package global, if there is one, and from the course's.
   */
  private static List<JavaFile> constants(JavaFile used, List<JavaFile> usable) {
    List<JavaFile> second =
        NeededFiles.likeliest(
            usable.stream()
                .filter(
                    file ->
                        file.declares(CONSTANTS)
                            && file.home().equals("global")
                            && !used.home().equals("global"))
                .toList());
    return second.isEmpty()
        ? List.of(inheriting(used, CONSTANTS, ALL_CONSTANTS))
        : List.of(
            inheriting(used, CONSTANTS, CONSTANTS + BASE),
            inheriting(second.get(0), CONSTANTS + BASE, ALL_CONSTANTS));
  }

  private static JavaFile inheriting(JavaFile constants, String name, String parent) {
    return constants
        .replace(PAGE_SIZE, size -> size.group(1) + " = " + GlobalConst.PAGE_SIZE)
        .replace(
            CONSTANTS_HEAD,
            head ->
                String.join(
                    " ",
                    head.group(1),
                    name,
                    head.group(1).equals("class") ? "implements" : "extends",
                    parent));
  }

  private static JavaFile renamed(JavaFile file, String name, String other) {
    return file.replace(Build.word(name), unused -> other);
  }
}

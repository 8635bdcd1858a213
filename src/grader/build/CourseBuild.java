package grader.build;

import static java.util.stream.Collectors.joining;

import compile.JavaFile;
import compile.JavaSources;
import compile.JavaSources.Problem;
import compile.NeededFiles;
import courses.Course;
import grader.submission.Project;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import judge.runtime.StudentStackTrace;

/**
 * A project from another course, compiled and checked. A compile error is the student's only if it
 * has nothing to do with a class that the grader supplied. Otherwise the project is not graded.
 */
public final class CourseBuild {
  /** The mistake of a project that is not graded. */
  public static final String MISFIT = "a supplied class does not fit";

  private static final int MAX_ROUNDS = 6;

  /** Errors that name a type without being about its members. */
  private static final Pattern ABOUT_VALUES =
      Pattern.compile("incompatible types|incomparable types|bad operand|unreported exception");

  private final Course course;
  private final JavaFile root;
  private final List<JavaFile> offered;
  private final Map<String, String> always;
  private final Build.Compilation compilation;
  private final List<String> notices = new ArrayList<>();
  private final List<JavaFile> used = new ArrayList<>();
  private final Map<String, byte[]> classes = new TreeMap<>();
  private final Optional<BuildProblem> problem;

  /**
   * Builds a project.
   *
   * @param more sources that the grader supplies besides the course's, by class
   */
  public CourseBuild(
      Course course, Project project, Map<String, String> more, Build.Compilation compilation) {
    this.course = course;
    this.compilation = compilation;
    offered = NameClashes.resolved(project.files());
    root = offered.get(project.files().indexOf(project.manager()));
    always = new TreeMap<>(course.replacements());
    always.putAll(more);
    problem = build(List.of(), MAX_ROUNDS);
  }

  /** Returns the class files that may run, by binary name. */
  public Map<String, byte[]> classes() {
    return classes;
  }

  public List<String> notices() {
    return notices;
  }

  /** Returns why the project cannot be tested, if it cannot. */
  public Optional<BuildProblem> problem() {
    return problem;
  }

  /** Returns the project's files that were compiled, the manager first. */
  public List<JavaFile> used() {
    return used;
  }

  /** Returns whether a file that was {@link #used} has the same code as another. */
  public static boolean isSameCode(JavaFile used, JavaFile other) {
    return used.stem().equals(other.stem())
        && used.essence().equals(other.emptied(CourseSources.REPORT).essence());
  }

  private Optional<BuildProblem> build(List<JavaFile> bases, int roundsLeft) {
    CourseSources sources = new CourseSources(course, root, offered, always, bases);
    used.clear();
    used.addAll(sources.own);
    if (!sources.ambiguous.isEmpty()) {
      return sources.ambiguous.entrySet().stream()
          .findFirst()
          .map(type -> BuildProblem.ambiguousIn(type.getKey(), type.getValue()));
    }
    JavaSources.Result compiled = compilation.of(sources.texts).orElse(null);
    if (compiled == null) {
      return Optional.of(
          BuildProblem.broken(root.path(), List.of("the compiler ran out of time or memory")));
    } else if (compiled.errors().isEmpty()) {
      return admit(compiled, sources);
    }
    List<Problem> errors = compiled.errors();
    if (roundsLeft > 0 && dropBrokenCopies(errors, sources)) {
      return build(bases, roundsLeft - 1);
    }
    List<Problem> students =
        errors.stream().filter(error -> suspect(error, sources).isEmpty()).toList();
    if (!students.isEmpty()) {
      return Optional.of(BuildProblem.of(inFirstFile(students)).plus(remarkOnMissing(students)));
    }
    List<String> suspects =
        errors.stream().flatMap(error -> suspect(error, sources).stream()).distinct().toList();
    List<JavaFile> copies =
        suspects.stream()
            .filter(always::containsKey)
            .flatMap(
                name ->
                    NeededFiles.likeliest(
                            offered.stream()
                                .filter(file -> file.stem().equals(name) && file.declares(name))
                                .toList())
                        .stream()
                        .limit(1))
            .toList();
    boolean mended = bases.isEmpty() && !copies.isEmpty() && build(copies, roundsLeft).isEmpty();
    return mended ? Optional.empty() : Optional.of(misfit(suspects, errors));
  }

  /** Gives up the submission's copies of classes from outside bufmgr, if they do not compile. */
  private boolean dropBrokenCopies(List<Problem> errors, CourseSources sources) {
    Set<String> handedOut = course.handedOut(List.of()).keySet();
    List<String> broken =
        sources.own.stream()
            .filter(file -> !file.home().equals("bufmgr") && handedOut.contains(file.stem()))
            .map(JavaFile::path)
            .filter(path -> errors.stream().anyMatch(error -> error.file().equals(path)))
            .toList();
    broken.forEach(
        path ->
            notices.add("Used the grader's version of " + path + ", which does not compile here."));
    return offered.removeIf(file -> broken.contains(file.path()));
  }

  /** Returns the supplied class that an error is in, or whose members it is about. */
  private static Optional<String> suspect(Problem error, CourseSources sources) {
    String subject =
        error
            .message()
            .lines()
            .filter(
                line ->
                    !ABOUT_VALUES.matcher(line).find()
                        && (!line.startsWith(" ") || line.contains("location:")))
            .map(line -> line.replaceAll("\\(.*?\\)|<.*>", ""))
            .collect(joining(" "));
    return sources.supplied.entrySet().stream()
        .filter(
            one ->
                sources.isSupplied(error.file())
                    ? one.getValue().path().equals(error.file())
                    : subject.matches(".*\\b" + one.getKey() + "\\b.*"))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static BuildProblem misfit(List<String> suspects, List<Problem> errors) {
    String names = String.join(" and ", suspects);
    String story =
        "the grader had to supply its own %s, and the submission does not fit that. The fault need not be the student's.%s\nIf the course's %s is another, name the course's files with --skeleton."
            .formatted(
                names,
                BuildProblem.details(
                    errors.stream()
                        .map(Problem::toString)
                        .map(StudentStackTrace::withoutCoursePackage)
                        .toList()),
                names);
    return new BuildProblem(MISFIT, story);
  }

  private static List<Problem> inFirstFile(List<Problem> errors) {
    return errors.stream().filter(error -> error.file().equals(errors.get(0).file())).toList();
  }

  private static String remarkOnMissing(List<Problem> errors) {
    return errors.stream().anyMatch(error -> error.message().matches("(?s).*symbol: +class .*"))
        ? "\nIf the course handed out the missing class, the instructor can supply it with --skeleton."
        : "";
  }

  private Optional<BuildProblem> admit(JavaSources.Result compiled, CourseSources sources) {
    Set<String> trusted =
        sources.supplied.values().stream().map(JavaFile::path).collect(Collectors.toSet());
    Admission admission =
        new Admission(compiled, new AllowList(compiled.classes().keySet(), null), trusted);
    if (admission.refused.isEmpty()) {
      classes.putAll(admission.classes);
    }
    if (!admission.barred.isEmpty()) {
      notices.add(
          "Not allowed, so a test that gets there fails:" + BuildProblem.details(admission.barred));
    }
    return admission.refused.entrySet().stream()
        .findFirst()
        .map(file -> BuildProblem.refused(file.getKey(), file.getValue()));
  }
}

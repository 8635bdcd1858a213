package grader.build;

import static java.util.stream.Collectors.joining;

import compile.JavaFile;
import compile.JavaSources;
import compile.JavaSources.Problem;
import compile.NeededFiles;
import courses.CourseApis;
import grader.rubric.Assigned;
import grader.rubric.Rubric;
import grader.submission.Submission;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * A submission's classes, compiled and checked. A file that does not compile, or that uses what is
 * not allowed, is dropped, and the rest are built again. So only the classes that need that file
 * fail.
 */
public final class Build {
  /** Compiles texts by file name. It returns nothing if it runs out of time or memory. */
  public interface Compilation {
    Optional<JavaSources.Result> of(Map<String, String> texts);
  }

  private static final int MAX_ROUNDS = 12;

  private final Rubric rubric;
  private final Selection selection;
  private final Compilation compilation;
  private final List<JavaFile> originals;

  /** The files that have not been dropped, by path. */
  private final Map<String, JavaFile> files = new TreeMap<>();

  /** Why each dropped file was dropped, by its path. */
  private final Map<String, BuildProblem> dropped = new LinkedHashMap<>();

  /** Why a type is not available, by its name. */
  private final Map<String, BuildProblem> lost = new LinkedHashMap<>();

  private final Map<String, byte[]> classes = new TreeMap<>();
  private final List<String> notices = new ArrayList<>();

  private Build(Selection selection, NeededFiles needed, Compilation compilation) {
    rubric = selection.rubric;
    this.selection = selection;
    this.compilation = compilation;
    originals = needed.files();
    notices.addAll(selection.notices);
    needed
        .ambiguous()
        .forEach((type, where) -> lost.put(type, BuildProblem.ambiguousIn(type, where)));
    lost.putAll(selection.problems);
    needed.fitted().forEach(file -> files.put(file.path(), fitted(file)));

    for (int round = 1; !files.isEmpty() && !tryAll(); round++) {
      if (round == MAX_ROUNDS) {
        dropAsTooCostly(files.values());
      }
    }
    if (isComplete()) {
      dropped.forEach((path, why) -> notices.add("Did without a file: " + why.message()));
    }
  }

  /** Builds a submission. A single policy file may use helper classes from its own folder. */
  public static Build of(Selection selection, Submission submission, Compilation compilation) {
    Build alone = new Build(selection, selection.needed(List.of()), compilation);
    if (alone.isComplete() || !selection.rubric.acceptsAnyName()) {
      return alone;
    }
    NeededFiles more = selection.needed(submission.neighbours());
    String borrowed =
        more.files().stream()
            .filter(file -> !alone.originals.contains(file))
            .map(JavaFile::path)
            .collect(joining(", "));
    Build helped = borrowed.isEmpty() ? alone : new Build(selection, more, compilation);
    if (!helped.isComplete()) {
      return alone;
    }
    helped.notices.add("Also used, from the same folder: " + borrowed + ".");
    return helped;
  }

  /** Returns the class files that may run, by binary name. */
  public Map<String, byte[]> classes() {
    return classes;
  }

  public List<String> notices() {
    return notices;
  }

  /** Returns whether anything was handed in for a class, usable or not. */
  public boolean attempts(String name) {
    return selection.found.containsKey(name) || selection.problems.containsKey(name);
  }

  /** Returns the full name under which an assigned class was submitted. */
  public String classOf(String assigned) {
    Selection.Candidate found = selection.found.get(assigned);
    return "bufmgr."
        + (found == null || rubric.kind().classes.contains(assigned) ? assigned : found.type());
  }

  /** Returns why an assigned class cannot be tested, if it cannot. */
  public Optional<BuildProblem> problemOf(String assigned) {
    Selection.Candidate found = selection.found.get(assigned);
    BuildProblem own = found == null ? lost.get(assigned) : dropped.get(found.file().path());
    if (own != null) {
      return Optional.of(own);
    }
    if (!classes.containsKey(classOf(assigned))) {
      return Optional.of(BuildProblem.missing(assigned, rubric.acceptsAnyName()));
    }
    return assigned.equals(Assigned.MANAGER) || !rubric.kind().assignsManager()
        ? Optional.empty()
        : problemOf(Assigned.MANAGER).map(why -> why.passedOn(assigned, Assigned.MANAGER));
  }

  private boolean isComplete() {
    return selection.found.keySet().stream().allMatch(name -> problemOf(name).isEmpty());
  }

  /** The kit knows a manager or a ledger only by its name, so another spelling is renamed. */
  private JavaFile fitted(JavaFile file) {
    JavaFile fitted = file;
    for (String assigned : rubric.kind().classes) {
      Selection.Candidate found = selection.found.get(assigned);
      fitted = found == null ? fitted : fitted.replace(word(found.type()), name -> assigned);
    }
    return fitted;
  }

  /** Returns whether the files build. If they do not, at least one has been dropped. */
  private boolean tryAll() {
    Map<String, String> texts = new TreeMap<>();
    files.forEach((path, file) -> texts.put(path, file.text()));
    texts.putAll(CourseApis.KIT.provided(List.copyOf(files.values())));
    texts.putAll(selection.substitutes);
    Optional<JavaSources.Result> compiled = compilation.of(texts);
    if (compiled.isEmpty()) {
      dropWhatExhaustsTheCompiler();
      return false;
    }
    if (!compiled.get().errors().isEmpty()) {
      dropBroken(compiled.get().errors());
      return false;
    }
    return admit(compiled.get());
  }

  /** Accepts the classes, or drops the files that use what is not allowed. */
  private boolean admit(JavaSources.Result compiled) {
    AllowList allowed = new AllowList(compiled.classes().keySet(), rubric);
    Admission admission = new Admission(compiled, allowed, selection.substitutes.keySet());
    admission.refused.forEach(
        (path, uses) -> blame(path, uses.get(0), BuildProblem.refused(path, uses)));
    if (admission.refused.isEmpty()) {
      classes.putAll(admission.classes);
    }
    return admission.refused.isEmpty();
  }

  private void dropBroken(List<Problem> errors) {
    for (String path : errors.stream().map(Problem::file).sorted().distinct().toList()) {
      List<Problem> own = errors.stream().filter(e -> e.file().equals(path)).toList();
      blame(path, own.get(0).message(), BuildProblem.of(own).plus(remarkOnCopies(own)));
    }
  }

  /** Drops a file. If its first error names a lost type, that type's problem is the reason. */
  private void blame(String path, String firstFault, BuildProblem own) {
    JavaFile file = files.get(path);
    if (file == null) { // a class that the grader supplied does not fit the student's classes
      files.values().stream()
          .filter(one -> one.declares(Assigned.MANAGER))
          .findFirst()
          .or(() -> files.values().stream().findFirst())
          .ifPresent(manager -> drop(manager, own));
      return;
    }
    for (Map.Entry<String, BuildProblem> type : lost.entrySet()) {
      if (file.mentions(type.getKey()) && word(type.getKey()).matcher(firstFault).find()) {
        drop(file, type.getValue().passedOn(file.stem(), type.getKey()));
        return;
      }
    }
    drop(file, own);
  }

  /** Compiles each file alone, to find the one that needs too much time or memory. */
  private void dropWhatExhaustsTheCompiler() {
    for (JavaFile file : files.values()) {
      if (files.size() == 1 || compilation.of(Map.of(file.path(), file.text())).isEmpty()) {
        dropAsTooCostly(List.of(file));
        return;
      }
    }
    dropAsTooCostly(files.values());
  }

  private void dropAsTooCostly(Collection<JavaFile> costly) {
    List<String> why = List.of("the compiler ran out of time or memory");
    List.copyOf(costly).forEach(file -> drop(file, BuildProblem.broken(file.path(), why)));
  }

  private void drop(JavaFile file, BuildProblem why) {
    files.remove(file.path());
    dropped.put(file.path(), why);
    file.types().forEach(type -> lost.put(type.name(), why));
  }

  /** Says what to do if an error names a provided class of which the student handed in a copy. */
  private String remarkOnCopies(List<Problem> errors) {
    return selection.ignored.stream()
        .map(JavaFile::stem)
        .filter(
            type -> errors.stream().anyMatch(error -> word(type).matcher(error.message()).find()))
        .findFirst()
        .map(
            type ->
                "\nThe tests use the kit's %s, not yours, so what you added to it is not there.\nKeep that in your own class instead, for example in an array with an element for each frame."
                    .formatted(type))
        .orElse("");
  }

  /** Returns a pattern that finds the name, but not as a part of a longer name. */
  static Pattern word(String name) {
    return Pattern.compile("\\b" + Pattern.quote(name) + "\\b");
  }
}

package grader.submission;

import compile.JavaFile;
import compile.NeededFiles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import model.Rule;

/**
 * One manager in a submission from another course, and the files that it may use. Some courses ask
 * for a whole copy of the project for each policy, in folders such as {@code LRU_15}.
 *
 * @param name the folder that sets it apart from the others, or an empty text
 */
public record Project(String name, JavaFile manager, List<JavaFile> files) {
  private static final Pattern MANAGER = Pattern.compile("(?i)BufMgr|BufferManager");
  private static final Pattern PIN = JavaFile.headOf("pinPage");
  private static final Pattern PICK = JavaFile.headOf("pickVictim|pick_victim");
  private static final Pattern OLD =
      Pattern.compile(
          "(?i)(?<![a-z])(old|backup|bak|copy|draft|orig|original|skeleton|starter|template|handout)(?![a-z])");

  /** Returns the projects among a submission's files, in the order of their paths. */
  public static List<Project> in(List<JavaFile> files) {
    List<Project> all = all(files);
    List<Project> current = all.stream().filter(project -> !project.isLeftOver()).toList();
    return current.isEmpty() ? all : current;
  }

  /** Returns a notice for each project that {@link #in} leaves out. */
  public static List<String> noticesOn(List<JavaFile> files) {
    List<Project> graded = in(files);
    return all(files).stream()
        .filter(project -> !graded.contains(project))
        .map(project -> "Left out " + project.name + ", as an old version or an unwritten copy.")
        .toList();
  }

  /**
   * Returns whether its name says that it is old, or whether it is nobody's project and has no
   * policy.
   */
  private boolean isLeftOver() {
    List<JavaFile> policies = files.stream().filter(file -> !file.find(PICK).isEmpty()).toList();
    return OLD.matcher(wordsOf(name)).find()
        || (rule().isEmpty()
            && !policies.isEmpty()
            && policies.stream().noneMatch(file -> hasWritten(PICK, file)));
  }

  private static List<Project> all(List<JavaFile> files) {
    List<JavaFile> managers = managersIn(files);
    List<String> roots = managers.stream().map(manager -> rootOf(manager, managers)).toList();
    List<Project> projects = new ArrayList<>();
    for (JavaFile manager : managers) {
      String root = roots.get(projects.size());
      List<String> foreign = roots.stream().filter(other -> !root.startsWith(other)).toList();
      List<JavaFile> own =
          files.stream()
              .filter(file -> file == manager || managerClassOf(file).isEmpty() || !hasPins(file))
              .filter(file -> foreign.stream().noneMatch(file.path()::startsWith))
              .toList();
      projects.add(
          new Project(managers.size() == 1 ? "" : nameOf(manager, root, roots), manager, own));
    }
    return projects;
  }

  /** Returns the name of the manager's class, as a file spells it. */
  public static Optional<String> managerClassOf(JavaFile file) {
    return file.types().stream()
        .map(JavaFile.Type::name)
        .filter(MANAGER.asMatchPredicate())
        .findFirst();
  }

  /**
   * Returns the rule whose name is in a text: LRU for {@code mylru45}, but not for {@code LRU-K}.
   */
  public static Optional<Rule> ruleNamedIn(String text) {
    return Stream.of(Rule.values())
        .filter(rule -> patternOf(rule).matcher(wordsOf(text)).find())
        .max(Comparator.comparingInt(rule -> rule.title().length()));
  }

  /**
   * A name that starts with a vowel or a digit turns up inside other words, as ARC does in
   * "archive".
   */
  private static Pattern patternOf(Rule rule) {
    String name = rule.title().replace("-", "[-_ ]?");
    return Pattern.compile(
        name.matches("[AEIOU0-9].*")
            ? "(?i)(?<![a-z])" + name + "(?![a-z])"
            : "(?i)" + name + (name.endsWith("?K") ? "(?![a-z])" : ""));
  }

  /** Puts a space between the words of a name in camel case. */
  private static String wordsOf(String text) {
    return text.replaceAll("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ");
  }

  /** Returns the rule that this project's folder is named after. */
  public Optional<Rule> rule() {
    return ruleNamedIn(name);
  }

  /** Prefers the classes whose pinPage is written, and takes equal files in one folder as one. */
  private static List<JavaFile> managersIn(List<JavaFile> files) {
    List<JavaFile> named = files.stream().filter(file -> managerClassOf(file).isPresent()).toList();
    List<JavaFile> pinning = named.stream().filter(Project::hasPins).toList();
    List<JavaFile> written = pinning.stream().filter(file -> hasWritten(PIN, file)).toList();
    Set<List<String>> seen = new HashSet<>();
    return NeededFiles.plausible(
            Stream.of(written, pinning).filter(some -> !some.isEmpty()).findFirst().orElse(named))
        .stream()
        .sorted(Comparator.comparing(JavaFile::path))
        .filter(file -> seen.add(List.of(file.folder(), file.essence())))
        .toList();
  }

  private static boolean hasPins(JavaFile file) {
    return !file.find(PIN).isEmpty();
  }

  private static boolean hasWritten(Pattern method, JavaFile file) {
    return !file.withBodies(method, (head, body) -> JavaFile.isStub(body) ? body : "")
        .text()
        .equals(file.text());
  }

  /** Returns the highest folder that holds this manager and no other, or else its own folder. */
  private static String rootOf(JavaFile manager, List<JavaFile> managers) {
    String folder = manager.folder();
    for (int end = 0; end < folder.length(); end = folder.indexOf('/', end) + 1) {
      String root = folder.substring(0, end);
      if (managers.stream().noneMatch(other -> other != manager && other.path().startsWith(root))) {
        return root;
      } else if (folder.indexOf('/', end) < 0) {
        break;
      }
    }
    return folder;
  }

  /** Leaves out the folders that all projects share. Managers in one folder go by their files. */
  private static String nameOf(JavaFile manager, String root, List<String> roots) {
    String name = Collections.frequency(roots, root) > 1 ? manager.path() : root;
    int shared = 0;
    for (int slash = name.indexOf('/');
        slash >= 0 && slash < name.length() - 1;
        slash = name.indexOf('/', slash + 1)) {
      String start = name.substring(0, slash + 1);
      shared = roots.stream().allMatch(other -> other.startsWith(start)) ? slash + 1 : shared;
    }
    return name.isEmpty() ? "the top folder" : name.substring(shared).replaceFirst("/$", "");
  }
}

package courses;

import compile.JavaFile;
import input.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import judge.manager.ManagerApi;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerRig;
import judge.manager.ManagerRun;
import judge.manager.Refusal;
import model.Rule;

/**
 * The description of another course's API. A submission is compiled with the classes that this
 * provides, and without the kit's. Those classes are texts beside the description, whose names end
 * in {@code .java.txt}.
 */
public abstract class Course implements CourseApi {
  /** How a manager compares the name that it is given with that of a policy. */
  private static final Pattern COMPARED =
      Pattern.compile(
          "(?:(?:equals|equalsIgnoreCase|compareTo|compareToIgnoreCase|contains)\\(|case|==)\"([A-Za-z][\\w/+-]{1,15})\"|\"([A-Za-z][\\w/+-]{1,15})\"\\.equals");

  private static final Pattern LIKE_A_POLICY =
      Pattern.compile("[A-Z]{2}|(?i:[lm][rf]u|[fl]ifo|clock|random|lirs|arc)");

  private static final int MAX_POLICIES = 8;

  private final String title;
  private final Set<Promise> promised;

  protected Course(String title, Promise... promised) {
    this.title = title;
    this.promised = Set.of(promised);
  }

  /** Returns the name of the description's folder. */
  @Override
  public final String name() {
    return getClass().getPackageName().replace("courses.", "");
  }

  @Override
  public final String title() {
    return title;
  }

  @Override
  public final boolean promises(Promise promise) {
    return promised.contains(promise);
  }

  /** Returns the name of the class that students write. */
  public String managerClass() {
    return "BufMgr";
  }

  /**
   * Returns the sources that replace a submission's own. Those lead to the disk, or to the rest of
   * a Minibase tree.
   */
  public abstract Map<String, String> replacements();

  /** Returns the sources of the other classes that the course hands out. A submission's own win. */
  public abstract Map<String, String> handedOut(List<JavaFile> files);

  /** Returns the name of a policy that the course's drivers give a manager that takes one. */
  public String usualPolicy() {
    return "Clock";
  }

  /**
   * Returns the names of policies that a manager may be given, the usual one first. If its
   * constructor takes no name, that is just an empty text.
   *
   * @param files the manager, and then the files that it uses
   */
  public final List<String> policiesOf(List<JavaFile> files) {
    if (files.get(0).parametersOf("(?i:" + managerClass() + ")").stream()
        .noneMatch(types -> types.contains("String"))) {
      return List.of("");
    }
    List<String> compared =
        files.stream()
            .flatMap(file -> namesComparedIn(file.essence()))
            .filter(LIKE_A_POLICY.asPredicate())
            .distinct()
            .sorted(
                Comparator.<String, Boolean>comparing(name -> !name.equalsIgnoreCase(usualPolicy()))
                    .thenComparing(name -> Rule.ofClass(name).isEmpty()))
            .limit(MAX_POLICIES)
            .toList();
    return compared.isEmpty() ? List.of(usualPolicy()) : compared;
  }

  /** Returns the name that a manager compares last before it makes a class, or else the class's. */
  public static String policyThatMakes(String policyClass, JavaFile manager) {
    String before = manager.essence().split("new" + Pattern.quote(policyClass) + "\\(", 2)[0];
    return namesComparedIn(before).reduce((earlier, later) -> later).orElse(policyClass);
  }

  private static Stream<String> namesComparedIn(String code) {
    return COMPARED
        .matcher(code)
        .results()
        .map(found -> Objects.requireNonNullElse(found.group(1), found.group(2)));
  }

  /** Returns the name by which to ask a manager for a rule. */
  public final String policyFor(Rule rule, List<JavaFile> files) {
    return policiesOf(files).stream()
        .filter(
            name ->
                name.isEmpty() || Rule.ofClass(name.replace('_', '-')).equals(Optional.of(rule)))
        .findFirst()
        .orElse(rule.title().replace("-", ""));
  }

  @Override
  public final ManagerApi withPolicy(String name) {
    return name.isEmpty() ? this : new WithPolicy(this, name);
  }

  /** Reads a provided class that lies beside the class {@code owner}. */
  protected static String source(Class<?> owner, String name) {
    return Text.resource(owner, name + ".java.txt");
  }

  /** A course's API, and the name that its managers are given. */
  private record WithPolicy(Course course, String policy) implements ManagerApi {
    @Override
    public boolean promises(Promise promise) {
      return course.promises(promise);
    }

    @Override
    public ManagerRig rig(ManagerRun.Setup setup) {
      return course.rig(setup);
    }

    @Override
    public String exceptionFor(Refusal refusal) {
      return course.exceptionFor(refusal);
    }

    @Override
    public String inOwnTerms(String text) {
      return course.inOwnTerms(text);
    }

    @Override
    public ManagerApi withPolicy(String name) {
      return course.withPolicy(name);
    }
  }
}

package courses.minibase;

import compile.JavaFile;
import courses.Course;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerRig;
import judge.manager.ManagerRun;
import judge.manager.Refusal;

/**
 * A course that has grown from Minibase: its manager is a BufMgr, and takes a PageId and a Page.
 */
public abstract class MinibaseCourse extends Course {
  private static final Pattern JAVAFX_PAIR =
      Pattern.compile("\\bimport\\s++javafx\\.util\\.(Pair|\\*)");

  protected MinibaseCourse(String title, Promise... promised) {
    super(title, promised);
  }

  /**
   * Returns whether a manager pins and unpins as in Minibase, with this type for the kind of pin.
   */
  protected static boolean pinsWith(String mode, JavaFile manager) {
    return manager.hasMethod("pinPage", "PageId", "Page", mode)
        && (manager.hasMethod("unpinPage", "PageId", "boolean")
            || manager.parametersOf("unpinPage").isEmpty());
  }

  /** Returns the last argument of {@code pinPage} for a kind of pin. */
  protected Object pinMode(Kind kind) {
    return kind != Kind.PIN;
  }

  /**
   * Returns the names that the course's years have for a method of the kit, with | between them.
   */
  protected String namesOf(String method) {
    return method;
  }

  /** Returns the class whose static fields hold the disk and the manager. */
  protected String statics() {
    return "Minibase";
  }

  /** Returns the course's exception for a failure of the disk. */
  protected Throwable diskException(RuntimeException failure) {
    return failure;
  }

  @Override
  public String exceptionFor(Refusal refusal) {
    return refusal.type.getSimpleName();
  }

  @Override
  public final ManagerRig rig(ManagerRun.Setup setup) {
    return new MinibaseRig(this, setup).started();
  }

  @Override
  public Map<String, String> replacements() {
    Map<String, String> sources = new TreeMap<>();
    Stream.of("DiskMgr", "Minibase", "CourseConst", "Convert")
        .forEach(name -> sources.put(name, common(name)));
    return sources;
  }

  @Override
  public Map<String, String> handedOut(List<JavaFile> files) {
    Map<String, String> sources = new TreeMap<>();
    Stream.of("GlobalConst", "PageId", "Page", "ChainException")
        .forEach(name -> sources.put(name, common(name)));
    if (files.stream().anyMatch(file -> !file.find(JAVAFX_PAIR).isEmpty())) {
      sources.put("Pair", common("Pair"));
    }
    return sources;
  }

  /** Reads a class that the Minibase courses share. */
  protected static String common(String name) {
    return source(MinibaseCourse.class, name);
  }

  /** Returns a stand-in for each policy that the manager makes, in case the submission lacks it. */
  protected static Map<String, String> standIns(String template, List<JavaFile> files) {
    Pattern made = Pattern.compile("\\bnew\\s++(\\w++)\\s*+\\(\\s*+this\\s*+[,)]");
    Map<String, String> sources = new TreeMap<>();
    files.stream()
        .filter(file -> file.declares("BufMgr"))
        .flatMap(manager -> manager.find(made).stream())
        .forEach(policy -> sources.put(policy.group(1), template.replace("NAME", policy.group(1))));
    return sources;
  }
}

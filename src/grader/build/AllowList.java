package grader.build;

import compile.Provided;
import courses.HandIn;
import grader.rubric.Rubric;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a student's classes may use. Whatever is not listed is refused. Names are as in class files:
 * {@code java/util/Map$Entry}.
 */
final class AllowList {
  /** Types of which every member may be used, except {@link #BARRED_MEMBERS}. */
  private static final Pattern OPEN =
      anyOf(
          "java/lang/(Object|String|StringBuilder|StringBuffer|CharSequence|Appendable|Character)",
          "java/lang/(Boolean|Byte|Short|Integer|Long|Float|Double|Number|Void|Math|StrictMath)",
          "java/lang/(Enum|Record|Iterable|Comparable|Cloneable|Runnable|AutoCloseable)",
          "java/lang/(Throwable|StackTraceElement|invoke/SerializedLambda|annotation/\\w+)",
          "javax?/[\\w/]*(Exception|Error)", // an IDE may import one from any package
          "java/util/(?!Timer|ServiceLoader|\\w*ResourceBundle)\\w+",
          "java/util/(function|stream|regex|random)/\\w+",
          "java/util/concurrent/(Concurrent\\w+|CopyOnWrite\\w+|\\w*Blocking(Queue|Deque))",
          "java/util/concurrent/(ThreadLocalRandom|TimeUnit|Callable)",
          "java/util/concurrent/atomic/(?!\\w*Updater)\\w+",
          "java/util/concurrent/locks/(Reentrant)?(ReadWrite)?Lock",
          "java/util/logging/(Logger|Level)",
          "java/(math|text|time|time/format|time/temporal)/\\w+",
          "java/nio/(\\w*Buffer|ByteOrder|charset/(Charset|StandardCharsets))",
          "java/io/(Serializable|Closeable|Print(Stream|Writer)|(String|Buffered|OutputStream)?Writer)",
          "java/io/(String|Buffered|InputStream)?Reader",
          "java/io/(ByteArray|Data|Buffered)?(Input|Output)Stream",
          "java/security/SecureRandom|java/sql/Timestamp",
          "global/(Page|PageId|Convert|GlobalConst)|policies/Inspectable",
          "diskmgr/(DiskMgr|PageFile|MemoryFile|\\w+Exception)");

  /** Types of which only some members may be used. */
  private static final Map<String, Set<String>> GUARDED =
      Map.of(
          "java/lang/System",
          names(
              "out err arraycopy nanoTime currentTimeMillis identityHashCode lineSeparator gc exit",
              "in getProperty"),
          "java/lang/Runtime",
          names("getRuntime exit halt gc freeMemory totalMemory maxMemory availableProcessors"),
          "java/lang/Class",
          names(
              "getName getSimpleName getCanonicalName getTypeName toString isInstance cast",
              "desiredAssertionStatus"),
          "global/Minibase",
          names("DiskManager BufferManager"));

  /** Members of open types, as {@code owner.name(descriptor}, that open files or start threads. */
  private static final Pattern BARRED_MEMBERS =
      Pattern.compile(
          String.join(
              "|",
              "(java/io/Print\\w+|java/util/Formatter)\\.<init>\\(Ljava/(lang/String|io/File);.*",
              "java/.*\\.parallel\\w*\\(.*",
              ".*\\.setDefault\\(Ljava/util/(Locale|TimeZone).*",
              ".*\\.(wait\\((J|JI)?\\)V|parallelStream\\(\\)Ljava/util/stream/Stream;)",
              ".*\\.classic\\(Ljava/nio/file/Path;.*"));

  /** These only choose a refusal's wording: the first pattern found in the name is used. */
  private static final List<Map.Entry<String, String>> KINDS =
      List.of(
          Map.entry("\\.(parallel|wait)", "threads"),
          Map.entry("^(bufmgr|policies)/", "the kit's solutions"),
          Map.entry("^(model|judge|courses|graded|grader)/", "the kit's models and tests"),
          Map.entry("^(org|com|net|de|picocli)/", "a library; only its annotations may be used"),
          Map.entry("Loader", "class loaders"),
          Map.entry("System\\.load|Runtime\\.load", "native code"),
          Map.entry("reflect/|invoke/|lang/Class|Updater|sun/", "reflection"),
          Map.entry("Process|Runtime\\.exec", "processes"),
          Map.entry("Thread|concurrent/|Timer", "threads"),
          Map.entry("java/net/|Socket|rmi/", "the network"),
          Map.entry("File|file/|java/io/|Formatter|^diskmgr/|Minibase", "files"),
          Map.entry("System\\.|setDefault", "the state of the JVM"));

  private final Set<String> own;

  /**
   * What is assigned, or null for another course's submission, which may use nothing of the kit.
   */
  private final @Nullable Rubric rubric;

  /** Makes the list for a submission whose own classes have these binary names. */
  AllowList(Set<String> own, @Nullable Rubric rubric) {
    this.own = own;
    this.rubric = rubric;
  }

  boolean isForCourse() {
    return rubric == null;
  }

  /** Returns why a submission may not declare a class of this name, if it may not. */
  Optional<String> againstDeclaring(String type) {
    String home = type.substring(0, Math.max(0, type.lastIndexOf('/')));
    String simple = outermost(type.substring(type.lastIndexOf('/') + 1));
    boolean allowed =
        rubric == null
            ? home.equals(HandIn.PACKAGE)
            : home.equals("bufmgr")
                && (rubric.classes().contains(simple)
                    || !(Provided.isClass(home, simple)
                        || rubric.kind().standIns.contains(simple)));
    return allowed
        ? Optional.empty()
        : Optional.of("class " + type.replace('/', '.') + " (that name is the kit's)");
  }

  /** Returns why a type may not be named, if it may not. */
  Optional<String> againstType(String type) {
    return isOpen(type) || !guarded(type).isEmpty() ? Optional.empty() : refusal(type);
  }

  /** Returns why a field or a method may not be used, if it may not. */
  Optional<String> againstMember(String owner, String name, String descriptor) {
    String member = owner + "." + name;
    // Making the kit's manager would give the student the kit's Clock, which is inside it.
    boolean borrowsManager =
        member.equals("bufmgr/BufMgr.<init>")
            && (rubric == null || !rubric.kind().assignsManager());
    boolean allowed =
        isOpen(owner)
            ? !borrowsManager && !BARRED_MEMBERS.matcher(member + descriptor).matches()
            : guarded(owner).contains(name);
    return allowed ? Optional.empty() : refusal(member);
  }

  private Set<String> guarded(String type) {
    return isHidden(type) ? Set.of() : GUARDED.getOrDefault(type, Set.of());
  }

  private boolean isHidden(String type) {
    return isForCourse() && type.matches("(global|diskmgr|bufmgr|policies)/.*");
  }

  private boolean isOpen(String type) {
    if (isHidden(type)) {
      return false;
    }
    String outer = outermost(type);
    return type.startsWith("[") // an array has only the members of Object
        || own.contains(type.replace('/', '.'))
        || OPEN.matcher(outer).matches()
        || (outer.startsWith("bufmgr/")
            && Provided.isClass("bufmgr", outer.substring("bufmgr/".length())));
  }

  private static Optional<String> refusal(String name) {
    String kind =
        KINDS.stream()
            .filter(entry -> Pattern.compile(entry.getKey()).matcher(name).find())
            .map(entry -> " (" + entry.getValue() + ")")
            .findFirst()
            .orElse("");
    return Optional.of(name.replace('/', '.').replaceFirst("(.*)\\.<init>", "new $1") + kind);
  }

  private static String outermost(String type) {
    return type.split("\\$", 2)[0];
  }

  private static Pattern anyOf(String... patterns) {
    return Pattern.compile(String.join("|", patterns));
  }

  private static Set<String> names(String... lists) {
    return Set.of(String.join(" ", lists).split(" "));
  }
}

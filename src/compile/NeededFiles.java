package compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The wanted files of a user, and the helper files that they mention. The user's other files are
 * never compiled, so they may be drivers, drafts or packages that the kit does not know.
 */
public final class NeededFiles {
  private static final Pattern MAIN =
      Pattern.compile(
          "\\bvoid\\s++main\\s*+\\(\\s*+(?:final\\s++)?String\\b[^(){;]*+\\)[^({;]*+\\{");
  private static final Pattern QUALIFIED =
      Pattern.compile("(?<![\\w.])(?:[a-z]\\w*+\\.){1,16}+([A-Z]\\w*+)");
  private static final Pattern WILDCARD =
      Pattern.compile("\\bimport\\s++((?:\\w++\\.(?!\\*)){0,16}+\\w++)\\.\\*\\s*+;");
  private static final Pattern IMPORTS_GLOBAL = Pattern.compile("\\bglobal\\.(\\*|GlobalConst)");

  /** Where tools leave copies of a user's files. */
  private static final Pattern COPIES =
      Pattern.compile("(^|/)(bin|build|out|target|submission\\.zip)/");

  /** Puts the file that is likeliest to be the real one first. A tie is ambiguous. */
  private static final Comparator<JavaFile> PLAUSIBILITY =
      Comparator.comparingLong(JavaFile::stubs)
          .thenComparing(file -> COPIES.matcher(file.path()).find())
          .thenComparing(file -> !file.home().equals("bufmgr"));

  private final Set<JavaFile> files = new LinkedHashSet<>();
  private final Map<String, List<JavaFile>> ambiguous = new LinkedHashMap<>();

  /** Looks among the offered files for all that the wanted ones need. */
  public NeededFiles(Collection<JavaFile> wanted, List<JavaFile> offered) {
    Map<String, List<JavaFile>> declarers = new LinkedHashMap<>();
    for (JavaFile file : offered) {
      for (JavaFile.Type type : file.types()) {
        declarers.computeIfAbsent(type.name(), name -> new ArrayList<>()).add(file);
      }
    }
    files.addAll(wanted);
    for (Deque<JavaFile> unread = new ArrayDeque<>(files); !unread.isEmpty(); ) {
      JavaFile user = unread.remove().emptied(MAIN);
      declarers.forEach(
          (name, found) -> {
            if (user.mentions(name) && files.stream().noneMatch(file -> file.declares(name))) {
              List<JavaFile> helpers = helpers(user, name, found);
              if (helpers.size() > 1) {
                ambiguous.put(name, helpers);
              } else {
                helpers.stream().filter(files::add).forEach(unread::add);
              }
            }
          });
    }
  }

  /** Of several files that declare one class, returns the most plausible, without copies. */
  public static List<JavaFile> likeliest(List<JavaFile> found) {
    Set<String> seen = new HashSet<>();
    return found.size() <= 1
        ? found
        : plausible(found).stream().filter(file -> seen.add(file.essence())).toList();
  }

  /**
   * Of several files that declare one class, leaves out the stubs and the copies that tools made.
   */
  public static List<JavaFile> plausible(List<JavaFile> found) {
    return found.stream()
        .min(PLAUSIBILITY)
        .map(
            least -> found.stream().filter(file -> PLAUSIBILITY.compare(file, least) == 0).toList())
        .orElse(found);
  }

  /** Returns the files as they were given. */
  public List<JavaFile> files() {
    return List.copyOf(files);
  }

  /** Returns, by its name, each needed type that several different files declare. */
  public Map<String, List<JavaFile>> ambiguous() {
    return ambiguous;
  }

  /**
   * Returns the files ready to compile: all in package {@code bufmgr}, and with an empty body in
   * any {@code main} method, which is never called.
   */
  public List<JavaFile> fitted() {
    Set<String> moved = new HashSet<>();
    for (JavaFile file : files) {
      file.types().forEach(type -> moved.add(file.packageName() + "." + type.name()));
    }
    return files.stream()
        .map(file -> inBufmgr(file.emptied(MAIN)))
        .map(file -> file.replace(QUALIFIED, type -> afterMove(type, moved)))
        .toList();
  }

  /**
   * Returns a file moved into a package that has all of the user's classes, and none of the kit's.
   * Its {@code main} method is emptied.
   *
   * @param moved the simple names of all classes in that package
   * @param homes the last parts of the packages that these were in
   */
  public static JavaFile flattened(
      JavaFile file, String target, Set<String> moved, Set<String> homes) {
    Predicate<String> isHome =
        name ->
            !name.matches("javax?\\..*")
                && homes.contains(name.substring(name.lastIndexOf('.') + 1));
    JavaFile flat =
        file.emptied(MAIN)
            .replace(WILDCARD, line -> isHome.test(line.group(1)) ? "" : line.group())
            .replace(
                QUALIFIED,
                type -> {
                  String home = type.group().substring(0, type.group().lastIndexOf('.'));
                  return moved.contains(type.group(1)) && isHome.test(home)
                      ? target + "." + type.group(1)
                      : type.group();
                });
    String head = "package " + target + ";";
    return flat.packageName().isEmpty()
        ? flat.with(head + flat.text())
        : flat.replace(JavaFile.PACKAGE, line -> line.group().endsWith(";") ? head : line.group());
  }

  /** Prefers the files in the folder of {@code user}, and then the one named after the type. */
  private static List<JavaFile> helpers(JavaFile user, String name, List<JavaFile> found) {
    List<JavaFile> seen = found.stream().filter(user::sees).toList();
    List<JavaFile> beside = seen.stream().filter(f -> f.folder().equals(user.folder())).toList();
    List<JavaFile> near = beside.isEmpty() ? seen : beside;
    List<JavaFile> named = near.stream().filter(file -> file.stem().equals(name)).toList();
    return likeliest(named.isEmpty() ? near : named);
  }

  private static JavaFile inBufmgr(JavaFile file) {
    // In the file's course, the kit's classes or GlobalConst may have been in other packages.
    boolean lacksImports =
        !file.packageName().equals("bufmgr")
            || (file.mentions("GlobalConst") && file.find(IMPORTS_GLOBAL).isEmpty());
    if (!lacksImports) {
      return file;
    }
    String head = "package bufmgr; import global.*; import diskmgr.*;";
    return file.packageName().isEmpty()
        ? file.with(head + file.text())
        : file.replace(JavaFile.PACKAGE, line -> line.group().endsWith(";") ? head : line.group());
  }

  /** Returns {@code bufmgr.Node} for {@code lists.Node}, if that type has moved. */
  private static String afterMove(MatchResult type, Set<String> moved) {
    return moved.contains(type.group()) ? "bufmgr." + type.group(1) : type.group();
  }
}

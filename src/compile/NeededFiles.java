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
    if (found.size() <= 1) {
      return found;
    }
    JavaFile least = found.stream().min(PLAUSIBILITY).orElseThrow();
    Set<String> seen = new HashSet<>();
    return found.stream()
        .filter(file -> PLAUSIBILITY.compare(file, least) == 0 && seen.add(file.essence()))
        .toList();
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

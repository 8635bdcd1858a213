package grader.build;

import compile.JavaFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Renames the classes of a student's helper packages whose names would clash in one package: {@code
 * hash.Node} beside {@code list.Node}, or {@code table.HashMap} beside the JDK's.
 */
final class NameClashes {
  /** The packages in which Minibase keeps the classes that a buffer manager needs. */
  static final Set<String> COURSE_PACKAGES =
      Set.of("bufmgr", "global", "diskmgr", "chainexception");

  private NameClashes() {}

  /**
   * Returns the files in the same order, with {@code hash.Node} called {@code Node_hash} wherever
   * it is meant.
   */
  static List<JavaFile> resolved(List<JavaFile> files) {
    Map<String, Set<String>> homes = new TreeMap<>();
    files.forEach(
        file ->
            file.types()
                .forEach(
                    type ->
                        homes
                            .computeIfAbsent(type.name(), name -> new TreeSet<>())
                            .add(file.home())));
    List<JavaFile> renamed = new ArrayList<>(files);
    homes.forEach(
        (name, declaring) -> {
          for (String home : declaring) {
            if (!COURSE_PACKAGES.contains(home)
                && (declaring.size() > 1 || isInTheJdk(name))
                && !name.matches("BufMgr|BufferManager")) {
              renamed.replaceAll(
                  file ->
                      file.text().contains(name) ? renaming(file, name, home, declaring) : file);
            }
          }
        });
    return renamed;
  }

  private static JavaFile renaming(JavaFile file, String name, String home, Set<String> declaring) {
    String quoted = Pattern.quote(name);
    List<String> imported =
        file.find(Pattern.compile("\\bimport\\s[\\w.\\s]*?(\\w+)\\." + quoted + "\\s*+;")).stream()
            .map(line -> line.group(1))
            .toList();
    boolean byWildcard =
        !declaring.contains(file.home())
            && !file.find(Pattern.compile("\\b" + Pattern.quote(home) + "\\.\\*")).isEmpty();
    boolean means =
        imported.isEmpty() ? file.home().equals(home) || byWildcard : imported.contains(home);
    String before = "(?<=\\b" + Pattern.quote(home) + "\\.)" + (means ? "|(?<![\\w.])" : "");
    return file.replace(
        Pattern.compile("(?:" + before + ")" + quoted + "\\b"), unused -> name + "_" + home);
  }

  private static boolean isInTheJdk(String name) {
    return Stream.of("/java/util/", "/java/lang/", "/java/io/")
        .anyMatch(folder -> Object.class.getResource(folder + name + ".class") != null);
  }
}

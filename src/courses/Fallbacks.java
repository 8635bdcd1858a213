package courses;

import compile.JavaFile;
import input.Text;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Helps an API to supply the classes that a student's manager uses and the submission lacks. */
public final class Fallbacks {
  private Fallbacks() {}

  /** Returns whether the file of the manager has a word in its code. */
  public static boolean managerMentions(List<JavaFile> files, String word) {
    return files.stream().anyMatch(file -> file.declares("BufMgr") && file.mentions(word));
  }

  /** Returns whether a file names a type that no file declares. */
  public static boolean isLacking(String type, List<JavaFile> files) {
    return files.stream().anyMatch(file -> file.mentions(type))
        && files.stream().noneMatch(file -> file.declares(type));
  }

  /** Returns a simple policy for each lacking name. The kit's own would give away a solution. */
  public static Map<String, String> policies(Collection<String> names, List<JavaFile> files) {
    String text = Text.resource(Fallbacks.class, "fallback-policy.txt");
    if (files.stream().anyMatch(file -> file.declares("FrameDesc") && !file.mentions("state"))) {
      text = text.replaceAll(".*\\.state\\b.*", "");
    }
    Map<String, String> texts = new TreeMap<>();
    for (String name : names) {
      if (isLacking(name, files)) {
        texts.put(fileOf(name), text.replace("NAME", name));
      }
    }
    return texts;
  }

  /** Returns the file name under which a compile error shows a supplied class. */
  public static String fileOf(String type) {
    return "(supplied by the grader)/" + type + ".java";
  }
}

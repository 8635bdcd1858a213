package courses;

import compile.JavaFile;
import grader.rubric.Assigned;
import input.Text;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Supplies what a student's manager builds on and the submission lacks. The kit's own classes would
 * not do: they need more of a manager than the classic API has, and its policies are solutions.
 */
public final class Fallbacks {
  private static final String CHAINED = "ChainException";
  private static final List<String> POLICIES =
      List.of("Clock", "LRU", "MRU", "FIFO", "LIFO", "LFU", "RandomPolicy");

  /** How a classic manager makes its policy, whatever that is called. */
  private static final Pattern MADE_WITH_POOL =
      Pattern.compile("\\bnew\\s++(\\w++)\\s*+\\(\\s*+this\\s*+\\)");

  private Fallbacks() {}

  /** Returns source texts by file name. */
  public static Map<String, String> lackingIn(List<JavaFile> files, boolean classic) {
    Map<String, String> texts = new TreeMap<>();
    List<JavaFile> managers = files.stream().filter(f -> f.declares(Assigned.MANAGER)).toList();
    Predicate<String> lacks = type -> files.stream().noneMatch(file -> file.declares(type));
    Set<String> policies = new TreeSet<>(classic ? POLICIES : List.of("Clock"));
    if (classic) {
      managers.forEach(file -> file.find(MADE_WITH_POOL).forEach(m -> policies.add(m.group(1))));
      policies.remove("Replacer");
    }
    for (String policy : policies) {
      List<JavaFile> users = classic ? files : managers;
      if (lacks.test(policy) && users.stream().anyMatch(file -> file.mentions(policy))) {
        texts.put(nameOf(policy), policy(policy, files));
      }
    }
    boolean needsReplacer =
        !texts.isEmpty() || files.stream().anyMatch(file -> file.mentions("Replacer"));
    boolean fitsTheKit = managers.stream().anyMatch(file -> file.mentions("emptyFrames"));
    if (classic && needsReplacer && lacks.test("Replacer") && !fitsTheKit) {
      texts.put(
          nameOf("Replacer"), Text.resource(Fallbacks.class, "arlington/fallback-replacer.txt"));
    }
    if (classic && lacks.test(CHAINED) && files.stream().anyMatch(file -> file.mentions(CHAINED))) {
      texts.put(
          nameOf(CHAINED), Text.resource(Fallbacks.class, "arlington/fallback-exception.txt"));
    }
    return texts;
  }

  private static String policy(String name, List<JavaFile> files) {
    String text = Text.resource(Fallbacks.class, "fallback-policy.txt").replace("NAME", name);
    boolean stateless =
        files.stream().anyMatch(f -> f.declares("FrameDesc") && !f.mentions("state"));
    return stateless ? text.replaceAll(".*\\.state\\b.*", "") : text;
  }

  private static String nameOf(String type) {
    return "(supplied by the grader)/" + type + ".java";
  }
}

package courses.arlington;

import compile.JavaFile;
import courses.CourseApi;
import courses.Fallbacks;
import global.GlobalConst;
import input.Text;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import judge.manager.ManagerRig;
import judge.manager.ManagerRun;
import model.Rule;

/**
 * The API of UT Arlington's Minibase, from which the kit's own has grown. Students hand in the
 * whole of package {@code bufmgr}, and the kit's disk stands in for their course's.
 */
public final class ArlingtonApi implements CourseApi {
  private static final String CONSTANTS = "GlobalConst";
  private static final String CHAINED = "ChainException";
  private static final Pattern CONSTRUCTOR =
      Pattern.compile("\\bBufMgr\\s*+\\(\\s*+(final\\s++)?int\\s++\\w++\\s*+\\)");
  private static final Pattern PIN =
      Pattern.compile("\\bpinPage\\s*+\\([^()]*\\bboolean\\s++\\w++\\s*+\\)");

  /** How a manager makes its policy, whatever that is called. */
  private static final Pattern MADE_WITH_POOL =
      Pattern.compile("\\bnew\\s++(\\w++)\\s*+\\(\\s*+this\\s*+\\)");

  private static final Pattern PAGE_SIZE =
      Pattern.compile("\\b(MINIBASE_PAGESIZE|PAGE_SIZE)\\s*+=[^;,]*+");
  private static final Pattern LAST_BRACE = Pattern.compile("}(?=[\\s;]*+$)");
  private static final Pattern REPORT =
      Pattern.compile("\\bvoid\\s++printBhrAndRefCount\\s*+\\([^(){;]*+\\)[^({;]*+\\{");

  @Override
  public String name() {
    return "arlington";
  }

  @Override
  public boolean recognises(List<JavaFile> files) {
    return files.stream()
        .anyMatch(file -> !file.find(CONSTRUCTOR).isEmpty() && !file.find(PIN).isEmpty());
  }

  @Override
  public boolean promises(Promise promise) {
    return false;
  }

  @Override
  public ManagerRig rig(ManagerRun.Setup setup) {
    return new ArlingtonRig(setup);
  }

  @Override
  public boolean leavesToStudents(String packageName, String className) {
    return packageName.equals("bufmgr") || className.equals(CONSTANTS);
  }

  @Override
  public boolean replacesTheKits(JavaFile file) {
    return file.home().equals("global") && file.declares(CONSTANTS);
  }

  /** Gives {@code GlobalConst} the kit's page size, and empties the untested report method. */
  @Override
  public JavaFile fit(JavaFile file) {
    if (!file.declares(CONSTANTS)) {
      return file.emptied(REPORT);
    }
    JavaFile sized = file.replace(PAGE_SIZE, size -> size.group(1) + " = " + GlobalConst.PAGE_SIZE);
    return replacesTheKits(file) ? completed(sized) : sized;
  }

  /** Supplies its own {@code Replacer}, since the kit's needs more than such a manager has. */
  @Override
  public Map<String, String> provided(List<JavaFile> files) {
    Set<String> policies = new TreeSet<>();
    Rule.descriptions().forEach(rule -> policies.add(rule.className()));
    files.stream()
        .filter(file -> file.declares("BufMgr"))
        .forEach(manager -> manager.find(MADE_WITH_POOL).forEach(m -> policies.add(m.group(1))));
    policies.remove("Replacer");
    Map<String, String> texts = Fallbacks.policies(policies, files);
    boolean needsReplacer = !texts.isEmpty() || Fallbacks.isLacking("Replacer", files);
    if (needsReplacer
        && files.stream().noneMatch(file -> file.declares("Replacer"))
        && !Fallbacks.managerMentions(files, "emptyFrames")) {
      texts.put(Fallbacks.fileOf("Replacer"), Text.resource(getClass(), "fallback-replacer.txt"));
    }
    if (Fallbacks.isLacking(CHAINED, files)) {
      texts.put(Fallbacks.fileOf(CHAINED), Text.resource(getClass(), "fallback-exception.txt"));
    }
    return texts;
  }

  /** Adds the constants that only the kit's file has, since this file will replace it. */
  private static JavaFile completed(JavaFile constants) {
    StringBuilder missing = new StringBuilder();
    for (Field field : GlobalConst.class.getFields()) {
      if (!constants.mentions(field.getName())) {
        missing.append(
            "public static final %s %s = %s; "
                .formatted(field.getType(), field.getName(), valueOf(field)));
      }
    }
    return constants.replace(LAST_BRACE, brace -> missing + "}");
  }

  private static Object valueOf(Field constant) {
    try {
      return constant.get(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError("the fields of an interface are public", e);
    }
  }
}

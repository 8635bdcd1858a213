package courses.arlington;

import compile.JavaFile;
import global.GlobalConst;
import java.lang.reflect.Field;
import java.util.regex.Pattern;

/** Fits a classic submission's files to the kit's disk, which stands in for their course's. */
public final class ArlingtonApi {
  private static final String CONSTANTS = "GlobalConst";
  private static final Pattern PAGE_SIZE =
      Pattern.compile("\\b(MINIBASE_PAGESIZE|PAGE_SIZE)\\s*+=[^;,]*+");
  private static final Pattern LAST_BRACE = Pattern.compile("}(?=[\\s;]*+$)");
  private static final Pattern REPORT =
      Pattern.compile("\\bvoid\\s++printBhrAndRefCount\\s*+\\([^(){;]*+\\)[^({;]*+\\{");

  private ArlingtonApi() {}

  public static boolean isGlobalConstants(JavaFile file) {
    return file.home().equals("global") && file.declares(CONSTANTS);
  }

  /** Gives constants the kit's page size, and empties the report, which no test asks for. */
  public static JavaFile fit(JavaFile file) {
    return file.declares(CONSTANTS)
        ? file.replace(PAGE_SIZE, size -> size.group(1) + " = " + GlobalConst.PAGE_SIZE)
        : file.emptied(REPORT);
  }

  /** Adds the names that only the kit's constants have, since this file will take their place. */
  public static JavaFile completed(JavaFile constants) {
    StringBuilder missing = new StringBuilder();
    for (Field field : GlobalConst.class.getFields()) {
      if (!constants.mentions(field.getName())) {
        missing.append(
            "public static final %s %s = %s; "
                .formatted(field.getType(), field.getName(), valueOf(field)));
      }
    }
    return fit(constants).replace(LAST_BRACE, brace -> missing + "}");
  }

  private static Object valueOf(Field constant) {
    try {
      return constant.get(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError("the fields of an interface are public", e);
    }
  }
}

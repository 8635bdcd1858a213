package courses.portland;

import compile.JavaFile;
import courses.minibase.MinibaseCourse;
import java.util.Map;
import java.util.Objects;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerCall.Kind;

/** The API of Portland State's Minibase. It is UT Arlington's, with a third kind of pin. */
public final class PortlandApi extends MinibaseCourse {
  private static final Map<Kind, Integer> PINS =
      Map.of(Kind.COPY, 10, Kind.PIN, 11, Kind.EMPTY, 12);

  public PortlandApi() {
    super(
        "Portland State",
        Promise.CALLERS_OBJECTS,
        Promise.COPIES,
        Promise.EMPTY_PINS,
        Promise.COUNTS_UNPINNED,
        Promise.PINS_PAGE_0,
        Promise.FLUSH_KEEPS_PAGES,
        Promise.FLUSH_SKIPS_CLEAN,
        Promise.ONE_PIN_PROTECTS);
  }

  @Override
  public boolean recognises(JavaFile manager) {
    return pinsWith("int", manager);
  }

  @Override
  protected Object pinMode(Kind kind) {
    return Objects.requireNonNull(PINS.get(kind));
  }

  @Override
  protected String namesOf(String method) {
    return Map.of(
            "getNumBuffers",
            "getNumFrames|getNumBuffers",
            "flushAllPages",
            "flushAllFrames|flushAllPages")
        .getOrDefault(method, method);
  }

  @Override
  public Map<String, String> replacements() {
    Map<String, String> sources = super.replacements();
    sources.put(
        "CourseConst",
        common("CourseConst")
            .replaceFirst(
                "boolean PIN_MEMCPY.*", "int PIN_MEMCPY = 10, PIN_DISKIO = 11, PIN_NOOP = 12;"));
    return sources;
  }
}

package courses.carleton;

import compile.JavaFile;
import courses.Course;
import java.util.List;
import java.util.Map;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerRig;
import judge.manager.ManagerRun;
import judge.manager.Refusal;

/** The API of Carleton's buffer manager. A page is a number and the name of a file. */
public final class CarletonApi extends Course {
  private static final Map<Refusal, String> EXCEPTIONS =
      Map.of(
          Refusal.POOL_FULL, NULL,
          Refusal.PAGE_PINNED, "PagePinnedException",
          Refusal.NOT_PINNED, "PageNotPinnedException",
          Refusal.NOT_RESIDENT, "PageNotPinnedException");

  public CarletonApi() {
    super(
        "Carleton",
        Promise.MANY_FILES,
        Promise.EMPTY_PINS,
        Promise.FINDS_FRAMES,
        Promise.FLUSH_KEEPS_PAGES,
        Promise.FLUSH_SKIPS_CLEAN,
        Promise.FLUSH_IGNORES_ABSENT,
        Promise.ONE_PIN_PROTECTS,
        Promise.NULL_FROM_NEW_PAGE);
  }

  @Override
  public boolean recognises(JavaFile manager) {
    return manager.hasMethod("pinPage", "int", "String", "boolean");
  }

  @Override
  public String managerClass() {
    return "BufferManager";
  }

  @Override
  public String exceptionFor(Refusal refusal) {
    return EXCEPTIONS.getOrDefault(refusal, refusal.type.getSimpleName());
  }

  @Override
  public String inOwnTerms(String text) {
    return text.replace("UNPIN_CLEAN", "false")
        .replace("UNPIN_DIRTY", "true")
        .replace("PIN_NOOP", "emptyPage");
  }

  @Override
  public ManagerRig rig(ManagerRun.Setup setup) {
    return new CarletonRig(setup).started();
  }

  @Override
  public Map<String, String> replacements() {
    return Map.of("DBFile", source(CarletonApi.class, "DBFile"));
  }

  @Override
  public Map<String, String> handedOut(List<JavaFile> files) {
    return Map.of(
        "Page", source(CarletonApi.class, "Page"), "Pair", source(CarletonApi.class, "Pair"));
  }
}

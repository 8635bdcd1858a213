package courses;

import compile.JavaFile;
import input.Text;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import judge.manager.KitRig;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerRig;
import judge.manager.ManagerRun;
import judge.manager.Refusal;

/** The kit's own API. */
public final class KitApi implements CourseApi {
  private static final Set<Promise> NOT_PROMISED =
      Set.of(Promise.EMPTY_PINS, Promise.FREES_ONE_PIN, Promise.NULL_FROM_NEW_PAGE);

  KitApi() {}

  @Override
  public String name() {
    return "kit";
  }

  @Override
  public String title() {
    return "buflab";
  }

  @Override
  public boolean recognises(JavaFile manager) {
    return Stream.of("EmptyFrames", "Ledger", "DiskMgr").allMatch(manager::mentions);
  }

  /**
   * Returns the sources, by file name, that these files need and lack. The manager's classic
   * constructor makes a Clock, which may be assigned too. The kit's own would give away a solution.
   */
  public Map<String, String> provided(List<JavaFile> files) {
    boolean lacksClock =
        files.stream().anyMatch(file -> file.declares("BufMgr") && file.mentions("Clock"))
            && files.stream().noneMatch(file -> file.declares("Clock"));
    return lacksClock
        ? Map.of(
            fileOf("Clock"),
            Text.resource(KitApi.class, "fallback-policy.txt").replace("NAME", "Clock"))
        : Map.of();
  }

  /** Returns the file name under which a compile error shows a supplied class. */
  public static String fileOf(String type) {
    return "(supplied by the grader)/" + type + ".java";
  }

  @Override
  public boolean promises(Promise promise) {
    return !NOT_PROMISED.contains(promise);
  }

  @Override
  public String exceptionFor(Refusal refusal) {
    return refusal.exception;
  }

  @Override
  public ManagerRig rig(ManagerRun.Setup setup) {
    return new KitRig(setup);
  }
}

package courses;

import compile.JavaFile;
import java.util.List;
import java.util.Map;
import judge.manager.KitRig;
import judge.manager.ManagerRig;
import judge.manager.ManagerRun;

/** The kit's own API, which makes every promise. */
final class KitApi implements CourseApi {
  @Override
  public String name() {
    return "kit";
  }

  @Override
  public boolean recognises(List<JavaFile> files) {
    return Fallbacks.managerMentions(files, "emptyFrames");
  }

  /** The manager's classic constructor makes a Clock, which may be assigned too. */
  @Override
  public Map<String, String> provided(List<JavaFile> files) {
    return Fallbacks.managerMentions(files, "Clock")
        ? Fallbacks.policies(List.of("Clock"), files)
        : Map.of();
  }

  @Override
  public boolean promises(Promise promise) {
    return true;
  }

  @Override
  public ManagerRig rig(ManagerRun.Setup setup) {
    return new KitRig(setup);
  }
}

package courses.wisconsin;

import compile.JavaFile;
import courses.minibase.ChainedCourse;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import judge.manager.ManagerApi.Promise;

/**
 * The API of the original Java Minibase. Its own manager refuses to flush a pinned page, and drops
 * a page that it has flushed, so nothing else is promised about those.
 */
public final class WisconsinApi extends ChainedCourse {
  public WisconsinApi() {
    super(
        "Wisconsin",
        Promise.CALLERS_OBJECTS,
        Promise.COUNTS_UNPINNED,
        Promise.PINS_PAGE_0,
        Promise.FREES_ONE_PIN,
        Promise.NULL_FROM_NEW_PAGE);
  }

  @Override
  public boolean recognises(JavaFile manager) {
    return pinsWith("boolean", manager)
        && !manager.mentions("Minibase")
        && Stream.of("SystemDefs", "JavabaseDB", "DB", "getNumUnpinnedBuffers")
            .anyMatch(manager::mentions);
  }

  /** Returns whether a file has a policy in this API. */
  public boolean isPolicy(JavaFile file) {
    return file.hasMethod("pick_victim");
  }

  /** Returns the source of a manager for a policy that is handed in without one. */
  public String managerFor(String policyClass) {
    return source(WisconsinApi.class, "BufMgr").replace("NAME", policyClass);
  }

  @Override
  protected String statics() {
    return "SystemDefs";
  }

  @Override
  protected String namesOf(String method) {
    return method.replace("getNumUnpinned", "getNumUnpinnedBuffers|getNumUnpinned");
  }

  @Override
  public String inOwnTerms(String text) {
    return super.inOwnTerms(text).replace("getNumUnpinned()", "getNumUnpinnedBuffers()");
  }

  @Override
  public Map<String, String> replacements() {
    Map<String, String> sources = super.replacements();
    sources.keySet().removeAll(Set.of("DiskMgr", "Minibase"));
    sources.put("DB", common("DiskMgr").replace("DiskMgr", "DB"));
    sources.put("SystemDefs", source(WisconsinApi.class, "SystemDefs"));
    return sources;
  }

  @Override
  public Map<String, String> handedOut(List<JavaFile> files) {
    Map<String, String> sources = standIns(source(WisconsinApi.class, "StandIn"), files);
    sources.putAll(super.handedOut(files));
    Stream.of("PageId", "FrameDesc", "Replacer")
        .forEach(name -> sources.put(name, source(WisconsinApi.class, name)));
    return sources;
  }
}

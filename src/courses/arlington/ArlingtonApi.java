package courses.arlington;

import compile.JavaFile;
import courses.minibase.MinibaseCourse;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import judge.manager.ManagerApi.Promise;

/** The API of UT Arlington's Minibase, from which the kit's own has grown. */
public final class ArlingtonApi extends MinibaseCourse {
  public ArlingtonApi() {
    super(
        "UT Arlington",
        Promise.CALLERS_OBJECTS,
        Promise.COPIES,
        Promise.COUNTS_UNPINNED,
        Promise.FLUSH_KEEPS_PAGES,
        Promise.FLUSH_SKIPS_CLEAN,
        Promise.ONE_PIN_PROTECTS);
  }

  @Override
  public boolean recognises(JavaFile manager) {
    return pinsWith("boolean", manager);
  }

  @Override
  public Map<String, String> handedOut(List<JavaFile> files) {
    String standIn = source(ArlingtonApi.class, "StandIn");
    if (files.stream().anyMatch(file -> file.declares("FrameDesc") && !file.mentions("state"))) {
      standIn = standIn.replaceAll(".*\\.state\\b.*", "");
    }
    Map<String, String> sources = standIns(standIn, files);
    sources.putAll(super.handedOut(files));
    Stream.of("FrameDesc", "Replacer")
        .forEach(name -> sources.put(name, source(ArlingtonApi.class, name)));
    return sources;
  }
}

package courses.purdue;

import compile.JavaFile;
import courses.minibase.ChainedCourse;
import judge.manager.ManagerApi.Promise;

/** The API of Purdue's Minibase. Its managers are made with a look-ahead of 0. */
public final class PurdueApi extends ChainedCourse {
  public PurdueApi() {
    super(
        "Purdue",
        Promise.CALLERS_OBJECTS,
        Promise.COUNTS_UNPINNED,
        Promise.PINS_PAGE_0,
        Promise.FLUSH_KEEPS_PAGES,
        Promise.NULL_FROM_NEW_PAGE);
  }

  @Override
  public boolean recognises(JavaFile manager) {
    boolean chains =
        manager.mentions("ChainException") || manager.mentions("BufferPoolExceededException");
    return pinsWith("boolean", manager)
        && (manager.hasMethod("BufMgr", "int", "int", "String")
            || (chains
                && (!manager.hasMethod("BufMgr", "int")
                    || manager.mentions("HashEntryNotFoundException"))));
  }

  @Override
  public String usualPolicy() {
    return "LRU";
  }

  @Override
  protected String namesOf(String method) {
    return method.replace("getNumUnpinned", "getNumUnpinned|getNumUnpinnedBuffers");
  }
}

package global;

import bufmgr.BufMgr;
import diskmgr.DiskMgr;
import java.nio.file.Path;
import policies.Policy;
import policies.PolicyTable;

/**
 * The entry point of the Minibase courses: one database and one pool, in static fields. It is here
 * so that their drivers run unchanged. New code makes a {@link DiskMgr} and a {@link BufMgr}.
 */
@SuppressWarnings({"NullAway", "StaticAssignmentInConstructor"}) // as the classic API has it
public class Minibase {
  /** The current database; null until the first {@code Minibase} is made. */
  public static DiskMgr DiskManager;

  /** The pool over {@link #DiskManager}; null until the first {@code Minibase} is made. */
  public static BufMgr BufferManager;

  /**
   * Opens a database and a pool, after flushing and closing the previous ones. The properties
   * {@code minibase.frames} and {@code minibase.policy} override the arguments.
   *
   * @param numPages the most pages that a new database can hold
   * @param policy a policy's name, a class of package {@code bufmgr}, or a {@code .java} file
   * @param exists true to open the database, false to make a new, empty one
   */
  public Minibase(String dbName, int numPages, int poolSize, String policy, boolean exists) {
    int frames = frames(poolSize);
    Policy replacer = PolicyTable.findClassic(System.getProperty("minibase.policy", policy));
    closePrevious();
    DiskManager = DiskMgr.classic(Path.of(dbName), numPages, exists);
    BufferManager = new BufMgr(frames, replacer::create, DiskManager);
  }

  private static int frames(int poolSize) {
    String frames = System.getProperty("minibase.frames", Integer.toString(poolSize));
    if (!frames.matches("[1-9][0-9]{0,8}")) {
      throw new IllegalArgumentException("not a number of frames: " + frames);
    }
    return Integer.parseInt(frames);
  }

  /** Classic drivers leave pages pinned, so this flushes rather than {@link BufMgr#close}. */
  private static void closePrevious() {
    if (DiskManager != null) {
      if (BufferManager != null && DiskManager.isOpen(0)) {
        BufferManager.flushAllPages();
      }
      DiskManager.close();
    }
    BufferManager = null;
  }
}

package judge.policy;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.Replacer;
import compile.Wrapped;
import diskmgr.DiskMgr;
import diskmgr.PageFile;
import global.GlobalConst;
import global.Minibase;
import global.Page;
import global.PageId;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.Objects;
import judge.HookSpy;
import org.jspecify.annotations.Nullable;

/**
 * The real {@link BufMgr} over a disk that stores nothing, with a spy between it and the policy.
 * The {@code PolicyLoader} loads it with the policy, so it may use only this package's public API.
 */
final class SpiedPool implements PoolUnderTest, GlobalConst {
  private static final int NOT_ASKED = Integer.MIN_VALUE;

  /** Up to this size, the frames are compared before and after every call to the policy. */
  private static final int MAX_WATCHED_FRAMES = 8;

  /** Only the first calls are watched, which saves most of the time of a long run. */
  private static final int MAX_WATCHED_CALLS = 1000;

  private final Nowhere file = new Nowhere();
  private final Page page = new Page(new byte[0]);
  private final BufMgr manager;
  private @Nullable Replacer spy;
  private boolean asked;
  private int answer;
  private boolean toldOfPin;

  SpiedPool(Constructor<? extends Replacer> policy, int frames) {
    manager = new BufMgr(frames, pool -> spy = spyOn(pool, policy), new DiskMgr(file));
  }

  @Override
  public int load(int number, boolean isNew) {
    try {
      pin(number, isNew);
    } catch (RuntimeException e) {
      if (!asked && Arrays.stream(manager.frametab).allMatch(FrameDesc::isPinned)) {
        // A student's manager may see for itself that the pool is full.
        return Objects.requireNonNull(spy).pickVictim();
      }
      if (answer != NOT_ASKED && !isUnpinned(answer) && !holds(answer, number)) {
        return answer; // the manager has refused this victim, as it should
      }
      throw e;
    }
    if (answer == NOT_ASKED) {
      throw new ManagerFault("did not ask pickVictim on a miss");
    }
    if (!holds(answer, number)) {
      throw new ManagerFault("did not pin the page in the frame that the policy picked");
    }
    return answer;
  }

  @Override
  public void hit(int number) {
    pin(number, false);
    if (answer != NOT_ASKED) {
      throw new ManagerFault("asked for a victim although the page was in a frame");
    }
  }

  @Override
  public void unpin(int number, boolean dirty) {
    makeCurrent(manager);
    manager.unpinPage(new PageId(number), dirty);
  }

  @Override
  public void free(int number, int frame) {
    makeCurrent(manager);
    manager.freePage(new PageId(number));
    if (!manager.frametab[frame].isEmpty()) {
      throw new ManagerFault("left the freed page in its frame");
    }
  }

  private void pin(int number, boolean isNew) {
    makeCurrent(manager);
    asked = false;
    answer = NOT_ASKED;
    toldOfPin = false;
    if (isNew) {
      file.next = number;
      manager.newPage(page, 1);
    } else {
      manager.pinPage(new PageId(number), page, PIN_DISKIO);
    }
    if (!toldOfPin) {
      throw new ManagerFault("did not tell the policy of the pin, or throw if it refused it");
    }
  }

  /** Classic policies look for their pool in {@link Minibase}. */
  private static void makeCurrent(BufMgr pool) {
    Minibase.BufferManager = pool;
  }

  private boolean isUnpinned(int frame) {
    return frame >= 0 && frame < manager.frametab.length && !manager.frametab[frame].isPinned();
  }

  private boolean holds(int frame, int number) {
    FrameDesc[] frametab = manager.frametab;
    return frame >= 0 && frame < frametab.length && frametab[frame].pageno.pid == number;
  }

  private Replacer spyOn(BufMgr pool, Constructor<? extends Replacer> constructor) {
    makeCurrent(pool);
    FrameGuard guard = new FrameGuard(pool.frametab);
    guard.remember();
    Replacer policy;
    try {
      policy = constructor.newInstance(pool);
    } catch (ReflectiveOperationException e) {
      throw Wrapped.causeOf(e);
    }
    // The constructor may put new FrameDescs in frametab, since the pool is still empty.
    System.arraycopy(guard.frametab, 0, guard.watched, 0, guard.watched.length);
    guard.compare("constructor");
    return new HookSpy(pool, policy) {
      @Override
      public int pickVictim() {
        guard.remember();
        asked = true;
        answer = super.pickVictim();
        guard.compare("pickVictim");
        return answer;
      }

      @Override
      protected void hear(Hook hook, FrameDesc frame, Runnable passOn) {
        toldOfPin |= hook == Hook.PIN_PAGE;
        guard.remember();
        passOn.run();
        guard.compare(hook == Hook.PIN_PAGE ? "update or pinPage" : hook.toString());
      }
    };
  }

  /** Checks that the policy does not change the manager's frames. */
  private final class FrameGuard {
    private static final String[] FIELDS = {"index", "pincnt", "pageno", "dirty"};

    private final FrameDesc[] frametab;
    private final FrameDesc[] watched;
    private final int[] before;
    private int calls;
    private int writesBefore;

    FrameGuard(FrameDesc[] frametab) {
      this.frametab = frametab;
      watched = frametab.length <= MAX_WATCHED_FRAMES ? frametab.clone() : new FrameDesc[0];
      before = new int[watched.length * FIELDS.length];
    }

    private void remember() {
      if (++calls > MAX_WATCHED_CALLS) {
        return;
      }
      for (int i = 0; i < before.length; i++) {
        before[i] = field(i);
      }
      writesBefore = file.writes;
    }

    private void compare(String method) {
      if (calls > MAX_WATCHED_CALLS) {
        return;
      }
      for (int frame = 0; frame < watched.length; frame++) {
        if (frametab[frame] != watched[frame]) {
          throw new Trespass(
              "your " + method + " put another FrameDesc at frametab[" + frame + "]");
        }
      }
      for (int i = 0; i < before.length; i++) {
        String name = FIELDS[i % FIELDS.length];
        // A policy may ask the manager to flush its victim.
        if (before[i] != field(i) && !(name.equals("dirty") && file.writes > writesBefore)) {
          String field = "frametab[" + i / FIELDS.length + "]." + name;
          throw new Trespass("your " + method + " changed " + field);
        }
      }
    }

    private int field(int i) {
      FrameDesc frame = watched[i / FIELDS.length];
      return switch (i % FIELDS.length) {
        case 0 -> frame.index;
        case 1 -> frame.pincnt;
        case 2 -> frame.pageno == null ? Integer.MIN_VALUE : frame.pageno.pid;
        default -> frame.dirty ? 1 : 0;
      };
    }
  }

  /** A file in which every page exists and has no bytes. It always allocates {@code next}. */
  private static final class Nowhere implements PageFile {
    private int next;
    private int writes;

    @Override
    public int pageSize() {
      return 0;
    }

    @Override
    public int allocate(int runSize) {
      return next;
    }

    @Override
    public void deallocate(int first, int runSize) {}

    @Override
    public int allocatedPages() {
      return Integer.MAX_VALUE;
    }

    @Override
    public void check(int page) {}

    @Override
    public void read(int page, byte[] into) {}

    @Override
    public void write(int page, byte[] from) {
      writes++;
    }

    @Override
    public void sync() {}

    @Override
    public void close() {}

    @Override
    public void erase() {}
  }
}

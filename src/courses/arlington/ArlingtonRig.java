package courses.arlington;

import bufmgr.BufMgr;
import diskmgr.DiskMgr;
import global.GlobalConst;
import global.Minibase;
import global.Page;
import global.PageId;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import judge.manager.ManagerCall;
import judge.manager.ManagerRig;
import judge.manager.ManagerRun;
import judge.manager.WatchedFile;
import judge.runtime.StudentStackTrace;
import model.GradedFailure;
import org.jspecify.annotations.Nullable;

/**
 * A manager from a classic course. It is called by reflection, since return types and visibility
 * vary. If it makes more frames than it was asked for, the extra frames are kept pinned. So the
 * test's calls meet a pool of the size that they were written for.
 */
final class ArlingtonRig extends ManagerRig {
  /** A classic database hands out page 9 first, and some managers count on that. */
  private static final int RESERVED_PAGES = 9;

  private static final int CAPACITY = 1 << 20;
  private static final Map<String, Method> METHODS = new HashMap<>();

  private final BufMgr pool;
  private final int buffers;
  private final int frames;

  @SuppressWarnings("StaticAssignmentInConstructor") // classic managers look in Minibase
  ArlingtonRig(ManagerRun.Setup setup) {
    super(setup.habits());
    WatchedFile file = new WatchedFile(0, GlobalConst.PAGE_SIZE, CAPACITY, true);
    files.add(file);
    file.allocate(RESERVED_PAGES);
    Minibase.DiskManager = new DiskMgr(file);
    String doing = "new BufMgr(" + setup.frames() + ")";
    try {
      pool = construct(setup.frames());
      Minibase.BufferManager = pool;
      int claimed = count("getNumBuffers");
      buffers = claimed < 1 ? setup.frames() : claimed; // only unpinned() reports a bad count
      frames = Math.min(setup.frames(), buffers);
      doing = "getNumBuffers() is " + buffers + ", but before so many pages were pinned, pinPage";
      for (int spare = frames; spare < buffers; spare++) {
        call("pinPage", new PageId(file.allocate(1)), new Page(), GlobalConst.PIN_DISKIO);
      }
    } catch (Exception thrown) {
      rethrowUnlessAMistake(thrown);
      throw new GradedFailure(doing + " threw " + StudentStackTrace.describe(thrown));
    }
    file.start(setup.pages());
  }

  @Override
  protected Object manager() {
    return pool;
  }

  @Override
  protected int frames() {
    return frames;
  }

  @Override
  protected int spare() {
    return buffers - frames;
  }

  @Override
  protected int unpinned() throws Exception {
    int claimed = count("getNumBuffers");
    if (claimed != buffers) {
      String rule = "getNumBuffers() must count all " + buffers + " frames, used or not";
      throw new GradedFailure(rule + ", but is " + claimed + ".");
    }
    return count("getNumUnpinned");
  }

  @Override
  protected @Nullable PageId invoke(ManagerCall call, PageId id, Page page) throws Exception {
    Object result =
        switch (call.kind()) {
          case PIN -> call("pinPage", id, page, GlobalConst.PIN_DISKIO);
          case COPY -> call("pinPage", id, page, GlobalConst.PIN_MEMCPY);
          case UNPIN -> call("unpinPage", id, GlobalConst.UNPIN_CLEAN);
          case UNPIN_DIRTY -> call("unpinPage", id, GlobalConst.UNPIN_DIRTY);
          case FREE -> call("freePage", id);
          case FLUSH -> call("flushPage", id);
          case FLUSH_ALL -> call("flushAllPages");
          case NEW -> call("newPage", page, call.number());
          default -> throw new IllegalArgumentException(call + " is not in the classic API");
        };
    return result instanceof PageId made ? made : null;
  }

  private static BufMgr construct(int frames) throws Exception {
    try {
      Constructor<BufMgr> constructor = BufMgr.class.getDeclaredConstructor(int.class);
      constructor.setAccessible(true);
      return constructor.newInstance(frames);
    } catch (NoSuchMethodException e) {
      throw new GradedFailure("BufMgr has no constructor BufMgr(int).");
    } catch (InvocationTargetException e) {
      throw unwrapped(e);
    }
  }

  private int count(String name) throws Exception {
    return call(name) instanceof Number count ? count.intValue() : -1;
  }

  private @Nullable Object call(String name, Object... arguments) throws Exception {
    Method method = METHODS.get(name);
    if (method == null) {
      method = find(name, arguments);
      method.setAccessible(true);
      METHODS.put(name, method);
    }
    try {
      return method.invoke(pool, arguments);
    } catch (InvocationTargetException e) {
      throw unwrapped(e);
    }
  }

  private static Method find(String name, Object... arguments) {
    Class<?>[] types = Stream.of(arguments).map(Object::getClass).toArray(Class<?>[]::new);
    MethodType wanted = signature(types);
    List<Method> methods = new ArrayList<>(List.of(BufMgr.class.getDeclaredMethods()));
    methods.addAll(List.of(BufMgr.class.getMethods()));
    for (Method method : methods) {
      if (method.getName().equals(name) && signature(method.getParameterTypes()).equals(wanted)) {
        return method;
      }
    }
    String missing = name + wanted.toString().replace("void", "");
    throw new GradedFailure("BufMgr has no method " + missing + ", which the classic API has.");
  }

  /** Returns the parameters in a form in which {@code Integer} and {@code int} are equal. */
  private static MethodType signature(Class<?>[] parameters) {
    return MethodType.methodType(void.class, parameters).unwrap();
  }

  private static Exception unwrapped(InvocationTargetException wrapper) {
    if (wrapper.getCause() instanceof Error error) {
      throw error;
    }
    return wrapper.getCause() instanceof Exception cause ? cause : wrapper;
  }
}

package courses.carleton;

import courses.CourseRig;
import courses.HandIn;
import global.Page;
import global.PageId;
import java.io.IOException;
import java.io.UncheckedIOException;
import judge.manager.ManagerCall;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerRun;
import model.ManagerHabit;
import org.jspecify.annotations.Nullable;

/** The adapter of Carleton's managers, which return a page instead of filling one in. */
final class CarletonRig extends CourseRig {
  CarletonRig(ManagerRun.Setup setup) {
    super(setup);
  }

  @Override
  protected Object construct(int frames, String policy) throws Throwable {
    return HandIn.make(HandIn.type("BufferManager"), frames);
  }

  @Override
  protected String sizeMethod() {
    return "poolSize";
  }

  @Override
  protected int reservedPages() {
    return 0;
  }

  @Override
  protected Throwable asTheCourseThrows(RuntimeException failure) {
    return failure instanceof UncheckedIOException
        ? new IOException(failure.getMessage())
        : failure;
  }

  @Override
  protected int unpinned() {
    throw new IllegalStateException("this API does not count the unpinned frames");
  }

  @Override
  protected int frameOf(PageId id) throws Throwable {
    requireSize();
    return count("findFrame", id.pid, nameOf(id));
  }

  @Override
  protected @Nullable PageId invoke(ManagerCall call, PageId id, Page page) throws Throwable {
    String file = nameOf(id);
    switch (call.kind()) {
      case PIN, EMPTY -> {
        return show(call("pinPage", id.pid, file, call.kind() == Kind.EMPTY), page) ? id : null;
      }
      case NEW -> {
        Object pair = call("newPage", call.number(), file);
        return pair != null
                && show(part(pair, "second"), page)
                && part(pair, "first") instanceof Integer first
            ? new PageId(id.file, first)
            : null;
      }
      case UNPIN, UNPIN_DIRTY -> call("unpinPage", id.pid, file, call.kind() == Kind.UNPIN_DIRTY);
      case FREE -> call("freePage", id.pid, file);
      case FLUSH -> call("flushPage", id.pid, file);
      case FLUSH_ALL -> call("flushAllPages");
      default -> throw new IllegalArgumentException(call + " is not in Carleton's API");
    }
    return id;
  }

  /** The course's driver passes the same String each time, and so do most tests. */
  private String nameOf(PageId id) {
    String name = "file" + id.file;
    return has(ManagerHabit.NEW_STRINGS) ? name : name.intern();
  }

  /** Makes the caller's page view the bytes of the one that was returned, if one was. */
  private static boolean show(@Nullable Object returned, Page page) throws IllegalAccessException {
    if (returned != null) {
      page.setData((byte[]) HandIn.bytesOf(returned).get(returned));
    }
    return returned != null;
  }

  private static @Nullable Object part(Object pair, String name) throws IllegalAccessException {
    return HandIn.field(pair.getClass(), field -> field.getName().equals(name)).get(pair);
  }
}

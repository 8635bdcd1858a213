package courses.minibase;

import courses.CourseDisk;
import courses.CourseRig;
import courses.HandIn;
import global.Page;
import global.PageId;
import java.util.List;
import java.util.stream.Stream;
import judge.manager.ManagerCall;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerRun;
import org.jspecify.annotations.Nullable;

/** The adapter of the Minibase courses. It gives the manager a twin of each PageId and Page. */
final class MinibaseRig extends CourseRig {
  /** A classic database hands out page 9 first. */
  private static final int RESERVED_PAGES = 9;

  private final MinibaseCourse course;

  /** The course's {@code PageId} that was passed or returned last. */
  private @Nullable Object twinId;

  /** The caller's latest {@code Page} and its twin. A caller that reuses one reuses the other. */
  private @Nullable Page lastPage;

  private @Nullable Object twinPage;

  MinibaseRig(MinibaseCourse course, ManagerRun.Setup setup) {
    super(setup);
    this.course = course;
  }

  @Override
  protected Object construct(int frames, String policy) throws Throwable {
    Class<?> type = HandIn.type(course.managerClass());
    Object pool =
        policy.isEmpty()
            ? HandIn.make(type, frames)
            : HandIn.make(
                type, frames, settingOf(type), policy.intern()); // some compare it with ==
    HandIn.field(HandIn.type(course.statics()), field -> field.getType() == type).set(null, pool);
    return pool;
  }

  @Override
  protected String sizeMethod() {
    return course.namesOf("getNumBuffers");
  }

  @Override
  protected int reservedPages() {
    return RESERVED_PAGES;
  }

  @Override
  protected Throwable asTheCourseThrows(RuntimeException failure) {
    return course.diskException(failure);
  }

  @Override
  protected int unpinned() throws Throwable {
    requireSize();
    return count(course.namesOf("getNumUnpinned"));
  }

  @Override
  protected int frameOf(PageId id) {
    throw new IllegalStateException("no Minibase course has findFrame");
  }

  @Override
  protected @Nullable PageId invoke(ManagerCall call, PageId id, Page page) throws Throwable {
    Object passed = CourseDisk.idOf(HandIn.type("PageId"), id.pid);
    twinId = passed;
    try {
      switch (call.kind()) {
        case PIN, COPY, EMPTY -> call("pinPage", passed, twinOf(page), course.pinMode(call.kind()));
        case UNPIN, UNPIN_DIRTY -> call("unpinPage", passed, call.kind() == Kind.UNPIN_DIRTY);
        case FREE -> call("freePage", passed);
        case FLUSH -> call("flushPage", passed);
        case FLUSH_ALL -> call(course.namesOf("flushAllPages"));
        case NEW -> twinId = call("newPage", twinOf(page), call.number());
        default -> throw new IllegalArgumentException(call + " is not in a Minibase course's API");
      }
    } finally {
      id.pid = HandIn.numberOf(passed).getInt(passed);
      if (page == lastPage && twinPage != null) {
        page.setData((byte[]) HandIn.bytesOf(twinPage).get(twinPage));
      }
    }
    return twinId == null ? null : new PageId(HandIn.numberOf(twinId).getInt(twinId));
  }

  @Override
  protected void change(PageId id) {
    try {
      if (twinId != null) {
        HandIn.numberOf(twinId).set(twinId, id.pid + 1);
      }
    } catch (IllegalAccessException e) {
      throw new LinkageError("the field was made accessible", e);
    }
  }

  /**
   * A number before the policy's name is a look-ahead, which is turned off. One after it is a k.
   */
  private static int settingOf(Class<?> manager) {
    List<Class<?>> withLookAhead = List.of(int.class, int.class, String.class);
    return Stream.of(manager.getDeclaredConstructors())
            .anyMatch(one -> List.of(one.getParameterTypes()).equals(withLookAhead))
        ? 0
        : CourseDisk.USUAL_K;
  }

  private Object twinOf(Page page) throws Throwable {
    Object twin =
        page == lastPage && twinPage != null
            ? twinPage
            : HandIn.make(HandIn.type("Page"), (Object) page.getData());
    HandIn.bytesOf(twin).set(twin, page.getData());
    lastPage = page;
    twinPage = twin;
    return twin;
  }
}

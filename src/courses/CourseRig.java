package courses;

import global.GlobalConst;
import global.Page;
import global.PageId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerCall;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerRig;
import judge.manager.ManagerRun;
import judge.manager.WatchedFile;
import judge.runtime.JdkStandIns;
import judge.runtime.Stop;
import judge.runtime.StudentStackTrace;
import model.GradedFailure;
import model.ManagerHabit;
import org.jspecify.annotations.Nullable;

/**
 * A manager from another course. If it makes more frames than it was asked for, the extra frames
 * are kept pinned. So the test's calls meet a pool of the size that they were written for.
 */
public abstract class CourseRig extends ManagerRig {
  private static final int CAPACITY = 1 << 20;

  /**
   * For each size that was asked for and another that was reported, whether the report is wrong.
   */
  private static final Map<List<Integer>, Boolean> MISREPORTED = new HashMap<>();

  /** The name of the policy for which the grader's stands in. */
  @Nullable String missing;

  private final ManagerRun.Setup setup;
  private @Nullable Object pool;
  private int buffers;

  protected CourseRig(ManagerRun.Setup setup) {
    super(setup.habits());
    this.setup = setup;
  }

  /** Makes the student's manager. */
  protected abstract Object construct(int frames, String policy) throws Throwable;

  /** Returns the name of the method that counts all frames, as {@link HandIn#call} takes it. */
  protected abstract String sizeMethod();

  /** Returns how many pages the course's disk keeps for itself. Some managers count on that. */
  protected abstract int reservedPages();

  /** Returns the course's exception for a failure of the disk. */
  protected abstract Throwable asTheCourseThrows(RuntimeException failure);

  /** Makes the pool, and returns this rig, ready for a test's calls. */
  public final CourseRig started() {
    open();
    int claimed = claimedSize();
    buffers = claimed < 1 ? setup.frames() : claimed; // only unpinned() reports a bad count
    if (buffers != setup.frames() && isMisreported()) {
      buffers = setup.frames();
    }
    for (int spare = frames(); spare < buffers; spare++) {
      pinAnother()
          .ifPresent(
              why -> {
                throw new GradedFailure(
                    "The pool says that it has %s frames, but before so many pages were pinned, pinPage %s"
                        .formatted(buffers, why));
              });
    }
    files.forEach(file -> file.start(setup.pages()));
    return this;
  }

  @Override
  protected final Object manager() {
    return Objects.requireNonNull(pool);
  }

  @Override
  protected final int frames() {
    return Math.min(setup.frames(), buffers);
  }

  @Override
  protected final int spare() {
    return buffers - frames();
  }

  @Override
  protected final Optional<String> missingPolicy() {
    return Optional.ofNullable(missing);
  }

  /** Throws a {@code GradedFailure} unless the manager counts all its frames. */
  protected final void requireSize() throws Throwable {
    int claimed = count(sizeMethod());
    if (claimed != buffers) {
      String name = sizeMethod().split("\\|", 2)[0];
      throw new GradedFailure(
          "%s() must count all frames, used or not. It must be %s, but is %s."
              .formatted(name, buffers, claimed));
    }
  }

  protected final @Nullable Object call(String names, Object... arguments) throws Throwable {
    return HandIn.call(manager(), names, arguments);
  }

  protected final int count(String names, Object... arguments) throws Throwable {
    return call(names, arguments) instanceof Number count ? count.intValue() : -1;
  }

  protected final boolean has(ManagerHabit habit) {
    return setup.habits().contains(habit);
  }

  final WatchedFile file(int number) {
    return files.get(number);
  }

  private void open() {
    files.clear();
    for (int number = 0;
        number < (setup.api().promises(Promise.MANY_FILES) ? setup.files() : 1);
        number++) {
      WatchedFile file = new WatchedFile(number, GlobalConst.PAGE_SIZE, CAPACITY, true);
      IntStream.range(0, has(ManagerHabit.FROM_PAGE_0) ? 0 : reservedPages())
          .forEach(page -> file.allocate(1));
      files.add(file);
    }
    CourseDisk.serve(this);
    JdkStandIns.restartTimeAndLuck(); // so that a sequence does the same on every pool
    JdkStandIns.enter();
    try {
      pool = construct(setup.frames(), setup.api().policy());
    } catch (Throwable thrown) {
      rethrowUnlessAMistake(thrown);
      String ending = thrown instanceof Stop ? "was stopped: " : "threw ";
      throw new GradedFailure(
          "Asked for a pool of size "
              + setup.frames()
              + ", the constructor "
              + ending
              + StudentStackTrace.describe(thrown),
          Stop.mistakeOf(thrown));
    }
  }

  private int claimedSize() {
    try {
      return count(sizeMethod());
    } catch (Throwable reportedByOneTest) {
      return -1;
    }
  }

  /** Returns whether the pool holds just as many pages as it was asked to, whatever it says. */
  private boolean isMisreported() {
    return MISREPORTED.computeIfAbsent(
        List.of(setup.frames(), buffers),
        unused -> {
          int pinned = 0;
          while (pinned <= setup.frames() && pinAnother().isEmpty()) {
            pinned++;
          }
          JdkStandIns.resetStatics();
          open();
          return pinned == setup.frames();
        });
  }

  /**
   * Pins a page that no test uses, or says why not. Some managers need a newPage before any pin.
   */
  private Optional<String> pinAnother() {
    Optional<String> failure = attempt(Kind.PIN, new PageId(file(0).allocate(1)));
    return failure.filter(why -> attempt(Kind.NEW, new PageId()).isPresent());
  }

  private Optional<String> attempt(Kind kind, PageId id) {
    try {
      return invoke(ManagerCall.of(kind, new PageId(1)), id, new Page()) == null
          ? Optional.of("returned null.")
          : Optional.empty();
    } catch (Throwable thrown) {
      rethrowUnlessAMistake(thrown);
      return Optional.of("threw " + StudentStackTrace.describe(thrown));
    }
  }
}

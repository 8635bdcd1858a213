package courses;

import java.util.Objects;
import java.util.function.Consumer;
import judge.manager.WatchedFile;
import judge.runtime.JdkStandIns;
import org.jspecify.annotations.Nullable;

/**
 * What a course's provided classes call, to reach the files of the latest {@link CourseRig}. It is
 * public for those classes, and the grader lets no student's class name it.
 */
public final class CourseDisk {
  /** The k with which an LRU-K is made. */
  public static final int USUAL_K = 2;

  private static @Nullable CourseRig rig;
  private static int reads;
  private static int writes;

  private CourseDisk() {}

  static void serve(CourseRig next) {
    rig = next;
    reads = 0;
    writes = 0;
  }

  /** Reads a page into a course's {@code Page}. */
  public static void read(int file, int page, Object into) {
    byte[] bytes = bytesOf(into);
    use(file, disk -> disk.read(page, bytes));
    reads++;
  }

  /** Writes a page from a course's {@code Page}. */
  public static void write(int file, int page, Object from) {
    byte[] bytes = bytesOf(from);
    use(file, disk -> disk.write(page, bytes));
    writes++;
  }

  /** Allocates a run of pages, and returns the first. */
  public static int allocate(int file, int run) {
    int[] first = new int[1];
    use(file, disk -> first[0] = disk.allocate(run));
    return first[0];
  }

  public static void deallocate(int file, int first, int run) {
    use(file, disk -> disk.deallocate(first, run));
  }

  public static int reads() {
    return reads;
  }

  public static int writes() {
    return writes;
  }

  public static int allocated() {
    return rig().file(0).allocatedPages();
  }

  /** Makes a course's {@code PageId}, whichever constructors it has. */
  public static <T> T idOf(Class<T> type, int number) {
    try {
      Object id = HandIn.make(type, number);
      HandIn.numberOf(id).set(id, number);
      return type.cast(id);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  /** Makes a policy that was handed in without a manager. */
  public static <T> T policyOf(Class<T> type, Object manager) {
    try {
      return type.cast(HandIn.make(type, manager, USUAL_K));
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  /** Notes that the manager runs on a stand-in for the policy of this name. */
  public static void noteMissing(String policy) {
    rig().missing = policy;
  }

  /** Ends the call, as the course's {@code haltSystem} ends the program. */
  public static void halt() {
    JdkStandIns.exit(1);
  }

  /** Throws any exception, although no caller declares it. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // the JVM does not check it
  public static <X extends Throwable> RuntimeException unchecked(Throwable thrown) throws X {
    throw (X) thrown;
  }

  private static void use(int file, Consumer<WatchedFile> work) {
    try {
      work.accept(rig().file(file));
    } catch (RuntimeException failure) {
      throw unchecked(rig().asTheCourseThrows(failure));
    }
  }

  private static byte[] bytesOf(@Nullable Object page) {
    try {
      Object given = Objects.requireNonNull(page, "the disk was given null for a Page");
      return (byte[])
          Objects.requireNonNull(
              HandIn.bytesOf(given).get(given), "the disk was given a Page without bytes");
    } catch (IllegalAccessException e) {
      throw unchecked(e);
    }
  }

  private static CourseRig rig() {
    return Objects.requireNonNull(rig);
  }
}

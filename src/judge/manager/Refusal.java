package judge.manager;

import compile.Wrapped;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Stream;
import judge.manager.ManagerApi.Promise;

/**
 * Why the rules refuse a call. The kit's handout names an exception for each reason. The JDK's
 * class that this extends is accepted too. Another course's API may name exceptions of its own.
 */
public enum Refusal {
  POOL_FULL("PoolFullException", IllegalStateException.class),
  BAD_VICTIM("BadVictimException", IllegalStateException.class),
  PIN_LEAK("PinLeakException", IllegalStateException.class),
  FILE_FULL("FileFullException", IllegalStateException.class),
  PAGE_PINNED("PagePinnedException", IllegalArgumentException.class),
  NOT_PINNED("PageNotPinnedException", IllegalArgumentException.class),
  /** An unpin of a page that is not even in the pool. Only some courses tell that apart. */
  NOT_RESIDENT("PageNotPinnedException", IllegalArgumentException.class),
  NO_SUCH_PAGE("PageNotAllocatedException", IllegalArgumentException.class),
  BAD_RUN("BadRunSizeException", IllegalArgumentException.class),
  DISK_FAILURE("UncheckedIOException", UncheckedIOException.class),
  /** The course's API leaves this call open, and the manager chose to refuse it. */
  OPTIONAL("Exception", Throwable.class);

  /** The name in the kit's handout. */
  public final String exception;

  public final Class<? extends Throwable> type;

  Refusal(String exception, Class<? extends Throwable> type) {
    this.exception = exception;
    this.type = type;
  }

  /** Returns whether an API allows this exception for this refusal. */
  boolean isStatedBy(Throwable thrown, ManagerApi api) {
    if (this == DISK_FAILURE) { // it may be wrapped in another
      return !api.promises(Promise.DISK_ERRORS)
          || Wrapped.chainOf(thrown).anyMatch(type::isInstance);
    }
    String wanted = api.exceptionFor(this);
    if (api.promises(Promise.MESSAGES) || wanted.equals(type.getSimpleName())) {
      return type.isInstance(thrown) && !(api.promises(Promise.MESSAGES) && isConfusedBy(thrown));
    }
    // No course's driver checks which of the two a second unpin throws.
    return Wrapped.chainOf(thrown).anyMatch(link -> isNamed(link, wanted))
        || (this == NOT_PINNED && NOT_RESIDENT.isStatedBy(thrown, api));
  }

  /** Returns whether an exception is the one that the handout names for another reason. */
  private boolean isConfusedBy(Throwable thrown) {
    String name = thrown.getClass().getSimpleName();
    return !name.equals(exception) && Stream.of(values()).anyMatch(r -> r.exception.equals(name));
  }

  /**
   * Letter case and the end of the word Exception are not compared, since handouts vary in them.
   */
  private static boolean isNamed(Throwable thrown, String wanted) {
    return Stream.<Class<?>>iterate(thrown.getClass(), Objects::nonNull, Class::getSuperclass)
        .anyMatch(
            type ->
                type.getSimpleName()
                    .regionMatches(true, 0, wanted, 0, wanted.replace("eption", "").length()));
  }
}

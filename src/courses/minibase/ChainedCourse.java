package courses.minibase;

import compile.JavaFile;
import courses.HandIn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import judge.manager.ManagerApi.Promise;
import judge.manager.Refusal;

/**
 * A Minibase course whose exceptions extend {@code ChainException}. Its handouts let students
 * assume that {@code emptyPage} is false, and do not say that a flush must skip a clean page.
 */
public abstract class ChainedCourse extends MinibaseCourse {
  private static final Map<Refusal, String> EXCEPTIONS =
      Map.of(
          Refusal.POOL_FULL, "BufferPoolExceededException",
          Refusal.PAGE_PINNED, "PagePinnedException",
          Refusal.NOT_PINNED, "PageUnpinnedException",
          Refusal.NOT_RESIDENT, "HashEntryNotFoundException");

  /**
   * The other exceptions of packages {@code diskmgr} and {@code bufmgr}, without their last word.
   */
  private static final String OTHERS =
      """
      FileIO InvalidPageNumber InvalidRunSize OutOfSpace DiskMgr DuplicateEntry FileEntryNotFound
      FileNameTooLong Replacer HashOperation InvalidFrameNumber PageNotRead PageNotFound
      InvalidBuffer BufMgr""";

  protected ChainedCourse(String title, Promise... promised) {
    super(title, promised);
  }

  @Override
  public final String exceptionFor(Refusal refusal) {
    return EXCEPTIONS.getOrDefault(refusal, super.exceptionFor(refusal));
  }

  @Override
  public String inOwnTerms(String text) {
    return text.replace("UNPIN_CLEAN", "false").replace("UNPIN_DIRTY", "true");
  }

  @Override
  public Map<String, String> handedOut(List<JavaFile> files) {
    Map<String, String> sources = super.handedOut(files);
    String template = common("Exception");
    Stream.concat(
            EXCEPTIONS.values().stream(),
            Stream.of(OTHERS.split("\\s+")).map(name -> name + "Exception"))
        .forEach(name -> sources.put(name, template.replace("NAME", name)));
    return sources;
  }

  /** A manager that does not name the disk's exception has none compiled, and gets the JDK's. */
  @Override
  protected final Throwable diskException(RuntimeException failure) {
    String name =
        failure instanceof UncheckedIOException ? "FileIOException" : "InvalidPageNumberException";
    try {
      return (Throwable)
          HandIn.make(
              HandIn.type(name), new Exception(failure), String.valueOf(failure.getMessage()));
    } catch (Throwable notCompiled) {
      return new IOException(failure.getMessage());
    }
  }
}

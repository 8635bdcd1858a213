package bufmgr;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** The caller tried to close a file or a pool that has pinned pages (rule 8). It stays open. */
public final class PinLeakException extends IllegalStateException {
  /** Makes the exception, which lists the page and the pins of each frame. */
  public PinLeakException(List<FrameDesc> pinned) {
    super(
        pinned.stream()
            .map(PinLeakException::describe)
            .collect(joining(", ", "still pinned: ", "")));
  }

  private static String describe(FrameDesc frame) {
    return "page " + frame.pageno + " (" + frame.pincnt + (frame.pincnt == 1 ? " pin)" : " pins)");
  }
}

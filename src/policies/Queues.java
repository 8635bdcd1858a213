package policies;

import bufmgr.FrameDesc;
import bufmgr.IndexList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Two jobs on queues of frames that the papers leave out: skipping pins, and showing a queue. */
final class Queues {
  private Queues() {}

  /** Returns the oldest unpinned frame of one queue, or else of the other, or else none. */
  static int oldestUnpinned(FrameDesc[] frametab, IndexList preferred, IndexList other) {
    int frame = oldestUnpinned(frametab, preferred);
    return frame != IndexList.NONE ? frame : oldestUnpinned(frametab, other);
  }

  private static int oldestUnpinned(FrameDesc[] frametab, IndexList queue) {
    int frame = queue.oldest();
    while (frame != IndexList.NONE && frametab[frame].isPinned()) {
      frame = queue.newer(frame);
    }
    return frame;
  }

  /** Returns a copy of a queue, for {@link Inspectable}. */
  static Inspectable.Queue show(String name, FrameDesc[] frametab, IndexList queue) {
    return show(name, frametab, queue, frame -> "");
  }

  /** Returns a copy of a queue, with a mark on each frame's page. */
  static Inspectable.Queue show(
      String name, FrameDesc[] frametab, IndexList queue, IntFunction<String> mark) {
    List<Inspectable.Entry> entries = new ArrayList<>();
    for (int frame = queue.oldest(); frame != IndexList.NONE; frame = queue.newer(frame)) {
      entries.add(new Inspectable.Entry(frametab[frame].pageno.copy(), mark.apply(frame)));
    }
    return new Inspectable.Queue(name, false, "", entries);
  }
}

package bufmgr;

/** Watches a pool at work: to log it, count it or draw it. */
@FunctionalInterface
public interface PoolListener {
  /** What can happen to a page. A miss is a LOAD, after a WRITE and an EVICT if it needs them. */
  enum Event {
    HIT,
    WRITE,
    EVICT,
    LOAD
  }

  /** Is called for each event. During the call, {@code frame.pageno} is the page concerned. */
  void on(Event event, FrameDesc frame);
}

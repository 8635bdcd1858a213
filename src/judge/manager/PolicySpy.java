package judge.manager;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.LRU;
import bufmgr.Replacer;
import global.PageId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import judge.HookSpy;
import org.jspecify.annotations.Nullable;

/**
 * Makes an LRU that notes what its manager tells it and the ledger: {@code new BufMgr(2, spy,
 * disk)}. It can also be told to pick a bad victim.
 */
public final class PolicySpy implements Function<BufMgr, Replacer> {
  private final List<Heard> hooks = new ArrayList<>();
  final List<Heard> events = new ArrayList<>();
  private @Nullable Integer forced;

  /** For each frame, what it showed at its latest hook. */
  private final Map<FrameDesc, Shown> latest = new HashMap<>();

  private record Shown(int hook, boolean empty, boolean dirty, int state) {
    boolean isBehind(FrameDesc frame) {
      return frame.state != state || (frame.dirty && !dirty) || (isEmpty(frame) && !empty);
    }
  }

  @Override
  public Replacer apply(BufMgr pool) {
    pool.ledger().addListener((event, frame) -> events.add(Heard.of(event, frame.pageno)));
    return new WatchedLru(pool);
  }

  /** Returns the calls of the policy's hooks, as in {@code pinPage(a, pincnt 1)}. */
  public List<String> heard() {
    return hooks().stream().map(Heard::text).toList();
  }

  /** Returns those calls. One is marked if its frame did not yet show the change. */
  List<Heard> hooks() {
    List<Heard> marked = new ArrayList<>(hooks);
    latest.forEach(
        (frame, shown) -> {
          if (shown.isBehind(frame)) {
            marked.set(shown.hook, hooks.get(shown.hook).tooEarly());
          }
        });
    return marked;
  }

  /** Returns the calls of the ledger, as in {@code load(a)}. */
  public List<String> counted() {
    return events.stream().map(Heard::text).toList();
  }

  /** Makes {@code pickVictim} return this number, until {@link #forget}. */
  public void pick(int victim) {
    forced = victim;
  }

  /** Forgets what it has heard, and what it was to pick. */
  public void forget() {
    hooks.clear();
    latest.clear();
    events.clear();
    forced = null;
  }

  private static boolean isEmpty(FrameDesc frame) {
    return frame.pageno == null || frame.isEmpty();
  }

  /** The class that a {@code BadVictimException} must name. */
  final class WatchedLru extends HookSpy {
    WatchedLru(BufMgr pool) {
      super(pool, new LRU(pool));
    }

    @Override
    public void pageWanted(PageId pageno) {
      hooks.add(Heard.wanted(pageno));
    }

    @Override
    public int pickVictim() {
      hooks.add(Heard.PICK);
      return forced != null ? forced : super.pickVictim();
    }

    @Override
    protected void hear(Hook hook, FrameDesc frame) {
      if (hook == Hook.PAGE_EVICTED) {
        latest.remove(frame);
      } else {
        latest.put(frame, new Shown(hooks.size(), isEmpty(frame), frame.dirty, frame.state));
      }
      hooks.add(
          hook == Hook.FREE_PAGE
              ? Heard.freed(frame.index)
              : Heard.of(hook, frame.pageno, frame.pincnt));
      passOn(hook, frame);
    }
  }
}

package judge.manager;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.LRU;
import bufmgr.Replacer;
import global.PageId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import judge.HookSpy;
import org.jspecify.annotations.Nullable;

/**
 * Makes an LRU that notes what its manager tells it and the ledger: {@code new BufMgr(2, spy,
 * disk)}. It can also be told to pick a bad victim.
 */
public final class PolicySpy implements Function<BufMgr, Replacer> {
  final List<Heard> hooks = new ArrayList<>();
  final List<Heard> events = new ArrayList<>();
  private @Nullable Integer forced;

  @Override
  public Replacer apply(BufMgr pool) {
    pool.ledger().addListener((event, frame) -> events.add(Heard.of(event, frame.pageno)));
    return new WatchedLru(pool);
  }

  /** Returns the calls of the policy's hooks, as in {@code pinPage(a, pincnt 1)}. */
  public List<String> heard() {
    return hooks.stream().map(Heard::text).toList();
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
    events.clear();
    forced = null;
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
    protected void hear(Hook hook, FrameDesc frame, Runnable passOn) {
      hooks.add(
          hook == Hook.FREE_PAGE
              ? Heard.freed(frame.index)
              : Heard.of(hook, frame.pageno, frame.pincnt));
      passOn.run();
    }
  }
}

package judge.victims;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.LRU;
import bufmgr.Replacer;
import diskmgr.DiskMgr;
import global.Page;
import global.PageId;
import input.BadInputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import judge.FailureReport;
import judge.manager.ManagerApi;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerCall;
import judge.manager.ManagerRig;
import judge.manager.ManagerRun;
import judge.manager.Refusal;
import judge.manager.WatchedFile;
import judge.rules.Reading;
import model.GradedFailure;
import model.Rule;
import org.junit.Test;
import policies.PolicyTable;

/** The victims of the kit's own policies are learned from outside, as another course's would be. */
public class VictimJudgeLongCheck {
  private static final Set<Reading> ALL = EnumSet.allOf(Reading.class);

  @Test
  public void eachPolicyIsFoundToFollowItsOwnRule() {
    for (Rule rule : Rule.values()) {
      assertEquals(rule.title(), VictimJudge.describe(sealed(rule.id()), 1).rule());
      for (VictimCheck check : VictimCheck.values()) {
        VictimJudge.check(sealed(rule.id()), 1, rule.description(), Set.of(), check);
      }
    }
  }

  @Test
  public void noPolicyPassesAsAnother() {
    List<Rule> rules =
        List.of(
            Rule.LRU,
            Rule.MRU,
            Rule.CLOCK,
            Rule.FIFO,
            Rule.LIFO,
            Rule.LFU,
            Rule.RANDOM,
            Rule.SIEVE);
    for (Rule written : rules) {
      for (Rule assigned : rules) {
        if (written != assigned) {
          String message =
              failure(sealed(written.id()), assigned, ALL, VictimCheck.PLAIN).getMessage();
          assertThat(message, written == Rule.RANDOM || message.contains("behaves like"));
        }
      }
    }
  }

  @Test
  public void aWrongOrderIsShownOnItsShortestSequenceWhichCanBeReplayed() {
    FailureReport report = failure(sealed("mru"), Rule.LRU, ALL, VictimCheck.PLAIN).report();
    String table =
        """
        With 2 frames (+ is a pin):
          step  call             pool    by LRU   your manager
             1  pin and unpin a  [a  .]  load a   load a
             2  pin and unpin b  [a  b]  load b   load b
             3  pin and unpin c  [c  b]  evict a  evict b
        """;
    assertThat(report.story(), startsWith(table));
    assertEquals("the order is reversed", report.mistake());
    String line = report.replay().replaceFirst(".*?'(.*)'", "$1");
    assertThat(VictimJudge.replay(sealed("mru"), line, ALL).get(), startsWith(table));
    assertThat(
        VictimJudge.replay(sealed("lru"), line, ALL).get(), containsString("are those of LRU"));
  }

  @Test
  public void aReadingIsNamedAndPassesOnlyIfItIsAccepted() {
    ManagerApi atUnpin =
        new Sealed(
            pool ->
                new LRU(pool) {
                  @Override
                  public void unpinPage(FrameDesc frame) {
                    pinPage(frame);
                  }
                });
    assertThat(
        VictimJudge.describe(atUnpin, 1).sentence(),
        containsString("LRU, in this reading: recency is stamped at the unpin"));
    VictimJudge.check(atUnpin, 1, Rule.LRU.description(), ALL, VictimCheck.HELD);
    assertThat(
        failure(atUnpin, Rule.LRU, Set.of(), VictimCheck.HELD).getMessage(),
        containsString("does not accept"));
  }

  @Test
  public void victimsThatFollowNoRuleAreReportedAsThat() {
    ManagerApi lowest =
        new Sealed(
            pool ->
                new LRU(pool) {
                  @Override
                  public int pickVictim() {
                    return frametab[frametab.length - 1].isEmpty() || frametab[0].isPinned()
                        ? super.pickVictim()
                        : 0;
                  }
                });
    VictimJudge.Verdict verdict = VictimJudge.describe(lowest, 1);
    assertEquals("none", verdict.rule());
    assertThat(verdict.sentence(), containsString("always takes the lowest unpinned frame"));
  }

  @Test
  public void aSecondChanceQueuePassesAsClock() {
    ManagerApi queue =
        new Sealed(
            pool ->
                new Replacer(pool) {
                  private final Deque<FrameDesc> order = new ArrayDeque<>();
                  private final Set<FrameDesc> used = new HashSet<>();

                  @Override
                  public void update(FrameDesc frame) {
                    used.add(frame);
                  }

                  @Override
                  public int pickVictim() {
                    FrameDesc frame =
                        Stream.of(frametab).filter(FrameDesc::isEmpty).findFirst().orElse(null);
                    while (frame == null) {
                      order.add(order.remove());
                      frame =
                          order.getLast().isPinned() || used.remove(order.getLast())
                              ? null
                              : order.getLast();
                    }
                    order.remove(frame);
                    order.add(frame);
                    return frame.index;
                  }
                });
    assertThat(
        VictimJudge.describe(queue, 1).sentence(),
        is("follow Clock, in this reading: the pages wait in a second-chance queue."));
  }

  @Test
  public void aReplayOfCallsThatHaveNoVictimsIsRefused() {
    assertThrows(
        BadInputException.class,
        () -> VictimJudge.replay(sealed("lru"), "rule=lru frames=2 a flushAll", ALL));
    assertThrows(
        BadInputException.class,
        () -> VictimJudge.replay(sealed("lru"), "rule=random frames=2 a", ALL));
  }

  private static GradedFailure failure(
      ManagerApi api, Rule rule, Set<Reading> accepted, VictimCheck check) {
    return assertThrows(
        rule.title(),
        GradedFailure.class,
        () -> VictimJudge.check(api, 1, rule.description(), accepted, check));
  }

  private static ManagerApi sealed(String policy) {
    return new Sealed(PolicyTable.find(policy)::create);
  }

  /** The kit's manager with any policy, in an API that promises nothing. */
  private record Sealed(Function<BufMgr, Replacer> factory) implements ManagerApi {
    @Override
    public boolean promises(Promise promise) {
      return promise == Promise.ONE_PIN_PROTECTS;
    }

    @Override
    public String exceptionFor(Refusal refusal) {
      return refusal.type.getSimpleName();
    }

    @Override
    public ManagerRig rig(ManagerRun.Setup setup) {
      return new Rig(setup, factory);
    }
  }

  private static final class Rig extends ManagerRig {
    private final BufMgr pool;

    Rig(ManagerRun.Setup setup, Function<BufMgr, Replacer> factory) {
      super(setup.habits());
      files.add(new WatchedFile(0, 64, setup.pages() + 8, true));
      files.get(0).start(setup.pages());
      pool = new BufMgr(setup.frames(), factory, new DiskMgr(files.get(0)));
    }

    @Override
    protected Object manager() {
      return new Object(); // so that its Replacer is not found
    }

    @Override
    protected int frames() {
      return pool.frametab.length;
    }

    @Override
    protected int unpinned() {
      return pool.getNumUnpinned();
    }

    @Override
    protected int frameOf(PageId id) {
      return pool.findFrame(id);
    }

    @Override
    protected PageId invoke(ManagerCall call, PageId id, Page page) {
      switch (call.kind()) {
        case PIN -> pool.pinPage(id, page, false);
        case FREE -> pool.freePage(id);
        default -> pool.unpinPage(id, call.kind() == ManagerCall.Kind.UNPIN_DIRTY);
      }
      return id;
    }
  }
}

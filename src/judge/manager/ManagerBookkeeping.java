package judge.manager;

import static java.util.stream.Collectors.joining;

import bufmgr.FrameDesc;
import bufmgr.PoolListener.Event;
import bufmgr.Statistics;
import global.PageId;
import java.util.List;
import judge.HookSpy.Hook;
import judge.PageName;
import judge.manager.ManagerModel.Resident;
import model.Watch;
import org.jspecify.annotations.Nullable;

/**
 * The {@link ManagerJudge}'s look inside a manager: what the last call left in frametab, and what
 * it told the policy and the ledger.
 */
final class ManagerBookkeeping {
  private final ManagerModel model;
  private final KitRig rig;
  private final ManagerCall call;

  ManagerBookkeeping(ManagerRun run, KitRig rig) {
    this.rig = rig;
    model = run.model;
    call = run.lastCall();
  }

  @Nullable String compare(Watch watch) {
    return switch (watch) {
      case HITS -> untoldHit();
      case FRAMES -> frames();
      case STATE -> states();
      case HOOKS -> hooks();
      case LEDGER -> ledger();
      default -> throw new IllegalArgumentException(watch + " is no bookkeeping");
    };
  }

  private @Nullable String untoldHit() {
    boolean served = model.hit && model.due.refusal == null;
    return served && rig.spy.hooks().stream().noneMatch(hook -> hook.what() == Hook.PIN_PAGE)
        ? "The last call is a hit, and the policy's pinPage was not called."
        : null;
  }

  private @Nullable String frames() {
    for (int index = 0; index < rig.frames(); index++) {
      FrameDesc frame = rig.pool.frametab[index];
      Resident resident = model.frames[index];
      if (frame.index != index) {
        return "After the last call frametab[" + index + "].index is " + frame.index + ".";
      }
      if (!describes(frame, resident)) {
        return "After the last call frametab[%s] has %s; it must have %s."
            .formatted(index, describe(frame), describe(resident));
      }
    }
    if (!call.kind().namesPage()) {
      return openFiles();
    }
    String named = findFrame(call.page());
    return named != null ? named : findFrame(new PageId(call.file(), call.number() + 1));
  }

  private static boolean describes(FrameDesc frame, @Nullable Resident resident) {
    return resident == null
        ? frame.pageno != null && frame.isEmpty() && frame.pincnt == 0
        : resident.page.equals(frame.pageno)
            && frame.pincnt == resident.pins
            && frame.dirty == resident.dirty;
  }

  private static String describe(FrameDesc frame) {
    if (frame.pageno == null) {
      return "null for its pageno";
    }
    return frame.isEmpty()
        ? "INVALID_PAGEID, pincnt " + frame.pincnt
        : describe(frame.pageno, frame.pincnt, frame.dirty);
  }

  private static String describe(@Nullable Resident resident) {
    return resident == null
        ? "INVALID_PAGEID, pincnt 0"
        : describe(resident.page, resident.pins, resident.dirty);
  }

  private static String describe(PageId page, int pins, boolean dirty) {
    return "page " + PageName.of(page) + ", pincnt " + pins + (dirty ? ", dirty" : ", clean");
  }

  private @Nullable String findFrame(PageId page) {
    Resident resident = model.residents.get(page);
    int wanted = resident == null ? -1 : resident.frame;
    int found = rig.pool.findFrame(page.copy());
    return found == wanted
        ? null
        : "After the last call findFrame(%s) is %s, not %s."
            .formatted(PageName.of(page), found, wanted);
  }

  private @Nullable String openFiles() {
    for (int file = 0; file < model.closed.length; file++) {
      if (rig.disk.isOpen(file) == model.closed[file]) {
        String state = model.closed[file] ? " is still open." : " is closed.";
        return "After the last call file " + file + state;
      }
    }
    return null;
  }

  private @Nullable String states() {
    for (int index = 0; index < rig.frames(); index++) {
      Resident resident = model.frames[index];
      int wanted = resident == null ? FrameDesc.AVAILABLE : KitRig.stateOf(resident.pins);
      int state = rig.pool.frametab[index].state;
      if (state != wanted) {
        return "After the last call frametab[%s].state is %s, but should be %s."
            .formatted(index, nameOfState(state), nameOfState(wanted));
      }
    }
    return null;
  }

  /** A manager may notice a full pool without asking the policy. After a close, no hook matters. */
  private @Nullable String hooks() {
    List<Heard> heard = rig.spy.hooks();
    List<Heard> owed = model.due.hooks;
    boolean right =
        switch (call.kind()) {
          case CLOSE -> true;
          case CLOSE_FILE -> inAnyOrder(heard, owed);
          default ->
              heard.equals(owed)
                  || (model.due.refusal == Refusal.POOL_FULL && owed.containsAll(heard));
        };
    return right ? null : contrast("policy", heard, owed);
  }

  /** If the read fails, no page replaces the victim. That need not count as an eviction. */
  private @Nullable String ledger() {
    List<Heard> heard = rig.spy.events;
    List<Heard> owed = model.due.events;
    boolean excused =
        model.due.refusal != null
            && heard.equals(owed.stream().filter(event -> event.what() != Event.EVICT).toList());
    if (!inAnyOrder(heard, owed) && !excused) {
      return contrast("ledger", heard, owed);
    }
    Statistics counts = rig.pool.ledger().statistics();
    return counts.equals(model.statistics())
        ? null
        : "After the last call the ledger has " + counts + ", not " + model.statistics() + ".";
  }

  static String nameOfState(int state) {
    return switch (state) {
      case FrameDesc.AVAILABLE -> "AVAILABLE";
      case FrameDesc.REFERENCED -> "REFERENCED";
      case FrameDesc.PINNED -> "PINNED";
      default -> Integer.toString(state);
    };
  }

  private static boolean inAnyOrder(List<Heard> some, List<Heard> others) {
    return some.equals(others) || sorted(some).equals(sorted(others));
  }

  private static List<String> sorted(List<Heard> calls) {
    return calls.stream().map(Heard::text).sorted().toList();
  }

  private static String contrast(String who, List<Heard> heard, List<Heard> owed) {
    return "In the last call the %s heard: %s\nIt must hear: %s"
        .formatted(who, list(heard), list(owed));
  }

  private static String list(List<Heard> calls) {
    return calls.isEmpty() ? "nothing" : calls.stream().map(Heard::text).collect(joining(", "));
  }
}

package judge.manager;

import static java.util.stream.Collectors.joining;

import bufmgr.FrameDesc;
import bufmgr.Statistics;
import global.PageId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import judge.PageName;
import judge.manager.ManagerModel.Resident;
import model.Watch;
import org.jspecify.annotations.Nullable;

/** Writes as JUnit assertions what a {@link Watch} found wrong after a run's last call. */
final class ManagerAssertions {
  private final ManagerRun run;
  private final KitRig rig;
  private final ManagerModel model;
  private final List<String> lines = new ArrayList<>();

  ManagerAssertions(ManagerRun run, KitRig rig) {
    this.run = run;
    this.rig = rig;
    model = run.model;
  }

  static String id(PageId page) {
    return "id(" + quoted(page) + ")";
  }

  /** Returns the matcher for a version of a page, as the test's disk and its caller write it. */
  static String shows(int stamp) {
    String text =
        switch (stamp) {
          case ManagerOutcome.BLANK -> "";
          case ManagerOutcome.GARBAGE -> "garbage";
          default -> stamp > 0 ? "step " + stamp : PageName.of(ManagerOutcome.firstOwner(stamp));
        };
    return "shows(\"" + text + "\")";
  }

  List<String> of(Watch failed) {
    ManagerOutcome due = model.due;
    switch (failed) {
      case REFUSALS, BYTES -> {} // these are asserted around the call itself
      case EXCEPTIONS -> message();
      case ALLOCATION -> allocation();
      case WRITES ->
          due.writes.forEach(
              one -> that("disk.stored(" + quoted(one.page()) + ")", shows(one.stamp())));
      case NEEDLESS_WRITES ->
          that("disk.writes()", anyOrder(due.written().stream().map(PageName::of)));
      case READS -> that("disk.reads()", anyOrder(due.reads.stream().map(PageName::of)));
      case UNPINNED -> that("pool.getNumUnpinned()", "is(" + model.unpinned() + ")");
      case HITS -> that("spy.heard()", "hasItem(startsWith(\"pinPage\"))");
      case FRAMES, STATE -> frames(failed == Watch.STATE);
      case HOOKS -> {
        String heard = anyOrder(due.hooks.stream().map(Heard::text));
        that(
            "spy.heard()",
            run.lastCall().kind().closes()
                ? heard
                : heard.replace("containsInAnyOrder", "contains"));
      }
      case LEDGER -> {
        Statistics counts = model.statistics();
        that(
            "pool.ledger().statistics()",
            "is(new Statistics(%s, %s, %s, %s))"
                .formatted(counts.hits(), counts.loads(), counts.faults(), counts.writes()));
        if (counts.equals(rig.pool.ledger().statistics())) {
          that("spy.counted()", anyOrder(due.events.stream().map(Heard::text)));
        }
      }
    }
    return lines;
  }

  private void message() {
    if (model.due.refusal == Refusal.BAD_VICTIM) {
      that(
          "thrown.getMessage()",
          "containsString(\"" + PolicySpy.WatchedLru.class.getSimpleName() + "\")");
    } else if (model.due.refusal == Refusal.PIN_LEAK) {
      model.reachedBy(run.lastCall()).stream()
          .filter(held -> held.pins > 0)
          .forEach(
              held -> that("thrown.getMessage()", "containsString(\"" + held.page.pid + "\")"));
    }
  }

  private void allocation() {
    for (int file = 0; file < rig.files.size(); file++) {
      BitSet wrong = rig.files.get(file).allocation();
      wrong.xor(model.allocated[file]);
      if (!wrong.isEmpty()) {
        PageId page = new PageId(file, wrong.nextSetBit(0));
        that("disk.isAllocated(" + quoted(page) + ")", "is(" + model.exists(page) + ")");
      }
    }
  }

  private void frames(boolean states) {
    for (int index = 0; index < rig.frames(); index++) {
      FrameDesc frame = rig.pool.frametab[index];
      Resident resident = model.frames[index];
      String field = "pool.frametab[" + index + "].";
      if (states) {
        int state = resident == null ? FrameDesc.AVAILABLE : KitRig.stateOf(resident.pins);
        ifOther(
            field + "state",
            frame.state,
            state,
            "FrameDesc." + ManagerBookkeeping.nameOfState(state));
      } else if (resident == null) {
        ifOther(field + "isEmpty()", frame.pageno != null && frame.isEmpty(), true, "true");
        ifOther(field + "pincnt", frame.pincnt, 0, "0");
      } else {
        ifOther(field + "pageno", frame.pageno, resident.page, id(resident.page));
        ifOther(field + "pincnt", frame.pincnt, resident.pins, "" + resident.pins);
        ifOther(field + "dirty", frame.dirty, resident.dirty, "" + resident.dirty);
      }
      ifOther(field + "index", frame.index, index, "" + index);
    }
    for (int file = 0; file < model.closed.length && !states; file++) {
      ifOther(
          "disk.isOpen(" + file + ")",
          rig.disk.isOpen(file),
          !model.closed[file],
          "" + !model.closed[file]);
    }
    boolean allElseIsRight = lines.isEmpty();
    for (int next = 0; next <= 1 && allElseIsRight; next++) {
      PageId page = new PageId(run.lastCall().file(), run.lastCall().number() + next);
      Resident resident = model.residents.get(page);
      that(
          "pool.findFrame(" + id(page) + ")",
          "is(" + (resident == null ? -1 : resident.frame) + ")");
    }
  }

  private void ifOther(String expression, @Nullable Object actual, Object wanted, String java) {
    if (!wanted.equals(actual)) {
      that(expression, "is(" + java + ")");
    }
  }

  private void that(String expression, String matcher) {
    lines.add("assertThat(" + expression + ", " + matcher + ");");
  }

  private static String anyOrder(Stream<String> texts) {
    String list = texts.map(text -> "\"" + text + "\"").collect(joining(", "));
    return list.isEmpty() ? "empty()" : "containsInAnyOrder(" + list + ")";
  }

  private static String quoted(PageId page) {
    return "\"" + PageName.of(page) + "\"";
  }
}

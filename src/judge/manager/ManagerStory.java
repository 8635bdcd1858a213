package judge.manager;

import static java.util.stream.Collectors.joining;
import static judge.manager.ManagerCall.name;
import static judge.manager.ManagerCall.names;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import judge.FailureReport;
import judge.Replay;
import judge.Slot;
import judge.TextTable;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerModel.Resident;
import judge.manager.ManagerOutcome.Refusal;
import judge.manager.ManagerRun.Finding;
import model.GradedFailure;
import org.jspecify.annotations.Nullable;
import trace.Op;
import trace.Step;

/** Shows a run as a table: each call, the pool after it, and what the rules say it must do. */
final class ManagerStory {
  private static final int MAX_ROWS = 24;
  private static final int MAX_FRAMES_SHOWN = 8;

  private final ManagerRun run;
  private final List<List<String>> rows = new ArrayList<>();
  private boolean hasMisuse;

  private ManagerStory(ManagerRun run) {
    this.run = run;
  }

  /** Repeats the failing calls, and returns the table, the rule, the mistake and the replay. */
  static GradedFailure tell(ManagerRun.Setup setup, List<ManagerCall> calls) {
    ManagerRun run = new ManagerRun(setup);
    ManagerStory story = new ManagerStory(run);
    Optional<Finding> finding = run.play(calls, story::addRow);
    if (finding.isEmpty()) {
      return new GradedFailure(
          story.table()
              + "\nThese calls broke a rule on one pool and not on the next. Does the manager keep"
              + " something in a static field, or use chance?");
    }
    String text = story.table() + "\n" + finding.get().what();
    ManagerRule rule = ManagerRule.of(run.lastCall(), run.model);
    ManagerMistake mistake = ManagerDiagnosis.of(run, finding.get().watch());
    return mistake == null
        ? new GradedFailure(FailureReport.of(text + "\n" + rule.text, "", story.replay()), null)
        : mistake.failure(text, rule, story.replay());
  }

  /** Returns the latest calls of a run that is stuck. Another thread asks for them. */
  static String ofHang(ManagerRun run) {
    List<ManagerCall> made = List.copyOf(run.made);
    int first = Math.max(0, made.size() - MAX_ROWS);
    List<String> lines = new ArrayList<>();
    lines.add(size(run.rig) + ", the last of these calls did not return:");
    if (first > 0) {
      lines.add("  ...");
    }
    made.subList(first, made.size()).forEach(call -> lines.add("  " + call));
    return String.join("\n", lines);
  }

  /** Adds the row of the run's latest call. */
  private void addRow() {
    List<@Nullable Resident> contents = run.model.contents();
    String pool =
        contents.size() > MAX_FRAMES_SHOWN
            ? run.model.unpinned() + " unpinned"
            : contents.stream().map(ManagerStory::cell).collect(joining("  ", "[", "]"));
    rows.add(List.of(Integer.toString(rows.size() + 1), run.lastCall().toString(), pool, due()));
    hasMisuse |= run.model.due.refusal == Refusal.ILLEGAL_ARGUMENT;
  }

  /** Returns the table, under a line about the pool and one for each of the caller's habits. */
  private String table() {
    List<String> lines = new ArrayList<>(List.of(heading()));
    run.setup.habits().forEach(habit -> lines.add(habit.description()));
    int first = Math.max(0, rows.size() - MAX_ROWS);
    List<List<String>> shown = new ArrayList<>(rows.subList(first, rows.size()));
    String pool = run.setup.promises(Promise.KNOWN_VICTIMS) ? "pool" : "surely resident";
    shown.add(0, List.of("step", "call", pool, "by the rules"));
    int belowHeader = lines.size() + 1;
    TextTable.lines(shown, column -> column == 0).forEach(line -> lines.add("  " + line));
    if (first > 0) {
      lines.add(belowHeader, "   ...  " + first + " earlier calls");
    }
    return String.join("\n", lines);
  }

  /** Returns the line that replays the run, or nothing if {@code make explain} cannot. */
  private String replay() {
    boolean ordinary = !hasMisuse && run.setup.habits().isEmpty();
    if (!run.setup.promises(Promise.KNOWN_VICTIMS) || !ordinary || rows.size() > 200) {
      return "";
    }
    List<Step> steps = new ArrayList<>();
    for (ManagerCall call : run.made) {
      Optional<Step> step = call.asStep();
      if (step.isEmpty()) {
        return "";
      }
      String page = step.get().page();
      int last = steps.size() - 1;
      boolean followsItsPin = last >= 0 && steps.get(last).equals(new Step(Op.PIN, page));
      if (step.get().op() == Op.UNPIN && followsItsPin) {
        steps.set(last, new Step(Op.READ, page));
      } else {
        steps.add(step.get());
      }
    }
    return Replay.line("LRU", run.rig.frames(), steps);
  }

  private static String size(ManagerRig rig) {
    String spare = rig.spare() > 0 ? ", and " + rig.spare() + " more kept pinned" : "";
    return "With " + rig.frames() + (rig.frames() == 1 ? " frame" : " frames") + spare;
  }

  private String heading() {
    boolean twoFiles = run.made.stream().anyMatch(call -> call.file() > 0);
    String legend = "+ is a pin, * is dirty" + (twoFiles ? ", capitals are in file 1" : "");
    return size(run.rig) + " (" + legend + "):";
  }

  private String due() {
    ManagerOutcome due = run.model.due;
    List<String> parts = new ArrayList<>();
    if (due.page != null && run.lastCall().kind().pins()) {
      parts.add(run.model.hit ? "hit" : "load " + name(due.page));
    }
    if (!due.writes.isEmpty()) {
      parts.add(0, "write " + names(due.written()));
    }
    if (due.refusal != null) {
      parts.add("throw");
    }
    return String.join(", ", parts);
  }

  private static String cell(@Nullable Resident resident) {
    return resident == null
        ? Slot.EMPTY.toString()
        : new Slot(name(resident.page), resident.pins, resident.dirty, false).toString();
  }
}

package judge.manager;

import static java.util.stream.Collectors.joining;
import static judge.manager.ManagerCall.names;

import global.PageId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import judge.FailureReport;
import judge.PageName;
import judge.Slot;
import judge.TextTable;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerModel.Resident;
import judge.manager.ManagerRun.Finding;
import judge.runtime.Printout;
import model.GradedFailure;
import org.jspecify.annotations.Nullable;

/** Shows a run as a table: each call, the pool after it, and what the rules say it must do. */
final class ManagerStory {
  private static final int MAX_ROWS = 24;
  private static final int MAX_ROWS_REPLAYED = 200;
  private static final int MAX_FRAMES_SHOWN = 8;

  private final ManagerRun run;
  private final List<List<String>> rows = new ArrayList<>();

  /** Whether the table also shows what the manager did. */
  private final boolean beside;

  private ManagerStory(ManagerRun run, boolean beside) {
    this.run = run;
    this.beside = beside;
  }

  /** Repeats the failing calls, and returns the table, the rule, the mistake and the replay. */
  static GradedFailure tell(ManagerRun.Setup setup, List<ManagerCall> calls) {
    ManagerStory story = new ManagerStory(new ManagerRun(setup), false);
    Optional<Finding> finding = story.run.play(calls, story::addRow);
    if (finding.isEmpty()) {
      return new GradedFailure(
          story.table(MAX_ROWS)
              + "\nThese calls broke a rule on one pool and not on the next. Does the manager keep"
              + " something in a static field, or use chance?");
    }
    ManagerReplay replay = ManagerReplay.of(story.run, finding.get());
    String junit = ManagerJunit.of(story.run, finding.get(), replay);
    return new GradedFailure(
        story.report(finding.get(), MAX_ROWS).repeatedBy(replay.line(), junit), null);
  }

  /** Makes calls, and returns what the manager did beside what the rules say, with a verdict. */
  static String replay(ManagerRun.Setup setup, List<ManagerCall> calls) {
    ManagerStory story = new ManagerStory(new ManagerRun(setup), true);
    Optional<Finding> finding = story.run.play(calls, story::addRow);
    if (finding.isPresent()) {
      return story.report(finding.get(), MAX_ROWS_REPLAYED).story();
    }
    int left = calls.size() - story.run.made.size();
    String open =
        left == 0
            ? ""
            : "\n%s of the calls were left out, since the rules do not say what they do, as after a pin of a page that\ndoes not exist. Each file has %s pages; pages=N gives it more."
                .formatted(left, setup.pages());
    return story.table(MAX_ROWS_REPLAYED) + "\nYour BufMgr broke no rule that was watched." + open;
  }

  private FailureReport report(Finding finding, int maxRows) {
    List<String> lines = new ArrayList<>(List.of(table(maxRows), finding.what()));
    if (!(run.rig.done.thrown instanceof Error)) {
      lines.addAll(Printout.quote(() -> new ManagerRun(run.setup).play(run.made)));
    }
    ManagerRule rule = ManagerRule.of(run.lastCall(), run.model);
    ManagerMistake mistake = ManagerDiagnosis.of(run, finding.watch());
    ManagerApi api = run.setup.api();
    lines.add(mistake == null ? rule.textIn(api) : mistake.explanation(rule, api));
    return FailureReport.of(
        api.inOwnTerms(String.join("\n", lines)), mistake == null ? "" : mistake.title);
  }

  /** Returns the latest calls of a run that is stuck. Another thread asks for them. */
  static FailureReport ofHang(ManagerRun run) {
    List<ManagerCall> made = List.copyOf(run.made);
    int first = Math.max(0, made.size() - MAX_ROWS);
    List<String> lines = new ArrayList<>();
    lines.add(size(run.rig) + ", the last of these calls did not return:");
    if (first > 0) {
      lines.add("  ...");
    }
    made.subList(first, made.size()).forEach(call -> lines.add("  " + call));
    ManagerReplay replay = new ManagerReplay(run.setup, made);
    return FailureReport.of(String.join("\n", lines), "")
        .repeatedBy(replay.line(), ManagerJunit.of(replay));
  }

  /** Adds the row of the run's latest call. */
  private void addRow() {
    List<@Nullable Resident> contents = run.model.contents();
    String pool =
        contents.size() > MAX_FRAMES_SHOWN
            ? run.model.unpinned() + " unpinned"
            : contents.stream().map(ManagerStory::cell).collect(joining("  ", "[", "]"));
    String call = run.setup.api().inOwnTerms(run.lastCall().toString());
    List<String> row =
        new ArrayList<>(List.of(Integer.toString(rows.size() + 1), call, pool, due()));
    if (beside) {
      row.addAll(List.of(ownPool(), done()));
    }
    rows.add(row);
  }

  private String ownPool() {
    if (!(run.rig instanceof KitRig kit) || kit.frames() > MAX_FRAMES_SHOWN) {
      return "";
    }
    return Stream.of(kit.pool.frametab)
        .map(frame -> frame.pageno == null ? "null" : Slot.of(frame, PageName::of).toString())
        .collect(joining("  ", "[", "]"));
  }

  private String done() {
    ManagerOutcome done = run.rig.done;
    return Stream.of(
            done.writes.isEmpty() ? "" : "wrote " + names(done.written()),
            done.reads.isEmpty() ? "" : "read " + names(done.reads),
            done.thrown == null ? "" : "threw " + done.thrown.getClass().getSimpleName())
        .filter(part -> !part.isEmpty())
        .collect(joining(", "));
  }

  /** Returns the table, under a line about the pool and one for each of the caller's habits. */
  private String table(int maxRows) {
    List<String> lines = new ArrayList<>(List.of(heading()));
    run.setup.habits().forEach(habit -> lines.add(habit.description()));
    int first = Math.max(0, rows.size() - maxRows);
    List<List<String>> shown = new ArrayList<>(rows.subList(first, rows.size()));
    String pool = run.setup.promises(Promise.KNOWN_VICTIMS) ? "pool" : "surely resident";
    String own = run.setup.promises(Promise.BOOKKEEPING) ? "your frametab" : "";
    shown.add(
        0,
        List.of("step", "call", pool, "by the rules", own, "your manager")
            .subList(0, beside ? 6 : 4));
    int belowHeader = lines.size() + 1;
    TextTable.lines(shown, column -> column == 0).forEach(line -> lines.add("  " + line));
    if (first > 0) {
      lines.add(belowHeader, "   ...  " + first + " earlier calls");
    }
    if (run.made.stream()
        .anyMatch(call -> call.kind().namesPage() && PageName.of(call.page()).length() > 1)) {
      Stream<PageId> pages =
          run.made.stream().filter(call -> call.kind().namesPage()).map(ManagerCall::page);
      lines.add(
          run.setup.promises(Promise.MANY_FILES)
              ? PageName.key(pages)
              : "Here a number counts the pages from a, so z is 25.");
    }
    return String.join("\n", lines);
  }

  private static String size(ManagerRig rig) {
    String spare = rig.spare() > 0 ? ", and " + rig.spare() + " more kept pinned" : "";
    return "With " + rig.frames() + (rig.frames() == 1 ? " frame" : " frames") + spare;
  }

  private String heading() {
    boolean twoFiles = run.made.stream().anyMatch(call -> call.file() == 1);
    String legend = "+ is a pin, * is dirty" + (twoFiles ? ", capitals are in file 1" : "");
    int first = run.rig.files.get(0).origin();
    return size(run.rig) + " (" + legend + (first == 0 ? "" : ", a is page " + first) + "):";
  }

  private String due() {
    ManagerOutcome due = run.model.due;
    List<String> parts = new ArrayList<>();
    if (due.page != null && run.lastCall().kind().pins()) {
      parts.add(run.model.hit ? "hit" : "load " + PageName.of(due.page));
    }
    if (!due.writes.isEmpty()) {
      parts.add(0, "write " + names(due.written()));
    }
    if (due.refusal != null) {
      parts.add(run.setup.promises(Promise.NULL_FROM_NEW_PAGE) ? "refuse" : "throw");
    }
    return String.join(", ", parts);
  }

  private static String cell(@Nullable Resident resident) {
    return resident == null
        ? Slot.EMPTY.toString()
        : new Slot(PageName.of(resident.page), resident.pins, resident.dirty, false).toString();
  }
}

package judge.manager;

import global.PageId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerCall.Trouble;
import judge.manager.ManagerRun.Finding;
import judge.manager.ManagerRun.Setup;
import model.ManagerHabit;
import model.Watch;
import org.jspecify.annotations.Nullable;

/**
 * Writes a failed run as the body of a plain JUnit test: the calls, as {@link ManagerRig} made
 * them, and then the {@link ManagerAssertions} that fail.
 */
final class ManagerJunit {
  private static final int MAX_CALLS = 60;

  private final Setup setup;
  private final ManagerModel model;
  private final Watch failed;
  private final List<String> lines = new ArrayList<>();

  /** For each page, the variable of each of its pins, newest first. */
  private final Map<PageId, Deque<String>> held = new HashMap<>();

  /** The variable of the Page that was passed to the latest pin. */
  private @Nullable String passed;

  private ManagerJunit(Setup setup, Watch failed) {
    this.setup = setup;
    this.failed = failed;
    model = setup.exactModel();
  }

  /** Returns the test, which is just a replay if plain calls would be too many or not the same. */
  static String of(ManagerRun run, Finding finding, ManagerReplay replay) {
    boolean plain =
        run.made.size() <= MAX_CALLS && !run.model.forgave && replay.setup().watched().size() <= 2;
    return plain && run.rig instanceof KitRig rig
        ? new ManagerJunit(run.setup, finding.watch()).write(run, rig)
        : of(replay);
  }

  static String of(ManagerReplay replay) {
    return "ManagerCheck.replay(\"" + replay.text() + "\");";
  }

  private String write(ManagerRun run, KitRig rig) {
    boolean spies =
        failed == Watch.HITS
            || failed.compareTo(Watch.HOOKS) >= 0
            || run.made.stream().anyMatch(call -> call.fault().isBadVictim());
    line(
        "TestDisk disk = new TestDisk(%s, %s, %s);",
        setup.files(), setup.pages(), KitRig.pageSize(setup));
    if (spies) {
      line("PolicySpy spy = new PolicySpy();");
    }
    line("BufMgr pool = new BufMgr(%s, %s, disk);", setup.frames(), spies ? "spy" : "LRU::new");
    if (has(ManagerHabit.SECOND_POOL)) {
      line("new BufMgr(1, LRU::new, new OpenDisk()).pinPage(id(\"a\"), new Page(), PIN_DISKIO);");
    }
    for (int step = 1; step <= run.made.size(); step++) {
      boolean last = step == run.made.size();
      if (last && failed.compareTo(Watch.WRITES) >= 0 && failed.compareTo(Watch.READS) <= 0) {
        line("disk.forget();");
      } else if (last && spies) {
        line("spy.forget();");
      }
      call(run.made.get(step - 1), step, run.given.get(step - 1), last);
    }
    lines.addAll(new ManagerAssertions(run, rig).of(failed));
    return String.join("\n", lines);
  }

  private void call(ManagerCall call, int step, int given, boolean last) {
    int pinned =
        model.residents.values().stream()
            .filter(one -> one.pins > 0)
            .mapToInt(one -> one.frame)
            .min()
            .orElse(0);
    model.apply(call, given, new ManagerOutcome());
    if (has(ManagerHabit.OVERWRITES_STATE)) {
      line("KitRig.overwriteStates(pool);");
    }
    String id = ManagerAssertions.id(call.page());
    if (call.kind().namesPage()
        && (has(ManagerHabit.CHANGES_IDS) || (last && failed == Watch.REFUSALS))) {
      line("PageId id%s = %s;", step, id);
      id = "id" + step;
    }
    String page = call.kind().pins() ? pageFor(call.kind(), step) : "";
    boolean checksBytes = last && failed == Watch.BYTES;
    if (call.kind().unpins()) {
      release(call, step, checksBytes);
    }
    switch (call.fault()) {
      case NONE -> invoke(java(call, id, page), call, step, last);
      case READ, WRITE -> {
        line("disk.%s();", call.fault() == Trouble.READ ? "failReads" : "failWrites");
        invoke(java(call, id, page), call, step, last);
        line("disk.mend();");
      }
      default -> {
        line("spy.pick(%s);", call.fault().victim(setup.frames(), pinned));
        invoke(java(call, id, page), call, step, last);
        if (!last) {
          line("spy.forget();");
        }
      }
    }
    if (call.kind().pins() && model.due.page != null) {
      hold(model.due.page, page, step, checksBytes);
    }
    afterId(call, step, last);
  }

  private void afterId(ManagerCall call, int step, boolean last) {
    boolean made = call.kind() == Kind.NEW && model.due.page != null;
    if (last
        && ((made && failed.compareTo(Watch.ALLOCATION) <= 0)
            || (call.kind().namesPage() && failed == Watch.REFUSALS))) {
      line(
          "assertThat(id%s, is(%s));",
          step, ManagerAssertions.id(made ? Objects.requireNonNull(model.due.page) : call.page()));
    } else if (has(ManagerHabit.CHANGES_IDS) && (made || call.kind().namesPage())) {
      line("id%s.pid++;", step);
    }
  }

  private void invoke(String java, ManagerCall call, int step, boolean last) {
    Refusal refusal = model.due.refusal;
    if (refusal == null) {
      line(call.kind() == Kind.NEW ? "PageId id" + step + " = %s;" : "%s;", java);
      return;
    }
    boolean checked = last && failed == Watch.EXCEPTIONS;
    String type =
        checked || (last && refusal != Refusal.DISK_FAILURE)
            ? refusal.exception
            : "RuntimeException";
    line("%sassertThrows(%s.class, () -> %s);", checked ? "Exception thrown = " : "", type, java);
  }

  private static String java(ManagerCall call, String id, String page) {
    return "pool."
        + switch (call.kind()) {
          case PIN -> "pinPage(" + id + ", " + page + ", PIN_DISKIO)";
          case COPY -> "pinPage(" + id + ", " + page + ", PIN_MEMCPY)";
          case NEW -> "newPage(" + call.file() + ", " + page + ", " + call.number() + ")";
          default -> call.kind().java(call.kind().namesPage() ? id : Integer.toString(call.file()));
        };
  }

  /** Declares the Page for a pin, if it needs a new one, and returns its variable. */
  private String pageFor(Kind kind, int step) {
    boolean copies = kind != Kind.PIN;
    if (copies && passed != null && has(ManagerHabit.KEEPS_VIEW)) {
      return passed;
    }
    String text = "\"step " + step + "\"";
    if (has(ManagerHabit.REUSES_PAGE)) {
      if (passed == null) {
        line("byte[] own = new byte[disk.pageSize()];");
        line("Page page = new Page(own);");
      }
      if (copies) {
        line("page.setData(own);");
        line("write(page, %s);", text);
      }
      passed = "page";
    } else {
      String full = copies ? "disk.pageOf(" + text + ")" : "disk.blankPage()";
      passed = "page" + step;
      line("Page %s = %s;", passed, has(ManagerHabit.EMPTY_PAGE) ? "new Page(new byte[0])" : full);
    }
    return passed;
  }

  private void hold(PageId pinned, String page, int step, boolean checksBytes) {
    Deque<String> pins = held.computeIfAbsent(pinned, unused -> new ArrayDeque<>());
    if (checksBytes) {
      line("assertThat(%s, %s);", page, ManagerAssertions.shows(model.due.stamp));
      pins.stream()
          .limit(1)
          .forEach(other -> line("assertSame(%s.getData(), %s.getData());", other, page));
    } else if (has(ManagerHabit.REUSES_PAGE) || has(ManagerHabit.KEEPS_VIEW)) {
      line("Page view%s = new Page(%s.getData());", step, page);
      pins.push("view" + step);
    } else {
      pins.push(page);
    }
  }

  private void release(ManagerCall call, int step, boolean checksBytes) {
    Deque<String> pins = held.getOrDefault(call.page(), new ArrayDeque<>());
    if (!pins.isEmpty()) {
      if (checksBytes) {
        line("assertThat(%s, %s);", pins.getLast(), ManagerAssertions.shows(model.due.stamp));
      }
      if (call.kind() == Kind.UNPIN_DIRTY) {
        line("write(%s, \"step %s\");", pins.getLast(), step);
      }
      pins.pop();
    }
  }

  private boolean has(ManagerHabit habit) {
    return setup.habits().contains(habit);
  }

  @SuppressWarnings("AnnotateFormatMethod") // the kit does not have that annotation
  private void line(String form, Object... values) {
    lines.add(form.formatted(values));
  }
}

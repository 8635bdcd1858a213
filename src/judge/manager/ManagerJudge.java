package judge.manager;

import static judge.manager.ManagerCall.names;

import global.PageId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import judge.PageName;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerModel.Resident;
import judge.manager.ManagerOutcome.Write;
import judge.runtime.Stop;
import judge.runtime.StudentStackTrace;
import model.Watch;
import org.jspecify.annotations.Nullable;

/**
 * Compares what the caller and the disk saw of a run's last call with the rules. Each comparison
 * returns the difference, in words for the student, or null if there is none.
 */
final class ManagerJudge {
  private final ManagerRun run;
  private final ManagerCall call;
  private final ManagerOutcome due;
  private final ManagerOutcome done;

  ManagerJudge(ManagerRun run) {
    this.run = run;
    call = run.lastCall();
    due = run.model.due;
    done = run.rig.done;
  }

  @Nullable String compare(Watch watch) throws Throwable {
    return switch (watch) {
      case REFUSALS -> refusal();
      case EXCEPTIONS -> exception();
      case ALLOCATION -> allocation();
      case WRITES -> missingWrite();
      case NEEDLESS_WRITES -> needlessWrite();
      case READS -> reads();
      case BYTES -> bytes();
      case UNPINNED -> unpinned();
      case HITS, FRAMES, STATE, HOOKS, LEDGER ->
          run.rig instanceof KitRig kit
              ? new ManagerBookkeeping(run, kit).compare(watch)
              : found(watch);
    };
  }

  private @Nullable String refusal() {
    if (done.thrown instanceof Error || done.refused() != (due.refusal != null)) {
      return contrastEndings();
    }
    return done.changedId ? "The last call changed the caller's PageId." : null;
  }

  private @Nullable String exception() {
    Throwable thrown = done.thrown;
    if (due.refusal == null) {
      return null;
    }
    if (thrown == null) {
      return mayGiveNull() ? null : contrastEndings();
    }
    if (!due.refusal.isStatedBy(thrown, run.setup.api())) {
      return contrastEndings();
    }
    if (!run.setup.promises(Promise.MESSAGES)) {
      return null;
    }
    String message = String.valueOf(thrown.getMessage());
    if (due.refusal == Refusal.BAD_VICTIM
        && !message.contains(PolicySpy.WatchedLru.class.getSimpleName())) {
      return "The message does not name the policy's class: " + message;
    }
    return due.refusal == Refusal.PIN_LEAK ? unlistedPin(message) : null;
  }

  private String contrastEndings() {
    String owed = "is legal";
    if (due.refusal == Refusal.DISK_FAILURE) {
      owed = "must throw the disk's exception";
    } else if (mayGiveNull()) {
      owed = "must return null";
    } else if (due.refusal != null) {
      owed = "must throw " + run.setup.api().exceptionFor(due.refusal);
    }
    String ending = done.gaveNull ? "returned null." : "returned.";
    if (done.thrown != null) {
      ending =
          (done.thrown instanceof Stop ? "was stopped: " : "threw ")
              + StudentStackTrace.describe(done.thrown);
    }
    return "The last call " + owed + ", but it " + ending;
  }

  private boolean mayGiveNull() {
    return due.refusal == Refusal.POOL_FULL
        && (run.setup.api().exceptionFor(Refusal.POOL_FULL).equals(ManagerApi.NULL)
            || (call.kind() == Kind.NEW && run.setup.promises(Promise.NULL_FROM_NEW_PAGE)));
  }

  private @Nullable String unlistedPin(String message) {
    for (Resident held : run.model.reachedBy(call)) {
      if (held.pins > 0 && !message.contains(Integer.toString(held.page.pid))) {
        return "The message leaves out page %s (%s above): %s"
            .formatted(held.page, PageName.of(held.page), message);
      }
    }
    return null;
  }

  private @Nullable String allocation() {
    for (int file = 0; file < run.rig.files.size() && run.model.mayReallocate(done); file++) {
      BitSet actual = run.rig.files.get(file).allocation();
      BitSet wanted = run.model.allocated[file];
      if (!actual.equals(wanted)) {
        List<String> clauses = new ArrayList<>();
        only(file, actual, wanted).ifPresent(p -> clauses.add(p + " must be free on the disk"));
        only(file, wanted, actual).ifPresent(p -> clauses.add(p + " must be allocated"));
        return "After the last call " + String.join(", and ", clauses) + ".";
      }
    }
    return done.page == null || due.page == null || done.page.equals(due.page)
        ? null
        : "The last call returned %s; the run starts at %s."
            .formatted(PageName.of(done.page), PageName.of(due.page));
  }

  /** Names the pages that are in the first set and not in the second. */
  private static Optional<String> only(int file, BitSet pages, BitSet others) {
    List<PageId> only =
        pages.stream().filter(p -> !others.get(p)).mapToObj(p -> new PageId(file, p)).toList();
    return only.isEmpty() ? Optional.empty() : Optional.of(names(only));
  }

  private @Nullable String missingWrite() {
    Write owed = due.firstWriteNotIn(done);
    if (owed == null) {
      return null;
    }
    String page = PageName.of(owed.page());
    for (Write write : done.writes) {
      if (write.stamp() == owed.stamp()) {
        return "The last call wrote the bytes of "
            + page
            + " to "
            + PageName.of(write.page())
            + ".";
      }
      if (write.page().equals(owed.page())) {
        return "The last call wrote %s with %s, not %s."
            .formatted(page, describe(write.stamp()), describe(owed.stamp()));
      }
    }
    return "The last call must write " + page + ", but it wrote " + names(done.written()) + ".";
  }

  private @Nullable String needlessWrite() {
    return done.writtenBeyond(due).isEmpty()
        ? null
        : "The last call wrote %s; it must write %s."
            .formatted(names(done.written()), names(due.written()));
  }

  private @Nullable String reads() {
    return done.reads.equals(due.reads)
        ? null
        : "The last call read " + names(done.reads) + "; it must read " + names(due.reads) + ".";
  }

  private @Nullable String bytes() {
    if (due.page == null || !Objects.equals(due.page, done.page)) {
      return null;
    }
    if (done.stamp == due.stamp && done.shared) {
      return null;
    }
    String when = call.kind().pins() ? "After" : "Just before";
    String subject = when + " the last call the caller's Page for " + PageName.of(due.page);
    return done.stamp == due.stamp
        ? subject + " had an array of its own, not that of the page's other pins."
        : subject + " showed " + describe(done.stamp) + ", not " + describe(due.stamp) + ".";
  }

  /** Compares the one thing that another course's manager may tell of its frames. */
  private @Nullable String found(Watch watch) throws Throwable {
    if (watch != Watch.FRAMES || !run.setup.promises(Promise.FINDS_FRAMES)) {
      return null;
    }
    Set<Integer> taken = new HashSet<>();
    for (int number = 0; number < ManagerRun.Setup.PAGES; number++) {
      PageId page = new PageId(call.file(), number);
      if (!run.model.isInDoubt(page)) {
        int frame =
            run.rig.frameOf(new PageId(page.file, run.rig.files.get(page.file).origin() + number));
        boolean resident = run.model.residents.containsKey(page);
        boolean isOwn =
            frame >= 0 && frame < run.rig.frames() + run.rig.spare() && taken.add(frame);
        if (resident ? !isOwn : frame != -1) {
          return "After the last call findFrame(%s) is %s, but must be %s."
              .formatted(PageName.of(page), frame, resident ? "a frame of its own" : "-1");
        }
      }
    }
    return null;
  }

  private @Nullable String unpinned() throws Throwable {
    if (!run.setup.promises(Promise.COUNTS_UNPINNED)) {
      return null;
    }
    int actual = run.rig.unpinned();
    int wanted = run.model.unpinned();
    return actual == wanted
        ? null
        : "After the last call getNumUnpinned() is " + actual + ", not " + wanted + ".";
  }

  private static String describe(int stamp) {
    if (stamp > 0) {
      return "the bytes that the caller wrote at step " + stamp;
    }
    return switch (stamp) {
      case ManagerOutcome.BLANK -> "zeros";
      case ManagerOutcome.GARBAGE -> "a mixture of bytes, or too few";
      default ->
          "the bytes that " + PageName.of(ManagerOutcome.firstOwner(stamp)) + " started with";
    };
  }
}

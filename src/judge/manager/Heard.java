package judge.manager;

import bufmgr.PoolListener.Event;
import global.PageId;
import java.util.Locale;
import judge.HookSpy.Hook;
import judge.PageName;
import org.jspecify.annotations.Nullable;

/** One thing that the policy or the ledger is told, and how a failure shows it. */
record Heard(@Nullable Enum<?> what, String text) {
  static final Heard PICK = new Heard(null, "pickVictim()");

  Heard tooEarly() {
    return new Heard(what, text + " before the frame showed the change");
  }

  static Heard wanted(PageId page) {
    return new Heard(null, "pageWanted(" + PageName.of(page) + ")");
  }

  static Heard freed(int frame) {
    return new Heard(Hook.FREE_PAGE, "freePage(frame " + frame + ")");
  }

  /** Returns the call of a hook, with the page and pin count that its frame has at that moment. */
  static Heard of(Hook hook, PageId page, int pins) {
    return new Heard(hook, hook + "(" + PageName.of(page) + ", pincnt " + pins + ")");
  }

  static Heard of(Event event, PageId page) {
    return new Heard(event, event.name().toLowerCase(Locale.ROOT) + "(" + PageName.of(page) + ")");
  }
}

package judge.manager;

import global.PageId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerCall.Trouble;
import judge.manager.ManagerModel.Resident;
import judge.policy.SeededScript;
import judge.script.Move;
import judge.script.Pins;
import judge.script.Script;
import judge.script.ScriptKind;

/** The sequences of calls on which a manager is compared with the model. */
final class ManagerSequences {
  /** The moves on a page, whose name takes the place of the _. */
  private static final List<String> MOVES =
      List.of("_", "+_ *_", "+_", "=_", "-_", "*_", "!_", "flush(_)");

  /** The moves that bring a page in. The others make sense only on a page that was seen before. */
  private static final List<String> ARRIVALS = MOVES.subList(0, 4);

  /** These last calls reveal what the moves before them have lost or left behind. */
  private static final String AUDIT = " flushAll a b";

  private static final List<Trouble> BAD_VICTIMS =
      List.of(Trouble.PINNED_VICTIM, Trouble.HIGH_VICTIM, Trouble.LOW_VICTIM);

  private final Random random;
  private final ManagerRun.Setup setup;

  /** Follows the calls as they are made, so that mostly legal calls can be chosen. */
  private final ManagerModel model;

  private final List<ManagerCall> calls = new ArrayList<>();
  private final List<PageId> pins = new ArrayList<>();

  private ManagerSequences(ManagerRun.Setup setup, Random random) {
    this.random = random;
    this.setup = setup;
    model = setup.exactModel();
  }

  /** Checks every sequence of this many moves. Pages are named in order of appearance. */
  static void every(int moves, Consumer<List<ManagerCall>> check) {
    extend("", moves, 0, calls -> check.accept(ManagerCall.parse(calls + AUDIT)));
  }

  private static void extend(String start, int movesLeft, int pagesSeen, Consumer<String> check) {
    if (movesLeft == 0) {
      check.accept(start);
      return;
    }
    for (int page = 0; page <= pagesSeen; page++) {
      for (String move : page < pagesSeen || movesLeft == 1 ? MOVES : ARRIVALS) {
        String longer = start + " " + move.replace('_', (char) ('a' + page));
        extend(longer, movesLeft - 1, Math.max(pagesSeen, page + 1), check);
      }
    }
    extend(start + " new(3)", movesLeft - 1, pagesSeen, check);
    if (pagesSeen > 0) {
      extend(start + " flushAll", movesLeft - 1, pagesSeen, check);
    }
  }

  /**
   * Returns a scan that fills the pool, and then about {@code length} random calls. Phases with few
   * pins alternate with phases that pin the whole pool. At the end the pool is flushed and closed.
   */
  static List<ManagerCall> random(ManagerRun.Setup setup, int length, Random random) {
    ManagerSequences sequence = new ManagerSequences(setup, random);
    for (int page = 0; page < Math.min(setup.pages(), setup.frames() + 1); page++) {
      sequence.add(ManagerCall.of(Kind.PIN, new PageId(page)));
      sequence.unpinAny();
    }
    for (int made = 0; made < length; made++) {
      boolean hoarding = made / (20 + 4 * setup.frames()) % 3 == 1;
      sequence.addAny(hoarding ? 2 * setup.frames() + 1 : 1 + setup.frames() / 4);
    }
    while (!sequence.pins.isEmpty()) {
      sequence.unpinAny();
    }
    sequence.calls.addAll(
        ManagerCall.parse("flushAll closeFile(" + (setup.files() - 1) + ") close"));
    return sequence.calls;
  }

  /**
   * Returns calls that pin all these pages at once, and make one miss in the full pool and one
   * after the newest page is unpinned. Then each page is changed, and each file is flushed and
   * closed.
   */
  static List<ManagerCall> together(List<PageId> pages, PageId another) {
    List<ManagerCall> calls = new ArrayList<>();
    pages.forEach(page -> calls.add(ManagerCall.of(Kind.PIN, page)));
    calls.add(ManagerCall.of(Kind.PIN, another));
    calls.add(ManagerCall.of(Kind.UNPIN_DIRTY, pages.get(pages.size() - 1)));
    calls.add(ManagerCall.of(Kind.PIN, another));
    calls.add(ManagerCall.of(Kind.UNPIN, another));
    pages.forEach(page -> calls.add(ManagerCall.of(Kind.UNPIN_DIRTY, page)));
    List<Integer> files = pages.stream().map(page -> page.file).distinct().toList();
    for (int at = files.size() - 1; at > 0; at--) {
      calls.add(ManagerCall.onFile(Kind.FLUSH_FILE, files.get(at)));
      calls.add(ManagerCall.onFile(Kind.CLOSE_FILE, files.get(at)));
    }
    calls.addAll(ManagerCall.parse("flushAll close"));
    return calls;
  }

  /** Returns pins and clean unpins of {@code 2 * frames + 1} pages. No pin meets a full pool. */
  static List<ManagerCall> plain(int frames) {
    Script script = new SeededScript(frames, ScriptKind.REPEATED, new Random(0)).make(300, false);
    Pins pins = new Pins(frames);
    List<ManagerCall> calls = new ArrayList<>();
    for (Move move : script.moves()) {
      if (pins.allow(move) && !(move.op().pins() && pins.pinnedPages() == frames)) {
        pins.apply(move);
        ManagerCall.of(move)
            .forEach(call -> calls.add(call.kind().unpins() ? call.as(Kind.UNPIN) : call));
      }
    }
    return calls;
  }

  /** Adds a random call, chosen so that about {@code usualPins} pins stay held. */
  private void addAny(int usualPins) {
    if (!pins.isEmpty() && random.nextInt(10) < (pins.size() >= usualPins ? 7 : 1)) {
      unpinAny();
    } else if (random.nextInt(10) < 6) {
      add(perhapsFailing(ManagerCall.of(Kind.PIN, anyPage())));
    } else {
      add(perhapsFailing(rareCall()));
    }
  }

  private ManagerCall rareCall() {
    PageId page = anyPage();
    return switch (random.nextInt(12)) {
      case 0, 1 -> ManagerCall.of(Kind.COPY, page);
      case 2 -> ManagerCall.of(random.nextBoolean() ? Kind.UNPIN : Kind.UNPIN_DIRTY, page);
      case 3, 4, 5, 6 -> ManagerCall.of(Kind.FREE, page);
      case 7, 8 -> ManagerCall.of(Kind.FLUSH, page);
      case 9 ->
          !setup.promises(Promise.BOOKKEEPING) || random.nextBoolean()
              ? ManagerCall.onFile(Kind.FLUSH_ALL, 0)
              : ManagerCall.onFile(Kind.FLUSH_FILE, page.file);
      default -> newRun(page);
    };
  }

  /** Allocates a run, or frees a page if the file has grown, so that calls often share pages. */
  private ManagerCall newRun(PageId orFreed) {
    return model.allocated[orFreed.file].cardinality() > setup.pages()
        ? ManagerCall.of(Kind.FREE, orFreed)
        : new ManagerCall(Kind.NEW, orFreed.file, 1 + random.nextInt(4), Trouble.NONE);
  }

  /** Picks an allocated page. About half of the time it picks a resident one. */
  private PageId anyPage() {
    Resident resident = model.frames[random.nextInt(model.frames.length)];
    if (resident != null && random.nextBoolean()) {
      return resident.page;
    }
    int file = setup.promises(Promise.MANY_FILES) ? random.nextInt(setup.files()) : 0;
    BitSet allocated = model.allocated[file];
    int number = allocated.nextSetBit(random.nextInt(allocated.length() + 1));
    return new PageId(file, number >= 0 ? number : Math.max(0, allocated.nextSetBit(0)));
  }

  private ManagerCall perhapsFailing(ManagerCall call) {
    int roll = random.nextInt(16);
    boolean usesDisk = !call.kind().unpins() && call.kind() != Kind.FREE;
    if (roll == 2 && call.kind().pins() && setup.promises(Promise.BOOKKEEPING)) {
      return call.failing(BAD_VICTIMS.get(calls.size() % BAD_VICTIMS.size()));
    }
    if (!setup.promises(Promise.DISK_ERRORS) || roll > 1 || !usesDisk) {
      return call;
    }
    return call.failing(roll == 0 && call.kind() == Kind.PIN ? Trouble.READ : Trouble.WRITE);
  }

  private void unpinAny() {
    PageId page = pins.get(random.nextInt(pins.size()));
    add(ManagerCall.of(random.nextInt(3) == 0 ? Kind.UNPIN_DIRTY : Kind.UNPIN, page));
  }

  private void add(ManagerCall call) {
    if (!model.covers(call) || model.isLastWord(call)) {
      return;
    }
    calls.add(call);
    model.apply(call, calls.size(), new ManagerOutcome());
    PageId page = model.due.page;
    if (page != null && call.kind().pins()) {
      pins.add(page);
    } else if (page != null) {
      pins.remove(page);
    }
  }
}

package judge.manager;

import global.PageId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerCall.DiskFailure;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerModel.Resident;

/** The sequences of calls on which a manager is compared with the model. */
final class ManagerSequences {
  /** The moves that bring in a page, and those that make sense only on a page seen before. */
  private static final List<String> ARRIVALS = List.of("_", "+_ *_", "+_", "=_");

  private static final List<String> OTHERS = List.of("-_", "*_", "!_", "flush(_)");
  private static final List<ManagerCall> NEW_RUN = ManagerCall.parse("new(3)");
  private static final List<ManagerCall> FLUSH_ALL = ManagerCall.parse("flushAll");

  /** Brings out what the moves before it have lost or left behind. */
  private static final List<ManagerCall> AUDIT = ManagerCall.parse("flushAll a b");

  private final Random random;
  private final ManagerRun.Setup setup;

  /** Follows the calls, so that most of them can be legal. */
  private final ManagerModel model;

  private final List<ManagerCall> calls = new ArrayList<>();
  private final List<PageId> pins = new ArrayList<>();

  private ManagerSequences(ManagerRun.Setup setup, Random random) {
    this.random = random;
    this.setup = setup;

    model = setup.exactModel();
  }

  /** Gives every sequence of exactly so many moves, up to the renaming of pages. */
  static void every(int moves, Consumer<List<ManagerCall>> check) {
    List<List<List<ManagerCall>>> byPage = new ArrayList<>();
    for (char page = 'a'; page < 'a' + moves; page++) {
      List<List<ManagerCall>> onPage = new ArrayList<>();
      for (List<String> group : List.of(ARRIVALS, OTHERS)) {
        for (String move : group) {
          onPage.add(ManagerCall.parse(move.replace('_', page)));
        }
      }
      byPage.add(onPage);
    }
    extend(List.of(), moves, 0, byPage, check);
  }

  private static void extend(
      List<ManagerCall> prefix,
      int movesLeft,
      int pagesSeen,
      List<List<List<ManagerCall>>> byPage,
      Consumer<List<ManagerCall>> check) {
    if (movesLeft == 0) {
      check.accept(join(prefix, AUDIT));
      return;
    }
    for (int page = 0; page <= pagesSeen; page++) {
      List<List<ManagerCall>> moves = byPage.get(page);
      boolean any = page < pagesSeen || movesLeft == 1;
      for (List<ManagerCall> move : any ? moves : moves.subList(0, ARRIVALS.size())) {
        extend(join(prefix, move), movesLeft - 1, Math.max(pagesSeen, page + 1), byPage, check);
      }
    }
    extend(join(prefix, NEW_RUN), movesLeft - 1, pagesSeen, byPage, check);
    if (pagesSeen > 0) {
      extend(join(prefix, FLUSH_ALL), movesLeft - 1, pagesSeen, byPage, check);
    }
  }

  private static List<ManagerCall> join(List<ManagerCall> first, List<ManagerCall> second) {
    List<ManagerCall> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  /**
   * Returns a scan that fills the pool, and then about {@code length} random calls. By turns they
   * hold few pins and as many as the pool can take. At the end every change must reach the disk.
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
    sequence.calls.addAll(FLUSH_ALL);
    sequence.calls.addAll(ManagerCall.parse("closeFile(1) close"));
    return sequence.calls;
  }

  /** Adds a call that keeps the pins held near a number. */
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
      case 9 -> {
        Kind kind =
            !setup.promises(Promise.MANY_FILES) || random.nextBoolean()
                ? Kind.FLUSH_ALL
                : Kind.FLUSH_FILE;
        yield new ManagerCall(kind, kind == Kind.FLUSH_ALL ? 0 : page.file, 0, DiskFailure.NONE);
      }
      default -> newRun(page);
    };
  }

  /** Allocates while the file is no larger than it started, so that pages keep meeting. */
  private ManagerCall newRun(PageId orFreed) {
    return model.allocated[orFreed.file].cardinality() > setup.pages()
        ? ManagerCall.of(Kind.FREE, orFreed)
        : new ManagerCall(Kind.NEW, orFreed.file, 1 + random.nextInt(4), DiskFailure.NONE);
  }

  /** Picks an allocated page: as often as not, one that is resident. */
  private PageId anyPage() {
    Resident resident = model.frames[random.nextInt(model.frames.length)];
    if (resident != null && random.nextBoolean()) {
      return resident.page;
    }
    int file = setup.promises(Promise.MANY_FILES) ? random.nextInt(2) : 0;
    int number =
        model.allocated[file].nextSetBit(random.nextInt(model.allocated[file].length() + 1));
    return new PageId(
        file, number >= 0 ? number : Math.max(0, model.allocated[file].nextSetBit(0)));
  }

  private ManagerCall perhapsFailing(ManagerCall call) {
    int roll = random.nextInt(16);
    if (!setup.promises(Promise.DISK_ERRORS)
        || roll > 1
        || call.kind().unpins()
        || call.kind() == Kind.FREE) {
      return call;
    }
    return call.failing(
        roll == 0 && call.kind() == Kind.PIN ? DiskFailure.READ : DiskFailure.WRITE);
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

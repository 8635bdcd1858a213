package lab.explain;

import bufmgr.BadVictimException;
import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.PoolFullException;
import bufmgr.Replacer;
import diskmgr.DiskMgr;
import global.GlobalConst;
import global.Page;
import global.PageId;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import judge.rules.Walkthrough.Outcome;
import judge.rules.Walkthrough.Slot;
import lab.explain.Explanation.Entry;
import lab.explain.Explanation.Queue;
import lab.explain.Explanation.Row;
import org.jspecify.annotations.Nullable;
import policies.Inspectable;
import policies.Policy;
import trace.Op;
import trace.Step;

/**
 * A real {@link BufMgr} that is looked at after each step. It reads {@code frametab} and not the
 * ledger, since the manager may be a student's too.
 */
final class WatchedPool implements GlobalConst {
  /** The policy picked a frame that the manager refused. The message is the rest of a sentence. */
  static final class IllegalPick extends RuntimeException {
    IllegalPick(String message) {
      super(message);
    }
  }

  private static final Pattern PAGE_NUMBER = Pattern.compile("(?<=page )[0-9]+");
  private static final Slot EMPTY = new Slot(null, 0, false, false, 0);

  private final List<String> names;
  private final Map<String, Integer> pids = new HashMap<>();
  private final BufMgr pool;
  private @Nullable Replacer replacer;
  private List<Slot> slots;

  /** Makes an empty pool for the steps of a model's rows, which tell OPT the pins to come. */
  WatchedPool(Policy policy, int frames, List<Row> model) {
    names = model.stream().map(row -> row.step().page()).distinct().toList();
    names.forEach(name -> pids.put(name, pids.size()));
    int[] pins =
        model.stream().filter(Row::isRequest).mapToInt(row -> idOf(row.step()).pid).toArray();
    Policy ready = policy.foreseeing(pins);
    pool = new BufMgr(frames, manager -> replacer = ready.create(manager), DiskMgr.simulated());
    slots = Collections.nCopies(frames, EMPTY);
  }

  /** Takes a legal step, and returns its row without a reason. */
  Row take(Step step) {
    List<Slot> before = slots;
    int held = frameOf(step.page());
    Outcome outcome = apply(step, held != -1);
    slots = IntStream.range(0, before.size()).mapToObj(this::look).toList();
    int frame = held != -1 ? held : frameOf(step.page());
    Slot left = held == -1 && frame != -1 ? before.get(frame) : EMPTY;
    List<Queue> queues =
        replacer instanceof Inspectable open
            ? open.queues().stream().map(this::named).toList()
            : List.of();
    return new Row(step, outcome, frame, left.page(), left.dirty(), "", slots, -1, queues);
  }

  private Outcome apply(Step step, boolean resident) {
    Op op = step.op();
    if (op == Op.FREE) {
      pool.freePage(idOf(step));
      return Outcome.FREE;
    }
    if (op.pins()) {
      try {
        pool.pinPage(idOf(step), new Page(new byte[0]), PIN_DISKIO);
      } catch (PoolFullException e) {
        return Outcome.REFUSED;
      } catch (BadVictimException e) {
        throw new IllegalPick(inUsersWords(String.valueOf(e.getMessage())));
      }
    }
    if (op != Op.PIN) {
      pool.unpinPage(idOf(step), op == Op.WRITE || op == Op.UNPIN_DIRTY);
    }
    return !op.pins() ? Outcome.UNPIN : resident ? Outcome.HIT : Outcome.LOAD;
  }

  /** The manager knows pages by number, and the user by name. */
  private String inUsersWords(String message) {
    return PAGE_NUMBER
        .matcher(message.replaceFirst("^.*? (?=picked )", ""))
        .replaceAll(
            number ->
                Matcher.quoteReplacement(nameOf(new PageId(Integer.parseInt(number.group())))));
  }

  /** A frame that has not changed keeps its slot, so that the rows of a large pool stay small. */
  private Slot look(int index) {
    FrameDesc frame = pool.frametab[index];
    String page = frame.isEmpty() ? null : nameOf(frame.pageno);
    Slot slot = new Slot(page, frame.pincnt, frame.dirty, false, 0);
    return slot.equals(slots.get(index)) ? slots.get(index) : slot;
  }

  private Queue named(Inspectable.Queue queue) {
    List<Entry> entries =
        queue.entries().stream().map(one -> new Entry(nameOf(one.page()), one.mark())).toList();
    return new Queue(queue.name(), queue.ghost(), queue.setting(), entries);
  }

  private int frameOf(String page) {
    return slots.stream().map(Slot::page).toList().indexOf(page);
  }

  private PageId idOf(Step step) {
    return new PageId(pids.getOrDefault(step.page(), INVALID_PAGEID));
  }

  private String nameOf(PageId id) {
    return id.pid >= 0 && id.pid < names.size() ? names.get(id.pid) : "?";
  }
}

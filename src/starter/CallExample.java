package starter;

import static java.util.stream.Collectors.joining;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.PoolListener.Event;
import bufmgr.Replacer;
import diskmgr.DiskMgr;
import global.Page;
import global.PageId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import judge.HookSpy;
import judge.Slot;
import trace.Step;
import trace.read.StepReader;

/**
 * What the real manager asks of its policy and its disk at each step, as a table for the handout.
 * The policy is the handout's {@code Lowest}.
 */
final class CallExample extends HookSpy {
  private final List<String> calls;

  private CallExample(BufMgr pool, List<String> calls) {
    super(pool, new Lowest(pool));
    this.calls = calls;
  }

  /** Returns the table for some steps, whose pages must be named by single letters. */
  static String table(int frames, String steps) {
    List<String> calls = new ArrayList<>();
    BufMgr pool = new BufMgr(frames, own -> new CallExample(own, calls), DiskMgr.simulated());
    pool.ledger()
        .addListener(
            (event, frame) -> {
              if (event == Event.LOAD || event == Event.WRITE) {
                calls.add(
                    (event == Event.LOAD ? "*reads " : "*writes ") + name(frame.pageno) + "*");
              }
            });
    StringBuilder table = new StringBuilder("| Step | The manager | Pool |\n|---|---|---|\n");
    for (Step step : StepReader.parse(steps)) {
      step.op().applyTo(pool, new PageId(step.page().charAt(0)), new Page());
      String state =
          Arrays.stream(pool.frametab)
              .map(frame -> Slot.of(frame, CallExample::name).toString())
              .collect(joining(" "));
      table.append("| `" + step + "` | " + String.join(", ", calls) + " | `[" + state + "]` |\n");
      calls.clear();
    }
    return table.toString();
  }

  @Override
  public int pickVictim() {
    int victim = super.pickVictim();
    calls.add("`pickVictim()` gives " + victim);
    return victim;
  }

  @Override
  public void pageWanted(PageId pageno) {
    calls.add("`pageWanted(" + name(pageno) + ")`");
  }

  @Override
  protected void hear(Hook hook, FrameDesc frame) {
    calls.add("`" + hook + "(" + frame.index + ")`");
    passOn(hook, frame);
  }

  private static String name(PageId page) {
    return Character.toString(page.pid);
  }

  private static final class Lowest extends Replacer {
    Lowest(BufMgr pool) {
      super(pool);
    }

    @Override
    public int pickVictim() {
      int victim = emptyFrames.lowest();
      for (int frame = 0; victim == NO_FRAME && frame < frametab.length; frame++) {
        victim = frametab[frame].isPinned() ? NO_FRAME : frame;
      }
      return victim;
    }
  }
}

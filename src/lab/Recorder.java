package lab;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.Replacer;
import java.util.function.Consumer;
import judge.HookSpy;
import org.jspecify.annotations.Nullable;
import policies.Policy;
import trace.Op;
import trace.Step;

/** Writes a pool's steps as a trace, one per line. Replaying the trace gives the same counts. */
public final class Recorder {
  private final Consumer<String> out;

  /** Makes a recorder that passes its text to {@code out}. */
  public Recorder(Consumer<String> out) {
    this.out = out;
    comment("trace-format: steps");
  }

  /** Writes a remark, which a replay skips. */
  public void comment(String text) {
    text.lines().forEach(line -> out.accept("# " + line + "\n"));
  }

  /** Notes that all pages were flushed. The caller must say so, since no policy is told. */
  public void flush() {
    comment("flush");
  }

  /** Returns a policy that does what {@code policy} does, and records the steps. */
  Policy around(Policy policy) {
    return Policy.of(policy.name(), pool -> new Tap(pool, policy.create(pool)));
  }

  /** The manager tells its policy of every pin, unpin and free, so the recorder listens there. */
  private final class Tap extends HookSpy {
    /** The page in each frame, since a freed frame no longer names it. */
    private final @Nullable String[] pages = new String[frametab.length];

    Tap(BufMgr pool, Replacer policy) {
      super(pool, policy);
    }

    @Override
    protected void hear(Hook hook, FrameDesc frame) {
      if (hook == Hook.PIN_PAGE) {
        pages[frame.index] = frame.pageno.toString();
        record(Op.PIN, frame);
      } else if (hook == Hook.UNPIN_PAGE) {
        record(frame.dirty ? Op.UNPIN_DIRTY : Op.UNPIN, frame);
      } else if (hook == Hook.FREE_PAGE) {
        record(Op.FREE, frame);
        pages[frame.index] = null;
      }
      passOn(hook, frame);
    }

    private void record(Op op, FrameDesc frame) {
      String page = pages[frame.index];
      if (page != null) {
        out.accept(new Step(op, page) + "\n");
      }
    }
  }
}

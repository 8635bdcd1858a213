package judge;

import bufmgr.FrameDesc;
import global.PageId;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One frame, as every table draws it.
 *
 * @param page null if the frame is empty
 * @param bit Clock's bit
 */
public record Slot(@Nullable String page, int pins, boolean dirty, boolean bit) {
  /** A frame that holds no page. */
  public static final Slot EMPTY = new Slot(null, 0, false, false);

  private static final int MAX_PLUSES = 4;

  /** Returns a frame of a real pool. */
  public static Slot of(FrameDesc frame, Function<PageId, String> names) {
    return new Slot(
        frame.isEmpty() ? null : names.apply(frame.pageno), frame.pincnt, frame.dirty, false);
  }

  /** Returns the bit as 0 or 1, or a dot for an empty frame. */
  public String digit() {
    String digit = bit ? "1" : "0";
    return page == null ? "." : digit;
  }

  /** Returns the page, or a dot, with a + for each pin and a * if it is dirty. */
  @Override
  public String toString() {
    return (page == null ? "." : page)
        + (pins >= 0 && pins <= MAX_PLUSES ? "+".repeat(pins) : "+(" + pins + ")")
        + (dirty ? "*" : "");
  }
}

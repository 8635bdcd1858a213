package input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * Walks through the first lines of a text, from which the layout of a CSV file or a trace is found.
 * The caller says where each line ends and whether to keep it, since the two have different rules.
 */
public final class FirstLines {
  /** How far down to look for the end of a title. */
  public static final int MAX_TITLE_LINES = 20;

  private static final int MAX_KEPT = 200;

  /** Where a kept line starts: its number from 1, and its offset in characters. */
  public static final class Place {
    public final int number;
    public final int offset;
    private boolean beforeGap;

    private Place(int number, int offset) {
      this.number = number;
      this.offset = offset;
    }

    /** Returns whether an empty line comes before the next kept line. */
    public boolean isBeforeGap() {
      return beforeGap;
    }
  }

  private final String text;
  private int number = 1;
  private int offset;
  private int kept;
  private Place lastKept = new Place(0, 0);

  /** Starts at an offset, which may be in the middle of a line. */
  public FirstLines(String text, int from) {
    this.text = text;
    while (endOfLine() < from) {
      moveAfter(endOfLine());
    }
    offset = Math.max(offset, from);
  }

  /** Returns the most common width. In a tie, the width that reached that count last wins. */
  public static <T> int usualWidth(List<T> lines, ToIntFunction<T> widthOf) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (T line : lines) {
      int width = widthOf.applyAsInt(line);
      if (counts.merge(width, 1, Integer::sum) >= counts.getOrDefault(usual, 0)) {
        usual = width;
      }
    }
    return usual;
  }

  /** Returns false at the end of the text, or once enough lines have been kept. */
  public boolean hasMore() {
    return offset < text.length() && kept < MAX_KEPT;
  }

  int number() {
    return number;
  }

  public int offset() {
    return offset;
  }

  public int endOfLine() {
    int end = offset;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }

  /** Counts the current line as kept. */
  public Place keep() {
    kept++;
    lastKept = new Place(number, offset);
    return lastKept;
  }

  /** Counts the current line as empty. */
  public void markGap() {
    lastKept.beforeGap = true;
  }

  /** Moves past the line break at {@code end}. A CSV row may end several lines further down. */
  public void moveAfter(int end) {
    int next = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
    number += (int) text.substring(offset, next).lines().count();
    offset = next;
  }
}

package judge;

import global.PageId;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Sets of pages in which two have the same key, if the key is less than the file and the number
 * together. A judge puts all pages of a set into one pool, so the two meet.
 */
public final class FarPages {
  /** The highest number that is a power of two, as in {@code file << 20 | pid}. */
  private static final int HIGHEST = 1 << 20;

  private FarPages() {}

  /**
   * Returns pages of two files, the highest numbers first. For each K up to {@code width * width},
   * and near each larger round number, two of them have the same {@code file * K + pid}, and two
   * the same {@code pid % K}. That takes few pages, because each such K is a high number of the set
   * minus a low one.
   */
  public static List<PageId> highNumbers(int width) {
    NavigableSet<Integer> high = new TreeSet<>();
    for (int step = 1; step <= width; step++) {
      high.add(step * width);
    }
    for (int power = 1024; power <= HIGHEST; power *= 2) {
      high.add(power + width / 2);
    }
    for (int power = 1000; power <= HIGHEST; power *= 10) {
      for (int round : List.of(power / 5, power / 2, power)) {
        high.add(round + width / 2);
      }
    }
    List<PageId> pages = new ArrayList<>();
    high.descendingSet().forEach(pid -> pages.add(new PageId(0, pid)));
    for (int pid = 0; pid < width; pid++) {
      pages.addAll(List.of(new PageId(0, pid), new PageId(1, pid)));
    }
    return pages;
  }

  /** Returns pages with equal numbers in many files, of which the last few are past 127 and 255. */
  public static List<PageId> manyFiles() {
    List<PageId> pages = new ArrayList<>();
    IntStream.concat(IntStream.rangeClosed(0, 16), IntStream.of(31, 32, 64, 100, 128, 256))
        .forEach(file -> List.of(0, 1, 10).forEach(pid -> pages.add(new PageId(file, pid))));
    return pages;
  }
}

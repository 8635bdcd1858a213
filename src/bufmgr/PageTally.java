package bufmgr;

import global.PageId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The loads and hits of each page, in one array for each file. */
final class PageTally {
  /** Each page has two slots: its loads, and then its hits. */
  private long[][] byFile = {};

  void load(PageId page) {
    countsFor(page)[2 * page.pid]++;
  }

  void hit(PageId page) {
    countsFor(page)[2 * page.pid + 1]++;
  }

  /** Returns the k pages with the most hits, holding no more than k + 1 at a time. */
  List<PageCount> top(int k, Comparator<PageId> tieBreak) {
    Comparator<PageCount> bestFirst =
        Comparator.comparingLong(PageCount::hits)
            .reversed()
            .thenComparing(PageCount::page, tieBreak);
    PriorityQueue<PageCount> best = new PriorityQueue<>(bestFirst.reversed());
    for (int file = 0; file < byFile.length; file++) {
      long[] counts = byFile[file];
      for (int pid = 0; 2 * pid < counts.length; pid++) {
        long loads = counts[2 * pid];
        long hits = counts[2 * pid + 1];
        if (loads + hits > 0) {
          best.add(new PageCount(new PageId(file, pid), loads, hits));
        }
        if (best.size() > k) {
          best.poll();
        }
      }
    }
    return best.stream().sorted(bestFirst).toList();
  }

  private long[] countsFor(PageId page) {
    int files = byFile.length;
    if (page.file >= files) {
      byFile = Arrays.copyOf(byFile, page.file + 1);
      Arrays.fill(byFile, files, byFile.length, new long[0]);
    }
    int length = byFile[page.file].length;
    if (2 * page.pid >= length) {
      byFile[page.file] = Arrays.copyOf(byFile[page.file], 2 * Math.max(page.pid + 1, length));
    }
    return byFile[page.file];
  }
}

package policies;

import global.PageId;
import java.util.Arrays;

/** A set of pages with one bit per page, so that a million pages fit in the processor's cache. */
final class PageSet {
  private static final long[] NO_PAGES = {};

  private long[][] byFile = {};

  boolean contains(PageId page) {
    long[] words = page.file < byFile.length ? byFile[page.file] : NO_PAGES;
    return word(page) < words.length && (words[word(page)] & bit(page)) != 0;
  }

  void add(PageId page) {
    int files = byFile.length;
    if (page.file >= files) {
      byFile = Arrays.copyOf(byFile, page.file + 1);
      Arrays.fill(byFile, files, byFile.length, NO_PAGES);
    }
    if (word(page) >= byFile[page.file].length) {
      byFile[page.file] = Arrays.copyOf(byFile[page.file], 2 * word(page) + 1);
    }
    byFile[page.file][word(page)] |= bit(page);
  }

  /** Takes out a page that is in the set. */
  void remove(PageId page) {
    byFile[page.file][word(page)] &= ~bit(page);
  }

  private static int word(PageId page) {
    return page.pid / Long.SIZE;
  }

  private static long bit(PageId page) {
    return 1L << (page.pid % Long.SIZE);
  }
}

package bufmgr;

import global.PageId;
import java.util.Arrays;

/**
 * A map from pages to indexes, such as the frame that each page is in. Pages are numbered densely,
 * so it needs no hashing: each file has an int array that reaches its highest page in the map.
 */
public final class PageIndex {
  /** What {@link #get} returns for a page that has no index. */
  public static final int NONE = -1;

  private static final int[] NO_PAGES = {};

  private int[][] byFile = {};

  /** Makes an empty map. */
  public PageIndex() {}

  /** Returns a page's index, or {@link #NONE}. */
  public int get(PageId page) {
    int[] indexes = indexesOf(page.file);
    return page.pid >= 0 && page.pid < indexes.length ? indexes[page.pid] : NONE;
  }

  /** Gives a page an index. The map does not keep the {@code PageId}, so you may reuse it. */
  public void put(PageId page, int index) {
    if (page.pid >= indexesOf(page.file).length) {
      makeRoomFor(page);
    }
    byFile[page.file][page.pid] = index;
  }

  /** Takes away a page's index, if it has one. */
  public void remove(PageId page) {
    int[] indexes = indexesOf(page.file);
    if (page.pid >= 0 && page.pid < indexes.length) {
      indexes[page.pid] = NONE;
    }
  }

  private int[] indexesOf(int file) {
    return file >= 0 && file < byFile.length ? byFile[file] : NO_PAGES;
  }

  private void makeRoomFor(PageId page) {
    int files = byFile.length;
    if (page.file >= files) {
      byFile = Arrays.copyOf(byFile, page.file + 1);
      Arrays.fill(byFile, files, byFile.length, NO_PAGES);
    }
    int length = byFile[page.file].length;
    int[] grown = Arrays.copyOf(byFile[page.file], Math.max(page.pid + 1, 2 * length));
    Arrays.fill(grown, length, grown.length, NONE);
    byFile[page.file] = grown;
  }
}

package judge.rules;

import trace.Op;

/** A step whose page is a small number, so that models can keep pages in arrays. */
public record Move(Op op, int page) {
  /** Returns a page's name in the step notation: a to z, and then p26, p27 and so on. */
  public static String name(int page) {
    return page < 26 ? String.valueOf((char) ('a' + page)) : "p" + page;
  }

  /** Returns whether the move ends with an unpin. */
  public boolean unpins() {
    return op != Op.PIN && op != Op.FREE;
  }

  /** Returns whether that unpin is dirty. */
  public boolean dirties() {
    return op == Op.WRITE || op == Op.UNPIN_DIRTY;
  }
}

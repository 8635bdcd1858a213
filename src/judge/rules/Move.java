package judge.rules;

import trace.Op;

/** A step whose page is a small number, so that models can keep pages in arrays. */
public record Move(Op op, int page) {
  /** Returns a page's name in the step notation: a to z, and then p26, p27 and so on. */
  public static String name(int page) {
    return page < 26 ? String.valueOf((char) ('a' + page)) : "p" + page;
  }
}

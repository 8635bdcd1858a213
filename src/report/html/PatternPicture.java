package report.html;

import static java.util.Collections.binarySearch;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import lab.AccessPattern;
import lab.AccessPattern.Request;

/**
 * An access pattern as pattern.js draws it: a dot at each time and row. A page's row is its rank,
 * since numbers of 64 bits and names have no common scale.
 */
record PatternPicture(
    String title,
    String note,
    long requests,
    int pages,
    List<Label> labels,
    List<Long> times,
    List<Integer> rows) {
  /** A page that is named on the axis. */
  record Label(int row, String page) {}

  /** Shorter names come first. That sorts numbers without parsing them, and puts p2 before p10. */
  private static final Comparator<String> PAGE_ORDER =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  private static final int PAGES_NAMED = 6;

  static PatternPicture of(String title, AccessPattern pattern) {
    List<Request> sample = pattern.sample();
    List<String> pages = sample.stream().map(Request::page).distinct().sorted(PAGE_ORDER).toList();
    int named = pages.size() <= 2 * PAGES_NAMED ? pages.size() : PAGES_NAMED;
    List<Label> labels =
        IntStream.range(0, named)
            .map(n -> n * (pages.size() - 1) / Math.max(1, named - 1))
            .mapToObj(row -> new Label(row, pages.get(row)))
            .toList();
    return new PatternPicture(
        title,
        howToRead(pattern),
        pattern.requests(),
        pages.size(),
        labels,
        sample.stream().map(Request::time).toList(),
        sample.stream().map(dot -> binarySearch(pages, dot.page(), PAGE_ORDER)).toList());
  }

  void addTo(HtmlPage page) {
    page.figure("pattern", this, "drawing.js", "scales.js", "pattern.js");
  }

  private static String howToRead(AccessPattern pattern) {
    int dots = pattern.sample().size();
    return (dots == pattern.requests()
            ? "A dot for each request"
            : String.format(Locale.ROOT, "A dot for each of %,d requests taken at random", dots))
        + (pattern.frames() == 0 ? "" : ", with " + pattern.frames() + " frames")
        + ". Pages are in order, with the gaps between them closed. A level band is a hot set, a"
        + " slope is a scan, and a slope that repeats is a loop.";
  }
}

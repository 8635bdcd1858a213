package judge;

import static java.util.stream.Collectors.joining;

import global.PageId;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the tests call a page. Pages 0 to 25 are a to z in file 0, and A to Z in file 1. Any other
 * page is written as its {@link PageId} prints it: 70000 in file 0, and 2:5 for page 5 of file 2.
 */
public final class PageName {
  /** No test uses this many files. */
  public static final int FILES = 512;

  /** No test uses this many pages in a file. A pool needs a few bytes for each lower number. */
  public static final int PAGES = 1 << 21;

  private static final int LETTERS = 26;
  private static final Pattern NAME = Pattern.compile("[a-zA-Z]|(?:([0-9]{1,3}):)?([0-9]{1,7})");

  private PageName() {}

  /** Returns the name of a page. */
  public static String of(PageId page) {
    if (page.pid < 0) {
      return "another page";
    }
    return page.pid < LETTERS && (page.file == 0 || page.file == 1)
        ? Character.toString((page.file == 0 ? 'a' : 'A') + page.pid)
        : page.toString();
  }

  /** Returns the page that has this name, if a test could use it. */
  public static Optional<PageId> parse(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    if (parts.group(2) == null) {
      char letter = name.charAt(0);
      return Optional.of(letter >= 'a' ? new PageId(0, letter - 'a') : new PageId(1, letter - 'A'));
    }
    int file = parts.group(1) == null ? 0 : Integer.parseInt(parts.group(1));
    return Optional.of(new PageId(file, Integer.parseInt(parts.group(2))))
        .filter(page -> page.file < FILES && page.pid < PAGES);
  }

  /** Returns a sentence that says what the first few of these pages' names mean. */
  public static String key(Stream<PageId> pages) {
    return pages
        .map(
            page ->
                page.file == 0 && page.pid >= LETTERS
                    ? "a number is a page of file 0"
                    : of(page) + " is page " + page.pid + " of file " + page.file)
        .distinct()
        .limit(4)
        .collect(joining(", ", "Here ", "."));
  }
}

package judge.manager;

import static java.util.stream.Collectors.joining;

import global.PageId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import trace.Op;
import trace.Step;

/**
 * One call on a manager.
 *
 * @param number the page's number or, for {@code newPage}, the size of the run
 * @param fault what the disk refuses to do during this call
 */
public record ManagerCall(Kind kind, int file, int number, DiskFailure fault) {
  /** The manager's methods, each with its word in {@link #parse} and the Java that reports show. */
  public enum Kind {
    PIN("+", "pinPage(%s)"),
    COPY("=", "pinPage(%s, PIN_MEMCPY)"),
    UNPIN("-", "unpinPage(%s, UNPIN_CLEAN)"),
    UNPIN_DIRTY("*", "unpinPage(%s, UNPIN_DIRTY)"),
    FREE("!", "freePage(%s)"),
    FLUSH("flush", "flushPage(%s)"),
    NEW("new", "newPage(%s)"),
    FLUSH_ALL("flushAll", "flushAllPages()"),
    FLUSH_FILE("flushFile", "flushFile(%s)"),
    CLOSE_FILE("closeFile", "closeFile(%s)"),
    CLOSE("close", "close()");

    private final String word;
    private final String java;

    Kind(String word, String java) {
      this.word = word;
      this.java = java;
    }

    boolean namesPage() {
      return compareTo(FLUSH) <= 0;
    }

    boolean concernsFiles() {
      return compareTo(FLUSH_FILE) >= 0;
    }

    boolean pins() {
      return this == PIN || this == COPY || this == NEW;
    }

    boolean unpins() {
      return this == UNPIN || this == UNPIN_DIRTY;
    }

    boolean flushes() {
      return this == FLUSH || this == FLUSH_ALL || this == FLUSH_FILE;
    }

    boolean closes() {
      return this == CLOSE || this == CLOSE_FILE;
    }
  }

  /** What can be made to fail. */
  enum DiskFailure {
    NONE,
    READ,
    WRITE
  }

  private static final int LETTERS = 26;
  private static final int MAX_NAMES = 4;
  private static final Pattern WORD =
      Pattern.compile(
          "([-+=*!]|[a-zA-Z]{3,}|)\\(?(?:([a-zA-Z])|([0-9]+))?,?([0-9]+)?\\)?(?:/(.))?");

  static ManagerCall of(Kind kind, PageId page) {
    return new ManagerCall(kind, page.file, page.pid, DiskFailure.NONE);
  }

  /** Reads calls in the notation that {@code model.ManagerCheck.run} describes. */
  static List<ManagerCall> parse(String text) {
    List<ManagerCall> calls = new ArrayList<>();
    for (String word : text.strip().split(" +", -1)) {
      Matcher parts = WORD.matcher(word);
      if (!parts.matches()) {
        throw new IllegalArgumentException("not a call: " + word);
      }
      ManagerCall call = parse(parts);
      calls.add(call);
      if (parts.group(1).isEmpty()) {
        calls.add(of(Kind.UNPIN, call.page()));
      }
    }
    return calls;
  }

  private static ManagerCall parse(Matcher parts) {
    Kind kind = parts.group(1).isEmpty() ? Kind.PIN : kindOf(parts.group(1));
    DiskFailure fault = DiskFailure.NONE;
    if (parts.group(5) != null) {
      fault = parts.group(5).equals("r") ? DiskFailure.READ : DiskFailure.WRITE;
    }
    if (kind.namesPage()) {
      char letter = parts.group(2).charAt(0);
      return letter >= 'a'
          ? new ManagerCall(kind, 0, letter - 'a', fault)
          : new ManagerCall(kind, 1, letter - 'A', fault);
    }
    int first = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    if (parts.group(4) != null) {
      return new ManagerCall(kind, first, Integer.parseInt(parts.group(4)), fault);
    }
    return kind == Kind.NEW
        ? new ManagerCall(kind, 0, first, fault)
        : new ManagerCall(kind, first, 0, fault);
  }

  private static Kind kindOf(String word) {
    for (Kind kind : Kind.values()) {
      if (kind.word.equals(word)) {
        return kind;
      }
    }
    throw new IllegalArgumentException("no call is written " + word);
  }

  /** Returns what reports call a page: a, b, c in file 0, and A, B, C in file 1. */
  static String name(PageId page) {
    if (page.pid < 0) {
      return "another page";
    }
    String letter = Character.toString((page.file == 0 ? 'a' : 'A') + page.pid % LETTERS);
    return page.pid < LETTERS ? letter : letter + page.pid / LETTERS;
  }

  static String names(List<PageId> pages) {
    return pages.isEmpty()
        ? "nothing"
        : pages.stream().map(ManagerCall::name).limit(MAX_NAMES).collect(joining(", "))
            + (pages.size() > MAX_NAMES ? " and more" : "");
  }

  /** Returns the page that the call names, if its kind names one. */
  PageId page() {
    return new PageId(file, number);
  }

  boolean names(PageId page) {
    return kind.namesPage() && page().equals(page);
  }

  /** Returns whether this flush or close is about a page. */
  boolean reaches(PageId page) {
    return switch (kind) {
      case FLUSH -> names(page);
      case FLUSH_FILE, CLOSE_FILE -> page.file == file;
      default -> true;
    };
  }

  ManagerCall inFirstFile() {
    return new ManagerCall(kind, 0, number, fault);
  }

  ManagerCall failing(DiskFailure newFault) {
    return new ManagerCall(kind, file, number, newFault);
  }

  /** Returns the call as a step of {@code make explain}, if there is one for it. */
  Optional<Step> asStep() {
    Op op =
        switch (kind) {
          case PIN -> Op.PIN;
          case UNPIN -> Op.UNPIN;
          case UNPIN_DIRTY -> Op.UNPIN_DIRTY;
          case FREE -> Op.FREE;
          default -> null;
        };
    return op == null || file != 0 || fault != DiskFailure.NONE
        ? Optional.empty()
        : Optional.of(new Step(op, name(page())));
  }

  @Override
  public String toString() {
    String argument = kind.namesPage() ? name(page()) : Integer.toString(file);
    if (kind == Kind.NEW) {
      argument = (file == 0 ? "" : "file " + file + ", ") + "run of " + number;
    }
    return kind.java.replace("%s", argument)
        + switch (fault) {
          case NONE -> "";
          case READ -> ", reads fail";
          case WRITE -> ", writes fail";
        };
  }
}

package judge.manager;

import static java.util.stream.Collectors.joining;

import global.PageId;
import input.BadInputException;
import input.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import judge.PageName;
import judge.Shorthand;
import judge.script.Move;
import trace.Op;

/**
 * One call on a manager.
 *
 * @param number the page's number or, for {@code newPage}, the size of the run
 * @param fault what goes wrong around the manager during this call
 */
public record ManagerCall(Kind kind, int file, int number, Trouble fault) {
  /** The manager's methods, each with its word in {@link #parse} and the Java that reports show. */
  public enum Kind {
    PIN("+", "pinPage(%s)"),
    COPY("=", "pinPage(%s, PIN_MEMCPY)"),
    EMPTY("?", "pinPage(%s, PIN_NOOP)"),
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

    String java(String argument) {
      return java.replace("%s", argument);
    }

    boolean namesPage() {
      return compareTo(FLUSH) <= 0;
    }

    boolean concernsFiles() {
      return compareTo(FLUSH_FILE) >= 0;
    }

    boolean pins() {
      return this == PIN || this == COPY || this == EMPTY || this == NEW;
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

  /**
   * What can be made to go wrong, each with its ending in {@link #parse} and its words in a table.
   */
  enum Trouble {
    NONE("", ""),
    READ("/r", ", reads fail"),
    WRITE("/w", ", writes fail"),
    PINNED_VICTIM("/pinned", ", the policy picks a pinned frame"),
    HIGH_VICTIM("/high", ", the policy picks frametab.length"),
    LOW_VICTIM("/low", ", the policy picks frame -2");

    private final String ending;
    private final String words;

    Trouble(String ending, String words) {
      this.ending = ending;
      this.words = words;
    }

    /** Returns the bad victim, given the size of the pool and a frame that is pinned. */
    int victim(int frames, int pinned) {
      return switch (this) {
        case HIGH_VICTIM -> frames;
        case LOW_VICTIM -> -2;
        default -> pinned;
      };
    }

    boolean isBadVictim() {
      return compareTo(PINNED_VICTIM) >= 0;
    }
  }

  private static final int MAX_NAMES = 4;

  /** A sign and a page; or else a word, perhaps with an argument. Then perhaps a trouble. */
  private static final Pattern WORD =
      Pattern.compile("(?:([-+=?*!]?)([a-zA-Z]|[0-9:]+)|([a-zA-Z]{3,})(?:\\(([^)]*)\\))?)(/.*|)");

  private static final Pattern NUMBERS = Pattern.compile("(?:([0-9]{1,3}),)?([0-9]{1,7})");

  /** Makes a call on a page. For {@code newPage}, its number is the size of the run. */
  public static ManagerCall of(Kind kind, PageId page) {
    return new ManagerCall(kind, page.file, page.pid, Trouble.NONE);
  }

  /** Returns the calls of one step of a policy's script. */
  static List<ManagerCall> of(Move move) {
    Op op = move.op();
    List<Kind> kinds = new ArrayList<>();
    if (op.pins()) {
      kinds.add(Kind.PIN);
    }
    if (op.unpins()) {
      kinds.add(op.dirties() ? Kind.UNPIN_DIRTY : Kind.UNPIN);
    }
    if (op == Op.FREE) {
      kinds.add(Kind.FREE);
    }
    return kinds.stream().map(kind -> of(kind, new PageId(move.page()))).toList();
  }

  /** Reads calls in the notation that {@code model.ManagerCheck.run} describes. */
  static List<ManagerCall> parse(String text) {
    List<ManagerCall> calls = new ArrayList<>();
    for (String word : Shorthand.expand(text).strip().split("\\s+", -1)) {
      Matcher parts = WORD.matcher(word);
      ManagerCall call =
          (parts.matches() ? parse(parts) : Optional.<ManagerCall>empty())
              .filter(one -> one.file < PageName.FILES)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          Text.quote(word) + " is not a call, such as +a, *a, flush(a) or new(3)"));
      calls.add(call);
      if ("".equals(parts.group(1))) {
        calls.add(of(Kind.UNPIN, call.page()));
      }
    }
    return calls;
  }

  private static Optional<ManagerCall> parse(Matcher parts) {
    boolean signed = parts.group(1) != null;
    String word = parts.group(signed ? 1 : 3);
    String argument = Objects.requireNonNullElse(parts.group(signed ? 2 : 4), "");
    Optional<Trouble> trouble =
        Stream.of(Trouble.values()).filter(one -> one.ending.equals(parts.group(5))).findFirst();
    return Stream.of(Kind.values())
        .filter(kind -> kind.word.equals(word.isEmpty() ? "+" : word))
        .findFirst()
        .flatMap(kind -> parse(kind, argument))
        .flatMap(call -> trouble.map(call::failing));
  }

  private static Optional<ManagerCall> parse(Kind kind, String argument) {
    if (kind.namesPage()) {
      return PageName.parse(argument).map(page -> of(kind, page));
    }
    Matcher numbers = NUMBERS.matcher(kind.java.contains("%s") ? argument : "0");
    if (!numbers.matches()) {
      return Optional.empty();
    }
    int last = Integer.parseInt(numbers.group(2));
    int file = numbers.group(1) == null ? 0 : Integer.parseInt(numbers.group(1));
    return Optional.of(
        kind == Kind.NEW ? new ManagerCall(kind, file, last, Trouble.NONE) : onFile(kind, last));
  }

  static ManagerCall onFile(Kind kind, int file) {
    return new ManagerCall(kind, file, 0, Trouble.NONE);
  }

  static String names(List<PageId> pages) {
    return pages.isEmpty()
        ? "nothing"
        : pages.stream().map(PageName::of).limit(MAX_NAMES).collect(joining(", "))
            + (pages.size() > MAX_NAMES ? " and more" : "");
  }

  /** Returns the page that the call names, if its kind names one. */
  PageId page() {
    return new PageId(file, number);
  }

  /** Returns whether this is an ordinary pin or a clean unpin, with nothing made to go wrong. */
  boolean isPlain() {
    return (kind == Kind.PIN || kind == Kind.UNPIN) && fault == Trouble.NONE;
  }

  /** Returns whether this call is neither a pin nor an unpin, or is made to go wrong. */
  boolean isSpecial() {
    return kind.compareTo(Kind.FREE) >= 0 || fault != Trouble.NONE;
  }

  /** Returns whether two calls are of the same sort. All flushes are. */
  boolean isLike(ManagerCall other) {
    return fault == other.fault && (kind == other.kind || (kind.flushes() && other.kind.flushes()));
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

  ManagerCall as(Kind other) {
    return new ManagerCall(other, file, number, fault);
  }

  ManagerCall inFile(int other) {
    return new ManagerCall(kind, other, number, fault);
  }

  ManagerCall failing(Trouble newFault) {
    return new ManagerCall(kind, file, number, newFault);
  }

  /** Returns the call in the notation that {@link #parse} reads. */
  String word() {
    String argument = kind.namesPage() ? PageName.of(page()) : Integer.toString(file);
    if (kind == Kind.NEW) {
      argument = (file == 0 ? "" : file + ",") + number;
    }
    String rest = kind.word.length() == 1 ? argument : "(" + argument + ")";
    return kind.word + (kind.java.contains("%s") ? rest : "") + fault.ending;
  }

  @Override
  public String toString() {
    String argument = kind.namesPage() ? PageName.of(page()) : Integer.toString(file);
    if (kind == Kind.NEW) {
      argument = (file == 0 ? "" : "file " + file + ", ") + "run of " + number;
    }
    return kind.java(argument) + fault.words;
  }
}

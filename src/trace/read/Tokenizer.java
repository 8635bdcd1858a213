package trace.read;

import input.BadInputException;
import input.Text;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import trace.Op;
import trace.StepSink;

/**
 * Cuts text into words, in constant memory however long its lines are. White space, commas,
 * semicolons and bars separate words; comments and quotes are dropped. A word is looked at where it
 * lies in the buffer, so that numbers cost no allocation.
 */
final class Tokenizer {
  static final int MAX_LENGTH = 1000;

  private static final int BUFFER = 1 << 15;

  /** The most digits that always fit in a long. */
  private static final int SAFE_DIGITS = 18;

  private static final String SEPARATORS = ",;|，；、";
  private static final String OPENING_QUOTES = "\"'“‘";
  private static final String CLOSING_QUOTES = "\"'”’";
  private static final Piece[] ASCII = asciiKinds();

  /** What comes next in the text. */
  enum Piece {
    WORD,
    OPEN_BRACKET,
    CLOSE_BRACKET,
    END_OF_LINE,
    END_OF_TEXT,
    /** {@link #next} passes over these, and never returns one. */
    SEPARATOR
  }

  private final @Nullable String file;
  private final Reader text;
  private final char[] chars;
  private int position;
  private int limit;
  private boolean drained;
  private boolean lineEnded;
  private long line = 1;

  /** The number of words so far. */
  private long count;

  private int start;
  private int end;
  private boolean flushMark;

  /** Reads a file. An error gives the file's name and the line. */
  Tokenizer(String file, Reader text) {
    this.file = file;
    this.text = text;
    chars = new char[BUFFER];
  }

  /** Reads text that a user typed. An error gives the number of the word. */
  Tokenizer(String typed) {
    file = null;
    text = Reader.nullReader();
    chars = typed.toCharArray();
    limit = chars.length;
    drained = true;
  }

  Piece next() {
    startLine();
    while (lookAhead()) {
      char c = chars[position];
      Piece kind = kindOf(c);
      if (kind == Piece.WORD) {
        if (scanWord()) {
          count++;
          return Piece.WORD;
        }
        continue;
      }
      position++;
      if (kind == Piece.END_OF_LINE) {
        position += c == '\r' && position < limit && chars[position] == '\n' ? 1 : 0;
        lineEnded = true;
      }
      if (kind != Piece.SEPARATOR) {
        return kind;
      }
    }
    return Piece.END_OF_TEXT;
  }

  /**
   * The fast path for most traces. Call it at the start of a line. It sends each line that holds
   * only one short number, and stops at the first other line, which {@link #next} must read.
   *
   * @return whether it sent any line
   */
  boolean sendPlainLines(StepSink sink) {
    startLine();
    long first = line;
    while (lookAhead() && sendBufferedLines(sink)) {
      // The buffer ran low, and is filled again.
    }
    count += line - first;
    return line > first;
  }

  /** Returns true if it stopped because the buffer ran low and the text has more to read. */
  private boolean sendBufferedLines(StepSink sink) {
    char[] buffer = chars;
    int lastStart = limit - SAFE_DIGITS - 2;
    int at = position;
    long number = line;
    while (at < lastStart) {
      int i = at;
      long page = 0;
      char c = buffer[i];
      while (c >= '0' && c <= '9' && i - at < SAFE_DIGITS) {
        page = page * 10 + (c - '0');
        c = buffer[++i];
      }
      int lineFeed = c == '\r' ? i + 1 : i;
      if (i == at || buffer[lineFeed] != '\n') {
        break;
      }
      sink.step(Op.READ, page, number++);
      at = lineFeed + 1;
    }
    line = number;
    position = at;
    return at >= lastStart && !drained;
  }

  /** Returns the line of the last token, from 1. */
  long line() {
    return line;
  }

  /** Returns whether the line of the last token has the comment {@code # flush}. */
  boolean hasFlushMark() {
    return flushMark;
  }

  int length() {
    return end - start;
  }

  char charAt(int index) {
    return chars[start + index];
  }

  String word() {
    return new String(chars, start, end - start);
  }

  /** Returns the word from an index on as a number, or -1 if it is not a few plain digits. */
  long shortNumber(int from) {
    if (from == length() || length() - from > SAFE_DIGITS) {
      return -1;
    }
    long number = 0;
    for (int i = start + from; i < end; i++) {
      int digit = chars[i] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      number = number * 10 + digit;
    }
    return number;
  }

  BadInputException mistake(String cause) {
    return file == null
        ? new BadInputException("step " + Math.max(count, 1) + ": " + cause)
        : new BadInputException(file, line, cause);
  }

  /** Makes an error whose message starts with the current word. */
  BadInputException badWord(String cause) {
    return mistake(Text.quote(word()) + " " + cause);
  }

  private void startLine() {
    if (lineEnded) {
      lineEnded = false;
      flushMark = false;
      line++;
    }
  }

  /** Reads one word. Returns false for a comment, empty quotes, or quotes around a whole line. */
  private boolean scanWord() {
    char first = chars[position];
    if (first < '0' || first > '9') {
      int quote = OPENING_QUOTES.indexOf(first);
      if (quote != -1) {
        return scanQuoted(CLOSING_QUOTES.charAt(quote));
      }
      if (isComment(position)) {
        skipComment();
        return false;
      }
    }
    start = position;
    boolean digits = true;
    do {
      digits &= chars[position] >= '0' && chars[position] <= '9';
      position++;
    } while (position < limit
        && kindOf(chars[position]) == Piece.WORD
        && !(digits && isComment(position)));
    end = position;
    if (length() > MAX_LENGTH) {
      throw mistake("a word can have at most " + MAX_LENGTH + " characters: " + Text.quote(word()));
    }
    return true;
  }

  private boolean scanQuoted(char closing) {
    start = position + 1;
    end = start;
    int last = Math.min(limit, start + MAX_LENGTH + 1);
    while (end < last && chars[end] != closing && kindOf(chars[end]) != Piece.END_OF_LINE) {
      end++;
    }
    if (end == last || chars[end] != closing) {
      throw mistake("a quote is not closed on its line, or within " + MAX_LENGTH + " characters");
    }
    position = end + 1;
    while (start < end && Text.isPadding(chars[start])) {
      start++;
    }
    while (start < end && Text.isPadding(chars[end - 1])) {
      end--;
    }
    if (start < end && shortNumber(0) == -1 && holdsLine(word())) {
      chars[position - 1] = ' ';
      position = start;
      return false;
    }
    return start < end;
  }

  /** If one cell holds a whole line, a spreadsheet saves it in quotes, as in {@code "0,17"}. */
  private static boolean holdsLine(String quoted) {
    return quoted.startsWith("#")
        || StepReader.opOf(quoted.charAt(0)) != Op.READ
        || (quoted.chars().allMatch(c -> (c >= '0' && c <= '9') || c == ',' || c == ' ')
            && !PageSyntax.hasThousands(quoted));
  }

  /** Three backquotes are the fence around text that was copied from Markdown. */
  private boolean isComment(int at) {
    char c = chars[at];
    return c == '#' || ((c == '/' || c == '`') && at + 1 < limit && chars[at + 1] == c);
  }

  private void skipComment() {
    String comment =
        new String(chars, position, Math.min(limit - position, PageSyntax.LONGEST_ERROR));
    if (PageSyntax.isSpreadsheetError(comment)) {
      throw mistake("a spreadsheet's error value stands in place of a page");
    }
    flushMark = comment.lines().limit(1).anyMatch("# flush"::equals);
    while (lookAhead() && kindOf(chars[position]) != Piece.END_OF_LINE) {
      position++;
    }
  }

  /** Reads ahead by at least the longest word with its quotes. Returns false at the end. */
  private boolean lookAhead() {
    if (limit - position < MAX_LENGTH + 3 && !drained) {
      refill();
    }
    return position < limit;
  }

  private void refill() {
    System.arraycopy(chars, position, chars, 0, limit - position);
    limit -= position;
    position = 0;
    try {
      while (limit < MAX_LENGTH + 3 && !drained) {
        int read = text.read(chars, limit, chars.length - limit);
        drained = read == -1;
        limit += Math.max(read, 0);
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(String.valueOf(file), e);
    }
  }

  private static Piece kindOf(char c) {
    return c < ASCII.length ? ASCII[c] : classify(c);
  }

  private static Piece[] asciiKinds() {
    Piece[] kinds = new Piece[128];
    for (char c = 0; c < kinds.length; c++) {
      kinds[c] = classify(c);
    }
    return kinds;
  }

  private static Piece classify(char c) {
    return switch (c) {
      case '\n', '\r' -> Piece.END_OF_LINE;
      case '[', '(', '{' -> Piece.OPEN_BRACKET;
      case ']', ')', '}' -> Piece.CLOSE_BRACKET;
      default -> Text.isPadding(c) || SEPARATORS.indexOf(c) != -1 ? Piece.SEPARATOR : Piece.WORD;
    };
  }
}

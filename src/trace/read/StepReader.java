package trace.read;

import java.util.ArrayList;
import java.util.List;
import trace.Op;
import trace.Step;
import trace.StepSink;
import trace.read.Tokenizer.Piece;

/** Reads the step notation, of which a list of pages is the simplest case. */
public final class StepReader implements TraceReader {
  private static final String IF_MEANT = "; if that is meant, give --trace-format steps";

  /**
   * What the first lines of a file have in common. A later line that differs is valid notation, but
   * probably a mistake, so it is refused unless the user has named the format.
   */
  record Expectation(boolean guessed, boolean onlyNumbers, boolean onePerLine) {
    static final Expectation NONE = new Expectation(false, false, false);
    static final Expectation NUMBER_A_LINE = new Expectation(true, true, true);
  }

  private final Tokenizer tokens;
  private final Expectation expected;
  private int stepsOnLine;
  private long openedOn;
  private boolean closedOnLine;
  private boolean anyPin;
  private boolean anyStep;

  StepReader(Tokenizer tokens, Expectation expected) {
    this.tokens = tokens;
    this.expected = expected;
  }

  /**
   * Reads steps that spaces or commas separate, as in {@code +a b *a} or {@code [7, 0, 1, 2]}.
   *
   * @throws input.BadInputException at the first word that is not a step
   */
  public static List<Step> parse(String text) {
    List<Step> steps = new ArrayList<>();
    StepSink collector =
        new StepSink() {
          @Override
          public void step(Op op, long page, long line) {
            step(op, Long.toUnsignedString(page), line);
          }

          @Override
          public void step(Op op, String page, long line) {
            steps.add(new Step(op, page));
          }
        };
    new StepReader(new Tokenizer(text), Expectation.NONE).read(collector);
    return steps;
  }

  /** Returns what a step that starts with this character does. */
  static Op opOf(char first) {
    return switch (first) {
      case '+' -> Op.PIN;
      case '-' -> Op.UNPIN;
      case '*' -> Op.UNPIN_DIRTY;
      case '!' -> Op.FREE;
      default -> Op.READ;
    };
  }

  @Override
  public String describe() {
    return expected.onlyNumbers() ? "steps (page numbers)" : "steps";
  }

  @Override
  public boolean read(StepSink sink) {
    anyStep = tokens.sendPlainLines(sink);
    for (Piece token = tokens.next(); token != Piece.END_OF_TEXT; token = tokens.next()) {
      switch (token) {
        case WORD -> step(sink);
        case OPEN_BRACKET -> openList();
        case CLOSE_BRACKET -> closeList();
        default -> {
          endLine(sink);
          anyStep |= tokens.sendPlainLines(sink);
        }
      }
    }
    endLine(sink);
    if (openedOn != 0) {
      throw tokens.mistake("the list that opens on line " + openedOn + " has no closing bracket");
    }
    return anyStep;
  }

  private void endLine(StepSink sink) {
    if (stepsOnLine == 0 && tokens.hasFlushMark() && !expected.guessed()) {
      sink.flush();
    }
    stepsOnLine = 0;
    closedOnLine = false;
  }

  private void openList() {
    if (openedOn != 0 || closedOnLine || stepsOnLine > 0) {
      throw tokens.mistake("brackets may only enclose one flat list, as in [7, 0, 1]");
    }
    openedOn = tokens.line();
  }

  private void closeList() {
    if (openedOn == 0) {
      throw tokens.mistake("a bracket closes that was not opened");
    }
    openedOn = 0;
    closedOnLine = true;
  }

  private void step(StepSink sink) {
    Op op = opOf(tokens.charAt(0));
    if (op == Op.UNPIN_DIRTY && tokens.length() == 1) {
      return; // A lone * is a checkpoint mark in the LIRS traces.
    }
    anyPin |= op == Op.PIN;
    checkPlace();
    int from = op == Op.READ ? 0 : 1;
    long number = tokens.shortNumber(from);
    if (number == -1) {
      send(op, PageSyntax.normal(tokens.word().substring(from)), sink);
    } else if (op == Op.UNPIN && !anyPin && expected.guessed()) {
      throw tokens.badWord(
          "unpins page " + number + ", which is not pinned; a page's number cannot be negative");
    } else {
      sink.step(op, number, tokens.line());
    }
    anyStep = true;
  }

  private void checkPlace() {
    if (closedOnLine) {
      throw tokens.badWord("follows the end of the list");
    }
    if (++stepsOnLine > 1 && expected.onePerLine() && !anyPin) {
      throw tokens.badWord(
          "is a second value on its line, in a trace of one page a line (a thousands"
              + " separator, or another format?)"
              + IF_MEANT);
    }
  }

  private void send(Op op, String page, StepSink sink) {
    String fault = PageSyntax.fault(page);
    boolean isName = PageSyntax.isName(page);
    // 1e3 may be a hash that names a page, but only the user can say so.
    if (fault != null && (expected.guessed() || !isName)) {
      throw tokens.mistake(fault);
    }
    if (!isName && !PageSyntax.isNumbered(page)) {
      throw tokens.badWord("is not a step: write a page, or one of + - * ! and a page");
    }
    if (isName && expected.onlyNumbers()) {
      throw tokens.badWord("is a word in a trace of page numbers" + IF_MEANT);
    }
    PageSyntax.send(op, page, tokens.line(), sink);
  }
}

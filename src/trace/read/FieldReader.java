package trace.read;

import input.BadInputException;
import input.Text;
import trace.Op;
import trace.StepSink;
import trace.read.Tokenizer.Piece;

/**
 * Reads the formats that have a few fixed fields on each line: rw, hex and arc.
 *
 * @param pageSize what an address is divided by
 * @param onlyNumbers whether to refuse a page that is a name, as a likely mistake
 */
record FieldReader(Tokenizer tokens, Form form, long pageSize, boolean onlyNumbers)
    implements TraceReader {
  /** The longest run of pages on an ARC line. */
  private static final int MAX_RUN = 1_000_000;

  /** The fields of a line. */
  enum Form {
    OP_PAGE("rw", "0|1,page"),
    PAGE_OP("rw", "page R|W"),
    OP_ADDRESS("hex", "R|W address"),
    ADDRESS_OP("hex", "address R|W"),
    ADDRESS("hex", "address"),
    RUN("arc", "start count ignored number");

    private final String format;
    private final String fields;
    private final boolean isHex;

    Form(String format, String fields) {
      this.format = format;
      this.fields = fields;
      isHex = format.equals("hex");
    }
  }

  @Override
  public String describe() {
    String pages = form.isHex ? "; pages of " + pageSize + " bytes" : "";
    return form.format + " (" + form.fields + pages + ")";
  }

  @Override
  public boolean read(StepSink sink) {
    boolean any = false;
    for (; startLine(); any = true) {
      if (form == Form.RUN) {
        sendRun(sink);
      } else {
        sendRequest(sink);
      }
    }
    return any;
  }

  private void sendRequest(StepSink sink) {
    Op op = Op.READ;
    if (form == Form.OP_PAGE || form == Form.OP_ADDRESS) {
      op = op();
      nextField();
    }
    long number = form.isHex ? Long.divideUnsigned(address(), pageSize) : tokens.shortNumber(0);
    String page = form.isHex || number != -1 ? null : page();
    if (form == Form.PAGE_OP || form == Form.ADDRESS_OP) {
      nextField();
      if (tokens.shortNumber(0) != -1) {
        throw unexpected("is neither R nor W");
      }
      op = op();
    }
    endLine();
    if (page == null) {
      sink.step(op, number, tokens.line());
    } else {
      PageSyntax.send(op, page, tokens.line(), sink);
    }
  }

  private void sendRun(StepSink sink) {
    long start = number();
    nextField();
    long count = number();
    if (count < 1 || count > MAX_RUN) {
      throw tokens.mistake("a run has 1 to " + MAX_RUN + " pages, not " + tokens.word());
    }
    if (Long.compareUnsigned(start + count - 1, start) < 0) {
      throw tokens.mistake("the run's last page does not fit in 64 bits");
    }
    for (int unused = 0; unused < 2; unused++) {
      nextField();
      number();
    }
    endLine();
    for (long i = 0; i < count; i++) {
      sink.step(Op.READ, start + i, tokens.line());
    }
  }

  private Op op() {
    Op op = OpWords.of(tokens);
    if (op == null) {
      throw unexpected("is neither a read (0, R) nor a write (1, W)");
    }
    return op;
  }

  private String page() {
    String page = PageSyntax.normal(tokens.word());
    String fault = PageSyntax.fault(page);
    if (fault != null) {
      throw tokens.mistake(fault);
    }
    if (PageSyntax.isNumbered(page)) {
      return page;
    }
    if (!PageSyntax.isName(page)) {
      throw unexpected("is not a page");
    }
    if (onlyNumbers) {
      throw tokens.mistake(
          Text.quote(page)
              + " is a word in a trace of page numbers; if that is meant, give --trace-format rw");
    }
    return page;
  }

  private long number() {
    long number = tokens.shortNumber(0);
    if (number != -1) {
      return number;
    }
    String word = PageSyntax.normal(tokens.word());
    if (!PageSyntax.isNumber(word) || PageSyntax.fault(word) != null) {
      throw unexpected("is not a whole number of up to 64 bits");
    }
    return Long.parseUnsignedLong(word);
  }

  private long address() {
    boolean prefix =
        tokens.length() > 2 && tokens.charAt(0) == '0' && (tokens.charAt(1) | ' ') == 'x';
    long address = 0;
    for (int i = prefix ? 2 : 0; i < tokens.length(); i++) {
      char c = tokens.charAt(i);
      int digit = c <= 'f' ? Character.digit(c, 16) : -1;
      if (digit == -1 || address >>> 60 != 0) {
        throw unexpected("is not a hex address of up to 64 bits");
      }
      address = address << 4 | digit;
    }
    return address;
  }

  /** Moves to the first word of the next line that has one, other than a checkpoint mark. */
  private boolean startLine() {
    for (Piece token = next(); token != Piece.END_OF_TEXT; token = next()) {
      if (token == Piece.WORD && (tokens.length() > 1 || tokens.charAt(0) != '*')) {
        return true;
      }
    }
    return false;
  }

  private void nextField() {
    if (next() != Piece.WORD) {
      throw tokens.mistake("the line ends too soon" + expectation());
    }
  }

  private void endLine() {
    if (next() == Piece.WORD) {
      throw unexpected("is one value too many");
    }
  }

  private Piece next() {
    Piece token = tokens.next();
    while (token == Piece.OPEN_BRACKET || token == Piece.CLOSE_BRACKET) {
      token = tokens.next();
    }
    return token;
  }

  private BadInputException unexpected(String cause) {
    return tokens.badWord(cause + expectation());
  }

  private String expectation() {
    return "; expected '" + form.fields + "' (--trace-format chooses another format)";
  }
}

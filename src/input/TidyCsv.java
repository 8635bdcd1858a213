package input;

import java.io.IOException;
import java.io.Reader;

/**
 * Prepares text for the CSV parser. It drops the padding around a quoted cell, and refuses a quote
 * that is never closed, which would otherwise swallow the rest of the file.
 */
final class TidyCsv extends Reader {
  private static final int MAX_ROW = 1_000_000;

  private enum Place {
    BEFORE_CELL,
    IN_CELL,
    IN_QUOTES,
    AFTER_QUOTE,
    AFTER_QUOTED_CELL,
    IN_COMMENT
  }

  private final String name;
  private final Reader text;
  private final char separator;
  private final boolean comments;
  private Place place = Place.BEFORE_CELL;
  private boolean belowHeader;
  private long line = 1;
  private long quoteLine;
  private int rowLength;
  private char previous;

  TidyCsv(String name, Reader text, char separator, boolean comments) {
    this.name = name;
    this.text = text;
    this.separator = separator;
    this.comments = comments;
  }

  @Override
  public int read(char[] chars, int offset, int length) throws IOException {
    int kept = 0;
    while (kept == 0 && length > 0) {
      int count = text.read(chars, offset, length);
      if (count == -1) {
        if (place == Place.IN_QUOTES) {
          throw unclosedQuote();
        }
        return -1;
      }
      for (int i = 0; i < count; i++) {
        char c = chars[offset + i];
        if (keeps(c)) {
          chars[offset + kept++] = place == Place.IN_COMMENT && c == separator ? ' ' : c;
          previous = c;
        }
      }
    }
    return kept;
  }

  private boolean keeps(char c) {
    if (c == '\n' || c == '\r') {
      endLine(c);
      return true;
    }
    Place before = place;
    place = after(c);
    boolean betweenCells = place == Place.BEFORE_CELL || place == Place.AFTER_QUOTED_CELL;
    if (betweenCells && c != separator) {
      return false;
    }
    if (before == Place.BEFORE_CELL && place == Place.IN_QUOTES) {
      quoteLine = line;
    }
    lengthenRow();
    return true;
  }

  private void endLine(char c) {
    if (c == '\r' || previous != '\r') {
      line++;
    }
    if (place == Place.IN_QUOTES) {
      lengthenRow();
    } else {
      belowHeader |= rowLength > 0;
      rowLength = 0;
      place = Place.BEFORE_CELL;
    }
  }

  private void lengthenRow() {
    if (++rowLength > MAX_ROW) {
      throw place == Place.IN_QUOTES
          ? unclosedQuote()
          : new BadInputException(name, line, "a row can have at most " + MAX_ROW + " characters");
    }
  }

  private Place after(char c) {
    return switch (place) {
      case BEFORE_CELL -> startOfCell(c);
      case IN_CELL -> c == separator ? Place.BEFORE_CELL : place;
      case IN_QUOTES -> c == '"' ? Place.AFTER_QUOTE : place;
      case AFTER_QUOTE -> c == '"' ? Place.IN_QUOTES : endOfQuotedCell(c);
      case AFTER_QUOTED_CELL -> endOfQuotedCell(c);
      case IN_COMMENT -> place;
    };
  }

  private Place startOfCell(char c) {
    if (c == separator || Text.isPadding(c)) {
      return Place.BEFORE_CELL;
    }
    if (c == '#' && comments && belowHeader && rowLength == 0) {
      return Place.IN_COMMENT;
    }
    return c == '"' ? Place.IN_QUOTES : Place.IN_CELL;
  }

  private Place endOfQuotedCell(char c) {
    if (c == separator) {
      return Place.BEFORE_CELL;
    }
    if (Text.isPadding(c)) {
      return Place.AFTER_QUOTED_CELL;
    }
    throw quoteLine < line
        ? unclosedQuote()
        : new BadInputException(
            name, line, "text follows a closing quote; write a quote inside a cell as \"\"");
  }

  private BadInputException unclosedQuote() {
    return new BadInputException(name, quoteLine, "a quote opens here and is not closed");
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}

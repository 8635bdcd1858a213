package trace.read;

import input.BadInputException;
import input.FirstLines;
import input.FirstLines.Place;
import input.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import trace.Op;
import trace.read.Tokenizer.Piece;

/**
 * A line from the start of a trace, kept to find its format. It has at least one word.
 *
 * @param inList whether it is inside brackets that span several lines
 */
record SampleLine(Place place, String text, List<String> words, boolean inList) {
  private static final int MAX_WORDS = 200;

  /** Returns the first lines that have words, from an offset on. A comment is not a gap. */
  static List<SampleLine> sample(String text, int from) {
    List<SampleLine> sample = new ArrayList<>();
    boolean inList = false;
    FirstLines lines = new FirstLines(text, from);
    while (lines.hasMore()) {
      int end = lines.endOfLine();
      String line = Text.strip(text.substring(lines.offset(), end));
      inList |= line.startsWith("[") && !line.contains("]");
      List<String> words = wordsOf(line);
      if (!words.isEmpty()) {
        sample.add(new SampleLine(lines.keep(), line, words, inList));
      } else if (!line.startsWith("#")) {
        lines.markGap();
      }
      lines.moveAfter(end);
    }
    return sample;
  }

  static List<String> wordsOf(String line) {
    List<String> found = new ArrayList<>();
    Tokenizer words = new Tokenizer(line);
    try {
      for (Piece token = words.next();
          token != Piece.END_OF_TEXT && found.size() < MAX_WORDS;
          token = words.next()) {
        if (token == Piece.WORD && !words.word().equals("*")) {
          found.add(PageSyntax.normal(words.word()));
        }
      }
    } catch (BadInputException e) {
      // If this line is not a title, the reader will reach it later and report the mistake.
      found.add("?");
    }
    return found;
  }

  /** Returns the words, after splitting each quoted phrase at its spaces. */
  List<String> terms() {
    return words.stream().flatMap(word -> Arrays.stream(word.split(" "))).toList();
  }

  /** Returns whether a comma, a semicolon, a bar or a tab separates its words. */
  boolean isInCells() {
    int lastWord = text.length();
    while (lastWord > 0 && ",;|\t \"".indexOf(text.charAt(lastWord - 1)) != -1) {
      lastWord--;
    }
    return width() > 1 && text.chars().limit(lastWord).anyMatch(c -> ",;|\t".indexOf(c) != -1);
  }

  /** Returns whether the line is a horizontal rule, such as {@code -----}. */
  boolean isRule() {
    return text.length() > 2 && text.chars().allMatch(c -> "-=_*~+|: ".indexOf(c) != -1);
  }

  int number() {
    return place.number;
  }

  int width() {
    return words.size();
  }

  String word(int index) {
    return words.get(index);
  }

  int numbers() {
    return (int) words.stream().filter(PageSyntax::isNumbered).count();
  }

  boolean startsWithOp() {
    return width() == 2 && OpWords.ofField(word(0)) != null;
  }

  boolean endsWithOp() {
    return width() == 2 && OpWords.ofWord(word(1)) != null;
  }

  /** Returns whether the line has a step such as {@code +a}. Only the step notation has those. */
  boolean hasPin() {
    return words.stream().anyMatch(word -> word.startsWith("+") && isStep(word));
  }

  /** Returns whether every word is a step, and one has a sign. */
  boolean isSignedSteps() {
    return words.stream().allMatch(SampleLine::isStep)
        && words.stream().anyMatch(word -> !pageOf(word).equals(word));
  }

  /** Returns a step without its sign. */
  static String pageOf(String word) {
    return word.isEmpty() || StepReader.opOf(word.charAt(0)) == Op.READ ? word : word.substring(1);
  }

  private static boolean isStep(String word) {
    return PageSyntax.isNumbered(pageOf(word)) || PageSyntax.isName(pageOf(word));
  }
}

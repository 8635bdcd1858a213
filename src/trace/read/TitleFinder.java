package trace.read;

import input.BadInputException;
import input.FirstLines;
import input.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds where a trace's data starts, below any title or header. Words above numbers are a title.
 * Words above page names could be pages too, so they need more signs of being a title.
 *
 * @param guessing false if the user has named the format; then a word that could be a page is one
 */
record TitleFinder(String file, String text, List<SampleLine> lines, boolean guessing) {
  private static final Pattern TITLE_WORD =
      Pattern.compile(
          ".*trace.*|workload|reference|sequence|requests?|accesses|report|names?|addr(ess(es)?)?|export(ed)?");

  /** The label in {@code Reference string: 7, 0, 1} or {@code pages = [7, 0, 1]}. */
  private static final Pattern LABEL =
      Pattern.compile("\\p{L}(?:[\\p{L}\\p{N} _]|\\[]){2,80}(:\\h|:(?=\\[)|=)");

  /** Returns where the data starts, in characters, or 0 if there is no title. */
  int end() {
    int wordy = 0;
    for (; wordy < lines.size() && wordy <= FirstLines.MAX_TITLE_LINES; wordy++) {
      int label = endOfLabel(wordy);
      if (label != -1) {
        return label;
      }
      if (!isWordy(wordy)) {
        break;
      }
    }
    int title = 0;
    if (wordy > 0 && wordy < lines.size() && isAboveNumbers(wordy)) {
      title = wordy;
    } else {
      while (title < Math.min(wordy, lines.size() - 1) && isTitleAboveNames(title, wordy)) {
        title++;
      }
    }
    if (guessing && lines.size() == 1 && wordy == 1 && isHeaderAlone(lines.get(0))) {
      return text.length();
    }
    return title == 0 ? 0 : startOf(lines.get(title - 1)) + lines.get(title - 1).text().length();
  }

  private int startOf(SampleLine line) {
    return text.indexOf(line.text(), line.place().offset);
  }

  /** Returns where the list that follows a label on this line starts, or -1. */
  private int endOfLabel(int index) {
    SampleLine line = lines.get(index);
    Matcher label = LABEL.matcher(line.text());
    if (!label.lookingAt()) {
      return -1;
    }
    String rest = Text.strip(line.text().substring(label.end()));
    List<String> words = SampleLine.wordsOf(rest);
    boolean isLast = index == lines.size() - 1;
    boolean manyNumbers = words.size() > 2 && words.stream().allMatch(PageSyntax::isNumber);
    if (rest.startsWith("[")
        || (isLast && words.size() > 1)
        || (manyNumbers && rest.endsWith(","))) {
      return startOf(line) + label.end();
    }
    if (manyNumbers) {
      throw unsure(line, "delete its label");
    }
    return -1;
  }

  /** Returns whether a line looks like words, and not like a request, even a mistyped one. */
  private boolean isWordy(int index) {
    SampleLine line = lines.get(index);
    if (isList(line)) {
      return false;
    }
    if (hasTitleWord(line) || line.isRule()) {
      return true;
    }
    if (isRequest(line)) {
      return false;
    }
    boolean hasProse = line.terms().stream().anyMatch(TitleFinder::isProse);
    if (index + 1 == lines.size() || lines.get(index + 1).width() != line.width()) {
      return hasProse;
    }
    SampleLine next = lines.get(index + 1);
    boolean isHeader = line.width() > 1 && line.numbers() == 0 && next.numbers() == next.width();
    return (hasProse || isHeader) && !(isRow(line) && isRow(next));
  }

  private static boolean isList(SampleLine line) {
    return line.inList()
        || line.isSignedSteps()
        || (line.numbers() > 2 && line.numbers() * 2 > line.width());
  }

  private static boolean isRow(SampleLine line) {
    return line.numbers() > 0 && line.isInCells();
  }

  private static boolean isRequest(SampleLine line) {
    return Character.isDigit(line.word(0).charAt(0))
        || line.startsWithOp()
        || line.endsWithOp()
        || PageSyntax.isMissingValue(line.text());
  }

  private boolean isAboveNumbers(int wordy) {
    Sample below = new Sample(lines.subList(wordy, lines.size()));
    long loneWords =
        lines.stream()
            .limit(wordy)
            .filter(
                line -> line.width() == 1 && PageSyntax.isName(line.text()) && !hasTitleWord(line))
            .count();
    boolean mayBePages = loneWords > (guessing ? 1 : 0) || recurs(lines.get(0), wordy, true);
    return below.hasOpFirst() || below.hasOpLast() || (!below.hasNames() && !mayBePages);
  }

  private boolean isTitleAboveNames(int index, int wordy) {
    SampleLine line = lines.get(index);
    if (line.isRule() || line.text().endsWith(":") || LABEL.matcher(line.text()).lookingAt()) {
      return true;
    }
    if (hasTitleWord(line)) {
      return !recurs(line, index + 1, true);
    }
    return !recurs(line, index + 1, false) && standsOut(index, wordy);
  }

  /** Returns whether a line clearly differs from the names below it. Throws if that is unclear. */
  private boolean standsOut(int index, int wordy) {
    SampleLine line = lines.get(index);
    List<SampleLine> below = lines.subList(index + 1, lines.size());
    boolean terse = wordy - index <= 2 && hasNoProseFrom(wordy);
    boolean wider =
        line.width() > 1 && below.size() > 1 && below.stream().allMatch(l -> l.width() == 1);
    boolean apart = line.place().isBeforeGap() && !below.get(0).place().isBeforeGap();
    boolean sentence = line.terms().size() > 1 && Character.isUpperCase(line.word(0).charAt(0));
    long signs = Stream.of(terse, wider, apart).filter(sign -> sign).count();
    if (guessing && (terse || wider) && signs == 1 && !sentence) {
      throw unsure(line, "give --trace-format steps");
    }
    return sentence ? signs > 0 : guessing && signs > 1;
  }

  private boolean hasNoProseFrom(int index) {
    return index < lines.size()
        && lines.stream()
            .skip(index)
            .flatMap(line -> line.words().stream())
            .noneMatch(TitleFinder::isProse);
  }

  /** Returns whether a word of a line is found again, from the line at an index on. */
  private boolean recurs(SampleLine line, int from, boolean onlyProse) {
    Set<String> below = new HashSet<>();
    for (SampleLine other : lines.subList(from, lines.size())) {
      // A header may repeat a word of the title.
      if (!hasTitleWord(other) || other.numbers() > 0 || other.text().equals(line.text())) {
        other.words().forEach(word -> below.add(SampleLine.pageOf(word)));
      }
    }
    return line.words().stream().anyMatch(w -> below.contains(w) && (!onlyProse || isProse(w)));
  }

  private static boolean isHeaderAlone(SampleLine line) {
    List<String> words = line.words();
    return (line.numbers() == 0 && ColumnNames.hasPage(List.of(line.text())))
        || (ColumnNames.hasPage(words)
            && (ColumnNames.hasOp(words) || words.stream().anyMatch(ColumnNames::isOther)));
  }

  /** Returns whether a line has a word that often describes a trace, such as "page". */
  private static boolean hasTitleWord(SampleLine line) {
    return ColumnNames.hasPage(line.terms().stream().filter(TitleFinder::hasNoDigit).toList())
        || line.terms().stream()
            .anyMatch(word -> TITLE_WORD.matcher(word.toLowerCase(Locale.ROOT)).matches());
  }

  private static boolean isProse(String word) {
    int weight =
        word.codePoints()
            .filter(Character::isLetter)
            .map(c -> Character.isIdeographic(c) ? 2 : 1)
            .sum();
    return weight > 2 && hasNoDigit(word);
  }

  private static boolean hasNoDigit(String word) {
    return word.chars().noneMatch(Character::isDigit);
  }

  private BadInputException unsure(SampleLine line, String ifPages) {
    String cause =
        "%s could be a title or pages; if a title, give --trace-format auto:skip=%s; if pages, %s";
    return new BadInputException(
        file, line.number(), cause.formatted(Text.quote(line.text()), line.number(), ifPages));
  }
}

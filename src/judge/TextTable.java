package judge;

import java.util.List;
import java.util.function.IntPredicate;

/** Aligns rows of cells in columns, with two spaces between them. */
public final class TextTable {
  private TextTable() {}

  /** Returns a line for each row. {@code toTheRight} says which columns are right-aligned. */
  public static List<String> lines(List<List<String>> rows, IntPredicate toTheRight) {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int c = 0; c < rows.get(0).size(); c++) {
      int column = c;
      int width = rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
      boolean right = toTheRight.test(column);
      for (int r = 0; r < rows.size(); r++) {
        String cell = rows.get(r).get(column);
        String padding = " ".repeat(width - cell.length());
        lines.get(r).append(right ? padding + cell : cell + padding).append("  ");
      }
    }
    return lines.stream().map(line -> line.toString().stripTrailing()).toList();
  }
}

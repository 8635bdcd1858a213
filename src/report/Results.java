package report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lab.Run;
import report.Table.Column;

/** The runs of a command as data: the columns that all commands share, and the command's own. */
public record Results(Table table, List<Run> runs) {
  private static final int DECIMALS = 6;

  private static final List<Column<Run>> SHARED =
      List.of(
          new Column<>("policy", run -> run.policy().name()),
          new Column<>("frames", Run::frames),
          new Column<>("requests", run -> run.counts().requests()),
          new Column<>("hits", run -> run.counts().hits()),
          new Column<>("loads", run -> run.counts().loads()),
          new Column<>("faults", run -> run.counts().faults()),
          new Column<>("writes", run -> run.counts().writes()),
          new Column<>("hit_ratio", run -> Table.decimal(run.counts().hitRatio(), DECIMALS)),
          new Column<>(
              "hits_per_load", run -> Table.decimal(run.counts().hitsPerLoad(), DECIMALS)));

  /** Makes a row for each value: the shared columns of its run, and then {@code own}. */
  static <T> Results of(List<T> values, Function<T, Run> runOf, List<Column<T>> own) {
    List<Column<T>> columns = new ArrayList<>();
    SHARED.forEach(
        column -> columns.add(new Column<>(column.name(), runOf.andThen(column.cell()))));
    columns.addAll(own);
    return new Results(Table.of(values, columns), values.stream().map(runOf).toList());
  }

  /** Returns an array with an object for each row: its cells, and its {@code top} pages. */
  public String json() {
    List<Map<String, Object>> objects = new ArrayList<>();
    for (int r = 0; r < runs.size(); r++) {
      Map<String, Object> object = new LinkedHashMap<>();
      for (int c = 0; c < table.header().size(); c++) {
        object.put(table.header().get(c), table.rows().get(r).get(c));
      }
      object.put("top", runs.get(r).top().stream().map(Results::pageInJson).toList());
      objects.add(object);
    }
    return toJson(objects);
  }

  /** Returns the text of a JSON file for a value that is made of maps, lists and records. */
  public static String toJson(Object value) {
    Gson gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
    return gson.toJson(value) + "\n";
  }

  /** A page whose name is all digits is written as a number. */
  private static Object pageInJson(Run.Top top) {
    record Page(Object page, long loads, long hits) {}
    Object page = top.page().matches("[0-9]+") ? new BigInteger(top.page()) : top.page();
    return new Page(page, top.loads(), top.hits());
  }
}

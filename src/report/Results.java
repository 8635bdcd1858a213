package report;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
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
    JsonArray objects = new JsonArray();
    for (int r = 0; r < runs.size(); r++) {
      JsonObject object = new JsonObject();
      for (int c = 0; c < table.header().size(); c++) {
        Object cell = table.rows().get(r).get(c);
        object.add(
            table.header().get(c),
            cell instanceof Number number
                ? new JsonPrimitive(number)
                : new JsonPrimitive(cell.toString()));
      }
      object.add("top", json(runs.get(r).top()));
      objects.add(object);
    }
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(objects)
        + "\n";
  }

  private static JsonArray json(List<Run.Top> pages) {
    JsonArray objects = new JsonArray();
    for (Run.Top top : pages) {
      JsonObject object = new JsonObject();
      boolean numbered = top.page().matches("[0-9]+");
      object.add(
          "page",
          numbered ? new JsonPrimitive(new BigInteger(top.page())) : new JsonPrimitive(top.page()));
      object.addProperty("loads", top.loads());
      object.addProperty("hits", top.hits());
      objects.add(object);
    }
    return objects;
  }
}

package starter;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import judge.Slot;
import lab.explain.Explanation;
import lab.explain.Explanation.Row;
import model.Rule;
import trace.read.StepReader;

/** A table for the handout that shows the steps of a sequence, as the tests' model takes them. */
final class WorkedExample {
  private WorkedExample() {}

  static String table(Rule rule, int frames, String steps) {
    List<Row> rows = Explanation.ofRule(rule, frames, StepReader.parse(steps)).rows();
    boolean clock = rows.stream().anyMatch(row -> row.hand() != -1);
    StringBuilder table = new StringBuilder();
    table.append("With " + frames + " frames, and the steps `" + steps + "`:\n\n");
    table.append(
        "| # | Step | Pool | " + (clock ? "Bits | Hand" : rule.description().queuesHeading()));
    table.append(" | What happens |\n|--:|---|---|---|---|" + (clock ? "---|\n" : "\n"));

    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      String pool = slots(row, Slot::toString);
      String state = clock ? slots(row, Slot::digit) + " | " + row.hand() : order(row);
      List<String> cells = List.of("" + (i + 1), "`" + row.step() + "`", pool, state, event(row));
      table.append("| " + String.join(" | ", cells) + " |\n");
    }
    return table.toString();
  }

  private static String slots(Row row, Function<Slot, String> show) {
    return row.frames().stream().map(show).collect(joining(" ", "`[", "]`"));
  }

  /** Shows the queues' names only if there are several queues. */
  private static String order(Row row) {
    return row.queues().stream()
        .map(queue -> (row.queues().size() > 1 ? queue.name() + ": " : "") + entries(queue))
        .collect(joining("; "));
  }

  private static String entries(Explanation.Queue queue) {
    return queue.entries().stream()
        .map(entry -> entry.page() + (entry.mark().isEmpty() ? "" : " (" + entry.mark() + ")"))
        .collect(joining(", "));
  }

  private static String event(Row row) {
    return row.victim() == null
        ? row.outcome().toString()
        : "evicts **" + row.victim() + "**: " + row.why();
  }
}

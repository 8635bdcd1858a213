package starter;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import judge.rules.Walkthrough.Slot;
import lab.explain.Explanation;
import lab.explain.Explanation.Row;
import model.Rule;
import trace.read.StepReader;

/** A sequence worked by the model that the tests compare with, as a table for the handout. */
final class WorkedExample {
  private WorkedExample() {}

  static String table(Rule rule, int frames, String steps) {
    boolean clock = rule == Rule.CLOCK;
    StringBuilder table = new StringBuilder();
    table.append("With " + frames + " frames, and the steps `" + steps + "`:\n\n");
    table.append("| # | Step | Pool | " + (clock ? "Bits | Hand" : "Order, first to leave first"));
    table.append(" | What happens |\n|--:|---|---|---|---|" + (clock ? "---|\n" : "\n"));
    List<Row> rows = Explanation.ofRule(rule, frames, StepReader.parse(steps)).rows();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      String pool = slots(row, WorkedExample::page);
      String state = clock ? slots(row, WorkedExample::bit) + " | " + row.hand() : order(row);
      List<String> cells = List.of("" + (i + 1), "`" + row.step() + "`", pool, state, event(row));
      table.append("| " + String.join(" | ", cells) + " |\n");
    }
    return table.toString();
  }

  private static String slots(Row row, Function<Slot, String> show) {
    return row.frames().stream().map(show).collect(joining(" ", "`[", "]`"));
  }

  private static String page(Slot slot) {
    return slot.page() == null ? "." : slot.page() + "+".repeat(slot.pins());
  }

  private static String bit(Slot slot) {
    return slot.page() == null ? "." : slot.bit() ? "1" : "0";
  }

  private static String order(Row row) {
    return row.queues().get(0).entries().stream()
        .map(entry -> entry.page() + (entry.mark().isEmpty() ? "" : " (" + entry.mark() + ")"))
        .collect(joining(", "));
  }

  private static String event(Row row) {
    return row.victim() == null
        ? row.outcome().name().toLowerCase(Locale.ROOT)
        : "evicts **" + row.victim() + "**: " + row.why();
  }
}

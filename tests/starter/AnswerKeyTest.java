package starter;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;

import cli.Buflab;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import judge.Slot;
import judge.rules.Outcome;
import lab.explain.Explanation;
import model.Rule;
import org.junit.Test;
import trace.read.StepReader;

/** The figures in the answer key are those of the commands in the report's questions. */
public class AnswerKeyTest {
  private static final FileTree TEXTS = Course.CHECKOUT.folder("handout");

  private static String answer(int number) {
    return TEXTS.text("answers.md").split("(?m)^## ", -1)[number];
  }

  /** Returns the arguments of each command of a question. */
  private static List<List<String>> commands(int number) {
    String question = TEXTS.text("parts/report.md").split("(?m)^\\*\\*\\d\\. ", -1)[number];
    return HandoutTest.commandsIn(question).stream()
        .map(Course.of("policies")::argumentsOf)
        .toList();
  }

  private static List<JsonObject> run(List<String> command) {
    List<String> args = new ArrayList<>(command);
    args.set(0, args.get(0).replace("run", "sim"));
    if (args.contains("--html")) {
      args.subList(args.indexOf("--html"), args.indexOf("--html") + 2).clear();
    }
    args.addAll(List.of("--format", "json"));
    Buflab run = Buflab.run(args.toArray());
    assertEquals(run.err(), 0, run.status());
    return JsonParser.parseString(run.out()).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  /** Returns the body of a table with a row for each pool size, and a column for each policy. */
  private static String table(List<String> command, Function<JsonObject, String> cell) {
    return run(command).stream()
        .collect(
            groupingBy(row -> row.get("frames"), LinkedHashMap::new, mapping(cell, joining(" | "))))
        .entrySet()
        .stream()
        .map(row -> "| " + row.getKey() + " | " + row.getValue() + " |\n")
        .collect(joining("", "--:|\n", "\n"));
  }

  private static String percent(JsonObject row) {
    double ratio = row.get("hits").getAsDouble() / row.get("requests").getAsDouble();
    return String.format(Locale.ROOT, "%.2f", 100 * ratio);
  }

  @Test
  public void theHitRatiosOfTheLoopAndOfTheHotPages() {
    for (int question : List.of(1, 2)) {
      assertThat(
          answer(question),
          containsString(table(commands(question).get(0), AnswerKeyTest::percent)));
    }
  }

  @Test
  public void beladysAnomaly() {
    Explanation small = fifo(commands(3).get(0));
    Explanation large = fifo(commands(3).get(1));
    int parting =
        IntStream.range(0, small.rows().size())
            .filter(step -> !pages(large, step).containsAll(pages(small, step)))
            .findFirst()
            .orElseThrow();
    List<String> claims =
        List.of(
            small.count(Outcome.LOAD) + " loads with 3 frames",
            "and " + large.count(Outcome.LOAD) + " with 4",
            "**step " + (parting + 1) + "**",
            "smaller holds `" + String.join(" ", pages(small, parting)) + "`",
            "larger `" + String.join(" ", pages(large, parting)) + "`");
    claims.forEach(claim -> assertThat(answer(3), containsString(claim)));
  }

  @Test
  public void theLoadsOfBothJoins() {
    assertEquals(2, commands(4).size());
    for (List<String> join : commands(4)) {
      assertThat(answer(4), containsString(table(join, row -> row.get("loads").getAsString())));
    }
  }

  @Test
  public void theInsertsIntoTheTree() {
    StringBuilder table = new StringBuilder("--:|\n");
    double unbuffered = 0;
    for (JsonObject row : run(commands(5).get(0))) {
      if (row.get("phase").getAsString().equals("insert")) {
        int frames = row.get("frames").getAsInt();
        int reads = row.get("reads").getAsInt();
        int writes = row.get("writes").getAsInt();
        unbuffered = frames == 0 ? reads + writes : unbuffered;
        table.append(
            String.format(
                Locale.ROOT,
                "| %s | %d | %d | %d | %.1f |\n",
                row.get("order").getAsString(),
                frames,
                reads,
                writes,
                unbuffered / (reads + writes)));
      }
    }
    assertThat(answer(5), containsString(table + "\n"));
  }

  private static Explanation fifo(List<String> command) {
    int frames = Integer.parseInt(command.get(command.indexOf("--frames") + 1));
    Rule rule = Rule.named(command.get(command.indexOf("--policy") + 1));
    return Explanation.ofRule(rule, frames, StepReader.parse(command.get(command.size() - 1)));
  }

  private static List<String> pages(Explanation run, int step) {
    return run.rows().get(step).frames().stream().map(Slot::page).filter(Objects::nonNull).toList();
  }
}

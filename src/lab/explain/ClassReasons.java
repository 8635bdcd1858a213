package lab.explain;

import static java.util.stream.Collectors.joining;

import input.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lab.explain.Explanation.Entry;
import lab.explain.Explanation.Queue;
import lab.explain.Explanation.Row;
import policies.Policy;

/**
 * Gives {@link Reasons} to the rows of a class that has no model, from the queues that it shows.
 */
final class ClassReasons {
  /** Ends the reason for a victim of OPT that was one of several as good. */
  static final String TIE = " would do as well";

  private static final int NEVER = Integer.MAX_VALUE;

  private final String name;
  private final long k;

  /** For each step, the number of the next step that pins its page. */
  private final int[] following;

  /** The number of the step that will next pin each page seen so far. */
  private final Map<String, Integer> nextPin = new HashMap<>();

  /** The number of the step of each pin so far. */
  private final List<Integer> pinSteps = new ArrayList<>();

  /** Takes the rows of any rule, which tell the pins to come. */
  ClassReasons(Policy policy, List<Row> model) {
    name = Parameters.nameOf(policy.name());
    k = name.equals("lru-k") ? new Parameters(policy.name()).whole("k", 2, 1, NEVER) : 0;
    following = new int[model.size()];
    Map<String, Integer> next = new HashMap<>();
    for (int at = model.size() - 1; at >= 0; at--) {
      String page = model.get(at).step().page();
      following[at] = next.getOrDefault(page, NEVER);
      if (model.get(at).isRequest()) {
        next.put(page, at + 1);
      }
    }
  }

  /** Returns the rows with their reasons. It can be called once. */
  List<Row> addTo(List<Row> rows) {
    List<Row> result = new ArrayList<>();
    for (Row row : rows) {
      int at = result.size();
      Row before = at == 0 ? row : result.get(at - 1);
      List<String> why = new ArrayList<>();
      why.add(Reasons.forRow(row, victim -> ofVictim(before, row, victim)));
      why.addAll(moves(before, row));
      why.removeIf(String::isEmpty);
      if (row.isRequest()) {
        nextPin.put(row.step().page(), following[at]);
        pinSteps.add(at + 1);
      }
      result.add(row.with(String.join("; ", why), queuesOf(row)));
    }
    return result;
  }

  private String ofVictim(Row before, Row row, String victim) {
    if (name.equals("random")) {
      long unpinned = before.frames().stream().filter(slot -> slot.pins() == 0).count();
      return unpinned == 1 ? "the only unpinned page" : "drawn from " + unpinned + " unpinned";
    }
    Queue queue = before.queueOf(victim).orElse(null);
    if (queue == null) {
      return "pickVictim returned frame " + row.frame();
    }
    int place = queue.pages().indexOf(victim);
    String mark = queue.entries().get(place).mark();
    String spared = Reasons.spared(before, victim);
    return switch (name) {
      case "opt" -> ofOpt(before, queue, victim);
      case "lru-k" -> ofLruK(mark.split(" ")) + spared;
      case "sieve" ->
          Reasons.ofHand(before, queue.pages(), handOf(queue), place, mark.contains("visited"));
      case "s3-fifo" ->
          measure(before, row)
              + (queue.name().equals("S") && Integer.parseInt(mark) < 2
                  ? "oldest in S with a count below 2"
                  : "first in M to be at count 0")
              + spared;
      default ->
          measure(before, row)
              + (place == 0 || !spared.isEmpty() ? "oldest in " : "number " + (place + 1) + " in ")
              + queue.name()
              + spared;
    };
  }

  private String ofOpt(Row before, Queue queue, String victim) {
    if (nextPinOf(victim) != NEVER) {
      return "not pinned again until step " + nextPinOf(victim) + Reasons.spared(before, victim);
    }
    List<String> asGood = new ArrayList<>(queue.pages());
    asGood.removeAll(before.pinned());
    asGood.removeIf(page -> page.equals(victim) || nextPinOf(page) != NEVER);
    return "never pinned again" + (asGood.isEmpty() ? "" : "; " + Reasons.listed(asGood) + TIE);
  }

  private String ofLruK(String[] steps) {
    return steps.length < k
        ? "fewer than " + k + " pins, the last at step " + steps[0]
        : "its k-th last pin was at step " + steps[steps.length - 1];
  }

  private static int handOf(Queue queue) {
    return queue.entries().stream().map(one -> one.mark().endsWith("hand")).toList().indexOf(true);
  }

  /** Which queue gives the victim depends on the first one's length, and on its new setting. */
  private static String measure(Row before, Row row) {
    Queue first = before.queues().get(0);
    String setting = row.queues().isEmpty() ? "" : row.queues().get(0).setting();
    return setting.isEmpty()
        ? ""
        : "|" + first.name() + "| = " + first.entries().size() + ", " + setting + ": ";
  }

  /** Tells which pages of the pool have changed their queue. */
  private static List<String> moves(Row before, Row row) {
    Map<String, Queue> was = new HashMap<>();
    before.queues().forEach(queue -> queue.pages().forEach(page -> was.put(page, queue)));
    List<String> moves = new ArrayList<>();
    for (Queue queue : row.queues().stream().filter(one -> !one.ghost()).toList()) {
      for (String page : queue.pages()) {
        Queue from = was.getOrDefault(page, queue);
        if (!from.name().equals(queue.name())) {
          String how = from.ghost() ? " returns from " + from.name() : " moves";
          moves.add(page + how + " to " + queue.name());
        }
      }
    }
    return moves;
  }

  /** OPT shows no queue, and LRU-K counts time in pins, where the reader counts steps. */
  private List<Queue> queuesOf(Row row) {
    return switch (name) {
      case "opt" -> List.of(byNextPin(row));
      case "lru-k" -> row.queues().stream().map(this::inSteps).toList();
      default -> row.queues();
    };
  }

  private Queue byNextPin(Row row) {
    List<Entry> entries =
        row.frames().stream()
            .flatMap(slot -> Stream.ofNullable(slot.page()))
            .sorted(Comparator.comparing(this::nextPinOf).reversed())
            .map(page -> new Entry(page, nextPinOf(page) == NEVER ? "never" : "" + nextPinOf(page)))
            .toList();
    return new Queue("order", false, "", entries);
  }

  private Queue inSteps(Queue queue) {
    List<Entry> entries = new ArrayList<>();
    for (Entry entry : queue.entries()) {
      String steps =
          Arrays.stream(entry.mark().split(" "))
              .map(pin -> pinSteps.get(Integer.parseInt(pin) - 1).toString())
              .collect(joining(" "));
      entries.add(new Entry(entry.page(), steps));
    }
    return new Queue(queue.name(), false, queue.setting(), entries);
  }

  private int nextPinOf(String page) {
    return nextPin.getOrDefault(page, NEVER);
  }
}

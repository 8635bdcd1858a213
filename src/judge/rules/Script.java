package judge.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import judge.FailureReport;
import judge.Replay;
import trace.Step;

/**
 * A sequence to try on a policy.
 *
 * @param newPages whether each page is made by {@code BufMgr.newPage} when it is first pinned
 */
public record Script(int frames, List<Move> moves, boolean newPages) {
  private static final int MAX_STEPS_TO_REPLAY = 1500;

  /** Returns a number above every page. */
  public int pages() {
    int pages = 0;
    for (Move move : moves) {
      pages = Math.max(pages, move.page() + 1);
    }
    return pages;
  }

  /** Returns the script with other moves. Illegal moves are left out. */
  public Script with(List<Move> others) {
    Pins pins = new Pins(frames);
    List<Move> legal = new ArrayList<>();
    for (Move move : others) {
      if (pins.allow(move)) {
        pins.apply(move);
        legal.add(move);
      }
    }
    return new Script(frames, legal, newPages);
  }

  public Script withFrames(int count) {
    return new Script(count, moves, newPages).with(moves);
  }

  /** Returns the script with its pages numbered in order of appearance. */
  public Script renamed() {
    Map<Integer, Integer> numbers = new HashMap<>();
    List<Move> renamed = new ArrayList<>();
    for (Move move : moves) {
      numbers.putIfAbsent(move.page(), numbers.size());
      renamed.add(new Move(move.op(), numbers.getOrDefault(move.page(), 0)));
    }
    return new Script(frames, renamed, newPages);
  }

  public Step step(int index) {
    return new Step(moves.get(index).op(), Move.name(moves.get(index).page()));
  }

  /** Returns a report that ends by telling the student how to see this sequence again. */
  public FailureReport report(String story, String mistake, PolicyRule rule) {
    if (moves.size() > MAX_STEPS_TO_REPLAY) {
      String tooLong = "The sequence has " + moves.size() + " steps, too many to replay by hand.";
      return FailureReport.of(story + "\n" + tooLong, mistake);
    }
    List<Step> steps = IntStream.range(0, moves.size()).mapToObj(this::step).toList();
    return FailureReport.of(story, mistake, Replay.line(rule.title(), frames, steps));
  }

  /** Returns "With 2 frames". */
  public String heading() {
    return "With " + frames + (frames == 1 ? " frame" : " frames");
  }
}

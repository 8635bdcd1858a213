package judge.victims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import judge.manager.SealedPool;
import judge.script.Move;
import judge.script.Script;
import trace.Op;

/** Finds out whether a manager picks its victims by chance, each as often as the others. */
final class Chance {
  private static final int CHOICES = 4;
  private static final int EVICTIONS = 800;

  /** A fair count is 200, give or take 12. This is five times as far. */
  private static final int TOLERANCE = 62;

  private Chance() {}

  /** Returns why the victims do not look random, if they do not. */
  static Optional<String> doubt(SealedPool pool, VictimCheck check) {
    int held = check == VictimCheck.HELD ? 1 : 0;
    List<Move> moves = new ArrayList<>(Collections.nCopies(held, new Move(Op.PIN, 0)));
    IntStream.range(held, held + CHOICES + EVICTIONS)
        .forEach(page -> moves.add(new Move(Op.WRITE, page)));
    Script script = new Script(held + CHOICES, moves, false);

    List<Integer> frames = new ArrayList<>(IntStream.range(held, held + CHOICES).boxed().toList());
    int[] byFrame = new int[CHOICES];
    int[] byAge = new int[CHOICES];
    int incoming = held + CHOICES;
    for (int victim : pool.victims(script)) {
      int frame = frames.indexOf(victim);
      if (frame >= 0) {
        byFrame[frame]++;
        byAge[(int) frames.stream().filter(page -> page < victim).count()]++;
        frames.set(frame, incoming++);
      }
    }
    if (isEven(byFrame) && isEven(byAge)) {
      return Optional.empty();
    }
    pool.requireSound(script);
    return Optional.of(
        "With %s unpinned frames, %s new pages were read. Each count should be near %s.\n  victims in each frame, in the order of filling: %s\n  victims by age, from the oldest page to the newest: %s"
            .formatted(
                CHOICES,
                EVICTIONS,
                EVICTIONS / CHOICES,
                Arrays.toString(byFrame),
                Arrays.toString(byAge)));
  }

  private static boolean isEven(int[] counts) {
    return IntStream.of(counts)
        .allMatch(count -> Math.abs(count - EVICTIONS / CHOICES) <= TOLERANCE);
  }
}

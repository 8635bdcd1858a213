package cli;

import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import lab.explain.Quiz;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import policies.PolicyTable;
import report.QuizReport;

/** {@code buflab quiz}: an exercise to work by hand. */
@Command(
    description = "Set an exercise to work by hand, or show its worked answer.",
    footer =
        "%nExample:%n  buflab quiz --policy clock --seed 7%n  buflab quiz --policy clock --seed 7 --answers")
final class QuizCommand extends Subcommand {
  private static final List<String> CLASSIC = List.of("clock", "lru", "mru");

  /** A random seed is below this number, so that it is easy to type. */
  private static final int SEEDS = 100_000;

  @Option(
      names = "--policy",
      paramLabel = "P",
      description = "A policy's name (default: the seed chooses clock, lru or mru).")
  private @Nullable String policy;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "The size of the pool, from 2 to 8 (default: ${DEFAULT-VALUE}).")
  private int frames = 3;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The same seed sets the same exercise (default: a new one, which is shown).")
  private long seed = ThreadLocalRandom.current().nextInt(SEEDS);

  @Option(names = "--answers", description = "Show the worked answer.")
  private boolean answers;

  @Override
  void run(Terminal terminal) {
    String name = policy != null ? policy : CLASSIC.get(Math.floorMod(seed, CLASSIC.size()));
    int size =
        Sizes.parse("--frames", Integer.toString(frames), Quiz.MIN_FRAMES, Quiz.MAX_FRAMES).get(0);
    Quiz quiz = Quiz.of(PolicyTable.find(name), size, seed);
    terminal.print(answers ? QuizReport.answer(quiz) : QuizReport.question(quiz));
  }
}

package judge.victims;

import input.BadInputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import judge.FailureReport;
import judge.Shrinker;
import judge.manager.ManagerApi;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerReplay;
import judge.manager.SealedPool;
import judge.rules.PolicyMistake;
import judge.rules.PolicyMistake.Diagnosis;
import judge.rules.PolicyRule;
import judge.rules.PolicyRule.Lookalike;
import judge.rules.Reading;
import judge.runtime.JdkStandIns;
import judge.runtime.Printout;
import judge.script.Move;
import judge.script.Script;
import model.GradedFailure;
import model.Rule;
import trace.Op;

/** Says which rule a manager's victims follow, and fails the manager if another was assigned. */
public final class VictimJudge {
  /** How many steps a round of shrinking may make. */
  private static final int BUDGET = 60_000;

  private static final Pattern RULE = Pattern.compile("(?<!\\S)rule=(\\S*)");

  /**
   * What the victims follow.
   *
   * @param rule a word or two, for the grade sheet
   * @param sentence all of it, to follow the words "The victims"
   */
  public record Verdict(String rule, String sentence) {}

  /** A script, and the steps at which the manager missed. */
  private record Seen(Script script, BitSet misses) {}

  private final SealedPool pool;
  private final long seed;
  private final Map<VictimCheck, List<Seen>> seen = new EnumMap<>(VictimCheck.class);

  private VictimJudge(ManagerApi api, long seed) {
    pool = new SealedPool(api);
    this.seed = seed;
  }

  /** Throws a {@link GradedFailure} unless the victims follow a rule, in an accepted reading. */
  public static void check(
      ManagerApi api, long seed, PolicyRule rule, Set<Reading> accepted, VictimCheck check) {
    Printout.silencing(() -> new VictimJudge(api, seed).check(rule, accepted, check));
  }

  /** Returns what the victims follow. */
  public static Verdict describe(ManagerApi api, long seed) {
    List<Verdict> verdict = new ArrayList<>();
    Printout.silencing(() -> verdict.add(new VictimJudge(api, seed).describe()));
    return verdict.get(0);
  }

  /** Returns what a {@code Replay:} line shows. With {@code rule=}, that is the victims. */
  public static Supplier<String> replay(ManagerApi api, String line, Set<Reading> accepted) {
    Matcher named = RULE.matcher(line);
    if (api.promises(Promise.KNOWN_VICTIMS) || !named.find()) {
      return ManagerReplay.parse(api, line)::show;
    }
    PolicyRule rule = Rule.named(named.group(1)).description();
    if (rule.isRandom()) {
      throw new BadInputException(
          "one sequence cannot show whether the victims are random; leave out rule=");
    }
    ManagerReplay replay = ManagerReplay.parse(api, named.replaceAll(""));
    Script script = SealedPool.scriptOf(replay);
    return () -> {
      SealedPool pool = new SealedPool(replay.setup().api());
      pool.requireSound(script);
      return VictimStory.of(pool, script, allowed(rule, accepted)).text();
    };
  }

  private void check(PolicyRule rule, Set<Reading> accepted, VictimCheck check) {
    pool.requirePolicy();
    if (rule.isRandom()) {
      checkChance(rule, check);
      return;
    }
    List<Guess> left = allowed(rule, accepted);
    for (Seen run : seen(check)) {
      List<Guess> still = explaining(left, List.of(run));
      if (still.isEmpty()) {
        // If another reading explains this script, the fault is that it does not explain the
        // others.
        List<Guess> all = allowed(rule, accepted);
        throw failure(run.script(), explaining(all, List.of(run)).isEmpty() ? all : left, check);
      }
      left = still;
    }
  }

  private void checkChance(PolicyRule rule, VictimCheck check) {
    Optional<Guess> pattern = bestOfAnyRule(seen(check));
    Optional<String> doubt = Chance.doubt(pool, check);
    if (doubt.isPresent()) {
      Diagnosis diagnosis =
          pattern
              .map(guess -> PolicyMistake.OTHER_RULE.found(guess.rule().title()))
              .orElse(PolicyMistake.UNEVEN.found());
      throw new GradedFailure(
          doubt.get() + "\nThe rule: " + rule.statement() + "\n" + diagnosis.sentence(),
          diagnosis.label());
    }
  }

  private Verdict describe() {
    Optional<String> missing = pool.missingPolicy();
    if (missing.isPresent()) {
      return new Verdict(
          "missing",
          "are not the student's: no file declares "
              + missing.get()
              + ", so a policy of the grader stood in.");
    }
    List<Seen> runs = new ArrayList<>();
    Optional<Guess> best = Optional.empty();
    for (VictimCheck check : VictimCheck.values()) {
      try {
        runs.addAll(seen(check));
        Optional<Guess> still = bestOfAnyRule(runs);
        if (still.isEmpty()) {
          return best.map(guess -> partly(guess, "but they depart from it " + check.when))
              .orElseGet(this::withoutRule);
        }
        best = still;
      } catch (GradedFailure broken) {
        return best.map(guess -> partly(guess, "but a legal call fails " + check.when))
            .orElse(
                new Verdict("unknown", "cannot be learned, because plain pins and unpins fail."));
      }
    }
    Guess guess = best.orElseThrow();
    boolean ignoresHits =
        Rule.descriptions().stream()
            .anyMatch(rule -> rule.confusionWith(guess.rule()) == PolicyMistake.HITS_IGNORED);
    String hits =
        ignoresHits && pool.keepsHitsToItself()
            ? " The manager does not tell its policy of a hit."
            : "";
    return new Verdict(guess.rule().title(), "follow " + guess.description() + "." + hits);
  }

  private static Verdict partly(Guess guess, String limit) {
    return new Verdict(
        "partly " + guess.rule().title(), "follow " + guess.description() + ", " + limit + ".");
  }

  private Verdict withoutRule() {
    if (Chance.doubt(pool, VictimCheck.PLAIN).isEmpty()) {
      return new Verdict(
          Rule.anyVictim().title(),
          "follow Random: each unpinned page is as likely as the others.");
    }
    seen(VictimCheck.PLAIN).forEach(run -> pool.requireSound(run.script()));
    String hint =
        Rule.descriptions().stream()
            .filter(rule -> !rule.isIntricate() && !rule.isRandom())
            .flatMap(rule -> mistakeUnder(rule, seen(VictimCheck.PLAIN)).stream())
            .findFirst()
            .map(mistake -> " " + mistake.sentence())
            .orElse("");
    return new Verdict("none", "follow none of the rules that the grader knows." + hint);
  }

  /**
   * Returns what the manager does on a check's scripts. If a call fails, that failure is thrown.
   */
  private List<Seen> seen(VictimCheck check) {
    if (!seen.containsKey(check)) {
      List<Seen> runs = new ArrayList<>();
      for (Script script : check.scripts(seed)) {
        if (pool.canHave(script.frames())) {
          runs.add(new Seen(script, pool.misses(script).orElseThrow(() -> unsound(script))));
        }
      }
      if (runs.isEmpty()) {
        throw new GradedFailure("The pool has only one frame, so its policy has no choice.");
      }
      seen.put(check, runs);
    }
    return Objects.requireNonNull(seen.get(check));
  }

  /** A diagnosis must also fit the simpler checks, as far as the manager gets through them. */
  private List<Seen> seenUpTo(VictimCheck last) {
    List<Seen> runs = new ArrayList<>();
    for (VictimCheck check : EnumSet.range(VictimCheck.PLAIN, last)) {
      try {
        runs.addAll(seen(check));
      } catch (GradedFailure reportedByThatCheck) {
        // The other checks still tell something.
      }
    }
    return runs;
  }

  private GradedFailure unsound(Script script) {
    pool.requireSound(script);
    return new GradedFailure(
        "A legal call failed on one pool, and not on the next. Does the manager use chance?");
  }

  private GradedFailure failure(Script failed, List<Guess> refuted, VictimCheck check) {
    pool.requireSound(failed); // the order is not blamed for a fault of the manager
    PolicyRule rule = refuted.get(0).rule();
    Script script = shrunk(failed, refuted);
    VictimStory story = VictimStory.of(pool, script, refuted);
    String text = story.text() + "\nThe rule: " + rule.statement();
    Optional<Diagnosis> diagnosis = diagnose(rule, seenUpTo(check));
    boolean ignoresHits =
        diagnosis
            .filter(
                found ->
                    Stream.of(PolicyMistake.HITS_IGNORED, PolicyMistake.NO_SECOND_CHANCE)
                        .anyMatch(one -> one.found().label().equals(found.label())))
            .isPresent();
    FailureReport report =
        ignoresHits && pool.keepsHitsToItself()
            ? SealedPool.blamingUntoldHits(text)
            : diagnosis
                .map(found -> FailureReport.of(text + "\n" + found.sentence(), found.label()))
                .orElse(FailureReport.of(text, ""));
    return new GradedFailure(
        report.repeatedBy(pool.replayLine(story.shown(), rule.id()), ""), null);
  }

  /** Drops steps and frames for as long as none of the guesses explains the script. */
  private Script shrunk(Script failed, List<Guess> guesses) {
    Predicate<Script> fails =
        script ->
            pool.misses(script)
                .filter(
                    misses -> guesses.stream().noneMatch(guess -> guess.explains(script, misses)))
                .isPresent();
    Script clean =
        failed.with(
            failed.moves().stream()
                .map(move -> move.op() == Op.UNPIN_DIRTY ? new Move(Op.UNPIN, move.page()) : move)
                .toList());
    Script best = fails.test(clean) ? clean : failed;
    for (int frames = failed.frames(); frames >= 2; frames--) {
      Script start = legal(best.withFrames(frames));
      if (fails.test(start)) {
        best =
            legal(
                start.with(
                    Shrinker.shrink(
                        start.moves(), fewer -> fails.test(legal(start.with(fewer))), BUDGET)));
      }
    }
    return best;
  }

  private static Script legal(Script script) {
    return VictimCheck.withOneEmptyFrame(script.with(script.withoutRefusals().moves()));
  }

  /** Names what the policy does instead: another reading, another rule, or a known mistake. */
  private Optional<Diagnosis> diagnose(PolicyRule rule, List<Seen> runs) {
    Optional<Guess> reading = explaining(Guess.about(rule), runs).stream().findFirst();
    if (reading.isPresent()) {
      return Optional.of(
          new Diagnosis(
              "another reading",
              "Your policy follows "
                  + reading.get().description()
                  + ". The rubric does not accept that."));
    }
    return bestOfAnyRule(runs)
        .map(other -> rule.confusionWith(other.rule()).found(other.rule().title()))
        .or(
            () ->
                readsTheTime(runs)
                    ? Optional.of(withTime(mistakeUnder(rule, runs)))
                    : mistakeUnder(rule, runs));
  }

  /** Equal times look like other mistakes, so both causes are given. */
  private static Diagnosis withTime(Optional<Diagnosis> mistake) {
    Diagnosis time = PolicyMistake.TIME_OF_DAY.found();
    return new Diagnosis(
        time.label(), mistake.map(other -> other.sentence() + "\n").orElse("") + time.sentence());
  }

  private static Optional<Diagnosis> mistakeUnder(PolicyRule rule, List<Seen> runs) {
    return rule.lookalikes(List.of()).stream()
        .filter(mistake -> !explaining(Guess.making(rule, mistake), runs).isEmpty())
        .map(Lookalike::diagnosis)
        .findFirst();
  }

  private boolean readsTheTime(List<Seen> runs) {
    return pool.misses(runs.get(0).script()).isPresent() && JdkStandIns.sawTimestamps();
  }

  private static List<Guess> allowed(PolicyRule rule, Set<Reading> accepted) {
    return Guess.about(rule).stream()
        .filter(guess -> guess.readingsOutside(accepted).isEmpty())
        .toList();
  }

  private static Optional<Guess> bestOfAnyRule(List<Seen> runs) {
    return Rule.descriptions().stream()
        .flatMap(rule -> Stream.concat(Stream.of(rule), rule.otherSettings().stream()))
        .filter(rule -> !rule.isRandom())
        .flatMap(rule -> Guess.about(rule).stream())
        .filter(guess -> explainsAll(guess, runs))
        .findFirst();
  }

  private static List<Guess> explaining(List<Guess> guesses, List<Seen> runs) {
    return guesses.stream().filter(guess -> explainsAll(guess, runs)).toList();
  }

  private static boolean explainsAll(Guess guess, List<Seen> runs) {
    return runs.stream().allMatch(run -> guess.explains(run.script(), run.misses()));
  }
}

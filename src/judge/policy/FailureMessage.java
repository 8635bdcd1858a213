package judge.policy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import judge.FailureReport;
import judge.policy.Fault.Offence;
import judge.rules.Frames;
import judge.rules.Move;
import judge.rules.PolicyMistake.Diagnosis;
import judge.rules.PolicyModel;
import judge.rules.RuleVariant;
import judge.rules.Situation;
import judge.runtime.JdkStandIns;
import judge.runtime.Printout;
import judge.runtime.Stop;
import judge.runtime.StudentStackTrace;
import model.GradedFailure;

/** Puts a fault into words: the steps, what went wrong, the rule, the mistake, how to replay it. */
final class FailureMessage {
  private static final int MAX_PRINTED_LINES = 10;
  private static final int MAX_PRINTED_WIDTH = 200;
  private static final int MAX_PRINTED_BYTES = 1 << 16;
  private static final String EMPTY_FIRST =
      "a policy takes the lowest empty frame, if there is one.";
  private static final String LEGAL =
      "a policy picks an unpinned frame, and returns -1 if and only if every frame is pinned.";
  private static final String ROBUST =
      "a policy gets through any legal steps, in a pool of any size.";

  private final PolicyUnderTest policy;
  private final RuleVariant variant;
  private final Fault fault;
  private final Frames frames;

  /** Makes the message of a fault, in which the right answer is that of this variant. */
  FailureMessage(PolicyUnderTest policy, RuleVariant variant, Fault fault) {
    this.policy = policy;
    this.variant = variant;
    this.fault = fault;
    this.frames = fault.run().framesBefore(fault.step());
  }

  /** Returns the failure, with a first line of its own unless the preface is empty. */
  GradedFailure failure(String preface, Optional<Diagnosis> diagnosis) {
    Optional<Throwable> thrown = fault.run().thrown().filter(t -> fault.offence() == Offence.CRASH);
    if (thrown.flatMap(GradedFailure::unwrittenIn).isPresent()) {
      return GradedFailure.of(thrown.orElseThrow());
    }
    List<String> lines = new ArrayList<>(List.of(StepTable.of(fault, remark())));
    thrown.ifPresent(cause -> lines.add(where(cause)));
    if (fault.script().newPages()) {
      lines.add(
          "Here each page is made by newPage, and so starts dirty. The replay loads them instead.");
    }
    if (!fault.run().wasFatal()) {
      lines.addAll(printed());
    }
    lines.add("Rule: " + brokenRule());
    diagnosis.ifPresent(found -> lines.add(found.sentence()));

    lines.removeIf(String::isEmpty);
    String mistake =
        diagnosis.map(Diagnosis::label).or(() -> thrown.map(Stop::mistakeOf)).orElse("");
    FailureReport report = fault.script().report(String.join("\n", lines), mistake, policy.rule());
    return new GradedFailure(report.after(preface), thrown.orElse(null));
  }

  /** Says what an answer does to the pool: "evicted a". */
  static String deed(Frames frames, int answer) {
    if (!frames.exists(answer)) {
      return "returned " + answer;
    }
    return frames.isEmpty(answer)
        ? "took frame " + answer
        : "evicted " + Move.name(frames.page(answer));
  }

  private String remark() {
    String you = "you " + deed(frames, fault.answer());
    return switch (fault.offence()) {
      case CRASH -> crash(fault.run().thrown().orElseThrow());
      case NO_SUCH_FRAME -> you + ", but the frames are 0 to " + (frames.size() - 1);
      case PINNED_VICTIM ->
          "you picked frame " + fault.answer() + ", but " + nameIn(fault.answer()) + " is pinned";
      case FALSE_FULL -> you + ", but " + usableFrame();
      case NOT_LOWEST -> you + ", but the lowest empty frame is " + frames.lowestEmpty();
      case PASSED_EMPTY, PASSED_FREED, WRONG_VICTIM ->
          you + (frames.hasEmpty() ? ", but " + usableFrame() : "; " + rightVictim());
    };
  }

  private static String crash(Throwable thrown) {
    if (thrown instanceof JdkStandIns.EndlessLoop) {
      return "your code never returns";
    } else if (thrown instanceof PoolUnderTest.Trespass) {
      return String.valueOf(thrown.getMessage());
    }
    return thrown instanceof PoolUnderTest.ManagerFault
        ? "BufMgr " + thrown.getMessage()
        : "this step ends in an exception";
  }

  private static String where(Throwable thrown) {
    if (thrown instanceof JdkStandIns.EndlessLoop) {
      return "It is stuck in a loop:\n" + StudentStackTrace.format(thrown.getStackTrace());
    } else if (thrown instanceof PoolUnderTest.ManagerFault) {
      return "The fault is in BufMgr, not in the policy. Pass the tests of BufMgr first.";
    }
    Throwable cause = thrown instanceof ExceptionInInitializerError ? thrown.getCause() : null;
    return thrown instanceof PoolUnderTest.Trespass
        ? ""
        : StudentStackTrace.describe(cause != null ? cause : thrown);
  }

  private String usableFrame() {
    return frames.hasEmpty()
        ? "frame " + frames.lowestEmpty() + " is empty"
        : nameIn(frames.lowestUnpinned()) + " is not pinned";
  }

  private String rightVictim() {
    PolicyModel model = variant.model(fault.script());
    for (int step = 0; step < fault.step(); step++) {
      Move move = fault.run().script().moves().get(step);
      if (model.frames.misses(move)) {
        model.pick(move, fault.run().answer(step));
      }
      model.apply(move, fault.run().answer(step));
    }
    int victim = model.pick(fault.run().script().moves().get(fault.step()), fault.answer());
    String spared = model.reasonToSpare(fault.answer(), nameIn(fault.answer()));
    return "%s evicts %s (%s%s)"
        .formatted(policy.rule().title(), nameIn(victim), model.reason(victim), spared);
  }

  private String nameIn(int frame) {
    return Move.name(frames.page(frame));
  }

  private String brokenRule() {
    if (fault.run().thrown().filter(PoolUnderTest.Trespass.class::isInstance).isPresent()) {
      return "frametab is never reordered, and only the manager writes a frame's fields.";
    }
    return switch (fault.offence()) {
      case CRASH -> fault.situation() == Situation.ALL_PINNED ? LEGAL : ROBUST;
      case NO_SUCH_FRAME, PINNED_VICTIM, FALSE_FULL -> LEGAL;
      default -> frames.hasEmpty() ? EMPTY_FIRST : policy.rule().statement();
    };
  }

  /** Runs the script once more, to show the last lines that the policy printed. */
  private List<String> printed() {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    Printout printout = new Printout(kept, MAX_PRINTED_BYTES);
    printout.capturing(() -> policy.run(fault.script()));
    List<String> all = printout.isCut() ? List.of() : kept.toString(UTF_8).lines().toList();
    List<String> lines = new ArrayList<>();
    for (String line : all.subList(Math.max(0, all.size() - MAX_PRINTED_LINES), all.size())) {
      lines.add("  | " + line.substring(0, Math.min(line.length(), MAX_PRINTED_WIDTH)));
    }
    if (!lines.isEmpty()) {
      lines.add(0, all.size() > lines.size() ? "The last lines that it printed:" : "It printed:");
    }
    return lines;
  }
}

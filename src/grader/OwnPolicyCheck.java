package grader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import courses.CourseApis;
import grader.build.Build;
import grader.build.Selection;
import grader.jvm.CompilerJvm;
import grader.jvm.JobKind;
import grader.jvm.JobOutcome;
import grader.jvm.TestJvm;
import grader.rubric.Grade;
import grader.rubric.OwnPolicy;
import grader.rubric.Rubric;
import grader.submission.Submission;
import input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import judge.FailureReport;
import judge.policy.Recording;
import judge.rules.RecordedAnswers;
import model.Settings;

/**
 * Tests an instructor's solution as if a student had handed it in, and records its answers. It can
 * only differ from itself if it is not repeatable, so any other failure is of a rule that all
 * policies share.
 */
public final class OwnPolicyCheck {
  private record Checked(OwnPolicy policy, long seed, boolean timed) {}

  private static final Map<Checked, Recording> RECORDINGS = new ConcurrentHashMap<>();

  private final OwnPolicy policy;
  private final Rubric alone;
  private final Build build;

  private OwnPolicyCheck(Rubric rubric, OwnPolicy policy) {
    this.policy = policy;
    alone = rubric.forSolution(policy);
    Map<String, String> texts = Map.of(policy.className() + ".java", policy.solution().text());
    Submission submission = new Submission(policy.className(), texts, List.of(), "", List.of());
    try (CompilerJvm compiler = new CompilerJvm()) {
      build = Build.of(new Selection(alone, submission.files()), submission, compiler::compile);
    }
    build.problemOf(policy.className()).ifPresent(problem -> refuse(problem.message()));
  }

  /**
   * Returns the recording of each own policy that the rubric has as a file. Each is made only once.
   *
   * @throws BadInputException if a solution does not compile, or fails a test
   */
  public static List<Recording> recordings(Rubric rubric) {
    return rubric.ownPolicies().values().stream()
        .filter(own -> own.source() != null)
        .map(own -> new Checked(own, rubric.options().seed(), rubric.times(own.className())))
        .map(
            key ->
                RECORDINGS.computeIfAbsent(
                    key, absent -> new OwnPolicyCheck(rubric, key.policy).record(key.seed)))
        .toList();
  }

  /** Returns the property by which a test's JVM gets a recording. */
  static Map<String, String> propertyOf(Recording recording) {
    return Map.of(
        Recording.placeOf(recording.className()), new String(recording.toBytes(), ISO_8859_1));
  }

  /** The solution must pass with a private seed too, but those answers are not kept. */
  private Recording record(long seed) {
    RecordedAnswers answers = test(Settings.DEFAULT_SEED);
    if (seed != Settings.DEFAULT_SEED) {
      test(seed);
    }
    return with(answers);
  }

  private Recording with(RecordedAnswers answers) {
    return new Recording(policy.className(), policy.rule().plain(), answers, build.classes());
  }

  private RecordedAnswers test(long seed) {
    Map<String, String> settings = alone.settings(build::classOf);
    settings.putAll(
        Map.of("buflab.seed", Long.toString(seed), "buflab.api", CourseApis.KIT.name()));
    settings.putAll(propertyOf(with(RecordedAnswers.NONE)));
    List<RecordedAnswers> parts = new ArrayList<>();
    try (TestJvm tester = new TestJvm(alone.options())) {
      tester.load(settings, build.classes());
      for (Rubric.Test test : alone.tests()) {
        JobOutcome outcome = tester.run(JobKind.RECORD, test.driver().fullName(), test.name());
        if (outcome.status() != Grade.Status.PASSED) {
          refuse(whyItFails(test, outcome.failure()));
        }
        parts.add(RecordedAnswers.fromBytes(outcome.values().get(0).getBytes(ISO_8859_1)));
      }
    }
    return RecordedAnswers.together(parts);
  }

  private String whyItFails(Rubric.Test test, FailureReport failure) {
    String way =
        test.isOfCost()
            ? "\nTo assign it without this test, end the rubric with the line: 0  " + test.name()
            : "";
    return failure.mistake().equals(Recording.NOT_REPEATABLE)
        ? failure.story()
        : "It fails \"" + test.name() + "\".\n" + failure.story() + way;
  }

  private void refuse(String why) {
    throw new BadInputException(policy.solution().path() + " cannot be assigned. " + why);
  }
}

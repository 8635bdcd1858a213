package model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import judge.policy.PolicyCheck;
import judge.policy.PolicyJudge;
import judge.policy.Subject;

/** Makes the graded tests of the policies that the settings name. */
public final class PolicyTests {

  private PolicyTests() {}

  /** Returns every {@link PolicyCheck} of every policy. No class is loaded until a test is run. */
  public static List<GradedTest> of(Settings settings) {
    if (settings.plain()) {
      PolicyJudge.forget(); // a tool may have changed the classes since
    }
    List<GradedTest> tests = new ArrayList<>();
    for (Rule rule : settings.policies().keySet()) {
      for (PolicyCheck check : PolicyCheck.values()) {
        tests.add(
            new GradedTest(
                check.nameFor(rule.description()),
                () -> PolicyJudge.run(subject(rule, settings), check)));
      }
    }
    return tests;
  }

  private static Subject subject(Rule rule, Settings settings) {
    String className = Objects.requireNonNull(settings.policies().get(rule));
    ClassLoader source = Thread.currentThread().getContextClassLoader();
    return new Subject(
        rule.description(),
        className,
        source,
        settings.seed(),
        settings.readings(),
        settings.plain());
  }
}

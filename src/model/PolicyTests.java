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
        String name = check.nameFor(rule.description());
        tests.add(new GradedTest(name, () -> PolicyJudge.run(subject(rule, settings), check)));
      }
    }
    return tests;
  }

  private static Subject subject(Rule rule, Settings settings) {
    String name = Objects.requireNonNull(settings.policies().get(rule));
    ClassLoader source = Thread.currentThread().getContextClassLoader();
    return new Subject(
        rule.description(), name, source, settings.seed(), settings.readings(), settings.plain());
  }
}

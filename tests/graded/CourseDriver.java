package graded;

import java.util.ArrayList;
import java.util.List;
import judge.manager.ManagerApi;
import judge.manager.ManagerRun.Setup;
import judge.manager.ManagerTrials;
import judge.manager.SealedPool;
import judge.runtime.Printout;
import judge.victims.VictimCheck;
import judge.victims.VictimJudge;
import model.GradedRunner;
import model.GradedTest;
import model.ManagerCheck;
import model.Named;
import model.Settings;
import model.Watch;
import org.junit.Test;
import org.junit.runner.RunWith;

/** The tests that only another course's submission gets. They are in no starter. */
@RunWith(GradedRunner.class)
public class CourseDriver {
  /** Sequences in which the policy must pass over pinned frames, and at last find none. */
  private static final List<String> PINNED =
      List.of(
          "+a +b +c +d -c +d +e",
          "+a +b +c -a +d +e",
          "+a +b +c -b +d +e",
          "a b c +a +b +d +e",
          "a b +c +b +b -b +d +e",
          "+a b +c d e f -a -c");

  /** The pin is Portland State's {@code PIN_NOOP}, or Carleton's {@code emptyPage}. */
  @Test
  @Named("BufMgr: a pin of an empty page takes a frame and reads nothing")
  public void emptyPinTakesAFrame() {
    ManagerCheck.withFrames(2)
        .watching(Watch.READS, Watch.BYTES)
        .run("?a ?b +c -a -b", "?a *a +a", "+a ?a -a -a");
    ManagerCheck.withFrames(1).watching(Watch.WRITES).run("+a *a ?b", "?a *a b");
  }

  /** Returns the tests of each assigned policy. The settings have the name that selects it. */
  public static List<GradedTest> tests() {
    Settings settings = Settings.current();
    List<GradedTest> tests = new ArrayList<>();
    settings
        .policies()
        .forEach(
            (rule, name) -> {
              for (VictimCheck check : VictimCheck.values()) {
                tests.add(
                    new GradedTest(
                        check.nameFor(rule.description()),
                        () ->
                            VictimJudge.check(
                                Settings.api().withPolicy(name),
                                settings.seed(),
                                rule.description(),
                                settings.readings(),
                                check)));
              }
              tests.add(
                  new GradedTest(
                      rule.title()
                          + ": its victims are unpinned, and it gives up only on a full pool",
                      () -> sparesPinnedPages(Settings.api().withPolicy(name))));
            });
    return tests;
  }

  /** If the manager is the grader's, then the exception on a full pool is the policy's own. */
  private static void sparesPinnedPages(ManagerApi api) {
    Printout.silencing(() -> new SealedPool(api).requirePolicy());
    Setup setup = Setup.of(api, 3).sized(3, 6);
    ManagerTrials.run(setup, PINNED);
    if (Boolean.getBoolean("buflab.lonePolicy")) {
      ManagerTrials.run(setup.watching(List.of(Watch.EXCEPTIONS, Watch.UNPINNED)), PINNED);
    }
  }
}

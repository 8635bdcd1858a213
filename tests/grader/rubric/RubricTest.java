package grader.rubric;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertThrows;

import courses.CourseApis;
import grader.build.CourseSamples;
import grader.submission.Samples;
import input.BadInputException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import judge.rules.Reading;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The rubric's format, its points and its errors. */
public class RubricTest {
  private static final BigDecimal HUNDRED = new BigDecimal("100");
  private static final String STORED = "tests/fixtures/rubrics/version-1.rubric";
  private static final String TESTS = "\ntests:\n1 *: evicts *\n";

  @Rule public final TemporaryFolder temp = new TemporaryFolder();

  @Test
  public void eachShippedRubricIsOutOf100AlsoWhenLenient() {
    for (String name : List.of("policies", "manager", "classic")) {
      assertThat(name, Rubric.find(name).maxScore(), is(HUNDRED));
      assertThat(name, Rubric.find(name).lenient().maxScore(), is(HUNDRED));
    }
  }

  @Test
  public void theShippedRubricsLeaveOutNoTestAndHideNone() {
    for (String name : List.of("policies", "manager")) {
      Rubric rubric = Rubric.find(name);
      List<String> all = new ArrayList<>();
      new GradedTests(Set.of())
          .find(any -> true, Driver.inStarters()).stream()
              .filter(test -> rubric.classes().contains(test.assigned()))
              .forEach(test -> all.add(test.name()));
      rubric.tests().stream().filter(test -> !test.hidden()).forEach(t -> all.remove(t.name()));
      assertThat(name, all, is(empty()));
    }
  }

  @Test
  public void aClassicRubricKeepsItsPointsInEachApiAndGivesAPolicyTwoFifths() {
    Rubric classic = Rubric.find("classic");
    Rubric arlington = classic.within(CourseApis.named("arlington"));
    assertThat(arlington.tests(), hasSize(27));
    assertThat(
        arlington.only(test -> test.name().endsWith("its own place")).maxScore().intValue(), is(6));
    for (String api : CourseSamples.APIS) {
      Rubric both = classic.withPolicy("2q").within(CourseApis.named(api));
      assertThat(both.maxScore().toPlainString(), is("100"));
      assertThat(
          both.only(test -> test.assigned().equals("TwoQ")).maxScore().toPlainString(), is("40"));
    }
    // A rubric from before policies could be assigned has no lines for them.
    Rubric old =
        Rubric.parse(
            "r", "format: 1\nclasses: BufMgr 50\nclassic: yes\ntests:\n1 BufMgr: a flush *");
    assertThat(
        old.withPolicy("lru").testsOf("LRU").stream()
            .map(test -> test.points().intValue())
            .toList(),
        contains(8, 6, 2, 4));
  }

  @Test
  public void anyListOfPoliciesSharesExactly100PointsAndEveryTestCounts() {
    List<String> all = List.of("Random", "LFU", "FIFO", "LIFO", "LRU", "MRU", "Clock");
    for (int count = 1; count <= all.size(); count++) {
      String list = "classes: " + String.join(", ", all.subList(0, count));
      Rubric rubric = parse(Rubric.text("policies").replaceFirst("(?m)^classes:.*", list));
      assertThat(list, rubric.maxScore(), is(HUNDRED));
      assertThat(rubric.classes().get(0), is("RandomPolicy"));
      assertThat(
          rubric.tests().stream().map(Rubric.Test::points).toList(),
          everyItem(greaterThan(BigDecimal.ZERO)));
    }
  }

  @Test
  public void aStarGivesAPolicyAllOfItsTestsInEveryKindOfAssignment() {
    String rubric = "format: 1\nclasses: %s\ntests:\n1 *: *\n";
    List<String> ofFifo = names(parse(rubric.formatted("FIFO")));
    assertThat(ofFifo.size(), greaterThan(5));
    for (AssignmentKind kind : AssignmentKind.values()) {
      if (!kind.classic) {
        String classes = String.join(", ", kind.classes) + (kind.classes.isEmpty() ? "" : ", ");
        List<String> all = names(parse(rubric.formatted(classes + "FIFO")));
        assertThat(
            kind.id(), all.stream().filter(name -> name.startsWith("FIFO:")).toList(), is(ofFifo));
      }
    }
  }

  @Test
  public void lenientAcceptsEveryReadingAndLeavesOutOnlyTheCostTests() {
    Rubric strict = Rubric.find("manager");
    List<String> dropped = new ArrayList<>(names(strict));
    dropped.removeAll(names(strict.lenient()));
    assertThat(
        dropped,
        contains(
            "BufMgr: pin and unpin cost no more in a large pool",
            "Clock: takes no longer a step in a larger pool"));
    assertThat(strict.lenient().options().readings(), is(EnumSet.allOf(Reading.class)));
  }

  @Test
  public void aStoredRubricOfFormat1StillMeansTheSame() {
    Rubric rubric = Rubric.find(STORED);
    assertThat(
        rubric.options(),
        is(
            new Rubric.Options(
                AssignmentKind.POLICIES,
                EnumSet.of(Reading.STAMP_AT_UNPIN, Reading.ANY_EMPTY_FRAME),
                271828,
                5,
                300,
                true,
                Optional.empty())));
    assertThat(
        rubric.tests().stream()
            .map(t -> t.subject() + " " + t.points() + " " + t.hidden())
            .toList(),
        contains(
            "LRU 36 false",
            "LRU 18 false",
            "LRU 6 true",
            "FIFO 17 false",
            "FIFO 0 false",
            "FIFO 3 true",
            "Random 12 false",
            "Random 6 false",
            "Random 2 true"));
  }

  @Test
  public void theStudentsCopyKeepsThePointsButNeitherHiddenTestsNorTheSeed() {
    Rubric full = Rubric.find(STORED);
    assertThat(
        full.studentCopy(),
        allOf(not(containsString("271828")), not(containsString("large pools"))));
    assertThat(parse(full.studentCopy()).tests(), is(full.only(test -> !test.hidden()).tests()));
    assertThat(parse(full.studentCopy()).options().readings(), is(full.options().readings()));
  }

  @Test
  public void aRubricSavedOnWindowsReadsTheSame() {
    String saved = Rubric.text(STORED).replace("\n", " \r\n").replace("  ", "\t");
    Path folder = Samples.folder(temp.getRoot().toPath(), "r.txt", saved.getBytes(UTF_16));
    assertThat(
        Rubric.find(folder.resolve("r.txt").toString()).tests(), is(Rubric.find(STORED).tests()));
  }

  @Test
  public void eachMistakeIsNamedWithItsFileAndLine() {
    String head = "format: 1\nclasses: LRU\n";
    refused(head + "seeed: 2" + TESTS, "r:3: unknown key 'seeed'; the keys are format, ");
    refused(head + "seed: x" + TESTS, "r:3: seed must be a whole number");
    refused(head + "seconds: 0" + TESTS, "r:3: seconds must be a whole number from 1 to 600");
    refused(head + "readings: lazy" + TESTS, "r:3: no reading is called 'lazy'");
    refused(head + "leaderboard: maybe" + TESTS, "r:3: leaderboard must be yes or no");
    refused(head + "classes: MRU" + TESTS, "r:3: classes was already given on line 2");
    refused(
        "format: 1\nclasses: Ledger\nclassic: yes" + TESTS,
        "r:3: a classic rubric assigns only BufMgr and the kit's policies");
    refused(head + "skeleton: src" + TESTS, "r:3: only a classic rubric has a skeleton");
    refused(
        head + "classic: yes\nskeleton: absent" + TESTS,
        "r:4: there is no folder or zip 'absent' beside the rubric");
    refused(head + "tests:\nLRU: evicts *", "r:4: expected 'key: value' or, after 'tests:'");
    refused(head + "tests:\n1 MRU: evicts *", "r:3: no test gives LRU its points");
    refused(
        head + "tests:\n\n2 LRU: passes over pined frames",
        "r:5: no test is called 'LRU: passes over pined frames'; the nearest is 'LRU: passes over");
    refused("format: 2\nnew: key", "r:1: this buflab reads format 1, not '2'");
    refused("", "r:1: a rubric needs a line that starts with 'format:'");
    refused("format: 1\nclasses: LRU, OPT" + TESTS, "r:2: cannot assign 'OPT'");
    refused("format: 1\nclasses: LRU, lru" + TESTS, "r:2: LRU is listed twice");
    refused("format: 1\nclasses: LRU 100, MRU" + TESTS, "r:2: none of the 100 points is left");
    refused("format: 1\nclasses: BufMgr, LRU" + TESTS, "r:2: LRU cannot be assigned with BufMgr");
  }

  private static void refused(String text, String message) {
    assertThat(
        assertThrows(BadInputException.class, () -> parse(text)).getMessage(), startsWith(message));
  }

  private static Rubric parse(String text) {
    return Rubric.parse("r", text);
  }

  private static List<String> names(Rubric rubric) {
    return rubric.tests().stream().map(Rubric.Test::name).toList();
  }
}

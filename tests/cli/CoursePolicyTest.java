package cli;

import static grader.submission.Samples.plus;
import static grader.submission.Samples.with;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.is;

import grader.Grader;
import grader.rubric.Grade;
import grader.rubric.Rubric;
import grader.submission.Samples;
import grader.submission.Submission;
import input.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.AfterClass;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Policy files from classic courses: {@code grade --as} and {@code sim} take the same ones. */
public class CoursePolicyTest {
  private static final String LRU = Text.read(Path.of("tests/fixtures/submissions/course-lru.txt"));
  private static final Rubric RUBRIC = Rubric.forPolicy("lru").lenient();
  private static final Rubric BRIEFLY = RUBRIC.only(test -> test.name().contains("fills"));
  private static final Grader GRADER = new Grader();

  @Rule public final TemporaryFolder temp = new TemporaryFolder();

  @AfterClass
  public static void endTheCompiler() {
    GRADER.close();
  }

  @Test
  public void aFileWithEveryLeftoverGetsFullMarks() throws IOException {
    String imports =
        """
        import java.io.*; import java.awt.*; import java.util.*; import java.io.FileWriter;
        import sun.misc.Queue; import sun.security.util.*; import javafx.util.Pair;
        import chainexception.*; import diskmgr.DB; import tests.BHRTest;
        import static org.junit.Assert.*; import com.sun.org.apache.bcel.internal.generic.NEW;
        """;
    String picks =
        """
        try {
          nframes = Minibase.BufferManager.getNumBuffers();
        } catch (Exception e) {
          e.printStackTrace();
          System.exit(1);
        }
        if (nframes == 0) throw new javax.management.RuntimeErrorException(null);
        """;
    String members =
        """
        static Scanner keys = new Scanner(System.in);
        public static void main(String args[]) throws IOException {
          new FileWriter("log.txt").write(new Driver().run());
        }
        """;
    String source =
        plus(with(LRU, "pickVictim", picks), members).replace("import d", imports + "import d");
    accepted(RUBRIC, "Lru_final (2).java", source);
  }

  @Test
  public void itsPackageDoesNotMatter() throws IOException {
    accepted(BRIEFLY, "A.java", LRU.replaceAll("(package|import) .*", ""));
    accepted(BRIEFLY, "A.java", LRU.replaceAll("(package|import) ", "$1 edu.db."));
    accepted(BRIEFLY, "A.java", LRU.replace("package bufmgr;", "package tests; import bufmgr.*;"));
  }

  @Test
  public void itsCoursesOwnFilesStayOutAndItsHelpersComeIn() throws IOException {
    String source =
        with(LRU, "pickVictim", "nframes += Count.NONE + INVALID_PAGEID + 1;")
            .replace("import global.*;", "")
            .replace("extends Replacer", "extends Replacer implements GlobalConst");
    Grade grade =
        accepted(
            BRIEFLY,
            "Policy.java",
            source,
            "Count.java",
            "package bufmgr; class Count { static int NONE; }",
            "GlobalConst.java",
            "package bufmgr; interface GlobalConst { int INVALID_PAGEID = -1; }",
            "Replacer.java",
            "package bufmgr; abstract class Replacer { broken",
            "FrameDesc.java",
            "package bufmgr; class FrameDesc {}",
            "Clock.java",
            "package bufmgr; class Clock extends Replacer { broken");
    assertThat(grade.notices().toString(), containsString("from the same folder"));
  }

  @Test
  public void aNeighbourWithTheNameOfAJdkClassIsNotTakenForIt() throws IOException {
    accepted(
        BRIEFLY,
        "Policy.java",
        plus(LRU, "int luck = new Random().nextInt();")
            .replace("import d", "import java.util.*; import d"),
        "Random.java",
        Samples.stub("Random"));
  }

  /** Gives the first file to both commands, with the others beside it. */
  private Grade accepted(Rubric rubric, Object... files) throws IOException {
    Path file = Samples.folder(temp.newFolder().toPath(), files).resolve((String) files[0]);
    assertThat(counts(file), is(counts("lru")));
    Grade grade = GRADER.grade(rubric, Submission.of(List.of(file)));
    assertThat(grade.results().stream().filter(result -> !result.passed()).toList(), is(empty()));
    return grade;
  }

  private static String counts(Object policy) {
    Buflab run =
        Buflab.run("sim", "zipf:requests=40", "--policy", policy, "--frames", 3, "--format", "csv");
    assertThat(run.err(), run.status(), is(0));
    return run.out().replace(policy.toString(), "");
  }
}

package courses;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import compile.JavaFile;
import input.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.Test;

/** An API is found by its name or by what a submission shows, and never by default. */
public class CourseApisTest {
  private static final CourseApi ARLINGTON = CourseApis.named("arlington");
  private static final List<CourseApi> BOTH = List.of(CourseApis.KIT, ARLINGTON);

  @Test
  public void anUnknownNameIsRefused() {
    assertThat(
        assertThrows(BadInputException.class, () -> CourseApis.named("nowhere")).getMessage(),
        containsString("no API is called 'nowhere'; choose from kit, arlington"));
  }

  @Test
  public void theOnlyApiThatRecognisesASubmissionIsChosen() {
    for (String style : List.of("bare", "course", "frames", "lone", "states", "statics")) {
      JavaFile manager =
          JavaFile.read(Path.of("tests/fixtures/managers/classic-" + style, "BufMgr.java"));
      assertEquals(style, Optional.of(ARLINGTON), CourseApis.choose(BOTH, List.of(manager)));
    }
  }

  @Test
  public void noneIsChosenIfNoneOrTwoRecogniseIt() {
    String other =
        "class BufMgr { BufMgr(int n, String policy) {} void pinPage(PageId id, Page p, boolean empty) {} }";
    assertEquals(
        Optional.empty(), CourseApis.choose(BOTH, List.of(new JavaFile("BufMgr.java", other))));
    // The kit's manager has the classic constructor too.
    assertEquals(
        Optional.empty(),
        CourseApis.choose(BOTH, List.of(JavaFile.read(Path.of("src/bufmgr/BufMgr.java")))));
  }

  @Test
  public void aLoneCandidateNeedsNoSign() {
    assertEquals(Optional.of(ARLINGTON), CourseApis.choose(List.of(ARLINGTON), List.of()));
  }
}

package courses;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import compile.JavaFile;
import grader.build.CourseSamples;
import grader.submission.Project;
import input.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import model.Rule;
import org.junit.Test;

/** An API is found by its name or by what a manager shows, and never by default. */
public class CourseApisTest {
  @Test
  public void anUnknownNameIsRefused() {
    assertThat(
        assertThrows(BadInputException.class, () -> CourseApis.named("nowhere")).getMessage(),
        containsString("no API is called 'nowhere'; choose from kit, carleton"));
  }

  @Test
  public void eachManagerIsRecognised() {
    for (String api : CourseSamples.APIS) {
      JavaFile manager =
          Project.in(CourseSamples.submission(CourseSamples.files(api)).files()).get(0).manager();
      assertEquals(Optional.of(api), CourseApis.of(manager).map(CourseApi::name));
    }
    assertEquals(
        Optional.of(CourseApis.KIT),
        CourseApis.of(JavaFile.read(Path.of("src/bufmgr/BufMgr.java"))));
  }

  @Test
  public void aSignatureMayBeWrittenInAnyWay() {
    assertEquals(
        "portland",
        apiOf(
            "void pinPage(final global.PageId id,\n @Deprecated Page p /* out */, int how) throws A, B {}"));
    assertEquals(
        "arlington",
        apiOf("int emptyFrames; /* SystemDefs */ void pinPage(PageId a, Page b, boolean c) {}"));
    assertEquals(
        "arlington",
        apiOf(
            "BufMgr(int n) {} public void pinPage(PageId a, Page b, boolean c) { throw new BufferPoolExceededException(); } private static void pinPage(PageId a, Page b, int c) {}"));
    assertEquals(
        "purdue",
        apiOf(
            "BufMgr(int n, String p) {} void pinPage(PageId a, Page b, boolean c) throws ChainException {}"));
  }

  @Test
  public void anApiThatIsNotGradedIsNamedAndAnUnknownOneIsNot() {
    String pin =
        "void pinPage(PageId a, Page b, boolean c) { SystemDefs.JavabaseDB.read_page(a, b); }";
    assertThat(
        apiOf(pin + "void unpinPage(PageId a, boolean dirty, boolean loved) {}"),
        containsString("the love/hate API"));
    assertThat(apiOf(pin + "BufMgr(int n, Log log) {}"), containsString("does not know"));
    assertThat(
        apiOf(pin + "void unpinPage(PageId a, boolean b, int tid) {}"),
        containsString("does not know"));
    assertThat(apiOf(pin + "AbstractBufMgr parent;"), containsString("the AbstractBufMgr API"));
    assertThat(
        apiOf("Page pinPage(PageId id) { return null; }"),
        containsString("an API that the grader does not know"));
  }

  @Test
  public void aManagerIsAskedForItsPoliciesInItsOwnSpelling() {
    JavaFile manager =
        manager(
            "BufMgr(int n, String p) { if (p.equals(\"odd\")) r = new A(this); else if (\"lru_k\".equals(p)) r = new B(this); switch (p) { case \"CLOCK\": } }");
    assertEquals("CLOCK", CourseApis.WISCONSIN.policiesOf(List.of(manager)).get(0));
    assertEquals("lru_k", CourseApis.WISCONSIN.policyFor(Rule.LRU_K, List.of(manager)));
    assertEquals("FIFO", CourseApis.WISCONSIN.policyFor(Rule.FIFO, List.of(manager)));
    assertEquals("odd", Course.policyThatMakes("A", manager));
    assertEquals(
        List.of(""),
        CourseApis.WISCONSIN.policiesOf(
            List.of(manager("BufMgr(int n) { name.equals(\"LRU\"); }"))));
  }

  private static String apiOf(String members) {
    return CourseApis.of(manager(members))
        .map(CourseApi::name)
        .orElseGet(() -> CourseApis.whyNotGraded(manager(members)));
  }

  private static JavaFile manager(String members) {
    return new JavaFile("BufMgr.java", "class BufMgr { " + members + " }");
  }
}

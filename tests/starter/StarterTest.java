package starter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import bufmgr.BufMgr;
import bufmgr.PoolFullException;
import bufmgr.Replacer;
import diskmgr.DiskMgr;
import global.PageId;
import grader.rubric.Assigned;
import grader.rubric.Rubric;
import input.BadInputException;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import kit.Shell;
import org.junit.Test;
import policies.PolicyTable;

/** What is in a starter, and what is not. */
public class StarterTest {
  private static List<Course> courses() {
    return List.of(Course.of("policies"), Course.of("manager"), Course.of("bhr"), Course.edited());
  }

  /** Returns the files of the zip, and those inside its buflab.jar. */
  private static FileTree everything(Course course) {
    return FileTree.ofZip(course.zip)
        .putAll("buflab.jar!", FileTree.ofZip(course.tree().resolve("lib/buflab.jar")));
  }

  private static List<String> holding(FileTree files, String text) {
    return files.paths().stream()
        .filter(path -> new String(files.bytes(path), ISO_8859_1).contains(text))
        .toList();
  }

  @Test
  public void itHasTheTreeThatStudentsExpectInUnder8Megabytes() {
    for (Course course : courses()) {
      FileTree files = FileTree.ofFolder(course.tree());
      assertThat(
          files.paths(),
          hasItems(
              "Makefile",
              "README.md",
              "src/bufmgr/BufMgr.java",
              "src/bufmgr/Replacer.java",
              "tests/graded/PolicyTest.java",
              "handout/" + course.name() + ".html",
              "examples/marks.csv"));
      assertThat(files.paths(), hasItem(matchesPattern("lib/licenses/.+")));
      assertThat(
          files.paths().stream().mapToInt(p -> files.bytes(p).length).sum(), lessThan(8_000_000));
    }
  }

  @Test
  public void noAssignedClassIsInAJarAndNoLineOfItsSolutionIsInItsStub() {
    for (Course course : courses()) {
      FileTree files = everything(course);
      for (String className : course.rubric.classes()) {
        assertThat(
            files.paths(),
            not(hasItem(matchesPattern(".*!(bufmgr|policies)/" + className + "[.$].*"))));
        String stub = files.text(course.name() + "/src/bufmgr/" + className + ".java");
        String marked =
            Course.solution(className).replaceAll("(?s).*begins|// solution ends.*", "");
        List<String> statements =
            marked.lines().filter(line -> line.matches(" ++(?!super|this|\\*).{12,};")).toList();
        assertThat(statements, not(empty()));
        statements.forEach(line -> assertThat(stub, not(containsString(line + "\n"))));
      }
    }
  }

  @Test
  public void noStarterHasAnotherCoursesManagerOrTests() {
    for (Course course : courses()) {
      assertThat(
          everything(course).paths(),
          not(hasItem(matchesPattern(".*(courses/.*\\.java\\.txt|graded/CourseDriver.*)"))));
    }
  }

  @Test
  public void theSolutionsPrivateNamesAreNowhereNotEvenInTheCompiledStubs() {
    FileTree policies = everything(Course.of("policies"));
    policies.remove(path -> path.matches(".*!(policies|model)/.*"));
    assertThat(holding(policies, "byLastPin"), empty());
    assertThat(holding(everything(Course.of("manager")), "chooseFrame"), empty());
    assertThat(holding(policies, "chooseFrame"), not(empty()));
    for (String name : List.of("Ledger$Tally", "countsFor", "countsPages")) {
      assertThat(name, holding(everything(Course.of("bhr")), name), empty());
      assertThat(name, holding(policies, name), not(empty()));
    }
  }

  @Test
  public void noCompiledPolicyIsAnAssignedOneUnderAnotherName() throws Exception {
    for (Course course : List.of(Course.of("policies"), Course.edited())) {
      Map<Long, String> assigned = new HashMap<>();
      for (String className : course.rubric.classes()) {
        if (!className.equals(Assigned.MANAGER)) {
          assigned.put(loadsOf(PolicyTable.find(className)::create), className);
        }
      }
      int tried = 0;
      for (String path : FileTree.ofZip(course.tree().resolve("lib/buflab.jar")).paths()) {
        Class<?> type = path.endsWith(".class") ? classAt(path) : Object.class;
        for (Constructor<?> made : type.getDeclaredConstructors()) {
          if (Replacer.class.isAssignableFrom(type)
              && !Modifier.isAbstract(type.getModifiers())
              && List.of(made.getParameterTypes()).equals(List.of(BufMgr.class))) {
            assertNull(path, assigned.get(loadsOf(pool -> construct(made, pool))));
            tried++;
          }
        }
      }
      assertThat(tried, greaterThan(5));
    }
  }

  @Test
  public void noPolicyComesAsSourceUnlessItIsAStub() {
    for (Course course : courses()) {
      FileTree sources = FileTree.ofFolder(course.tree().resolve("src"));
      for (String policy : holding(sources, "extends Replacer {")) {
        assertThat(sources.text(policy), containsString("TODO: "));
      }
      assertThat(holding(sources, "// solution"), empty());
    }
  }

  @Test
  public void hiddenTestsThePrivateSeedAndTheAnswerKeyStayWithTheInstructor() {
    FileTree files = everything(Course.edited());
    assertThat(holding(files, Course.SEED), empty());
    assertThat(holding(files, Course.HIDDEN_OF_MANAGER), empty());
    assertThat(holding(files, Course.HIDDEN_OF_POLICY), empty());
    assertThat(holding(everything(Course.of("manager")), Course.HIDDEN_OF_MANAGER), not(empty()));
    String key = Course.CHECKOUT.folder("handout").text("answers.md").lines().findFirst().get();
    assertThat(holding(files, key), empty());
    assertThat(files.paths(), not(hasItem(containsString("!handout/"))));
  }

  @Test
  public void itCompilesAsItIsAndItsTestsRunAsAnIdeRunsThem() {
    Course course = Course.edited();
    Path starter = course.unzip();
    String compile = "javac -J-XX:TieredStopAtLevel=1 -encoding UTF-8 -cp 'lib/*' -d ide ";
    Shell.run(starter, compile + "src/*/*.java tests/*/*.java").succeeded();
    String java = "java -XX:TieredStopAtLevel=1 -cp 'ide:lib/*' ";
    String drivers = new Assignment(course.rubric).values().get("drivers").toString();
    int visible = new Assignment(course.rubric).visibleTests().size();
    assertThat(
        Shell.run(starter, java + "org.junit.runner.JUnitCore " + drivers).out(),
        containsString("Tests run: " + visible + ",  Failures: " + visible));

    course.rubric.classes().forEach(className -> Course.solve(starter, className));
    Shell.run(starter, compile + "src/*/*.java").succeeded();
    assertThat(
        Shell.run(starter, java + "org.junit.runner.JUnitCore " + drivers).succeeded(),
        containsString("OK (" + visible + " tests)"));
  }

  @Test
  public void theProjectFilesAreWellFormedAndNameEveryJar() throws Exception {
    Path tree = Course.of("policies").tree();
    for (String file : List.of(".project", ".classpath", "buflab.iml", ".idea/modules.xml")) {
      DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(tree.resolve(file).toFile());
    }
    List<String> jars =
        FileTree.ofFolder(tree).paths().stream().filter(path -> path.endsWith(".jar")).toList();
    assertThat(jars.size(), greaterThan(3));
    for (String file : List.of(".classpath", "buflab.iml")) {
      String text = Files.readString(tree.resolve(file));
      jars.forEach(jar -> assertThat(text, containsString(jar)));
    }
  }

  @Test
  public void theEntryLoadsOnJava8() {
    byte[] entry = everything(Course.of("policies")).bytes("buflab.jar!student/JavaCheck.class");
    assertEquals(52, entry[7]);
    assertThat(new String(entry, ISO_8859_1), not(containsString("java/lang/invoke")));
  }

  @Test
  public void theStarterAndTheBundlesAreTheSameBytesInAnyZoneAndLocale() throws IOException {
    Course course = Course.of("policies");
    Path bundles = course.bundles();
    TimeZone zone = TimeZone.getDefault();
    Locale locale = Locale.getDefault();
    Path again = Course.newFolder();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      Path zip = new Starter(Course.CHECKOUT, Rubric.find("policies")).writeTo(again);
      assertArrayEquals(Files.readAllBytes(course.zip), Files.readAllBytes(zip));
      for (Path file : new Bundles(Course.CHECKOUT, "policies").writeTo(again.resolve("b"))) {
        assertEquals(
            file.toString(), -1, Files.mismatch(file, bundles.resolve(file.getFileName())));
      }
    } finally {
      TimeZone.setDefault(zone);
      Locale.setDefault(locale);
    }
  }

  @Test
  public void noEntryCarriesTheTimeOfTheBuild() throws IOException {
    Course course = Course.of("policies");
    for (Path file : List.of(course.zip, course.tree().resolve("lib/buflab.jar"))) {
      try (ZipFile zip = new ZipFile(file.toFile())) {
        assertTrue(zip.stream().allMatch(entry -> entry.getTimeLocal().getYear() == 2020));
      }
    }
  }

  @Test
  public void aClassicRubricHasNoStarter() {
    Rubric classic = Rubric.find("classic");
    assertThat(
        assertThrows(BadInputException.class, () -> new Starter(Course.CHECKOUT, classic))
            .getMessage(),
        containsString("their own course's files"));
  }

  private static Class<?> classAt(String path) throws ClassNotFoundException {
    String name = path.replace(".class", "").replace('/', '.');
    return Class.forName(name, false, StarterTest.class.getClassLoader());
  }

  private static Replacer construct(Constructor<?> made, BufMgr pool) {
    try {
      made.setAccessible(true);
      return (Replacer) made.newInstance(pool);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns a number that depends on each load that a policy makes on a seeded workload. */
  private static long loadsOf(Function<BufMgr, Replacer> policy) {
    BufMgr pool = new BufMgr(8, policy, DiskMgr.simulated());
    long hash = 0;
    for (int page : new Random(1).ints(300, 0, 14).toArray()) {
      try {
        pool.pin(new PageId(page)).close();
      } catch (PoolFullException e) {
        return 0; // a part of some test, which picks no victims
      }
      hash = 31 * hash + pool.findFrame(new PageId(page));
    }
    return hash;
  }
}

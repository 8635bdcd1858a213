package compile;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;

import bufmgr.LRU;
import bufmgr.Replacer;
import compile.JavaSources.Result;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.Assert;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Compiling users' texts in memory. */
public class JavaSourcesTest {
  private static final ClassLoader KIT = JavaSourcesTest.class.getClassLoader();

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static Result policy(String body) {
    String head =
        "package bufmgr; public class LRU extends Replacer {"
            + " LRU(BufMgr m) { super(m); } public int pickVictim() { return 0; }\n";
    return JavaSources.compile(Map.of("my work/Lru (1).java", head + body + "\n}"));
  }

  @Test
  public void compiledClassesHideTheKitsAndServeTheirBytes() throws Exception {
    Result result = policy("");
    ClassLoader loader = result.loader(KIT);
    Class<?> theirs = loader.loadClass("bufmgr.LRU");
    assertThat(theirs, is(not(LRU.class)));
    assertThat(theirs.getSuperclass(), is(Replacer.class));
    assertThat(result.fileOf(), is(Map.of("bufmgr.LRU", "my work/Lru (1).java")));
    try (InputStream bytes = theirs.getResourceAsStream("LRU.class")) {
      assertThat(bytes.readAllBytes(), is(result.classes().get("bufmgr.LRU")));
    }
  }

  @Test
  public void anErrorNamesFileAndLineInEnglishWhateverTheLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.JAPANESE); // every JDK has messages in it
    try {
      Result result = policy("int x = y;");
      assertThat(
          result.errors().get(0).toString(),
          startsWith("my work/Lru (1).java:2: cannot find symbol; symbol: variable y"));
      assertThat(result.classes(), is(Map.of()));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  public void aHiddenUpdateIsWidenedHoweverItIsWritten() {
    for (String start :
        List.of("private", "", "// private\n", "@Deprecated final private\n", "synchronized")) {
      assertThat(start, policy(start + " void update(final FrameDesc f) {}").errors(), is(empty()));
    }
  }

  @Test
  public void wideningMovesNoLine() throws Exception {
    Result result =
        policy("private\nvoid update(FrameDesc f) {}\npublic static void f() { throw null; }");
    Method method = result.loader(KIT).loadClass("bufmgr.LRU").getMethod("f");
    Throwable thrown =
        Assert.assertThrows(InvocationTargetException.class, () -> method.invoke(null)).getCause();
    assertThat(thrown.getStackTrace()[0].getLineNumber(), is(4));
    assertThat(thrown.getStackTrace()[0].getFileName(), is("Lru (1).java"));
  }

  @Test
  public void anyMethodThatClashesWithTheKitsIsWidened() {
    assertThat(policy("private int getNumBuffers() { return 1; }").errors(), is(empty()));
  }

  @Test
  public void anImportOfWhatIsNotThereMattersOnlyIfItIsUsed() {
    String imports =
        """
        import javafx.util.Pair; import chainexception.*; import static tests.Driver.*;
        import sun.security.util.Length;
        import static org.example.Missing.VALUE; import java.util.List;
        """;
    String unused = imports + "class A { List<String> s; }";
    assertThat(JavaSources.compile(Map.of("A.java", unused)).errors(), is(empty()));
    assertThat(
        JavaSources.compile(Map.of("A.java", imports + "class A { Pair p; }")).errors().toString(),
        startsWith("[A.java:4: cannot find symbol; symbol: class Pair"));
  }

  @Test
  public void aSourceOnTheClassPathIsNotRead() throws Exception {
    Path classPath = folder.getRoot().toPath();
    Files.writeString(classPath.resolve("B.java"), "class B {}");
    Result result = JavaSources.compile(Map.of("A.java", "class A { B b; }"), List.of(classPath));
    assertThat(result.errors().get(0).message(), startsWith("cannot find symbol"));
  }

  @Test
  public void codeNestedTooDeeplyIsAnErrorAndNotACrash() {
    Result result = policy("int x = " + "(".repeat(200_000) + "1" + ")".repeat(200_000) + ";");
    assertThat(
        result.errors().stream().map(JavaSources.Problem::message).toList(),
        contains(containsString("nested too deeply")));
  }
}

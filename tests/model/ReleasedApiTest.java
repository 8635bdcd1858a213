package model;

import static org.junit.Assert.assertEquals;

import compile.JavaSources;
import input.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.Test;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;

/** Graded tests that were written for a release keep working. */
public class ReleasedApiTest {
  @Test
  public void anInstructorsTestsForTheFirstReleaseCompileAndPass() throws Exception {
    String source = Text.read(Path.of("tests/fixtures/graded/version-1.txt"));
    JavaSources.Result compiled =
        JavaSources.compile(Map.of("OwnTest.java", source), List.of(Path.of("lib/junit.jar")));
    assertEquals(List.of(), compiled.errors());
    Result result =
        new JUnitCore()
            .run(compiled.loader(getClass().getClassLoader()).loadClass("graded.OwnTest"));
    assertEquals(List.of(), result.getFailures());
    assertEquals(4, result.getRunCount());
  }
}

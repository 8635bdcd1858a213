package kit;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.matchesPattern;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * {@code make install} and {@code make dist}, with the clone gone, and machines that lack tools.
 */
public class InstallLongCheck {
  private static final String SIM = " sim bhr-loop --policy clock --frames 15 --format csv";
  private static final String ROW = "clock,15,812,586,226,210,210,";

  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();
  private static Path home;

  @BeforeClass
  public static void installAndDeleteTheClone() throws IOException {
    home = FOLDER.getRoot().toPath();
    Shell.run(
            Clone.in(home),
            Map.of("HOME", home.toString()),
            "umask 077 && make install PREFIX=\"~/Ann's tools\" dist && mv build/dist/*.zip ..")
        .succeeded();
    Shell.run(home, "rm -rf 'my clone' && unzip -q buflab-*.zip -d 'un zipped'").succeeded();
  }

  @Test
  public void theInstalledCommandRunsThroughAChainOfLinksFromAnotherFolder() {
    String links = "mkdir a b && ln -s \"../Ann's tools/bin/buflab\" a/one && ln -s ../a/one b/two";
    String out = Shell.run(home, links + " && cd a && PATH=../b:$PATH two" + SIM).succeeded();
    assertThat(out, containsString(ROW));
  }

  @Test
  public void theZipHasBothLaunchersAndKnowsItsVersion() {
    assertThat(unzipped("bin/buflab" + SIM).succeeded(), containsString(ROW));
    assertThat(unzipped("bin/buflab --version").succeeded(), matchesPattern("buflab [0-9.]+\n"));
    assertThat(unzipped("cat bin/buflab.cmd").succeeded(), containsString("buflab.jar\" %*\r\n"));
  }

  @Test
  public void theZipGradesWithTheShippedRubrics() {
    String lru = Path.of("src/bufmgr/LRU.java").toAbsolutePath().toString();
    Shell graded =
        Shell.run(
            home,
            Map.of("LRU", lru),
            "'un zipped'/*/bin/buflab grade \"$LRU\" --as lru --format csv");
    assertThat(graded.succeeded(), containsString(",100,100"));
  }

  @Test
  public void theLauncherRunsInAFolderWithAnAccentUnderTheUsersJavaOptions() {
    String copy =
        "to=$(printf 'Jos\\303\\251') && cp -R 'un zipped'/buflab-* $to && unset LANG LC_ALL && ";
    for (String variables :
        List.of(
            "JAVA_OPTS=-XX:+UseParallelGC",
            "LANG=xx_YY.UTF-8 JAVA_TOOL_OPTIONS='-XX:+UseG1GC -Xms300m'")) {
      String line =
          copy + variables + " $to/bin/buflab" + SIM + "; status=$?; rm -rf $to; exit $status";
      assertThat(Shell.run(home, line).succeeded(), containsString(ROW));
    }
  }

  @Test
  public void everyUserMayReadWhatIsInstalledWhateverTheUmask() {
    String closed = "find Ann*/ ! -perm -004 -o \\( -type d -o -path '*/bin/*' \\) ! -perm -001";
    assertEquals("", Shell.run(home, closed).succeeded());
  }

  @Test
  public void everyShippedLibraryHasANotice() {
    String notices = unzipped("cat share/buflab/licenses/README.md").succeeded();
    for (String jar : unzipped("ls lib/buflab/lib").succeeded().lines().toList()) {
      assertThat(notices, containsString("`" + jar.replace(".jar", "") + "`"));
    }
  }

  @Test
  public void theLauncherNamesAMissingOrOldJdkInOneLine() throws IOException {
    Path old = tools("java", "echo 'openjdk version \"11.0.2\" 2019-01-15' >&2");
    assertRefused("found version 11", unzipped("PATH='" + old + "' bin/buflab"));
    assertRefused("found none", unzipped("PATH='" + tools() + "' bin/buflab"));
  }

  @Test
  public void makeNamesAMissingOrOldJdkAndAMissingMavenInOneLine() throws IOException {
    assertRefused("needs a JDK, version 17 or newer; found none", make(tools()));
    assertRefused("found 1.8.0", make(tools("javac", "echo javac 1.8.0_292 >&2")));
    assertRefused("needs Maven", make(tools("javac", "echo javac 21.0.1")));
  }

  private static Shell unzipped(String line) {
    return Shell.run(home, "cd 'un zipped'/buflab-* && " + line);
  }

  private static Shell make(Path tools) throws IOException {
    return Shell.run(
        Path.of("."),
        Map.of("TO", FOLDER.newFolder().toString(), "TOOLS", tools.toString()),
        """
        cp -R Makefile pom.xml make "$TO" && cd "$TO" && mkdir -p src tests/graded &&
        PATH=$TOOLS make run
        """);
  }

  /** Returns a folder with the usual tools but no Java, or with a script of this name and text. */
  private static Path tools(String... nameAndScript) throws IOException {
    Path folder = FOLDER.newFolder().toPath();
    String usual = "make sed grep find dirname readlink";
    Shell.run(folder, "for t in " + usual + "; do ln -s \"$(command -v $t)\" $t; done").succeeded();
    if (nameAndScript.length > 0) {
      Files.writeString(folder.resolve(nameAndScript[0]), "#!/bin/sh\n" + nameAndScript[1] + "\n")
          .toFile()
          .setExecutable(true);
    }
    return folder;
  }

  private static void assertRefused(String cause, Shell run) {
    List<String> own = run.err().lines().filter(line -> !line.startsWith("make: ***")).toList();
    assertEquals(run.err(), 1, own.size());
    assertThat(own.get(0), containsString(cause));
    assertNotEquals(0, run.status());
  }
}

package kit;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import cli.Buflab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What the README and the manual show is what happens. */
public class DocsTest {
  static final Path README = Path.of("README.md");
  static final Path COMMANDS = Path.of("docs/commands.md");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void theReadmesFailureIsWhatTheGraderPrints() throws IOException {
    String forgetsHits =
        Files.readString(Path.of("src/bufmgr/LRU.java"))
            .replaceFirst("byLastPin.makeNewest", "if (!byLastPin.contains(frame.index)) $0")
            .replace("return frame;", "byLastPin.remove(frame); return frame;");
    Path lru = Files.writeString(folder.getRoot().toPath().resolve("LRU.java"), forgetsHits);
    String feedback = Buflab.run("grade", lru, "--as", "lru").out();
    assertThat(feedback, containsString(blocks(README, "text").get(0)));
  }

  @Test
  public void theArchitecturesExampleRuns() throws Exception {
    String program =
        """
        import bufmgr.*; import diskmgr.*; import global.*; import java.nio.file.Path;
        class Example { public static void main(String[] args) { %s } }
        """
            .formatted(blocks(Path.of("docs/architecture.md"), "java").get(0));
    Files.writeString(folder.getRoot().toPath().resolve("Example.java"), program);
    String jar = Path.of("build/buflab.jar").toAbsolutePath().toString();
    Jvm run = Jvm.run(Jvm.command("-cp", jar, "Example.java").directory(folder.getRoot()));
    assertEquals("Statistics[hits=0, loads=1, faults=0, writes=1]", run.output().strip());
  }

  @Test
  public void everyLinkLeadsToAFileAndTheReadmeListsEveryPage() throws IOException {
    List<Path> pages = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("docs"))) {
      files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    for (Path page : pages) {
      assertThat(Files.readString(README), containsString("(" + page + ")"));
    }
    pages.add(README);
    for (Path page : pages) {
      for (String link : matches("\\]\\((?!https?:)([^)#]+)", Files.readString(page))) {
        assertTrue(page + " links to " + link, Files.exists(page.resolveSibling(link)));
      }
    }
  }

  @Test
  public void theCommandsPageListsEveryMakeTarget() throws IOException {
    List<String> targets = matches("(?m)^(\\S+)", Shell.run(Path.of("."), "make help").succeeded());
    assertThat(targets, not(empty()));
    for (String target : targets) {
      assertThat(Files.readString(COMMANDS), containsString("`" + target));
    }
  }

  @Test
  public void eachCommandsHelpHasAnExample() {
    List<String> commands = matches("(?m)^  ([a-z]+)  ", Buflab.run("--help").out());
    assertEquals(List.of("sim", "explain", "quiz", "query", "btree", "grade"), commands);
    for (String command : commands) {
      assertThat(Buflab.run(command, "--help").out(), containsString("\n  buflab " + command));
    }
  }

  static List<String> blocks(Path page, String language) throws IOException {
    return matches("(?s)```" + language + "\n(.*?)```", Files.readString(page));
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(found -> found.group(1)).toList();
  }
}

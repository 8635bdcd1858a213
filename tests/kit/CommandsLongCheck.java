package kit;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The commands that the README and the manual show, typed into a copy of this checkout. */
public class CommandsLongCheck {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void theCommandsOfTheReadmeAndOfTheCommandsPageSucceed() throws IOException {
    Path clone = Clone.in(folder.getRoot().toPath());
    Map<String, String> home = Map.of("HOME", folder.newFolder().toString());
    for (Path page : List.of(DocsTest.README, DocsTest.COMMANDS)) {
      for (String line :
          String.join("", DocsTest.blocks(page, "sh")).replace("\\\n", "").split("\n")) {
        if (!line.startsWith("make test")) { // CI runs that itself
          assertThat(line, Shell.run(clone, home, line).succeeded(), containsString("\n"));
        }
      }
    }
  }
}

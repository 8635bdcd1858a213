package starter;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import bufmgr.BufMgr;
import compile.JavaSources;
import diskmgr.DiskMgr;
import global.GlobalConst;
import global.Page;
import global.PageId;
import grader.rubric.Rubric;
import input.BadInputException;
import input.Text;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.Test;
import policies.PolicyTable;
import trace.Op;
import trace.Step;
import trace.read.StepReader;

/** What the handout and the starter's README say is true. */
public class HandoutTest implements GlobalConst {
  private static final String EVERY_POLICY = "classes: LRU, MRU, Clock, FIFO, LIFO, LFU, Random";

  private static FileTree handout(Rubric rubric) {
    return new Handout(Course.CHECKOUT.folder("handout"), new Assignment(rubric)).files();
  }

  static String markdown(Rubric rubric) {
    return handout(rubric).text(new Assignment(rubric).name() + ".md");
  }

  private static Rubric policiesWith(String line) {
    String key = line.substring(0, line.indexOf(':'));
    return Rubric.parse("test", Rubric.text("policies").replaceFirst("(?m)^" + key + ":.*", line));
  }

  static List<String> commandsIn(String markdown) {
    return found("(?m)^((?:make|java) .*)$", markdown);
  }

  static List<String> found(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @Test
  public void theStepsNameEachVisibleTestOnceWithItsPoints() {
    for (Rubric rubric :
        List.of(Rubric.find("policies"), Rubric.find("manager"), Course.edited().rubric)) {
      String text = markdown(rubric);
      for (Rubric.Test test : rubric.tests()) {
        List<String> points = found("\\| " + Pattern.quote(test.name()) + " \\| (.*) \\|", text);
        assertEquals(test.name(), test.hidden() ? 0 : 1, points.size());
        points.forEach(p -> assertEquals(test.points().doubleValue(), Double.parseDouble(p), 0));
      }
      List<String> steps = found("### Step (\\d+)", text);
      assertEquals(Integer.toString(steps.size()), steps.get(steps.size() - 1));
    }
  }

  @Test
  public void everyLineOfAStepFindsItsTests() {
    for (String name : List.of("policies", "manager")) {
      String text = Course.CHECKOUT.folder("handout").text(name + ".md");
      List<String> names =
          (name.equals("manager") ? Rubric.find(name) : policiesWith(EVERY_POLICY))
              .tests().stream().map(test -> test.name().replaceFirst(".*?: ", "")).toList();
      for (String start : found("(?m)^(?:BufMgr|\\{\\{title}}): ([^{\n]+)$", text)) {
        assertTrue(start, names.stream().anyMatch(test -> test.startsWith(start)));
      }
    }
  }

  @Test
  public void theTextFollowsTheRubric() {
    String edited = markdown(Course.edited().rubric);
    assertThat(edited, containsString("`BufMgr`, `FIFO` and `RandomPolicy`"));
    assertThat(edited, containsString("another empty frame than the lowest"));
    assertThat(edited, containsString("tests that run only after you hand in"));
    assertThat(edited, not(containsString("### Clock")));
    assertThat(markdown(policiesWith("leaderboard: yes")), containsString("leaderboard"));
    assertThat(markdown(policiesWith("leaderboard: no")), not(containsString("leaderboard")));
  }

  @Test
  public void eachWorkedExampleIsWhatTheRealPoolDoes() {
    List<MatchResult> examples =
        Pattern.compile(
                "(?s)### (\\w+)\n(?:(?!###).)*?With (\\d) frames, and the steps `(.*?)`:\n\n(.*?)\n\n")
            .matcher(markdown(policiesWith(EVERY_POLICY)))
            .results()
            .toList();
    assertEquals(6, examples.size());
    for (MatchResult example : examples) {
      assertEquals(
          example.group(1),
          poolsOf(example.group(1), Integer.parseInt(example.group(2)), example.group(3)),
          found("(?m)^\\| \\d+ \\| `.*?` \\| `\\[(.*?)]`", example.group(4)));
    }
  }

  @Test
  public void theCallersCodeCompiles() {
    String rules = Course.CHECKOUT.folder("handout").text("parts/manager-rules.md");
    String caller =
        "import global.*; class Caller implements GlobalConst {"
            + " void call(bufmgr.BufMgr pool, PageId pageno) { %s } }";
    String code = caller.formatted(found("(?s)```java\n(.*?)```", rules).get(0));
    assertEquals(List.of(), JavaSources.compile(Map.of("Caller.java", code)).errors());
  }

  @Test
  public void thePageNeedsNoOtherFileAndEachLinkLeadsToAHeading() {
    String html = handout(Rubric.find("manager")).text("manager.html");
    assertThat(found("(?:src|href)=\"(.{1,5})", html), everyItem(matchesPattern("#.*|data:")));
    assertThat(html, containsString("<img src=\"data:image/svg+xml"));
    assertThat(html, not(containsString("{{")));
    List<String> links = found("href=\"#(.*?)\"", html);
    assertThat(links.size(), greaterThan(5));
    links.forEach(link -> assertThat(html, containsString("id=\"" + link + "\"")));
  }

  @Test
  public void eachRubricLineOnTheInstructorsPageGivesAHandout() {
    String page = Text.read(Path.of("docs/instructors.md"));
    List<String> settings = found("\\| `(\\w+: .*?)`", page);
    List<String> tests = found("`(\\d+  .*?)`", page);
    assertEquals(List.of(5, 2), List.of(settings.size(), tests.size()));
    settings.forEach(line -> assertThat(markdown(policiesWith(line)), containsString("**100**")));
    String shipped = markdown(Rubric.find("policies"));
    for (String line : tests) {
      Rubric edited = Rubric.parse("test", Rubric.text("policies") + "  " + line + "\n");
      assertThat(line, markdown(edited), not(shipped));
    }
  }

  @Test
  public void textsSavedOnWindowsGiveTheSameHandout() {
    Rubric rubric = Rubric.find("manager");
    for (Charset charset : List.of(UTF_8, UTF_16LE)) {
      FileTree texts = Course.CHECKOUT.folder("handout");
      for (String path : List.of("manager.md", "parts/report.md")) {
        texts.put(path, ("\uFEFF" + texts.text(path).replace("\n", "\r\n")).getBytes(charset));
      }
      assertEquals(
          markdown(rubric), new Handout(texts, new Assignment(rubric)).files().text("manager.md"));
    }
  }

  @Test
  public void aMistakeInAnEditedTextIsNamed() {
    Assignment assignment = new Assignment(Rubric.find("policies"));
    for (List<String> mistake :
        List.of(
            List.of("{{deadline}}", "deadline"),
            List.of("# Short", "no step"),
            List.of("{{#example}}LRU a b{{/example}}", "'LRU a b' should be"),
            List.of("{{>gone}}", "gone"))) {
      FileTree texts = Course.CHECKOUT.folder("handout").put("policies.md", mistake.get(0));
      assertThat(
          assertThrows(BadInputException.class, () -> new Handout(texts, assignment)).getMessage(),
          containsString(mistake.get(1)));
    }
  }

  @Test
  public void bothFormsOfEachCommandInTheReadmeSayTheSame() {
    Path starter = Course.of("policies").tree();
    List<MatchResult> rows =
        Pattern.compile("\\| `(make (?!clean).*)` \\| `(java .*)` \\|")
            .matcher(Text.read(starter.resolve("README.md")))
            .results()
            .toList();
    assertThat(rows.size(), greaterThan(8));
    for (MatchResult row : rows) {
      assertEquals(sortedArguments(row.group(1)), sortedArguments(row.group(2)));
    }
  }

  private static List<String> sortedArguments(String line) {
    List<String> words = Course.of("policies").argumentsOf(line);
    return words.stream().filter(word -> !word.equals("--")).sorted().toList();
  }

  /** Returns the frames after each step, as the handout draws them. */
  private static List<String> poolsOf(String policy, int frames, String steps) {
    BufMgr pool = new BufMgr(frames, PolicyTable.find(policy)::create, DiskMgr.simulated());
    List<String> pools = new ArrayList<>();
    for (Step step : StepReader.parse(steps)) {
      PageId page = new PageId(step.page().charAt(0));
      if (step.op().pins()) {
        pool.pinPage(page, new Page(), PIN_DISKIO);
      }
      if (step.op() != Op.PIN) {
        pool.unpinPage(page, UNPIN_CLEAN);
      }
      pools.add(
          Arrays.stream(pool.frametab)
              .map(f -> f.isEmpty() ? "." : (char) f.pageno.pid + "+".repeat(f.pincnt))
              .collect(Collectors.joining(" ")));
    }
    return pools;
  }
}

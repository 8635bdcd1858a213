package judge;

import static java.util.stream.Collectors.joining;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Why a test failed, in parts, so that no code has to parse the text. Each part may be empty.
 *
 * @param preface a first line that says how the story concerns this test
 * @param story what went wrong, which several tests may share
 * @param mistake the short name under which a grade sheet counts the cause
 * @param replay the {@link Replay} line, which follows the story
 * @param junit the body of a plain JUnit test that shows the same failure
 * @param unwritten the method that is still the starter's stub, such as {@code LRU.pickVictim}
 */
public record FailureReport(
    String preface, String story, String mistake, String replay, String junit, String unwritten) {
  /** The report of a test that passed. */
  public static final FailureReport NONE = of("", "");

  /** Makes a report that has just a story and the name of a mistake. */
  public static FailureReport of(String story, String mistake) {
    return new FailureReport("", story, mistake, "", "", "");
  }

  /** Makes the report of a test that called a method which is still the starter's stub. */
  public static FailureReport ofUnwritten(String method) {
    return new FailureReport("", method + " is not written yet.", "unwritten", "", "", method);
  }

  /** Returns this report with another preface. */
  public FailureReport after(String line) {
    return new FailureReport(line, story, mistake, replay, junit, unwritten);
  }

  /** Returns this report with the two ways to see its failure again. */
  public FailureReport repeatedBy(String replayLine, String testBody) {
    return new FailureReport(preface, story, mistake, replayLine, testBody, unwritten);
  }

  /** Returns this report with an edit applied to its story. */
  public FailureReport edited(UnaryOperator<String> edit) {
    return new FailureReport(preface, edit.apply(story), mistake, replay, junit, unwritten);
  }

  /** Returns what the student reads. */
  public String message() {
    return Stream.of(preface, story, replay).filter(part -> !part.isEmpty()).collect(joining("\n"));
  }
}

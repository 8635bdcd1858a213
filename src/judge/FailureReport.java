package judge;

import java.util.function.UnaryOperator;

/**
 * Why a test failed, in parts, so that no code has to parse the text. Each part may be empty.
 *
 * @param preface a first line that says how the story concerns this test
 * @param story what went wrong, which several tests may share
 * @param mistake the short name under which a grade sheet counts the cause
 * @param replay the story's {@link Replay} line
 * @param unwritten the method that is still the starter's stub, such as {@code LRU.pickVictim}
 */
public record FailureReport(
    String preface, String story, String mistake, String replay, String unwritten) {
  /** The report of a test that passed. */
  public static final FailureReport NONE = of("", "");

  /** Makes a report that has just a story and the name of a mistake. */
  public static FailureReport of(String story, String mistake) {
    return new FailureReport("", story, mistake, "", "");
  }

  /** Makes a report whose story ends with a {@link Replay} line, unless that is empty. */
  public static FailureReport of(String story, String mistake, String replay) {
    return new FailureReport("", (story + "\n" + replay).strip(), mistake, replay, "");
  }

  /** Makes the report of a test that called a method which is still the starter's stub. */
  public static FailureReport ofUnwritten(String method) {
    return new FailureReport("", method + " is not written yet.", "unwritten", "", method);
  }

  /** Returns this report with another preface. */
  public FailureReport after(String line) {
    return new FailureReport(line, story, mistake, replay, unwritten);
  }

  /** Returns this report with an edit applied to its story and its replay line. */
  public FailureReport edited(UnaryOperator<String> edit) {
    return new FailureReport(preface, edit.apply(story), mistake, edit.apply(replay), unwritten);
  }

  /** Returns what the student reads. */
  public String message() {
    return preface.isEmpty() ? story : preface + "\n" + story;
  }
}

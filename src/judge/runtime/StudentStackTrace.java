package judge.runtime;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Trims a stack trace to the frames that a student wrote. */
public final class StudentStackTrace {
  /** The one package into which another course's submission is compiled. */
  public static final String COURSE_PACKAGE = "handin";

  /** How the file's name starts, for a class that the grader supplies in that package. */
  public static final String SUPPLIED = "supplied-";

  private static final int MAX_FRAMES = 6;
  private static final int MAX_MESSAGE = 300;

  /** The classes that call a student's code. */
  private static final Pattern CALLERS =
      Pattern.compile(
          "(model|judge|courses|graded|grader|lab|cli|student|junit|org\\.junit)\\..*|policies\\.Policy.*");

  /** The provided classes that a student's code calls. */
  private static final Pattern PROVIDED =
      Pattern.compile(
          "(java|javax|jdk|sun|global|diskmgr|org\\.hamcrest)\\..*|bufmgr\\.(Replacer|FrameDesc"
              + "|EmptyFrames|IndexList|PageIndex|PinnedPage)");

  private static final Pattern HOOKS =
      Pattern.compile("pickVictim|update|(pin|unpin|new|free)Page|page(Wanted|Evicted)");

  private StudentStackTrace() {}

  /** Returns an exception's type and message, and then a line for each of the student's frames. */
  public static String describe(Throwable thrown) {
    String message = thrown.getMessage();
    if (message != null && message.length() > MAX_MESSAGE) {
      message = message.substring(0, MAX_MESSAGE) + "...";
    }
    boolean ours =
        thrown instanceof JdkStandIns.EndlessLoop
            || thrown instanceof JdkStandIns.Exit
            || Stop.mistakeOf(thrown).equals(Stop.FORBIDDEN);
    String name = thrown.getClass().getSimpleName();
    String named = message == null ? name : name + ": " + message;
    return withoutCoursePackage(ours ? String.valueOf(message) : named)
        + ("\n" + format(thrown.getStackTrace())).stripTrailing();
  }

  /** Returns a line for each of the student's frames, innermost first; a recursion shows once. */
  public static String format(StackTraceElement[] stack) {
    return of(stack).stream()
        .filter(f -> !f.getMethodName().equals(StaticResetter.RESET))
        .filter(f -> !f.getMethodName().equals("<clinit>") || f.getLineNumber() > 0)
        .map(
            f ->
                "  at "
                    + withoutCoursePackage(f.getClassName())
                    + "."
                    + f.getMethodName()
                    + place(f))
        .map(line -> line.replace(StaticResetter.INITIALIZE, "<clinit>"))
        .distinct()
        .limit(MAX_FRAMES)
        .collect(joining("\n"));
  }

  /** Returns a text without the package that the grader has given a student's classes. */
  public static String withoutCoursePackage(String text) {
    return text.replaceAll("\\b" + COURSE_PACKAGE + "\\.", "");
  }

  /** Returns the student's frames of the innermost call into the student's code. */
  private static List<StackTraceElement> of(StackTraceElement[] stack) {
    List<StackTraceElement> frames =
        Arrays.stream(stack)
            .filter(frame -> !PROVIDED.matcher(frame.getClassName()).matches())
            .filter(frame -> !String.valueOf(frame.getFileName()).startsWith(SUPPLIED))
            .dropWhile(StudentStackTrace::isCaller)
            .takeWhile(frame -> !isCaller(frame))
            .toList();
    for (int i = 1; i < frames.size(); i++) {
      if (isManager(frames.get(i)) && isPolicyHook(frames.get(i - 1))) {
        return frames.subList(0, i);
      }
    }
    return frames;
  }

  /** Returns whether the manager threw this while no hook of its policy was running. */
  public static boolean isManagers(Throwable thrown) {
    List<StackTraceElement> inner =
        Arrays.stream(thrown.getStackTrace()).takeWhile(frame -> !isManager(frame)).toList();
    return inner.size() < thrown.getStackTrace().length
        && inner.stream().noneMatch(StudentStackTrace::isPolicyHook);
  }

  /** Returns whether a class is one that no student writes. */
  static boolean isKit(String className) {
    return CALLERS.matcher(className).matches() || PROVIDED.matcher(className).matches();
  }

  private static boolean isCaller(StackTraceElement frame) {
    return CALLERS.matcher(frame.getClassName()).matches();
  }

  private static boolean isManager(StackTraceElement frame) {
    return frame.getClassName().equals("bufmgr.BufMgr");
  }

  private static boolean isPolicyHook(StackTraceElement frame) {
    return !isManager(frame) && HOOKS.matcher(frame.getMethodName()).matches();
  }

  private static String place(StackTraceElement frame) {
    int line = frame.getLineNumber();
    return "(" + frame.getFileName() + (line > 0 ? ":" + line : "") + ")";
  }
}

package cli;

import compile.JavaFile;
import files.OutputFile;
import grader.ClassGrader;
import grader.Grader;
import grader.OwnPolicyCheck;
import grader.rubric.AssignmentKind;
import grader.rubric.Grade;
import grader.rubric.Rubric;
import grader.submission.Submission;
import input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import report.grade.Feedback;
import report.grade.GradeFormat;
import report.grade.GradeSheet;

/** {@code buflab grade}: scores one submission, or those of a whole course. */
@Command(
    description = "Grade one submission, or all of a course's.",
    footer = {
      "%nExamples:",
      "  buflab grade submission.zip",
      "  buflab grade MyLru.java --as lru",
      "  buflab grade minibase-project --rubric classic --as clock",
      "  buflab grade moodle-export.zip --class --out grades"
    })
final class GradeCommand extends Subcommand {
  private static final String UNFINISHED = "Grading did not finish. Please tell your instructor.";
  private static final int MAX_FILE_NAME = 60;

  @Parameters(
      paramLabel = "SUBMISSION",
      arity = "1..*",
      description = "A folder or a zip. Loose .java files together are one submission.")
  private List<Path> paths;

  @Option(
      names = "--rubric",
      paramLabel = "NAME|FILE",
      completionCandidates = Rubrics.class,
      description = "One of ${COMPLETION-CANDIDATES}, or a file of your own. Default: policies.")
  private @Nullable String rubricName;

  @Option(
      names = "--as",
      paramLabel = "POLICY",
      description =
          "Grade one class of any name as this policy, or as your own .java file, out of 100."
              + " With a classic rubric, also judge the manager's victims by this policy.")
  private @Nullable String policy;

  @Option(
      names = "--skeleton",
      paramLabel = "PATH",
      description = "The folder or zip that another course handed out. Its faults cost no points.")
  private @Nullable Path skeleton;

  @Option(
      names = "--lenient",
      description = "Accept every known reading of the rules, and leave out the cost test.")
  private boolean lenient;

  @Option(
      names = "--replay",
      paramLabel = "CALLS",
      description = "Grade nothing, but show the manager on the calls of a Replay line.")
  private @Nullable String replay;

  @Option(names = "--class", description = "Each entry of the folder or zip is a submission.")
  private boolean wholeClass;

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description =
          "The file for the result. For a class, a PATH without an extension is a folder"
              + " for the sheet, a summary and each student's feedback.")
  private @Nullable Path out;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), csv, junit, gradescope, autolab or prairielearn.")
  private @Nullable GradeFormat format;

  private String skeletonReport = "";

  @Override
  void run(Terminal terminal) {

    List<List<Path>> groups = groups();
    if (replay != null && (wholeClass || groups.size() > 1 || out != null || format != null)) {
      throw new BadInputException(
          "--replay prints text for one submission; leave out --class, --out and --format");
    }
    if (wholeClass || groups.size() > 1) {
      gradeMany(terminal, rubric(terminal), groups);
      return;
    }
    try (Grader grader = new Grader()) {
      Rubric rubric = rubric(terminal);
      Submission submission = Submission.of(paths);
      if (replay != null) {
        terminal.print(
            Feedback.printable(grader.replay(rubric.forCoursePolicy(), submission, replay)) + "\n");
        return;
      }
      deliver(terminal, rubric, submission, () -> List.of(grader.grade(rubric, submission)));
    }
  }

  private void gradeMany(Terminal terminal, Rubric rubric, List<List<Path>> groups) {
    List<Submission> all =
        wholeClass
            ? paths.stream().flatMap(path -> Submission.ofClass(path).stream()).toList()
            : groups.stream().map(Submission::of).toList();
    format().requireRoomFor(all.size());
    Supplier<List<Grade>> grading =
        () -> {
          try (Progress progress = new Progress(terminal, "grading")) {
            return ClassGrader.grade(rubric, all, done -> progress.show(done, all.size()));
          }
        };
    if (out != null && (Files.exists(out) ? Files.isDirectory(out) : !hasExtension(out))) {
      fillFolder(terminal, out, grading);
    } else {
      deliver(terminal, rubric, all.get(0), grading);
      if (out == null && format() == GradeFormat.TEXT && terminal.interactive()) {
        terminal.notice("With --out FOLDER, each submission also gets a file of feedback.");
      }
    }
  }

  /** Prints or writes the grades. A platform gets a zero first, in case this process is killed. */
  private void deliver(
      Terminal terminal, Rubric rubric, Submission first, Supplier<List<Grade>> grading) {
    if (out == null) {
      terminal.print(render(grading.get()));
      return;
    }
    if (format().isPlatform()) {
      makeFolder(out.toAbsolutePath().resolveSibling("."));
      if (Files.isRegularFile(out) ? !out.startsWith("/dev") : !Files.exists(out)) {
        start(out).writeAll(render(List.of(Grade.zero(rubric, first.name(), UNFINISHED))));
      }
    }
    try (OutputFile file = start(out)) {
      List<Grade> grades = grading.get();
      file.append(render(grades));
      if (wholeClass && !out.startsWith("/dev")) {
        String stem = out.getFileName().toString().replaceFirst("\\.[^.]*$", "");
        writeFeedback(out.resolveSibling(stem + "-feedback"), grades);
      }
      file.commit();
    }
  }

  private OutputFile start(Path result) {
    List<Object> inputs = new ArrayList<>(paths);
    inputs.add(rubricName());
    if (skeleton != null) {
      inputs.add(skeleton);
    }
    return OutputFile.sparing(inputs, result);
  }

  private void fillFolder(Terminal terminal, Path folder, Supplier<List<Grade>> grading) {
    makeFolder(folder);
    try (OutputFile sheet = new OutputFile(folder.resolve("grades.csv"))) {
      List<Grade> grades = grading.get();
      sheet.append(GradeFormat.CSV.render(grades));
      sheet.commit();
      new OutputFile(folder.resolve("summary.txt")).writeAll(GradeSheet.text(grades));
      if (!skeletonReport.isEmpty()) {
        new OutputFile(folder.resolve("skeleton.txt")).writeAll(skeletonReport);
      }
      writeFeedback(folder.resolve("feedback"), grades);
      terminal.print(render(grades));
      terminal.notice("Wrote grades.csv, summary.txt and feedback/ in " + folder);
    }
  }

  private static void writeFeedback(Path folder, List<Grade> grades) {
    makeFolder(folder);
    Set<String> taken = new HashSet<>();
    for (Grade grade : grades) {
      String stem = fileNameOf(grade.submission());
      String name = stem;
      for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = stem + "-" + copy;
      }
      String feedback = GradeFormat.TEXT.render(List.of(grade));
      new OutputFile(folder.resolve(name + ".txt")).writeAll(feedback);
    }
  }

  /** A submission's name is the student's text, so only what is harmless in a path is kept. */
  private static String fileNameOf(String submission) {
    boolean unicode = "UTF-8".equals(System.getProperty("sun.jnu.encoding"));
    String name =
        submission
            .replaceFirst("(?i)\\.(zip|java)$", "")
            .replaceAll(unicode ? "[^\\p{L}\\p{M}\\w.-]|[^\\x00-\\uFFFF]" : "[^\\w.-]", "_")
            .replaceFirst("^[.-]|^$", "_");
    return name.substring(0, Math.min(name.length(), MAX_FILE_NAME));
  }

  private String render(List<Grade> grades) {
    return wholeClass && format() == GradeFormat.TEXT
        ? GradeSheet.text(grades)
        : format().render(grades);
  }

  private GradeFormat format() {
    boolean sheet = out != null && out.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
    return Objects.requireNonNullElse(format, sheet ? GradeFormat.CSV : GradeFormat.TEXT);
  }

  private String rubricName() {
    return rubricName != null ? rubricName : "policies";
  }

  private Rubric rubric(Terminal terminal) {
    Rubric rubric =
        policy != null && rubricName == null ? Rubric.forPolicy(policy) : Rubric.find(rubricName());
    rubric = policy != null && rubricName != null ? rubric.withPolicy(policy) : rubric;
    rubric = skeleton != null ? rubric.withSkeleton(skeleton) : rubric;
    rubric = lenient ? rubric.lenient() : rubric;
    OwnPolicyCheck.recordings(rubric); // a faulty solution is refused before anybody is graded
    if (rubric.options().skeleton().isPresent() && replay == null) {
      try (Grader grader = new Grader()) {
        skeletonReport = Feedback.printable(grader.reportOnSkeleton(rubric.forCoursePolicy()));
      }
      terminal.notice(skeletonReport.stripTrailing());
    }
    return rubric;
  }

  /**
   * Each folder or zip is a submission. But beside loose Java files they are parts of one, as when
   * the shell expands {@code student/*}.
   */
  private List<List<Path>> groups() {
    boolean loose = paths.stream().anyMatch(path -> JavaFile.isJava(path.toString()));
    return loose ? List.of(paths) : paths.stream().map(path -> List.of(path)).toList();
  }

  private static boolean hasExtension(Path path) {
    return String.valueOf(path.getFileName()).matches(".+\\.[A-Za-z]{2,4}");
  }

  private static void makeFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder.normalize());
      }
    } catch (IOException e) {
      throw new BadInputException("cannot make " + folder + ": " + BadInputException.reason(e));
    }
  }

  static final class Rubrics implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return AssignmentKind.ids().iterator();
    }
  }
}

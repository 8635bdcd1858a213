package starter;

import static java.nio.charset.StandardCharsets.UTF_8;

import grader.Grader;
import grader.OwnPolicyCheck;
import grader.rubric.Grade;
import grader.rubric.Rubric;
import grader.submission.Submission;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import judge.policy.Recording;
import report.grade.GradeFormat;

/** The files to upload to each platform. All of them run {@code buflab grade} by one script. */
final class Bundles {
  private static final String DID_NOT_FINISH =
      "The grader did not finish, so nothing was tested. Please tell your instructor.";

  private final Rubric rubric;
  private final FileTree grader;

  /** Prepares the bundles for a rubric, given by its name or path. */
  Bundles(Checkout checkout, String rubricName) {
    rubric = Rubric.find(rubricName);
    FileTree jar = checkout.jar("cli.Main");
    OwnPolicyCheck.recordings(rubric)
        .forEach(own -> jar.put(Recording.placeOf(own.className()), own.toBytes()));
    grader =
        new FileTree()
            .putAll("lib/", checkout.libraries())
            .put("lib/buflab.jar", jar.zip())
            .put(
                "assignment.rubric",
                Rubric.text(rubricName)
                    .replaceFirst("(?im)^\\h*skeleton\\h*:.*", "skeleton: skeleton"))
            .put("grade.sh", Template.text("grade.sh"));
    rubric.options().skeleton().ifPresent(this::addSkeleton);
  }

  /** Copies the skeleton's Java files. It is tested first, so that a bad one is refused now. */
  private void addSkeleton(Path skeleton) {
    try (Grader tester = new Grader()) {
      tester.reportOnSkeleton(rubric);
    }
    Submission.of(List.of(skeleton))
        .texts()
        .forEach((path, text) -> grader.put("skeleton/" + path.replace("..", "_"), text));
  }

  /** Makes every platform's files the contents of a folder, and returns them. */
  List<Path> writeTo(Path folder) {
    FileTree files =
        new FileTree()
            .put("gradescope.zip", gradescope().zip())
            .put("autograde-Makefile", Template.text("autolab-Makefile"))
            .put("autograde.tar", autolab().tar())
            .put("prairielearn.zip", prairieLearn().zip());
    files.replaceFolder(folder);
    return files.paths().stream().map(folder::resolve).toList();
  }

  private FileTree gradescope() {
    return graderFor(GradeFormat.GRADESCOPE)
        .put("setup.sh", Template.text("gradescope-setup.sh"))
        .put("run_autograder", Template.text("gradescope-run.sh"));
  }

  private FileTree autolab() {
    return new FileTree()
        .putAll("autograde/", graderFor(GradeFormat.AUTOLAB))
        .put("autograde/run.sh", Template.text("autolab-run.sh"));
  }

  /** Returns the folder of one question. */
  private FileTree prairieLearn() {
    String classes = String.join(", ", rubric.classes());
    UUID uuid = UUID.nameUUIDFromBytes(("buflab " + classes).getBytes(UTF_8));
    String info = Template.fill("prairielearn-info.json", Map.of("uuid", uuid, "classes", classes));
    return new FileTree()
        .put("info.json", info)
        .put("question.html", Template.text("prairielearn-question.html"))
        .putAll("tests/", graderFor(GradeFormat.PRAIRIELEARN))
        .put("tests/run.sh", Template.text("prairielearn-run.sh"));
  }

  private FileTree graderFor(GradeFormat format) {
    Grade zero = Grade.zero(rubric, "submission", DID_NOT_FINISH);
    return new FileTree().putAll("", grader).put("zero-result.txt", format.render(List.of(zero)));
  }
}

package grader;

import static java.util.stream.Collectors.joining;

import courses.Course;
import courses.CourseApis;
import grader.build.Build;
import grader.build.BuildProblem;
import grader.build.CourseBuild;
import grader.rubric.Assigned;
import grader.rubric.Grade;
import grader.rubric.Rubric;
import grader.submission.Project;
import grader.submission.Submission;
import input.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import judge.runtime.Stop;
import model.Rule;

/** Grades one submission from another course, by testing each of its projects. */
final class CourseGrader {
  private final Rubric rubric;
  private final Submission submission;
  private final Skeleton skeleton;
  private final ProjectFinder finder;

  /** Prepares to grade by a classic rubric. */
  CourseGrader(Rubric rubric, Submission submission, Build.Compilation compilation) {
    this.rubric = rubric;
    this.submission = submission;
    skeleton = Skeleton.of(rubric, compilation);
    finder = new ProjectFinder(submission, skeleton, compilation);
  }

  /** Returns the grade, or nothing if the submission is a manager in the kit's own API. */
  Optional<Grade> grade() {
    try {
      List<ProjectTrial> trials = trials();
      if (trials.isEmpty() && !rubric.classes().equals(List.of(Assigned.MANAGER))) {
        throw new NotGraded(
            CourseApis.KIT.title(),
            "the kit's own API",
            "this manager comes from buflab's own starter. Grade it with --rubric manager, or its policy with --as alone.");
      }
      return trials.isEmpty() ? Optional.empty() : Optional.of(grade(trials));
    } catch (NotGraded why) {
      return Optional.of(why.gradeOf(rubric, submission));
    }
  }

  /** Returns the project on which to replay calls, or nothing if it is in the kit's own API. */
  Optional<ProjectTrial> onlyProject() {
    try {
      List<ProjectTrial> trials = trials();
      if (trials.size() > 1) {
        throw new BadInputException(
            "there are several projects; give the folder of one: "
                + trials.stream().map(trial -> trial.project().name()).collect(joining(", ")));
      }
      return trials.stream().findFirst();
    } catch (NotGraded why) {
      throw new BadInputException(String.valueOf(why.getMessage()));
    }
  }

  private List<ProjectTrial> trials() throws NotGraded {
    Optional<Rule> alone =
        rubric.classes().size() == 1 ? Rule.ofClass(rubric.classes().get(0)) : Optional.empty();
    Optional<ProjectTrial> policy =
        alone.isPresent() ? finder.policyFor(alone.get()) : Optional.empty();
    return policy.isPresent() ? List.of(policy.get()) : finder.projects();
  }

  private Grade grade(List<ProjectTrial> all) throws NotGraded {
    Course course = all.get(0).course();
    List<ProjectTrial> trials =
        all.stream().filter(trial -> !skeleton.hasAll(trial.build().used())).toList();
    if (trials.isEmpty()) {
      throw new NotGraded(
          course.title(),
          "only the skeleton",
          "the manager and all the classes that it uses are the skeleton's, unchanged. If the student's policy is in another file, the manager does not make it.");
    }
    Rubric tests = rubric.within(course);
    List<Project> projects = trials.stream().map(ProjectTrial::project).toList();
    Map<Project, Grade> grades = new LinkedHashMap<>();
    for (ProjectTrial trial : trials) {
      Optional<BuildProblem> misfit =
          trial.build().problem().filter(why -> why.mistake().equals(CourseBuild.MISFIT));
      if (misfit.isPresent()) {
        throw new NotGraded(course.title(), CourseBuild.MISFIT, misfit.get().story());
      }
      Rubric part = ProjectScores.partFor(trial.project(), projects, tests);
      Grade grade = trial.grade(part, submission.name());
      requireAFairRun(grade, course);
      grades.put(trial.project(), skeleton.excusing(grade));
    }
    if (ProjectScores.areVersions(grades)) {
      String scores =
          grades.entrySet().stream()
              .map(one -> "\n  " + one.getKey().name() + ": " + one.getValue().score())
              .collect(joining());
      throw new NotGraded(
          course.title(),
          "several versions",
          "it has several versions of one project, and their scores differ. Grade the folder that counts by itself."
              + scores);
    }
    return ProjectScores.combined(tests, grades)
        .noting(Project.noticesOn(submission.files()))
        .noting(submission.notices());
  }

  /**
   * Files and reflection were allowed in the student's course. If they stop many tests, no score is
   * fair.
   */
  private static void requireAFairRun(Grade grade, Course course) throws NotGraded {
    List<Grade.Result> stopped =
        grade.results().stream().filter(result -> result.mistake().equals(Stop.FORBIDDEN)).toList();
    if (5 * stopped.size() >= grade.results().size() && !stopped.isEmpty()) {
      throw new NotGraded(
          course.title(),
          Stop.FORBIDDEN,
          "many tests were stopped by something that the grader does not allow, such as a log file. Take it out, and grade again.\n"
              + stopped.get(0).failure().story());
    }
  }
}

package grader;

import compile.JavaFile;
import courses.Course;
import courses.CourseApis;
import grader.build.Build;
import grader.build.BuildProblem;
import grader.build.CourseBuild;
import grader.jvm.JobKind;
import grader.jvm.TestJvm;
import grader.rubric.Assigned;
import grader.rubric.Grade;
import grader.rubric.Rubric;
import grader.submission.Project;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import model.Rule;

/** One project from another course: built, tested, and asked what its victims follow. */
final class ProjectTrial {
  private final Course course;
  private final Project project;
  private final CourseBuild build;

  /** The class of the policy, if one class is graded and not whatever the manager makes. */
  private final Optional<String> policyClass;

  /** Whether the manager is the grader's. */
  private final boolean lonePolicy;

  private ProjectTrial(
      Course course,
      Project project,
      Optional<String> policyClass,
      Map<String, String> manager,
      Build.Compilation compilation) {
    this.course = course;
    this.project = project;
    this.policyClass = policyClass;
    lonePolicy = !manager.isEmpty();
    build = new CourseBuild(course, project, manager, compilation);
  }

  static ProjectTrial of(Course course, Project project, Build.Compilation compilation) {
    return new ProjectTrial(course, project, Optional.empty(), Map.of(), compilation);
  }

  /** Builds a project whose manager must be asked for one class of policy. */
  static ProjectTrial ofPolicy(
      String policyClass, Course course, Project project, Build.Compilation compilation) {
    return new ProjectTrial(course, project, Optional.of(policyClass), Map.of(), compilation);
  }

  /** Builds a policy in Wisconsin's API, with a manager that the grader supplies. */
  static ProjectTrial ofLonePolicy(
      String policyClass, JavaFile policy, List<JavaFile> files, Build.Compilation compilation) {
    Map<String, String> manager =
        Map.of(Assigned.MANAGER, CourseApis.WISCONSIN.managerFor(policyClass));
    return new ProjectTrial(
        CourseApis.WISCONSIN,
        new Project("", policy, files),
        Optional.empty(),
        manager,
        compilation);
  }

  Course course() {
    return course;
  }

  Project project() {
    return project;
  }

  CourseBuild build() {
    return build;
  }

  /** Hands the project to a JVM, and returns why it cannot run, if it cannot. */
  Optional<BuildProblem> load(Rubric rubric, TestJvm tester) {
    Map<String, String> settings =
        Grader.settings(rubric, course, assigned -> nameFor(Rule.named(assigned)));
    settings.put("buflab.policy", policies(rubric).get(0));
    settings.put("buflab.lonePolicy", Boolean.toString(lonePolicy));
    settings.put("buflab.replayed", replayed(rubric));
    tester.load(settings, build.classes());
    return build.problem();
  }

  /**
   * Runs a rubric's tests. The manager's tests run on the first assigned policy, if there is one.
   */
  Grade grade(Rubric rubric, String name) {
    try (TestJvm tester = new TestJvm(rubric.options())) {
      Optional<BuildProblem> problem = load(rubric, tester);
      List<Grade.Result> results = new ArrayList<>();
      rubric
          .classes()
          .forEach(assigned -> results.addAll(TestSeries.run(rubric, assigned, problem, tester)));
      List<String> rules = new ArrayList<>();
      List<String> remarks = new ArrayList<>();
      List<String> policies = problem.isEmpty() ? policies(rubric) : List.of();
      for (String policy : policies) {
        List<String> verdict = tester.run(JobKind.VICTIMS, policy, "").values();
        String sentence =
            verdict.isEmpty()
                ? "cannot be learned, because the manager cannot be run."
                : verdict.get(1);
        rules.add(
            (policies.size() > 1 ? policy + ": " : "")
                + (verdict.isEmpty() ? "unknown" : verdict.get(0)));
        remarks.add(
            (policies.size() == 1 ? "The" : "Asked for \"" + policy + "\", the")
                + " victims "
                + sentence);
      }
      Grade.Origin origin =
          new Grade.Origin(true, course.title(), String.join("; ", rules), remarks);
      return new Grade(name, results, build.notices(), Optional.empty(), Optional.of(origin));
    }
  }

  /** Returns whether the manager has a {@code Replacer}, and does not tell it of a hit. */
  boolean keepsHitsToItself(Rubric rubric) {
    try (TestJvm tester = new TestJvm(rubric.options())) {
      return load(rubric, tester).isEmpty()
          && tester.run(JobKind.UNTOLD_HITS, "", "").values().contains("true");
    }
  }

  /**
   * Returns the arguments by which a {@code Replay:} line finds this project, from the submission's
   * top.
   */
  private String replayed(Rubric rubric) {
    String path = project.manager().path();
    String folder =
        project.name().isEmpty() || !path.contains(project.name())
            ? "."
            : path.substring(0, path.indexOf(project.name()) + project.name().length());
    String tests =
        rubric.classes().contains(Assigned.MANAGER)
            ? "--rubric classic"
            : "--as " + Rule.named(rubric.classes().get(0)).id();
    boolean borrows = build.used().stream().anyMatch(Skeleton::isOwnerOf);
    String skeleton =
        rubric
            .options()
            .skeleton()
            .filter(unused -> borrows)
            .map(place -> " --skeleton " + forShell(place.toString()))
            .orElse("");
    return forShell(folder) + " " + tests + skeleton;
  }

  private static String forShell(String path) {
    String word = path.startsWith("-") ? "./" + path : path;
    return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** Returns the names that select the assigned policies or, if none is assigned, all policies. */
  private List<String> policies(Rubric rubric) {
    List<String> assigned =
        rubric.tests().stream()
            .flatMap(test -> Rule.ofClass(test.assigned()).stream())
            .map(this::nameFor)
            .distinct()
            .toList();
    return assigned.isEmpty() ? course.policiesOf(build.used()) : assigned;
  }

  private String nameFor(Rule rule) {
    String name = course.policyFor(rule, build.used());
    return policyClass
        .filter(unused -> !name.isEmpty())
        .map(one -> Course.policyThatMakes(one, project.manager()))
        .orElse(name);
  }
}

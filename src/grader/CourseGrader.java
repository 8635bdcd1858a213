package grader;

import static java.util.stream.Collectors.joining;

import compile.JavaFile;
import courses.Course;
import courses.CourseApi;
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
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import model.Rule;

/** Grades a submission from another course: it finds the projects and their API, and tests each. */
final class CourseGrader {
  private static final int MAX_PROJECTS = 32;

  private final Build.Compilation compilation;
  private final BiFunction<Rubric, Submission, Grade> inTheKit;

  /** Makes a grader that leaves a submission in the kit's own API to {@code inTheKit}. */
  CourseGrader(Build.Compilation compilation, BiFunction<Rubric, Submission, Grade> inTheKit) {
    this.compilation = compilation;
    this.inTheKit = inTheKit;
  }

  /** Why a submission gets no score. The message follows the words "Not graded:". */
  private static final class NotGraded extends Exception {
    final String api;
    final String brief;

    NotGraded(String api, String brief, String message) {
      super(message);
      this.api = api;
      this.brief = brief;
    }
  }

  /** Grades a submission by a classic rubric. */
  Grade grade(Rubric rubric, Submission submission) {
    Skeleton skeleton = Skeleton.of(rubric, compilation);
    List<JavaFile> files = submission.files();
    if (files.isEmpty()) {
      return inTheKit.apply(rubric, submission); // which says what is missing
    }
    try {
      List<Project> projects = projectsIn(files, skeleton);
      if (apiOf(projects) instanceof Course course) {
        List<ProjectTrial> trials =
            projects.stream()
                .map(project -> ProjectTrial.of(course, project, compilation))
                .toList();
        return grade(rubric, submission, trials, skeleton);
      } else if (!rubric.classes().equals(List.of(Assigned.MANAGER))) {
        throw new NotGraded(
            CourseApis.KIT.title(),
            "the kit's own API",
            "this manager comes from buflab's own starter. Grade it with --rubric manager, or its policy with --as alone.");
      }
      return inTheKit.apply(rubric.within(CourseApis.KIT), submission);
    } catch (NotGraded why) {
      return none(rubric, submission, why);
    }
  }

  /**
   * Grades one policy of any name. It is tried in the kit's manager, where the tests are finer. But
   * a policy that does not work there is tried in the manager that it was written for.
   */
  Grade gradePolicy(Rubric rubric, Submission submission) {
    List<JavaFile> files = submission.files();
    boolean fitsTheKit = files.stream().noneMatch(CourseApis.WISCONSIN::isPolicy);
    Optional<Grade> kits =
        fitsTheKit ? Optional.of(inTheKit.apply(rubric, submission)) : Optional.empty();
    if (kits.isPresent()
        && kits.get().score().multiply(BigDecimal.valueOf(2)).compareTo(rubric.maxScore()) >= 0) {
      return kits.get();
    }
    boolean built =
        kits.stream()
            .flatMap(grade -> grade.results().stream())
            .anyMatch(result -> result.status() != Grade.Status.NOT_BUILT);
    return rubric
        .forCoursePolicy()
        .flatMap(own -> inOwnManager(own, submission, files))
        .filter(own -> !built || own.score().compareTo(own.maxScore()) == 0)
        .or(() -> kits)
        .orElseGet(() -> inTheKit.apply(rubric, submission));
  }

  /** Returns the project on which to replay calls, or nothing if it is in the kit's own API. */
  Optional<ProjectTrial> onlyProject(Rubric rubric, Submission submission) {
    List<JavaFile> files = submission.files();
    try {
      Optional<ProjectTrial> lone =
          rubric.classes().contains(Assigned.MANAGER)
              ? Optional.empty()
              : lonePolicy(rubric, files, submission);
      if (lone.isPresent()) {
        return lone;
      }
      List<Project> projects = projectsIn(files, Skeleton.of(rubric, compilation));
      if (projects.size() > 1) {
        throw new BadInputException(
            "there are several projects; give the folder of one: "
                + projects.stream().map(Project::name).collect(joining(", ")));
      }
      return apiOf(projects) instanceof Course course
          ? Optional.of(ProjectTrial.of(course, projects.get(0), compilation))
          : Optional.empty();
    } catch (NotGraded why) {
      throw new BadInputException(String.valueOf(why.getMessage()));
    }
  }

  private Optional<Grade> inOwnManager(Rubric rubric, Submission submission, List<JavaFile> files) {
    try {
      Optional<ProjectTrial> lone = lonePolicy(rubric, files, submission);
      if (lone.isPresent()) {
        return Optional.of(grade(rubric, submission, List.of(lone.get()), Skeleton.NONE));
      }
    } catch (NotGraded why) {
      return Optional.of(none(rubric, submission, why));
    }
    return Project.in(files).stream()
        .findFirst()
        .filter(project -> !CourseApis.KIT.recognises(project.manager()))
        .map(unused -> grade(rubric, submission));
  }

  /**
   * Returns a policy's project if the submission has no manager that makes the policy. The manager
   * is then the one in a loose file's folder, if that makes it, or else the grader's.
   */
  private Optional<ProjectTrial> lonePolicy(
      Rubric rubric, List<JavaFile> files, Submission submission) throws NotGraded {
    Optional<Rule> rule = Rule.ofClass(rubric.classes().get(0));
    Map<String, JavaFile> policies = new TreeMap<>();
    files.forEach(
        file ->
            file.types().stream()
                .filter(type -> type.parent().equals("Replacer") && !type.isAbstract())
                .forEach(type -> policies.putIfAbsent(type.name(), file)));
    if (policies.size() > 1) {
      policies.keySet().removeIf(name -> !Project.ruleNamedIn(name).equals(rule));
    }
    boolean hasManager = !Project.in(files).isEmpty();
    if (policies.size() != 1) {
      if (!hasManager && files.stream().anyMatch(CourseApis.WISCONSIN::isPolicy)) {
        throw new NotGraded(
            CourseApis.WISCONSIN.title(),
            "unclear policy",
            "it is unclear which class is the policy. Give the one file that has it.");
      }
      return Optional.empty();
    }
    String name = policies.keySet().iterator().next();
    JavaFile policy = Objects.requireNonNull(policies.get(name));
    List<JavaFile> all =
        Stream.concat(
                files.stream(),
                submission.neighbours().stream()
                    .filter(
                        other ->
                            files.stream().noneMatch(file -> file.stem().equals(other.stem()))))
            .toList();
    Pattern made = Pattern.compile("\\bnew\\s++" + Pattern.quote(name) + "\\b");
    Optional<Project> maker =
        Project.in(all).stream()
            .filter(project -> !project.manager().find(made).isEmpty())
            .findFirst();
    if (maker.isPresent()) {
      return !hasManager
              && CourseApis.of(maker.get().manager()).orElse(null) instanceof Course course
          ? Optional.of(ProjectTrial.ofPolicy(name, course, maker.get(), compilation))
          : Optional.empty();
    }

    return CourseApis.WISCONSIN.isPolicy(policy)
        ? Optional.of(ProjectTrial.ofLonePolicy(name, policy, all, compilation))
        : Optional.empty();
  }

  private static List<Project> projectsIn(List<JavaFile> files, Skeleton skeleton)
      throws NotGraded {
    List<Project> projects = Project.in(files);
    if (projects.isEmpty()) {
      projects = Project.in(skeleton.completing(files));
    }
    if (projects.isEmpty()) {
      throw new NotGraded(
          "",
          "unknown API",
          "no file declares a BufMgr or a BufferManager, so the API is not one that the grader knows.\n"
              + CourseApis.summary()
              + "\nFor a policy without its manager, use --as alone, or name the course's files with --skeleton.");
    } else if (projects.size() > MAX_PROJECTS) {
      throw new NotGraded(
          "",
          "too many projects",
          "it has "
              + projects.size()
              + " managers, and the limit is "
              + MAX_PROJECTS
              + ". For a whole class, use --class.");
    }
    return projects.stream()
        .map(one -> new Project(one.name(), one.manager(), skeleton.completing(one.files())))
        .toList();
  }

  private static CourseApi apiOf(List<Project> projects) throws NotGraded {
    Set<CourseApi> apis = new LinkedHashSet<>();
    for (Project project : projects) {
      JavaFile manager = project.manager();
      Optional<String> known = CourseApis.ungraded(manager);
      apis.add(
          CourseApis.of(manager)
              .orElseThrow(
                  () ->
                      new NotGraded(
                          known.orElse(""),
                          known.isPresent() ? "an API without tests" : "unknown API",
                          CourseApis.whyNotGraded(manager))));
    }
    if (apis.size() > 1) {
      throw new NotGraded(
          "",
          "several APIs",
          "its managers are written for different APIs: "
              + apis.stream().map(CourseApi::title).collect(joining(" and "))
              + ". Grade each folder by itself.");
    }
    return apis.iterator().next();
  }

  private static Grade grade(
      Rubric whole, Submission submission, List<ProjectTrial> all, Skeleton skeleton)
      throws NotGraded {
    Course course = all.get(0).course();
    List<ProjectTrial> trials =
        all.stream().filter(trial -> !skeleton.hasAll(trial.build().used())).toList();
    if (trials.isEmpty()) {
      throw new NotGraded(
          course.title(),
          "only the skeleton",
          "the manager and all the classes that it uses are the skeleton's, unchanged. If the student's policy is in another file, the manager does not make it.");
    }
    Rubric rubric = whole.within(course);
    Map<Project, Grade> grades = new LinkedHashMap<>();
    for (ProjectTrial trial : trials) {
      Optional<BuildProblem> misfit =
          trial.build().problem().filter(why -> why.mistake().equals(CourseBuild.MISFIT));
      if (misfit.isPresent()) {
        throw new NotGraded(course.title(), CourseBuild.MISFIT, misfit.get().story());
      }
      Rubric part =
          ProjectScores.partFor(
              trial.project(), trials.stream().map(ProjectTrial::project).toList(), rubric);
      grades.put(trial.project(), skeleton.excusing(trial.grade(part, submission.name())));
    }
    if (ProjectScores.areVersions(grades)) {
      throw new NotGraded(
          course.title(),
          "several versions",
          "it has several versions of one project, and their scores differ. Grade the folder that counts by itself."
              + grades.entrySet().stream()
                  .map(one -> "\n  " + one.getKey().name() + ": " + one.getValue().score())
                  .collect(joining()));
    }
    return ProjectScores.combined(rubric, grades).noting(submission.notices());
  }

  private static Grade none(Rubric rubric, Submission submission, NotGraded why) {
    return Grade.none(
            rubric, submission.name(), why.api, why.brief, String.valueOf(why.getMessage()))
        .noting(submission.notices());
  }
}

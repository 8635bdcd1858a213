package grader;

import static java.util.stream.Collectors.joining;

import compile.JavaFile;
import courses.Course;
import courses.CourseApi;
import courses.CourseApis;
import grader.build.Build;
import grader.submission.Project;
import grader.submission.Submission;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import model.Rule;

/** Finds what there is to grade in a submission from another course, and builds it. */
record ProjectFinder(Submission submission, Skeleton skeleton, Build.Compilation compilation) {
  private static final int MAX_PROJECTS = 32;

  /** Returns each project of the submission, or none if it is in the kit's own API. */
  List<ProjectTrial> projects() throws NotGraded {
    List<JavaFile> files = submission.files();
    if (files.isEmpty()) {
      throw new NotGraded("", "no Java files", "the submission has no Java file that can be read.");
    }
    List<Project> found = Project.in(files);
    List<Project> projects = found.isEmpty() ? Project.in(skeleton.completing(files)) : found;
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
          "it has %s managers, and the limit is %s. For a whole class, use --class."
              .formatted(projects.size(), MAX_PROJECTS));
    }
    if (!(apiOf(projects) instanceof Course course)) {
      return List.of();
    }
    return projects.stream()
        .map(one -> new Project(one.name(), one.manager(), skeleton.completing(one.files())))
        .map(project -> ProjectTrial.of(course, project, compilation))
        .toList();
  }

  /**
   * Returns the project of one class of policy. Its manager is the one that makes it, from the
   * submission or from a loose file's folder. A Wisconsin policy can also run in the grader's.
   *
   * @return nothing if there is no one such class, or no manager for it
   */
  Optional<ProjectTrial> policyFor(Rule rule) throws NotGraded {
    List<JavaFile> files = submission.files();
    Map<String, JavaFile> policies = policiesAmong(files, rule);
    int managers = Project.in(files).size();
    if (policies.size() != 1
        && managers == 0
        && files.stream().anyMatch(CourseApis.WISCONSIN::isPolicy)) {
      throw new NotGraded(
          CourseApis.WISCONSIN.title(),
          "unclear policy",
          "it is unclear which class is the policy. Give the one file that has it.");
    } else if (policies.size() != 1 || managers > 1) {
      return Optional.empty();
    }
    String name = policies.keySet().iterator().next();
    JavaFile policy = Objects.requireNonNull(policies.get(name));
    Stream<JavaFile> neighbours =
        submission.neighbours().stream()
            .filter(other -> files.stream().noneMatch(file -> file.stem().equals(other.stem())));
    List<JavaFile> all = skeleton.completing(Stream.concat(files.stream(), neighbours).toList());
    Optional<ProjectTrial> inOwn = inItsManager(name, all);
    boolean builds = inOwn.filter(trial -> trial.build().problem().isEmpty()).isPresent();
    // The error may be in another policy that the manager makes.
    return builds || !CourseApis.WISCONSIN.isPolicy(policy)
        ? inOwn
        : Optional.of(ProjectTrial.ofLonePolicy(name, policy, all, compilation));
  }

  private Optional<ProjectTrial> inItsManager(String policyClass, List<JavaFile> files) {
    Pattern made = Pattern.compile("\\bnew\\s++" + Pattern.quote(policyClass) + "\\b");
    for (Project project : Project.in(files)) {
      if (!project.manager().find(made).isEmpty()
          && CourseApis.of(project.manager()).orElse(null) instanceof Course course) {
        return Optional.of(ProjectTrial.ofPolicy(policyClass, course, project, compilation));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the file of each class that extends Replacer. Of several, only those named after a
   * rule.
   */
  private static Map<String, JavaFile> policiesAmong(List<JavaFile> files, Rule rule) {
    Map<String, JavaFile> policies = new TreeMap<>();
    for (JavaFile file : files) {
      file.types().stream()
          .filter(type -> type.parent().equals("Replacer") && !type.isAbstract())
          .forEach(type -> policies.putIfAbsent(type.name(), file));
    }
    if (policies.size() > 1) {
      policies.keySet().removeIf(name -> !Project.ruleNamedIn(name).equals(Optional.of(rule)));
    }
    return policies;
  }

  private static CourseApi apiOf(List<Project> projects) throws NotGraded {
    Set<CourseApi> apis = new LinkedHashSet<>();
    for (Project project : projects) {
      JavaFile manager = project.manager();
      Optional<String> known = CourseApis.ungraded(manager);
      String brief = known.isPresent() ? "an API without tests" : "unknown API";
      apis.add(
          CourseApis.of(manager)
              .orElseThrow(
                  () -> new NotGraded(known.orElse(""), brief, CourseApis.whyNotGraded(manager))));
    }
    if (apis.size() > 1) {
      String titles = apis.stream().map(CourseApi::title).collect(joining(" and "));
      throw new NotGraded(
          "",
          "several APIs",
          "its managers are written for different APIs: "
              + titles
              + ". Grade each folder by itself.");
    }
    return apis.iterator().next();
  }
}

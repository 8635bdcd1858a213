package grader.build;

import static java.util.stream.Collectors.joining;

import compile.JavaFile;
import compile.NeededFiles;
import compile.Provided;
import grader.rubric.Assigned;
import grader.rubric.Rubric;
import grader.rubric.Substitutes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import model.Rule;

/** Finds the assigned classes among a submission's files. */
public final class Selection {
  /** A file, and the class in it that is wanted. */
  record Candidate(JavaFile file, String type) {}

  private static final Set<String> TEST_PACKAGES = Set.of("test", "tests", "graded");
  private static final int MAX_CLASSES = 2000;
  private static final int NAMES_IN_NOTICE = 5;
  private static final int MAX_ANCESTORS = 5;

  final Rubric rubric;

  final List<String> notices = new ArrayList<>();

  /** The submitted class that was found for each assigned one. */
  final Map<String, Candidate> found = new LinkedHashMap<>();

  /** For each assigned class that was not found, the reason. */
  final Map<String, BuildProblem> problems = new LinkedHashMap<>();

  /** The copies of provided files, and the tests. */
  final List<JavaFile> ignored = new ArrayList<>();

  /** The sources that the grader supplies in place of assigned classes, by file name. */
  final Map<String, String> substitutes = new TreeMap<>();

  private final List<JavaFile> own = new ArrayList<>();

  public Selection(Rubric rubric, List<JavaFile> files) {
    this.rubric = rubric;

    files.forEach(file -> (isTheKits(file) ? ignored : own).add(file));
    if (!ignored.isEmpty()) {
      notices.add("Ignored, since the kit's own files are used: " + names(ignored) + ".");
    }
    if (ownTypes().count() > MAX_CLASSES) {
      BuildProblem tooMany =
          new BuildProblem("not graded", "Not graded: it has more than 2,000 classes.");
      rubric.classes().forEach(assigned -> problems.put(assigned, tooMany));
      own.clear();
      return;
    }
    rubric.classes().forEach(this::choose);
    if (rubric.options().leaderboard() && !named(Assigned.OWN_POLICY).isEmpty()) {
      choose(Assigned.OWN_POLICY);
    }
  }

  private Selection(Selection whole, Predicate<String> wanted) {
    rubric = whole.rubric;

    found.putAll(whole.found);
    found.keySet().removeIf(wanted.negate());
    problems.putAll(whole.problems);
    problems.keySet().removeIf(wanted.negate());
    ignored.addAll(whole.ignored);
    own.addAll(whole.own);
  }

  /** Returns the selection of the classes that are tested apart. */
  public Selection apart() {
    return new Selection(this, rubric.kind().apart()::contains);
  }

  /** Returns the selection of all other classes, with a substitute for each that is apart. */
  public Selection rest() {
    List<String> apart = new ArrayList<>(rubric.kind().apart());
    Selection rest = new Selection(this, name -> !apart.contains(name));
    rest.notices.addAll(notices);
    // A class cannot be replaced if one of the others is in the same file.
    apart.removeIf(name -> rest.found.values().stream().anyMatch(one -> one.file().declares(name)));
    rest.own.removeIf(file -> apart.stream().anyMatch(file::declares));
    rest.substitutes.putAll(Substitutes.of(apart));
    return rest;
  }

  /** Returns the files that the found classes need, from the submission and from {@code others}. */
  NeededFiles needed(List<JavaFile> others) {
    return new NeededFiles(
        found.values().stream().map(Candidate::file).toList(),
        Stream.concat(own.stream(), others.stream().filter(file -> !isTheKits(file))).toList());
  }

  private boolean isTheKits(JavaFile file) {
    if (isAssigned(file.stem())
        || file.types().stream().map(JavaFile.Type::name).anyMatch(this::isAssigned)) {
      return false;
    }
    return rubric.kind().standIns.stream().anyMatch(file::declares)
        || Provided.isCopy(file)
        || (TEST_PACKAGES.contains(file.home())
            && file.types().stream().noneMatch(type -> type.parent().equals("Replacer")));
  }

  private boolean isAssigned(String name) {
    return rubric.classes().stream().anyMatch(assigned -> Assigned.isNameFor(name, assigned));
  }

  private void choose(String assigned) {
    List<Candidate> all = named(assigned);
    if (all.isEmpty() && rubric.acceptsAnyName()) {
      all = policiesFor(assigned);
    }
    List<JavaFile> files = all.stream().map(Candidate::file).distinct().toList();
    List<JavaFile> likeliest = NeededFiles.likeliest(files);
    List<Candidate> best = all.stream().filter(one -> likeliest.contains(one.file())).toList();
    if (best.isEmpty()) {
      problems.put(assigned, BuildProblem.missing(assigned, rubric.acceptsAnyName()));
    } else if (best.size() > 1) {
      problems.put(assigned, BuildProblem.ambiguous(assigned, best));
    } else {
      found.put(assigned, best.get(0));
      noteOthers(best.get(0).file(), files);
    }
  }

  private void noteOthers(JavaFile graded, List<JavaFile> files) {
    String essence = graded.essence();
    String others =
        files.stream()
            .filter(other -> !other.essence().equals(essence))
            .limit(NAMES_IN_NOTICE)
            .map(JavaFile::path)
            .collect(joining(" or "));
    if (!others.isEmpty()) {
      notices.add("Graded " + graded.path() + ", not " + others + ".");
    }
  }

  /** Finds a class by its own name, or else by its file's. */
  private List<Candidate> named(String assigned) {
    List<Candidate> named = types(type -> Assigned.isNameFor(type.name(), assigned));
    for (JavaFile file : own) {
      if (Assigned.isNameFor(file.stem(), assigned)
          && named.stream().noneMatch(one -> one.file().equals(file))) {
        file.types().stream()
            .filter(type -> !type.parent().isEmpty() && !type.isAbstract())
            .map(JavaFile.Type::name)
            .filter(name -> rubric.acceptsAnyName() || !isAssigned(name))
            .findFirst()
            .or(() -> file.types().isEmpty() ? Optional.of(assigned) : Optional.empty())
            .ifPresent(name -> named.add(new Candidate(file, name)));
      }
    }
    return named;
  }

  /** Finds the classes that look like policies, and keeps the likeliest for the assigned one. */
  private List<Candidate> policiesFor(String assigned) {
    List<Candidate> policies = types(type -> isPolicy(type, 0) && !type.isAbstract());
    if (policies.isEmpty() && own.size() == 1) { // let the compiler or the tests say what is wrong
      JavaFile file = own.get(0);
      String name = file.types().isEmpty() ? "Policy" : file.types().get(0).name();
      return List.of(new Candidate(file, name));
    }
    String rule =
        Rule.ofClass(assigned)
            .map(Rule::title)
            .orElse(assigned)
            .replace("-", "")
            .toLowerCase(Locale.ROOT);
    List<String> parents = ownTypes().map(JavaFile.Type::parent).toList();
    List<Predicate<Candidate>> signs =
        List.of(
            one -> one.type().toLowerCase(Locale.ROOT).contains(rule),
            one -> Rule.ofClass(one.type()).isEmpty(),
            one -> one.type().equalsIgnoreCase(one.file().stem()) && own.size() == 1,
            one -> !parents.contains(one.type()));
    for (Predicate<Candidate> sign : signs) {
      if (policies.stream().anyMatch(sign)) {
        policies.removeIf(sign.negate());
      }
    }
    return policies;
  }

  private boolean isPolicy(JavaFile.Type type, int depth) {
    return type.parent().equals("Replacer")
        || (depth < MAX_ANCESTORS
            && ownTypes()
                .filter(other -> other.name().equals(type.parent()))
                .limit(1)
                .anyMatch(parent -> isPolicy(parent, depth + 1)));
  }

  private Stream<JavaFile.Type> ownTypes() {
    return own.stream().flatMap(file -> file.types().stream());
  }

  private List<Candidate> types(Predicate<JavaFile.Type> wanted) {
    List<Candidate> candidates = new ArrayList<>();
    for (JavaFile file : own) {
      file.types().stream()
          .filter(wanted)
          .forEach(type -> candidates.add(new Candidate(file, type.name())));
    }
    return candidates;
  }

  private static String names(List<JavaFile> files) {
    int more = files.size() - NAMES_IN_NOTICE;
    return files.stream()
        .sorted(Comparator.comparing(file -> !file.home().equals("bufmgr")))
        .limit(NAMES_IN_NOTICE)
        .map(file -> file.stem() + ".java")
        .collect(joining(", ", "", more > 0 ? " and " + more + " more" : ""));
  }
}

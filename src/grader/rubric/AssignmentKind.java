package grader.rubric;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import model.Rule;

/**
 * The table of the kinds of assignment. Each has a rubric of its name in {@code handout/} and,
 * unless it is classic, a handout of that name too.
 */
@SuppressWarnings("ImmutableEnumChecker") // the lists never change
public enum AssignmentKind {
  POLICIES(List.of(), List.of(), List.of(), false),
  MANAGER(List.of(Assigned.MANAGER), List.of(Driver.MANAGER), List.of("LRU"), false),
  BHR(List.of(Assigned.LEDGER), List.of(), List.of(), false),
  CLASSIC(List.of(Assigned.MANAGER), List.of(Driver.MANAGER, Driver.COURSES), List.of(), true);

  /** The classes that students write, besides the policies that a rubric adds. */
  public final List<String> classes;

  /** The classes that hold its tests: its own and, unless it is classic, those of the policies. */
  final List<Driver> drivers;

  /**
   * The kit's solutions that its tests use. They stand in for the student's, and cannot be
   * assigned.
   */
  public final List<String> standIns;

  /** Whether students work in their own course's files, with no starter. */
  public final boolean classic;

  AssignmentKind(
      List<String> classes, List<Driver> drivers, List<String> standIns, boolean classic) {
    this.classes = classes;
    List<Driver> ofPolicies = classic ? List.of() : List.of(Driver.POLICIES, Driver.HIT_RATIOS);
    this.drivers = Stream.concat(drivers.stream(), ofPolicies.stream()).toList();
    this.standIns = standIns;
    this.classic = classic;
  }

  /** Finds the kind of a rubric that assigns these classes. */
  static Optional<AssignmentKind> of(List<String> assigned, boolean classic) {
    Set<String> others = new HashSet<>(assigned);
    others.removeIf(name -> Rule.ofClass(name).isPresent());
    if (classic) {
      others.add(Assigned.MANAGER); // a policy runs in its course's manager, assigned or not
    }
    return Arrays.stream(values())
        .filter(kind -> kind.classic == classic && others.equals(Set.copyOf(kind.classes)))
        .findFirst();
  }

  /** Returns the name of each kind. */
  public static List<String> ids() {
    return Arrays.stream(values()).map(AssignmentKind::id).toList();
  }

  /** Returns the name of its rubric, its handout and its starter. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns those of its classes that are built and tested apart. All other code runs on their
   * {@link Substitutes}, so that a mistake on one side costs nothing on the other.
   */
  public List<String> apart() {
    return classes.stream().filter(Substitutes::has).toList();
  }

  /** Returns whether the manager is the student's, so that every other class needs it. */
  public boolean assignsManager() {
    return classes.contains(Assigned.MANAGER);
  }
}

package grader.rubric;

import java.util.List;
import java.util.Optional;

/** The table of the classes in {@code tests/graded} that hold graded tests. */
public enum Driver {
  MANAGER("BMTest", false),
  POLICIES("PolicyTest", false),
  HIT_RATIOS("BHRTest", true),
  COURSES("CourseDriver", false);

  private final String className;
  private final boolean printsReport;

  Driver(String className, boolean printsReport) {
    this.className = className;
    this.printsReport = printsReport;
  }

  /** Returns the drivers that students get. */
  public static List<Driver> inStarters() {
    return List.of(MANAGER, POLICIES, HIT_RATIOS);
  }

  /** Finds one of those by its class's name, in any letter case. */
  public static Optional<Driver> find(String name) {
    return inStarters().stream().filter(one -> one.className.equalsIgnoreCase(name)).findFirst();
  }

  /** Returns whether the driver prints its own report, which is not the student's debug output. */
  public boolean printsReport() {
    return printsReport;
  }

  public String fullName() {
    return "graded." + className;
  }

  /** Returns where a starter's jar lists the names of the driver's visible tests. */
  public String listing() {
    return "starter/" + className + ".txt";
  }

  /** Returns the class, from the loader that loaded this one. */
  public Class<?> load() {
    try {
      return Class.forName(fullName());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("the graded tests are missing", e);
    }
  }

  @Override
  public String toString() {
    return className;
  }
}

package student;

/**
 * The main class of a starter's jar. The starter marks it as a Java 8 class, so that an old Java
 * can print the message. Use only Java 8 here, with no lambda and no {@code +} on strings.
 */
public final class JavaCheck {
  private static final int NEEDED = 17;

  private JavaCheck() {}

  /** Goes on to {@link Student}, if this Java is new enough. */
  public static void main(String[] args) {
    String version = System.getProperty("java.specification.version");
    if (version.startsWith("1.") || Integer.parseInt(version) < NEEDED) {
      System.err.printf(
          "buflab: this is Java %s; install a JDK, version 17 or later, and put it first on your"
              + " PATH%n",
          version);
      System.exit(2);
    }
    System.exit(Student.run(args));
  }
}

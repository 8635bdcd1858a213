package student;

/**
 * Where a starter's jar begins. The starter marks this class as Java 8's, so that an old Java gets
 * as far as the message: keep to that language, with no lambda and no {@code +} on strings.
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

package grader.jvm;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Loads a submission's classes, and the kit afresh around them. The kit's classes thus link to the
 * student's {@code BufMgr}, and the two share the package-private members of {@code bufmgr}.
 */
final class SubmissionLoader extends ClassLoader {
  private static final Set<String> KIT_PACKAGES =
      Set.of(
          "global diskmgr bufmgr input compile files policies trace judge courses model graded lab grader report"
              .split(" "));

  private final Map<String, byte[]> submitted = new HashMap<>();

  SubmissionLoader() {
    super(SubmissionLoader.class.getClassLoader());
  }

  void add(String name, byte[] classFile) {
    submitted.put(pathOf(name), classFile);
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    String packageName = name.substring(0, Math.max(0, name.indexOf('.')));
    if (!KIT_PACKAGES.contains(packageName)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    try (InputStream in = getResourceAsStream(pathOf(name))) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      return defineClass(
          name, bytes, 0, bytes.length, SubmissionLoader.class.getProtectionDomain());
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  /** The tests of a policy read its class files, to load them once more. */
  @Override
  public @Nullable InputStream getResourceAsStream(String path) {
    byte[] bytes = submitted.get(path);
    // A module looks on the class path alone, where a loader would search the JDK first.
    try {
      return bytes != null
          ? new ByteArrayInputStream(bytes)
          : SubmissionLoader.class.getModule().getResourceAsStream(path);
    } catch (IOException e) {
      return null;
    }
  }

  private static String pathOf(String name) {
    return name.replace('.', '/') + ".class";
  }
}

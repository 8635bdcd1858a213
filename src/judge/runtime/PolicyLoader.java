package judge.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Loads a policy afresh, rewritten, from another loader's class files. The whole of package {@code
 * bufmgr} comes with it, so that what is package-private stays within reach.
 */
public final class PolicyLoader extends ClassLoader {
  /** What is not loaded again. The {@link SpiedPool} is, since it names the classes of the pool. */
  private static final Pattern SHARED =
      Pattern.compile(
          "(?!judge\\.policy\\.SpiedPool\\b|global\\.Minibase$)(global|diskmgr|model|judge|courses|grader)\\..*");

  private static @Nullable PolicyLoader latest;

  private final ClassLoader source;
  private final UnaryOperator<byte[]> edit;

  /** The static fields of the classes loaded here. */
  public final StaticFields statics = new StaticFields();

  /** Returns the same loader for all policies of a source, so that the JIT compiles BufMgr once. */
  public static PolicyLoader of(ClassLoader source) {
    if (latest == null || latest.source != source) {
      latest = new PolicyLoader(source, bytes -> bytes);
    }
    return latest;
  }

  /** Makes a loader that applies an edit to each class of the student, before it is rewritten. */
  public PolicyLoader(ClassLoader source, UnaryOperator<byte[]> edit) {
    super(getPlatformClassLoader());
    this.source = source;
    this.edit = edit;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (SHARED.matcher(name).matches()) {
      return Class.forName(name, false, PolicyLoader.class.getClassLoader());
    }
    try (InputStream in = source.getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      bytes = StudentStackTrace.isKit(name) ? bytes : Rewriter.rewrite(edit.apply(bytes));
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  /** Returns a loader of the same classes, which has loaded none yet. */
  public PolicyLoader twin() {
    return new PolicyLoader(source, edit);
  }
}

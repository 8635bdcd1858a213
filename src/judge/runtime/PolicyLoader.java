package judge.runtime;

import compile.CompiledClasses;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Loads a policy afresh, rewritten, from another loader's class files. The whole of package {@code
 * bufmgr} comes with it, so that what is package-private stays within reach.
 */
public final class PolicyLoader extends CompiledClasses {
  /** What is not loaded again. The spies are, since they name the classes of the pool. */
  private static final Pattern SHARED =
      Pattern.compile(
          "(?!judge\\.(policy\\.SpiedPool|HookSpy)\\b|global\\.Minibase$)"
              + "(javax?|jdk|sun|com\\.sun|org\\.(w3c|xml)|global|diskmgr|compile|model|judge|grader)\\..*");

  private static @Nullable PolicyLoader latest;

  private final UnaryOperator<byte[]> edit;

  /** The static fields of the classes loaded here. */
  public final StaticFields statics = new StaticFields();

  /** Returns the same loader for all policies of a source, so that the JIT compiles BufMgr once. */
  public static PolicyLoader of(ClassLoader source) {
    if (latest == null || latest.getParent() != source) {
      latest = new PolicyLoader(source, bytes -> bytes);
    }
    return latest;
  }

  /** Makes a loader that applies an edit to each class of the student, before it is rewritten. */
  public PolicyLoader(ClassLoader source, UnaryOperator<byte[]> edit) {
    super(source, name -> !SHARED.matcher(name).matches());
    this.edit = edit;
  }

  @Override
  protected byte[] edit(String name, byte[] classFile) {
    return StudentStackTrace.isKit(name) ? classFile : Rewriter.rewrite(edit.apply(classFile));
  }

  /** Returns a loader of the same classes, which has loaded none yet. */
  public PolicyLoader twin() {
    return new PolicyLoader(getParent(), edit);
  }
}

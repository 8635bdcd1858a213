package compile;

import input.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Compiles a user's Java source texts, in this process and in memory. None of their code runs:
 * there is no annotation processing, and no source but those given is read.
 *
 * <p>It accepts five things that {@code javac} refuses, and keeps all line numbers. A public class
 * may have another name than its file. An import may name what is not there, as long as nothing
 * uses it. A method may have less access than the one it overrides, as {@code update(FrameDesc)}
 * has in some classic files. A checked exception may be caught where none is thrown, since a
 * course's disk declares other exceptions from year to year. And an Object may be compared with a
 * number, as up to Java 8.
 */
public final class JavaSources {
  /**
   * A compile error, in English.
   *
   * @param file the name under which the source was given
   * @param line counted from 1, or 0 if the error has no place
   * @param message the compiler's words, which may take several lines
   * @param excerpt the line of source and, below it, a caret; or an empty text
   */
  public record Problem(String file, int line, String message, String excerpt) {
    /** Returns the error as {@code javac} prints it. */
    public String asJavac() {
      List<String> lines = new ArrayList<>(message.strip().lines().toList());
      lines.addAll(1, excerpt.lines().toList());
      return place() + "error: " + String.join("\n", lines);
    }

    /** Returns one line: {@code LRU.java:7: cannot find symbol; symbol: variable x}. */
    @Override
    public String toString() {
      return place() + message.strip().replaceAll("\\s*\\R\\s*", "; ").replaceAll(" +", " ");
    }

    private String place() {
      return file + (line > 0 ? ":" + line : "") + ": ";
    }
  }

  /**
   * The result of compiling. If there are errors, there are no classes.
   *
   * @param classes each class file, by its binary name ({@code bufmgr.LRU$Node})
   * @param fileOf the name of each class's source
   * @param gaveUp whether the compiler itself failed, in which case the errors blame every file
   */
  public record Result(
      Map<String, byte[]> classes,
      Map<String, String> fileOf,
      List<Problem> errors,
      boolean gaveUp) {
    /** Returns a new loader, in which these classes come before the parent's. */
    public ClassLoader loader(ClassLoader parent) {
      CompiledClasses loader = new CompiledClasses(parent, name -> false);
      classes.forEach(loader::add);
      return loader;
    }
  }

  private JavaSources() {}

  /**
   * Compiles texts, given by file name, against the kit and the library of Java 17.
   *
   * @throws BadInputException if this Java has no compiler
   */
  public static Result compile(Map<String, String> sources) {
    return compile(sources, List.of());
  }

  /** Like {@link #compile(Map)}, with more folders and jars, which come before the kit. */
  public static Result compile(Map<String, String> sources, List<Path> classPath) {
    return compile(sources, classPath, false);
  }

  private static Result compile(
      Map<String, String> sources, List<Path> classPath, boolean guardsPrints) {
    // This comes first, because the class Javac cannot even be loaded without this module.
    if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
      throw new BadInputException(
          "cannot compile: the Java in "
              + System.getProperty("java.home")
              + " has no compiler; install a JDK (17 or later), not just a JRE");
    }
    if (sources.isEmpty()) {
      return new Result(Map.of(), Map.of(), List.of(), false);
    }
    return Javac.compile(sources, classPath, guardsPrints);
  }

  /**
   * Like {@link #compile(Map)}, but the classes skip their {@link DebugPrints} on a full console.
   */
  public static Result compileForTests(Map<String, String> sources) {
    return compile(sources, List.of(), true);
  }
}

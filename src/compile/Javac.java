package compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import compile.JavaSources.Problem;
import compile.JavaSources.Result;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** The JDK's compiler, made to read texts and to write bytes, for {@link JavaSources}. */
final class Javac extends ForwardingJavaFileManager<StandardJavaFileManager> {
  private static final int RELEASE = 17;
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final Path KIT = kit();

  private final List<Source> sources = new ArrayList<>();
  private final Map<String, byte[]> classes = new TreeMap<>();
  private final Map<String, String> fileOf = new TreeMap<>();

  private Javac() {
    super(COMPILER.getStandardFileManager(null, Locale.ROOT, UTF_8));
  }

  static Result compile(Map<String, String> texts, List<Path> classPath) {
    List<Path> searched = new ArrayList<>(classPath);
    searched.add(KIT);
    try (Javac javac = new Javac()) {
      new TreeMap<>(texts).forEach((name, text) -> javac.sources.add(new Source(name, text)));
      javac.fileManager.setLocationFromPaths(StandardLocation.CLASS_PATH, searched);
      javac.fileManager.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      javac.fileManager.setLocationFromPaths(StandardLocation.ANNOTATION_PROCESSOR_PATH, List.of());
      return javac.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Result run() {
    List<String> options = new ArrayList<>(List.of("-g", "-proc:none", "-implicit:none"));
    if (Runtime.version().feature() > RELEASE) { // on 17 itself the option only costs time
      options.addAll(List.of("--release", Integer.toString(RELEASE)));
    }
    DiagnosticCollector<JavaFileObject> heard = new DiagnosticCollector<>();
    JavaCompiler.CompilationTask task =
        COMPILER.getTask(Writer.nullWriter(), this, heard, options, null, sources);
    task.setLocale(Locale.ROOT);
    try {
      if (task.call()) {
        return new Result(classes, fileOf, List.of(), false);
      }
    } catch (IllegalStateException | StackOverflowError e) {
      return gaveUp();
    }
    List<Diagnostic<? extends JavaFileObject>> errors =
        heard.getDiagnostics().stream().filter(d -> d.getKind() == Diagnostic.Kind.ERROR).toList();
    if (mend(errors)) {
      return run();
    }
    return errors.isEmpty()
        ? gaveUp()
        : new Result(Map.of(), Map.of(), errors.stream().map(this::problem).toList(), false);
  }

  /** Mends the errors that {@link JavaSources} forgives, and returns whether there were any. */
  private static boolean mend(List<Diagnostic<? extends JavaFileObject>> errors) {
    List<Diagnostic<? extends JavaFileObject>> lastFirst = new ArrayList<>(errors);
    lastFirst.sort(Comparator.comparingLong(error -> -error.getPosition()));
    boolean mended = false;
    for (Diagnostic<? extends JavaFileObject> error : lastFirst) {
      if (error.getSource() instanceof Source source && error.getStartPosition() >= 0) {
        mended |=
            "compiler.err.override.weaker.access".equals(error.getCode())
                ? source.makePublic((int) error.getStartPosition(), (int) error.getPosition())
                : source.dropImportAt((int) error.getPosition());
      }
    }
    return mended;
  }

  private Problem problem(Diagnostic<? extends JavaFileObject> error) {
    return new Problem(
        (error.getSource() instanceof Source source ? source : sources.get(0)).name,
        (int) Math.max(0, error.getLineNumber()),
        error.getMessage(Locale.ROOT));
  }

  private Result gaveUp() {
    String cause = "the compiler gave up; is the code nested too deeply?";
    List<Problem> errors =
        sources.stream().map(source -> new Problem(source.name, 0, cause)).toList();
    return new Result(Map.of(), Map.of(), errors, true);
  }

  @Override
  public boolean contains(Location location, FileObject file) throws IOException {
    return file instanceof Source || super.contains(location, file);
  }

  @Override
  public JavaFileObject getJavaFileForOutput(
      Location location, String className, JavaFileObject.Kind kind, FileObject source) {
    return new SimpleJavaFileObject(uri(className + kind.extension), kind) {
      @Override
      public OutputStream openOutputStream() {
        return new ByteArrayOutputStream() {
          @Override
          public void close() {
            classes.put(className, toByteArray());
            fileOf.put(className, source.getName());
          }
        };
      }
    };
  }

  /**
   * Finds the kit's classes. A jar is passed as the root folder inside it. Otherwise the compiler
   * would open every library that the manifest names.
   */
  private static Path kit() {
    try {
      Path home = Path.of(Javac.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return Files.isDirectory(home) ? home : FileSystems.newFileSystem(home).getPath("/");
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("cannot open the kit's own classes", e);
    }
  }

  private static URI uri(String name) {
    try {
      return new URI("memory", "", "/" + name.replace('\\', '/'), null, null);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** A source text under the name that its user knows. */
  private static final class Source extends SimpleJavaFileObject {
    private final String name;
    private String text;

    Source(String name, String text) {
      super(uri(name), Kind.SOURCE);
      this.name = name;
      this.text = text;
    }

    /** Makes a method public, given the positions where the method and its name start. */
    boolean makePublic(int start, int nameAt) {
      String modifiers = text.substring(start, nameAt);
      if (modifiers.startsWith("public ")) {
        return false;
      }
      String others = modifiers.replaceAll("\\b(private|protected|public)\\b", "");
      text = text.substring(0, start) + "public " + others + text.substring(nameAt);
      return true;
    }

    /** Puts spaces in place of the import at a position, if there is one. */
    boolean dropImportAt(int position) {
      for (MatchResult line : new JavaFile(name, text).find(JavaFile.IMPORT)) {
        if (line.start() <= position && position < line.end()) {
          String spaces = line.group().replaceAll("\\S", " ");
          text = text.substring(0, line.start()) + spaces + text.substring(line.end());
          return true;
        }
      }
      return false;
    }

    @Override
    public String getName() {
      return name;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    /** Any class may be in any file; only {@code module-info} and {@code package-info} may not. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return simpleName.endsWith("-info")
          ? super.isNameCompatible(simpleName, kind)
          : kind == Kind.SOURCE;
    }
  }
}

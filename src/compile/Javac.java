package compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import compile.DebugPrints.Insertion;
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
import java.util.regex.Pattern;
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
import judge.manager.ManagerCall.Kind;

/** The JDK's compiler, made to read texts and to write bytes, for {@link JavaSources}. */
final class Javac extends ForwardingJavaFileManager<StandardJavaFileManager> {
  private static final int RELEASE = 17;
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final int MAX_EXCERPT = 160;
  private static final int MAX_MENDINGS = 1000;
  private static final String OBJECT_COMPARED = "(?s).*'[=!]='.*type: +java\\.lang\\.Object\\b.*";
  private static final Pattern MAY_PRINT = Pattern.compile("print|Logger");
  private static final Pattern NAMES_A_LIBRARY =
      Pattern.compile("\\b(org|com|net|de|picocli)\\s*\\.");

  /**
   * The kit's jar. With it the compiler opens every library that the manifest names, as an IDE
   * does.
   */
  private static final Path HOME = home();

  /** The kit's classes without those libraries, which is quicker. */
  private static final Path KIT = rootOf(HOME);

  private final List<Source> sources = new ArrayList<>();
  private final Map<String, byte[]> classes = new TreeMap<>();
  private final Map<String, String> fileOf = new TreeMap<>();

  private Javac() {
    super(COMPILER.getStandardFileManager(null, Locale.ROOT, UTF_8));
  }

  static Result compile(Map<String, String> texts, List<Path> classPath, boolean guardsPrints) {
    List<Path> searched = new ArrayList<>(classPath);
    searched.add(texts.values().stream().anyMatch(NAMES_A_LIBRARY.asPredicate()) ? HOME : KIT);
    try (Javac javac = new Javac()) {
      new TreeMap<>(texts).forEach((name, text) -> javac.sources.add(new Source(name, text)));
      javac.fileManager.setLocationFromPaths(StandardLocation.CLASS_PATH, searched);
      javac.fileManager.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      javac.fileManager.setLocationFromPaths(StandardLocation.ANNOTATION_PROCESSOR_PATH, List.of());
      return javac.run(guardsPrints && texts.values().stream().anyMatch(MAY_PRINT.asPredicate()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Result run(boolean guardsPrints) throws IOException {
    List<String> options = new ArrayList<>(List.of("-g", "-proc:none", "-implicit:none"));
    if (Runtime.version().feature() > RELEASE) { // on 17 itself the option only costs time
      options.addAll(List.of("--release", Integer.toString(RELEASE)));
    }
    DiagnosticCollector<JavaFileObject> heard = new DiagnosticCollector<>();
    JavacTask task =
        (JavacTask) COMPILER.getTask(Writer.nullWriter(), this, heard, options, null, sources);
    task.setLocale(Locale.ROOT);
    try {
      List<Insertion> guards = analyze(task, heard, guardsPrints);
      if (!guards.isEmpty()) {
        return runWith(guards);
      }
      if (errorsIn(heard).isEmpty()) {
        task.generate();
      }
    } catch (IllegalStateException | StackOverflowError e) {
      return gaveUp();
    }
    List<Diagnostic<? extends JavaFileObject>> errors = errorsIn(heard);
    if (errors.isEmpty()) {
      return new Result(classes, fileOf, List.of(), false);
    }
    if (mend(errors)) {
      return run(guardsPrints);
    }
    return new Result(Map.of(), Map.of(), errors.stream().map(this::problem).toList(), false);
  }

  /** Checks the sources, and returns the guards for their prints if those are wanted. */
  private static List<Insertion> analyze(
      JavacTask task, DiagnosticCollector<JavaFileObject> heard, boolean guardsPrints)
      throws IOException {
    Iterable<? extends CompilationUnitTree> units = task.parse();
    if (errorsIn(heard).isEmpty()) {
      task.analyze();
    }
    try {
      return guardsPrints && errorsIn(heard).isEmpty()
          ? DebugPrints.guards(new Program(task, units))
          : List.of();
    } catch (RuntimeException | StackOverflowError e) {
      return List.of(); // code that the analysis cannot follow is still graded, with its prints
    }
  }

  /** Compiles the guarded sources. A guard must never cause an error, so then it drops them all. */
  private Result runWith(List<Insertion> guards) throws IOException {
    List<Source> plain = List.copyOf(sources);
    sources.replaceAll(source -> source.with(guards));
    Result guarded = run(false);
    sources.clear();
    sources.addAll(plain);
    return guarded.errors().isEmpty() ? guarded : run(false);
  }

  private static List<Diagnostic<? extends JavaFileObject>> errorsIn(
      DiagnosticCollector<JavaFileObject> heard) {
    return heard.getDiagnostics().stream()
        .filter(d -> d.getKind() == Diagnostic.Kind.ERROR)
        .toList();
  }

  /** Mends the errors that {@link JavaSources} forgives, and returns whether there were any. */
  private static boolean mend(List<Diagnostic<? extends JavaFileObject>> errors) {
    List<Diagnostic<? extends JavaFileObject>> lastFirst = new ArrayList<>(errors);
    lastFirst.sort(Comparator.comparingLong(error -> -error.getPosition()));
    boolean mended = false;
    for (Diagnostic<? extends JavaFileObject> error : lastFirst) {
      if (error.getSource() instanceof Source source && error.getStartPosition() >= 0) {
        int position = (int) error.getPosition();
        mended |=
            switch (String.valueOf(error.getCode())) {
              case "compiler.err.override.weaker.access" ->
                  source.makePublic((int) error.getStartPosition(), position);
              case "compiler.err.except.never.thrown.in.try" -> source.noteUnthrown(position);
              case "compiler.err.operator.cant.be.applied.1" ->
                  error.getMessage(Locale.ROOT).matches(OBJECT_COMPARED)
                      && source.box(
                          (int) error.getStartPosition(), position, (int) error.getEndPosition());
              default -> source.dropImportAt(position);
            };
      }
    }
    errors.stream()
        .map(Diagnostic::getSource)
        .filter(Source.class::isInstance)
        .forEach(source -> ((Source) source).throwTheUnthrown());
    return mended;
  }

  private Problem problem(Diagnostic<? extends JavaFileObject> error) {
    Source source = error.getSource() instanceof Source own ? own : sources.get(0);
    return new Problem(
        source.name,
        (int) Math.max(0, error.getLineNumber()),
        error.getMessage(Locale.ROOT),
        error.getPosition() < 0 ? "" : source.excerptAt((int) error.getPosition()));
  }

  private Result gaveUp() {
    String cause = "the compiler gave up; is the code nested too deeply?";
    List<Problem> errors =
        sources.stream().map(source -> new Problem(source.name, 0, cause, "")).toList();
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

  private static Path home() {
    try {
      return Path.of(Javac.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot find the kit's own classes", e);
    }
  }

  private static Path rootOf(Path home) {
    try {
      return Files.isDirectory(home) ? home : FileSystems.newFileSystem(home).getPath("/");
    } catch (IOException e) {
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
    private final List<Integer> unthrown = new ArrayList<>();
    private String text;
    private int mendings;

    Source(String name, String text) {
      super(uri(name), Kind.SOURCE);
      this.name = name;
      this.text = text;
    }

    /** Returns a copy with those of the insertions that belong in this file. */
    Source with(List<Insertion> insertions) {
      StringBuilder edited = new StringBuilder();
      int copied = 0;
      for (Insertion insertion : insertions) {
        if (insertion.file().getName().equals(name)) {
          edited.append(text, copied, insertion.position()).append(insertion.text());
          copied = insertion.position();
        }
      }
      return new Source(name, edited + text.substring(copied));
    }

    /** Returns the line that has a position, or the nearest part of it, with a caret below. */
    String excerptAt(int position) {
      int at = Math.min(position, text.length());
      int from = Math.max(text.lastIndexOf('\n', at - 1) + 1, at - MAX_EXCERPT);
      String rest = text.substring(at, Math.min(text.length(), from + MAX_EXCERPT + 1));
      String before = text.substring(from, at);
      return before
          + rest.lines().findFirst().orElse("")
          + "\n"
          + before.replaceAll("[^\t]", " ")
          + "^";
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

    /** Makes a comparison of an Object with a number mean what it did up to Java 8. */
    boolean box(int start, int operator, int end) {
      String left = text.substring(start, operator);
      String right = text.substring(operator + 2, end);
      String boxed =
          "(Object) (%s) %s (Object) (%s)"
              .formatted(left, text.substring(operator, operator + 2), right);
      text = text.substring(0, start) + boxed + text.substring(end);
      return mendings++ < MAX_MENDINGS;
    }

    /** Notes a catch clause whose exception is never thrown. */
    boolean noteUnthrown(int position) {
      unthrown.add(position);
      return mendings++ < MAX_MENDINGS;
    }

    /**
     * Makes each such exception seem to be thrown. This comes last, since it moves earlier text.
     */
    void throwTheUnthrown() {
      if (!unthrown.isEmpty()) {
        text = new SyntaxTree(name, text).pretendingToThrow(unthrown);
        unthrown.clear();
      }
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

package policies;

import bufmgr.BufMgr;
import bufmgr.Replacer;
import compile.JavaFile;
import compile.JavaSources;
import compile.NeededFiles;
import compile.Provided;
import input.BadInputException;
import java.io.File;
import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A policy that is given as a {@code .java} file, and compiled on the spot. */
final class PolicyFile {
  private static final String SUFFIX = ".java";
  private static final String MINIBASE = "global.Minibase";

  /** Classic policies find their pool in Minibase, so each pool needs its own copy of it. */
  private static final String OWN_MINIBASE =
      """
      package global;
      public class Minibase {
        public static bufmgr.BufMgr BufferManager;
        public static diskmgr.DiskMgr DiskManager;
      }
      """;

  private PolicyFile() {}

  static boolean exists(String spec) {
    return JavaFile.isJava(spec) && new File(spec).isFile();
  }

  static Policy compile(String spec) {
    Path file = path(spec);
    ClassLoader parent = PolicyClass.usersLoader();
    JavaSources.Result compiled = compile(file, parent);
    if (!compiled.errors().isEmpty()) {
      int more = compiled.errors().size() - 1;
      throw new BadInputException(
          compiled.errors().get(0).asJavac() + (more == 0 ? "" : "\nand " + more + " more"));
    }
    Class<? extends Replacer> type = policyIn(file, compiled, compiled.loader(parent));
    try {
      PolicyClass.factory(type);
    } catch (BadInputException e) {
      throw new BadInputException(file + ": " + e.getMessage());
    }
    String title = String.valueOf(file.getFileName());
    return new Policy(spec, title, pool -> create(type.getName(), compiled, parent, pool));
  }

  /** Each pool gets classes of its own, or the runs of a sweep would share static fields. */
  private static Replacer create(
      String className, JavaSources.Result compiled, ClassLoader parent, BufMgr pool) {
    ClassLoader loader = compiled.loader(parent);
    if (compiled.classes().containsKey(MINIBASE)) {
      setMinibase(pool, loader);
    }
    return PolicyClass.factory(PolicyClass.find(className, loader).orElseThrow()).apply(pool);
  }

  /** A neighbour may be a helper, or may share a name by chance. So this also tries without any. */
  private static JavaSources.Result compile(Path file, ClassLoader parent) {
    JavaFile source = JavaFile.read(file);
    JavaSources.Result helped = compileWith(source, JavaFile.beside(file), parent);
    JavaSources.Result alone =
        helped.errors().isEmpty() ? helped : compileWith(source, List.of(), parent);
    return alone.errors().isEmpty() ? alone : helped;
  }

  private static JavaSources.Result compileWith(
      JavaFile source, List<JavaFile> neighbours, ClassLoader parent) {
    List<JavaFile> offered = neighbours.stream().filter(file -> !Provided.isCopy(file)).toList();
    Map<String, String> texts = new TreeMap<>();
    for (JavaFile file : new NeededFiles(List.of(source), offered).fitted()) {
      texts.put(file.path(), file.text());
      if (file.mentions("Minibase")) {
        texts.put(MINIBASE + SUFFIX, OWN_MINIBASE);
      }
    }
    return JavaSources.compile(texts, classFolders(parent));
  }

  private static void setMinibase(BufMgr pool, ClassLoader loader) {
    try {
      Class<?> minibase = loader.loadClass(MINIBASE);
      minibase.getField("BufferManager").set(null, pool);
      minibase.getField("DiskManager").set(null, pool.disk());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("it was compiled with these fields", e);
    }
  }

  /** Of several policies in a file, picks the one with the file's name, or the only outer one. */
  private static Class<? extends Replacer> policyIn(
      Path file, JavaSources.Result compiled, ClassLoader loader) {
    List<Class<? extends Replacer>> found =
        compiled.classes().keySet().stream()
            .filter(name -> file.toString().equals(compiled.fileOf().get(name)))
            .flatMap(name -> PolicyClass.find(name, loader).stream())
            .toList();
    if (found.isEmpty()) {
      throw new BadInputException(
          file + ": no policy here; it needs a class that extends Replacer and is not abstract");
    }
    String fileName = String.valueOf(file.getFileName());
    return theOnly(found, type -> fileName.equalsIgnoreCase(type.getSimpleName() + SUFFIX))
        .or(() -> theOnly(found, type -> type.getEnclosingClass() == null))
        .or(() -> theOnly(found, type -> true))
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s: several policies, %s; name the file after the one to run"
                        .formatted(file, found.stream().map(Class::getSimpleName).toList())));
  }

  private static <T> Optional<T> theOnly(List<T> all, Predicate<T> test) {
    List<T> passed = all.stream().filter(test).toList();
    return passed.size() == 1 ? Optional.of(passed.get(0)) : Optional.empty();
  }

  /** In the starter, the classes that a student writes are in a folder and not in the kit's jar. */
  private static List<Path> classFolders(ClassLoader loader) {
    return loader
        .resources("bufmgr")
        .filter(url -> url.getProtocol().equals("file"))
        .map(url -> Path.of(URI.create(url.toString())).resolveSibling(""))
        .toList();
  }

  private static Path path(String spec) {
    try {
      return Path.of(spec);
    } catch (InvalidPathException e) {
      throw new BadInputException("cannot read " + spec + ": " + e.getReason());
    }
  }
}

package compile;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Loads classes from bytes in memory. They come before the parent's classes of the same names, so a
 * user's {@code bufmgr.LRU} hides the kit's. It can also load some of the parent's classes afresh,
 * so that they use the user's classes and share their package.
 */
public class CompiledClasses extends ClassLoader {
  private final Map<String, byte[]> classFiles = new ConcurrentHashMap<>();
  private final Predicate<String> reloaded;

  /** Makes a loader that has no classes of its own yet, and reloads those with some names. */
  public CompiledClasses(ClassLoader parent, Predicate<String> reloaded) {
    super(parent);
    this.reloaded = reloaded;
  }

  /** Adds a class, by its binary name ({@code bufmgr.LRU$Node}). */
  public final void add(String name, byte[] classFile) {
    classFiles.put(pathOf(name), classFile);
  }

  /** Returns what is loaded in place of a class file. */
  protected byte[] edit(String name, byte[] classFile) {
    return classFile;
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!classFiles.containsKey(pathOf(name)) && !reloaded.test(name)) {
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
      byte[] bytes = edit(name, in.readAllBytes());
      return defineClass(name, bytes, 0, bytes.length, CompiledClasses.class.getProtectionDomain());
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  /** Also serves the class files in memory, as in {@code bufmgr/LRU.class}. */
  @Override
  public @Nullable InputStream getResourceAsStream(String path) {
    byte[] bytes = classFiles.get(path);
    if (bytes != null) {
      return new ByteArrayInputStream(bytes);
    }
    try {
      // A module looks on the class path alone, where a loader would search the JDK first.
      return getParent() == getSystemClassLoader()
          ? getParent().getUnnamedModule().getResourceAsStream(path)
          : getParent().getResourceAsStream(path);
    } catch (IOException e) {
      return null;
    }
  }

  private static String pathOf(String name) {
    return name.replace('.', '/') + ".class";
  }
}

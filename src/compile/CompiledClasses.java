package compile;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Loads classes from bytes in memory. They come before the parent's classes of the same names, so a
 * user's {@code bufmgr.LRU} hides the kit's.
 */
final class CompiledClasses extends ClassLoader {
  private static final String SUFFIX = ".class";

  private final Map<String, byte[]> classes;

  /** Makes a loader of these class files, by binary name ({@code bufmgr.LRU$Node}). */
  CompiledClasses(Map<String, byte[]> classes, ClassLoader parent) {
    super(parent);
    this.classes = Map.copyOf(classes);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    byte[] bytes = classes.get(name);
    if (bytes == null) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
    }
  }

  /** Also serves the class files in memory, as in {@code bufmgr/LRU.class}. */
  @Override
  public @Nullable InputStream getResourceAsStream(String path) {
    if (path.endsWith(SUFFIX)) {
      String name = path.substring(0, path.length() - SUFFIX.length()).replace('/', '.');
      byte[] bytes = classes.get(name);
      if (bytes != null) {
        return new ByteArrayInputStream(bytes);
      }
    }
    ClassLoader parent = getParent();
    return parent != null ? parent.getResourceAsStream(path) : super.getResourceAsStream(path);
  }
}

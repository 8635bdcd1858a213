package policies;

import bufmgr.BufMgr;
import bufmgr.Replacer;
import compile.Wrapped;
import input.BadInputException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.Optional;
import java.util.function.Function;

/** Makes replacers from a class that is known only by name, and that need not be public. */
final class PolicyClass {
  private PolicyClass() {}

  /** Returns the loader of the user's classes: the grader and the starter set it. */
  static ClassLoader usersLoader() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return loader != null ? loader : PolicyClass.class.getClassLoader();
  }

  /** Finds a class, if it exists and can be a policy. None of its code runs. */
  static Optional<Class<? extends Replacer>> find(String name, ClassLoader loader) {
    try {
      Class<?> found = Class.forName(name, false, loader);
      return Replacer.class.isAssignableFrom(found) && !Modifier.isAbstract(found.getModifiers())
          ? Optional.of(found.asSubclass(Replacer.class))
          : Optional.empty();
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    } catch (LinkageError e) {
      // On macOS and Windows, asking for bufmgr.lru finds the file of bufmgr.LRU.
      if (String.valueOf(e.getMessage()).contains("wrong name")) {
        return Optional.empty();
      }
      throw new BadInputException("cannot load " + name + "; compile it again: " + e);
    }
  }

  /** Returns the constructor that takes the pool. */
  static Function<BufMgr, Replacer> factory(Class<? extends Replacer> type) {
    Constructor<? extends Replacer> constructor = constructor(type, "BufMgr", BufMgr.class);
    return pool -> construct(constructor, pool);
  }

  /** Returns the constructor that takes the pool and a number, with that number filled in. */
  static Function<BufMgr, Replacer> factory(
      Class<? extends Replacer> type, Class<?> numberType, Number number) {
    Constructor<? extends Replacer> constructor =
        constructor(type, "BufMgr, " + numberType, BufMgr.class, numberType);
    return pool -> construct(constructor, pool, number);
  }

  private static Constructor<? extends Replacer> constructor(
      Class<? extends Replacer> type, String signature, Class<?>... parameters) {
    try {
      Constructor<? extends Replacer> constructor = type.getDeclaredConstructor(parameters);
      constructor.setAccessible(true);
      return constructor;
    } catch (NoSuchMethodException e) {
      String name = type.getSimpleName();
      throw new BadInputException(name + " needs a constructor " + name + "(" + signature + ")");
    }
  }

  /** If the constructor throws, this throws the same exception, with the user's stack trace. */
  private static Replacer construct(Constructor<? extends Replacer> constructor, Object... args) {
    try {
      return constructor.newInstance(args);
    } catch (ReflectiveOperationException e) {
      throw Wrapped.causeOf(e);
    }
  }
}

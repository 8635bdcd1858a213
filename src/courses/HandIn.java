package courses;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import judge.runtime.JdkStandIns;
import judge.runtime.StudentStackTrace;
import model.GradedFailure;
import org.jspecify.annotations.Nullable;

/**
 * The classes of another course's submission, which are all compiled into one package. They are
 * called by reflection, since their return types and their visibility vary.
 */
public final class HandIn {
  public static final String PACKAGE = StudentStackTrace.COURSE_PACKAGE;

  private static final Map<String, Class<?>> CLASSES = new HashMap<>();
  private static final Map<List<Object>, Constructor<?>> CONSTRUCTORS = new HashMap<>();
  private static final Map<List<Object>, Method> METHODS = new HashMap<>();
  private static final Map<Class<?>, List<Field>> FIELDS = new HashMap<>();

  private HandIn() {}

  /** Loads a class by its simple name. */
  public static Class<?> type(String name) {
    return CLASSES.computeIfAbsent(
        name,
        unused -> {
          try {
            return Class.forName(PACKAGE + "." + name, false, HandIn.class.getClassLoader());
          } catch (ClassNotFoundException e) {
            throw new GradedFailure("The submission has no class " + name + ".");
          }
        });
  }

  /**
   * Makes an object. Each parameter gets the first of the values that has its type and is not used
   * yet. Of the constructors that can be filled in that way, the one with the most parameters is
   * used.
   */
  public static Object make(Class<?> type, Object... values) throws Throwable {
    Constructor<?> constructor =
        CONSTRUCTORS.computeIfAbsent(
            List.of(type, values.length), unused -> constructorFor(type, values));
    JdkStandIns.enter();
    try {
      return constructor.newInstance(argumentsFor(constructor, values).toArray());
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNullElse(e.getCause(), e);
    }
  }

  /**
   * Calls a method, and throws what it throws.
   *
   * @param names the method's name, or its names in different years with | between them
   */
  public static @Nullable Object call(Object target, String names, Object... arguments)
      throws Throwable {
    Method method =
        METHODS.computeIfAbsent(
            List.of(target.getClass(), names), unused -> find(target.getClass(), names, arguments));
    JdkStandIns.enter();
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw withCauses(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  /** Returns the first field of a class, or of those above it, that passes a test. */
  public static Field field(Class<?> type, Predicate<Field> wanted) {
    for (Field field : fieldsOf(type)) {
      if (wanted.test(field)) {
        return field;
      }
    }
    throw new GradedFailure(
        type.getSimpleName() + " lacks a field that its course's API describes.");
  }

  /** Returns the field of a {@code Page} that holds its bytes. */
  public static Field bytesOf(Object page) {
    return field(
        page.getClass(),
        one -> one.getType() == byte[].class && !Modifier.isStatic(one.getModifiers()));
  }

  /** Returns the field of a {@code PageId} that holds its number. */
  public static Field numberOf(Object id) {
    return field(id.getClass(), one -> one.getName().equals("pid"));
  }

  private static List<Field> fieldsOf(Class<?> type) {
    return FIELDS.computeIfAbsent(
        type,
        unused ->
            lineOf(type)
                .flatMap(one -> Stream.of(one.getDeclaredFields()))
                .filter(Field::trySetAccessible)
                .toList());
  }

  private static Stream<Class<?>> lineOf(Class<?> type) {
    return Stream.iterate(
        type, one -> one != null && one.getPackageName().equals(PACKAGE), Class::getSuperclass);
  }

  private static Constructor<?> constructorFor(Class<?> type, Object... values) {
    return Stream.of(type.getDeclaredConstructors())
        .filter(one -> argumentsFor(one, values).size() == one.getParameterCount())
        .filter(Constructor::trySetAccessible)
        .max(
            Comparator.<Constructor<?>>comparingInt(Constructor::getParameterCount)
                .thenComparing(Constructor::toString))
        .orElseThrow(
            () ->
                new GradedFailure(
                    type.getSimpleName() + " has no constructor that its course's API describes."));
  }

  private static List<Object> argumentsFor(Constructor<?> constructor, Object... values) {
    List<Object> unused = new ArrayList<>(List.of(values));
    List<Object> arguments = new ArrayList<>();
    for (Class<?> parameter : constructor.getParameterTypes()) {
      for (Object value : unused) {
        if (parameter == int.class ? value instanceof Integer : parameter.isInstance(value)) {
          arguments.add(value);
          unused.remove(value);
          break;
        }
      }
    }
    return arguments;
  }

  private static Method find(Class<?> type, String names, Object... arguments) {
    Class<?>[] given = Stream.of(arguments).map(Object::getClass).toArray(Class<?>[]::new);
    String wanted =
        names.split("\\|", 2)[0]
            + MethodType.methodType(void.class, given).unwrap().toString().replace("void", "");
    return lineOf(type)
        .flatMap(one -> Stream.of(one.getDeclaredMethods()))
        .filter(
            one ->
                one.getName().matches(names)
                    && boxed(one.getParameterTypes()).equals(List.of(given)))
        .filter(Method::trySetAccessible)
        .min(Comparator.comparing(one -> names.indexOf(one.getName())))
        .orElseThrow(
            () ->
                new GradedFailure(
                    type.getSimpleName()
                        + " has no method "
                        + wanted
                        + ", which its course's API has."));
  }

  private static List<Class<?>> boxed(Class<?>[] parameters) {
    return MethodType.methodType(void.class, parameters).wrap().parameterList();
  }

  /**
   * A {@code ChainException} keeps its cause in a field of its own. This makes it the usual cause.
   */
  private static Throwable withCauses(Throwable thrown) throws IllegalAccessException {
    for (Field field : fieldsOf(thrown.getClass())) {
      if (field.getName().equals("prev")
          && thrown.getCause() == null
          && field.get(thrown) instanceof Throwable prev) {
        try {
          withCauses(Objects.requireNonNull(thrown.initCause(prev).getCause()));
        } catch (IllegalStateException | IllegalArgumentException causeIsFixed) {
          return thrown;
        }
      }
    }
    return thrown;
  }
}

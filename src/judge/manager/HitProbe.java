package judge.manager;

import global.PageId;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerRun.Setup;
import model.GradedFailure;

/**
 * Finds out whether a classic manager tells its policy of a hit. Some policies, such as FIFO, need
 * not be told. So it fails only if two things are true. First, it still serves a hit when its
 * {@code Replacer} is taken away. Second, a page that a hit has pinned is evicted.
 */
public record HitProbe(ManagerApi api) {
  private static final int FRAMES = 4;

  /** Throws a {@code GradedFailure} if hits do not reach the policy. */
  public void check() {
    new ManagerTrials(api).requireAPin();
    if (!hitsWithoutPolicy()) {
      return;
    }
    String untold =
        "In pinPage(a), unpinPage(a), pinPage(a), the hit makes no call on the Replacer.";
    Setup setup = Setup.of(api, 2);
    ManagerReplay harm = new ManagerReplay(setup, ManagerCall.parse("a +a +b +c"));
    if (new ManagerRun(setup).play(ManagerCall.parse("+a +b +c")).isEmpty()
        && new ManagerRun(setup).play(harm.calls()).isPresent()) {
      GradedFailure failure =
          ManagerMistake.HIT_UNTOLD.failure(
              untold + "\nSo it takes a for unpinned, and evicts it.");
      throw new GradedFailure(failure.report().repeatedBy(harm.line(), ""), null);
    }
  }

  /** Returns whether the manager has a {@code Replacer}, and makes no call on it for a hit. */
  boolean hitsWithoutPolicy() {
    ManagerRig rig = api.rig(Setup.of(api, FRAMES));
    ManagerCall.parse("a").forEach(call -> rig.perform(call, 1));
    boolean removed = false;
    for (Field field : rig.manager().getClass().getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers()) && hearsOfPins(field.getType())) {
        removed |= clear(field, rig.manager());
      }
    }
    return removed
        && rig.frames() > 2
        && rig.perform(ManagerCall.of(Kind.PIN, new PageId(0)), 1).thrown == null;
  }

  /** Sets a field to null, and returns whether that changed it. */
  private static boolean clear(Field field, Object manager) {
    try {
      field.setAccessible(true);
      boolean wasSet = field.get(manager) != null;
      field.set(manager, null);
      return wasSet;
    } catch (IllegalAccessException e) {
      throw new LinkageError("the field was made accessible", e);
    }
  }

  private static boolean hearsOfPins(Class<?> type) {
    List<String> methods =
        Stream.of(type.getMethods(), type.getDeclaredMethods())
            .flatMap(Arrays::stream)
            .map(Method::getName)
            .toList();
    return methods.contains("pickVictim") && methods.contains("pinPage");
  }
}

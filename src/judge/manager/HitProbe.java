package judge.manager;

import global.PageId;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import judge.manager.ManagerCall.Kind;
import judge.manager.ManagerRun.Setup;
import model.GradedFailure;

/**
 * Finds out whether a classic manager tells its policy of a hit. It may have any policy, so no
 * single victim proves it wrong. It fails only if two things are true. First, it still serves a hit
 * when its {@code Replacer} is taken away. Second, that does harm: a page that a hit has pinned is
 * evicted, or hits make no difference to the victims.
 */
public record HitProbe(ManagerApi api) {
  private static final int FRAMES = 4;
  private static final int MISSES = 4 * FRAMES;

  /** Throws a {@code GradedFailure} if hits do not reach the policy. */
  public void check() throws Exception {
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
    if (victims(true).equals(victims(false))) {
      throw ManagerMistake.HIT_UNTOLD.failure(
          untold + "\nSo hits do not change which pages leave.");
    }
  }

  private boolean hitsWithoutPolicy() throws Exception {
    ManagerRig rig = rig();
    use(rig, 0, Kind.UNPIN);
    boolean removed = false;
    for (Field field : rig.manager().getClass().getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers()) && hearsOfPins(field.getType())) {
        field.setAccessible(true);
        removed |= field.get(rig.manager()) != null;
        field.set(rig.manager(), null);
      }
    }
    return removed
        && rig.frames() > 2
        && rig.perform(ManagerCall.of(Kind.PIN, new PageId(0)), 1).thrown == null;
  }

  private ManagerRig rig() {
    return api.rig(Setup.of(api, FRAMES).sized(FRAMES, MISSES));
  }

  private static boolean hearsOfPins(Class<?> type) {
    List<String> methods =
        Stream.of(type.getMethods(), type.getDeclaredMethods())
            .flatMap(Arrays::stream)
            .map(Method::getName)
            .toList();
    return methods.contains("pickVictim") && methods.contains("pinPage");
  }

  /** Returns the victims of a fixed run. Every page is dirty, so each victim is written. */
  private List<PageId> victims(boolean withHits) {
    ManagerRig rig = rig();
    List<PageId> victims = new ArrayList<>();
    for (int page = 0; page < MISSES; page++) {
      victims.addAll(use(rig, page, Kind.UNPIN_DIRTY));
      for (int older = page - 1; withHits && older >= 0; older--) {
        if (older % 2 == 1 && !victims.contains(new PageId(older))) {
          use(rig, older, Kind.UNPIN_DIRTY);
        }
      }
    }
    return victims;
  }

  private static List<PageId> use(ManagerRig rig, int page, Kind unpin) {
    List<PageId> written = rig.perform(ManagerCall.of(Kind.PIN, new PageId(page)), 1).written();
    rig.perform(ManagerCall.of(unpin, new PageId(page)), 1);
    return written;
  }
}

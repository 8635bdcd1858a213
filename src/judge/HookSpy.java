package judge;

import static java.util.stream.Collectors.joining;

import bufmgr.BufMgr;
import bufmgr.FrameDesc;
import bufmgr.Replacer;
import global.PageId;
import java.lang.reflect.Method;
import java.util.stream.Stream;

/** Sits between a manager and its policy. It passes each call on, and lets a subclass listen. */
public abstract class HookSpy extends Replacer {
  /** The hooks that are given a frame. */
  public enum Hook {
    PAGE_EVICTED("pageEvicted"),
    PIN_PAGE("pinPage"),
    UNPIN_PAGE("unpinPage"),
    NEW_PAGE("newPage"),
    FREE_PAGE("freePage");

    private final String method;

    Hook(String method) {
      this.method = method;
    }

    @Override
    public String toString() {
      return method;
    }
  }

  /** The methods by which each class of policy hears of a pin: update, pinPage or both. */
  private static final ClassValue<String> HEARS_OF_PINS =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> policy) {
          return Stream.<Class<?>>iterate(
                  policy, type -> type != Replacer.class, Class::getSuperclass)
              .flatMap(type -> Stream.of(type.getDeclaredMethods()))
              .map(Method::getName)
              .filter(name -> name.equals("update") || name.equals("pinPage"))
              .distinct()
              .sorted()
              .collect(joining(" or "));
        }
      };

  private final Replacer policy;
  private final String hearsOfPins;

  protected HookSpy(BufMgr pool, Replacer policy) {
    super(pool);
    this.policy = policy;
    hearsOfPins =
        policy instanceof HookSpy inner ? inner.hearsOfPins : HEARS_OF_PINS.get(policy.getClass());
  }

  /** Is called for each hook. It must call {@link #passOn}. */
  protected abstract void hear(Hook hook, FrameDesc frame);

  /** Calls the policy's hook. */
  protected final void passOn(Hook hook, FrameDesc frame) {
    switch (hook) {
      case PAGE_EVICTED -> policy.pageEvicted(frame);
      case PIN_PAGE -> policy.pinPage(frame);
      case UNPIN_PAGE -> policy.unpinPage(frame);
      case NEW_PAGE -> policy.newPage(frame);
      case FREE_PAGE -> policy.freePage(frame);
    }
  }

  /** Returns the name of the policy's own method that a hook leads to. */
  protected final String methodOf(Hook hook) {
    return hook == Hook.PIN_PAGE ? hearsOfPins : hook.toString();
  }

  @Override
  public void pageWanted(PageId pageno) {
    policy.pageWanted(pageno);
  }

  @Override
  public int pickVictim() {
    return policy.pickVictim();
  }

  @Override
  public final void pageEvicted(FrameDesc frame) {
    hear(Hook.PAGE_EVICTED, frame);
  }

  @Override
  public final void pinPage(FrameDesc frame) {
    hear(Hook.PIN_PAGE, frame);
  }

  @Override
  public final void unpinPage(FrameDesc frame) {
    hear(Hook.UNPIN_PAGE, frame);
  }

  @Override
  public final void newPage(FrameDesc frame) {
    hear(Hook.NEW_PAGE, frame);
  }

  @Override
  public final void freePage(FrameDesc frame) {
    hear(Hook.FREE_PAGE, frame);
  }

  /** A student's manager may call this instead of {@code pinPage}, so it counts as a pin. */
  @Override
  protected final void update(FrameDesc frame) {
    policy.pinPage(frame);
  }
}

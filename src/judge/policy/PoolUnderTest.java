package judge.policy;

import judge.runtime.Stop;

/**
 * A real pool with the policy under test. It is an interface, and public, because the {@link
 * SpiedPool} behind it lives in another class loader.
 */
public interface PoolUnderTest {
  /** Pins a page that is in no frame, and returns the policy's answer, right or wrong. */
  int load(int page, boolean isNew);

  /** Pins a page that is in a frame. */
  void hit(int page);

  /** Releases one pin. */
  void unpin(int page, boolean dirty);

  /** Frees the page in a frame. */
  void free(int page, int frame);

  /** The policy has changed what belongs to the manager. */
  final class Trespass extends Error {
    /** Makes the error, from words that say what was changed. */
    public Trespass(String what) {
      super(what);
    }
  }

  /** The manager, which may be the student's too, has broken a rule that the policy relies on. */
  final class ManagerFault extends Stop {
    /** Makes the error, from words that say what the manager did. */
    public ManagerFault(String what) {
      super(what, "waits for a sound BufMgr");
    }
  }
}

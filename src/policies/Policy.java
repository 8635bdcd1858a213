package policies;

import bufmgr.BufMgr;
import bufmgr.Replacer;
import input.BadInputException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A policy that a user has chosen. Pass {@code policy::create} to a {@link BufMgr}. */
public final class Policy {
  private final String name;
  private final String title;
  private final @Nullable Function<BufMgr, Replacer> factory;

  /** A null factory stands for OPT before it has been told its trace. */
  Policy(String name, String title, @Nullable Function<BufMgr, Replacer> factory) {
    this.name = name;
    this.title = title;
    this.factory = factory;
  }

  /** Makes a policy that is not in the {@link PolicyTable}. */
  public static Policy of(String name, Function<BufMgr, Replacer> factory) {
    return new Policy(name, name, factory);
  }

  /** Returns the name as the command line, CSV and JSON spell it: {@code lru-k:k=3}. */
  public String name() {
    return name;
  }

  /** Returns the name as a textbook spells it: {@code LRU-3}. */
  public String title() {
    return title;
  }

  /** Returns whether the policy must be told the whole trace first, by {@link #foreseeing}. */
  public boolean needsFuture() {
    return factory == null;
  }

  /**
   * Returns this policy with knowledge of all future pins. Every policy but OPT ignores them.
   *
   * @param pins the page of each pin in order, where pages are numbered densely from 0
   */
  public Policy foreseeing(int[] pins) {
    if (!needsFuture()) {
      return this;
    }
    int[] nextPins = OPT.nextPins(pins);
    return new Policy(name, title, pool -> new OPT(pool, nextPins));
  }

  /** Makes the replacer of one pool. */
  public Replacer create(BufMgr pool) {
    if (factory == null) {
      throw new BadInputException(
          "opt needs the whole trace in advance: save it with --record, and give it to sim");
    }
    return factory.apply(pool);
  }

  @Override
  public String toString() {
    return name;
  }
}

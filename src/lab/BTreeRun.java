package lab;

import java.util.List;
import java.util.Locale;

/**
 * What one phase of the B+ tree's experiment cost, with the flush that ends it.
 *
 * @param run the pool's counts for this phase alone; its {@code frames} is 0 if unbuffered
 * @param reads pages read from the disk: the loads minus the new pages
 * @param height the tree's levels after the phase
 * @param pages the pages of its file that are in use after the phase
 * @param nodes what the pool did with each kind of node; empty for every phase but the inserts
 */
public record BTreeRun(
    Order order,
    Phase phase,
    Run run,
    long reads,
    double seconds,
    int height,
    int pages,
    List<NodeCounts> nodes) {
  /** The order in which each phase takes the keys. */
  public enum Order {
    SEQUENTIAL,
    RANDOM;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What is done to every key. */
  public enum Phase {
    INSERT,
    FIND,
    DELETE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns the pages read and written. */
  public long io() {
    return reads + run.counts().writes();
  }
}

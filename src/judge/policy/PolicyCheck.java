package judge.policy;

import judge.rules.PolicyRule;

/** The graded tests of a policy, in the order in which to pass them. Every rule has the same. */
public enum PolicyCheck {
  FILLS,
  ORDER,
  SPARES_PINNED,
  FINDS_UNPINNED,
  FULL_POOL,
  ORDER_WITH_PINS,
  REUSES_FREED,
  ORDER_WITH_FREES,
  LARGE_POOLS,
  SEPARATE_POOLS,
  COST;

  /** Returns the test's name, by which rubrics know it. */
  public String nameFor(PolicyRule rule) {
    String keeps = rule.isRandom() ? "keeps its chances equal" : "keeps its order";
    return rule.title()
        + ": "
        + switch (this) {
          case FILLS -> "fills the lowest empty frame first";
          case ORDER -> rule.summary();
          case SPARES_PINNED -> "passes over pinned frames";
          case FINDS_UNPINNED -> "finds an unpinned frame whenever there is one";
          case FULL_POOL -> "returns -1 when every frame is pinned";
          case ORDER_WITH_PINS -> keeps + " while pins are held";
          case REUSES_FREED -> "reuses a freed frame first";
          case ORDER_WITH_FREES -> keeps + " after frees and new pages";
          case LARGE_POOLS -> "follows its rule in large pools and long runs";
          case SEPARATE_POOLS -> "shares nothing between pools";
          case COST -> "takes no longer a step in a larger pool";
        };
  }
}

package report.html;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lab.Run;
import policies.Policy;
import report.Table;

/** Compares the policies on one workload. All of them must have run at the same pool sizes. */
final class Ranking {
  /** With fewer lines, the plot of hit ratios is clear enough. */
  private static final int MIN_POLICIES_FOR_GAP_PLOT = 5;

  private final List<Run> runs;
  private final Map<String, Long> totalLoads = new HashMap<>();
  private final Map<Integer, Long> lruLoads = new HashMap<>();
  private final Map<Integer, Long> optLoads = new HashMap<>();

  Ranking(List<Run> runs) {
    this.runs = runs;
    for (Run run : runs) {
      totalLoads.merge(run.policy().name(), run.counts().loads(), Long::sum);
      if (run.policy().name().equals("lru")) {
        lruLoads.put(run.frames(), run.counts().loads());
      } else if (isOpt(run.policy())) {
        optLoads.put(run.frames(), run.counts().loads());
      }
    }
  }

  /** Returns the runs, with those of the policy that loads least over all sizes first. */
  List<Run> bestFirst() {
    return runs.stream().sorted(Comparator.comparingLong(run -> loadsOf(run.policy()))).toList();
  }

  /** Names the best policy that a real pool could use, and says what OPT is; or returns "". */
  String inWords() {
    List<Policy> real =
        bestFirst().stream().map(Run::policy).distinct().filter(one -> !isOpt(one)).toList();
    String words = "";
    if (real.size() > 1 && loadsOf(real.get(0)) < loadsOf(real.get(1))) {
      Policy best = real.get(0);
      words = runs.size() > totalLoads.size() ? " Summed over the pool sizes, " : " ";
      words += best.title() + " loads the fewest pages" + (optLoads.isEmpty() ? "" : ", OPT aside");
      words += againstLru(best) + ".";
    }
    return optLoads.isEmpty()
        ? words
        : words + " OPT knows the future: unless pins overlap, no policy can load fewer pages.";
  }

  /**
   * Good policies lie close together, so this spreads them out between LRU at 0 and OPT at 100%. It
   * needs LRU and OPT, several other policies, and two sizes at which LRU and OPT differ.
   */
  Optional<Plot> gapPlot(String title) {
    List<Run> apart = runs.stream().filter(run -> gap(run) > 0).toList();
    if (totalLoads.size() < MIN_POLICIES_FOR_GAP_PLOT || apart.size() <= totalLoads.size()) {
      return Optional.empty();
    }
    List<Policy> far =
        apart.stream().filter(run -> closed(run) < -1).map(Run::policy).distinct().toList();
    List<Run> near = apart.stream().filter(run -> !far.contains(run.policy())).toList();
    String leftOut = far.stream().map(Policy::title).collect(joining(", "));
    String note =
        "0% is as many loads as LRU, and 100% as few as OPT."
            + (far.isEmpty() ? "" : " Left out, since they fall below -100%: " + leftOut + ".");
    Plot plot = new Plot(title, "frames", "share of the gap closed").percent().note(note);
    return Optional.of(plot.byPolicy(near, Run::policy, Run::frames, this::closed));
  }

  private String againstLru(Policy policy) {
    long lru = totalLoads.getOrDefault("lru", 0L);
    long saved = lru - loadsOf(policy);
    return saved * 1000 < lru || saved <= 0
        ? ""
        : ": " + Table.show(Table.decimal(100.0 * saved / lru, 1)) + "% fewer than LRU";
  }

  private static boolean isOpt(Policy policy) {
    return policy.name().equals("opt");
  }

  private long loadsOf(Policy policy) {
    return totalLoads.getOrDefault(policy.name(), 0L);
  }

  /** Returns how many loads OPT saves over LRU at a run's size, or at most 0 if one did not run. */
  private long gap(Run run) {
    long lru = lruLoads.getOrDefault(run.frames(), 0L);
    return lru - optLoads.getOrDefault(run.frames(), lru);
  }

  private double closed(Run run) {
    return (double) (lruLoads.getOrDefault(run.frames(), 0L) - run.counts().loads()) / gap(run);
  }
}

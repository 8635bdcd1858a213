package grader.jvm;

import grader.rubric.Grade;
import input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import judge.FailureReport;
import lab.Sweep;
import model.GradedFailure;
import model.Settings;
import policies.Policy;
import policies.PolicyTable;
import trace.Workload;
import trace.Workloads;

/** Races a student's own policy against LRU and OPT, on workloads that reward different ideas. */
public final class Leaderboard {
  /** Pass this to a {@link TestJvm} in place of a driver's name to run the races. */
  public static final String DRIVER = "leaderboard";

  private static final int FRAMES = 50;
  private static final int REQUESTS = 10_000;
  private static final List<String> WORKLOADS = List.of("zipf", "hot-cold", "hot-scan", "loop");

  private Leaderboard() {}

  /** Runs a submitted class, in the child, and returns its loads on each workload. */
  static List<Long> race(String className) {
    Policy own = PolicyTable.findClassic(className.substring("bufmgr.".length()));
    long seed = Settings.current().seed();
    try {
      return WORKLOADS.stream().map(name -> loads(workload(name, seed), own)).toList();
    } catch (BadInputException e) {
      throw GradedFailure.of(e, FailureReport.of(String.valueOf(e.getMessage()), ""));
    }
  }

  /** Runs LRU and OPT in the parent, and compares them with the loads from {@link #race}. */
  public static Grade.Standing standing(List<Long> ownLoads, long seed) {
    Policy lru = PolicyTable.find("lru-k:k=1"); // the same as LRU, which a starter may lack
    Policy opt = PolicyTable.find("opt");
    List<Grade.Race> races = new ArrayList<>();
    for (long own : ownLoads) {
      String name = WORKLOADS.get(races.size());
      Workload workload = workload(name, seed);
      races.add(new Grade.Race(name, loads(workload, lru), own, loads(workload, opt)));
    }
    return new Grade.Standing(races);
  }

  private static Workload workload(String name, long seed) {
    return Workloads.get(name + ":requests=" + REQUESTS + ",seed=" + seed);
  }

  private static long loads(Workload workload, Policy policy) {
    return Sweep.one(workload, policy, FRAMES, 0).counts().loads();
  }
}

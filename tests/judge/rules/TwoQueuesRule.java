package judge.rules;

import global.PageId;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import policies.Inspectable;

/** A description of 2Q, as docs/architecture.md says to write one. No table lists it. */
final class TwoQueuesRule extends PolicyRule {
  TwoQueuesRule() {
    super("2Q", "policies.TwoQ", "evicts from A1in while that is too long, and else from Am");
  }

  @Override
  public String explanation() {
    return "A new page joins A1in, and a page that A1out remembers joins Am.";
  }

  @Override
  PolicyModel model(RuleVariant variant, Script script) {
    return new TwoQueues(variant, script);
  }

  /** The queues hold pages, oldest first. The superclass sees to the empty frames. */
  private static final class TwoQueues extends PolicyModel {
    private final Set<Integer> in = new LinkedHashSet<>();
    private final Set<Integer> out = new LinkedHashSet<>();
    private final Set<Integer> main = new LinkedHashSet<>();

    TwoQueues(RuleVariant variant, Script script) {
      super(variant, script);
    }

    @Override
    int victim(int proposed) {
      boolean fromIn = in.size() > Math.max(1, frames.size() / 4);
      for (Set<Integer> queue : List.of(fromIn ? in : main, fromIn ? main : in)) {
        for (int page : queue) {
          if (!frames.isPinned(frames.frameOf(page))) {
            return frames.frameOf(page);
          }
        }
      }
      return Frames.NONE;
    }

    @Override
    public String reason(int victim) {
      return "oldest in " + (in.contains(frames.page(victim)) ? "A1in" : "Am");
    }

    /** The frame still holds the victim, if there is one. */
    @Override
    void loaded(int frame) {
      boolean remembered = out.remove(incoming);
      if (in.contains(frames.page(frame))) {
        out.add(frames.page(frame));
      }
      if (out.size() > Math.max(1, frames.size() / 2)) {
        out.remove(out.iterator().next());
      }
      freed(frame);
      (remembered ? main : in).add(incoming);
    }

    @Override
    void hit(int frame) {
      if (main.remove(frames.page(frame))) {
        main.add(frames.page(frame));
      }
    }

    @Override
    void freed(int frame) {
      in.remove(frames.page(frame));
      main.remove(frames.page(frame));
    }

    /** These are what explain, quiz and the handout's worked example show. */
    @Override
    public List<Inspectable.Queue> queues() {
      return List.of(queue("A1in", false, in), queue("A1out", true, out), queue("Am", false, main));
    }

    private static Inspectable.Queue queue(String name, boolean ghost, Set<Integer> pages) {
      return new Inspectable.Queue(
          name,
          ghost,
          "",
          pages.stream().map(page -> new Inspectable.Entry(new PageId(page), "")).toList());
    }
  }
}

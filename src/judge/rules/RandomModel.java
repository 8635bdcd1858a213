package judge.rules;

/** Random: any one victim is right if it is unpinned. {@link RandomSpread} judges many together. */
final class RandomModel extends PolicyModel {
  RandomModel(RuleVariant variant, Script script) {
    super(variant, script);
  }

  /** Passing over a frame that was never filled has a test of its own, and spoils no chances. */
  @Override
  public int pick(int proposed) {
    return frames.hasNeverFilled() && frames.exists(proposed)
        ? victim(proposed)
        : super.pick(proposed);
  }

  @Override
  int victim(int proposed) {
    if (frames.exists(proposed) && !frames.isPinned(proposed)) {
      return proposed;
    }
    for (int frame = 0; frame < frames.size(); frame++) {
      if (!frames.isPinned(frame)) {
        return frame;
      }
    }
    return Frames.NONE;
  }

  @Override
  public String reason(int victim) {
    return "or any other unpinned page";
  }
}

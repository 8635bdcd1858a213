package grader.rubric;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Exact arithmetic on points, so that they always add up. */
final class Points {
  /** The units of points, in hundredths. The largest that gives each weight something is used. */
  private static final long[] STEPS = {100, 50, 10, 1};

  private Points() {}

  static BigDecimal sum(Stream<BigDecimal> points) {
    return tidy(points.reduce(BigDecimal.ZERO, BigDecimal::add));
  }

  /** Shares a total in proportion to weights, so that each weight above 0 gets something. */
  static List<BigDecimal> share(BigDecimal total, List<BigDecimal> weights) {
    BigDecimal weight = sum(weights.stream());
    if (weight.signum() == 0 || weight.compareTo(total) == 0) {
      return weights.stream().map(Points::tidy).toList();
    }
    long[] parts = weights.stream().mapToLong(Points::hundredths).toArray();
    List<BigDecimal> shares = List.of();
    for (long step : STEPS) {
      if (hundredths(total) % step == 0) {
        long[] steps = byLargestRemainder(hundredths(total) / step, parts);
        shares = Arrays.stream(steps).mapToObj(n -> tidy(BigDecimal.valueOf(n * step, 2))).toList();
        if (IntStream.range(0, parts.length).allMatch(i -> steps[i] > 0 || parts[i] == 0)) {
          break;
        }
      }
    }
    return shares;
  }

  private static long[] byLargestRemainder(long total, long[] parts) {
    long whole = Arrays.stream(parts).sum();
    long[] shares = Arrays.stream(parts).map(part -> total * part / whole).toArray();
    IntStream.range(0, parts.length)
        .boxed()
        .sorted(Comparator.comparingLong(i -> -(total * parts[i] % whole)))
        .limit(total - Arrays.stream(shares).sum())
        .forEach(i -> shares[i]++);
    return shares;
  }

  private static long hundredths(BigDecimal points) {
    return points.movePointRight(2).longValueExact();
  }

  /** Returns 10 for 10.00, where stripping zeros alone would give 1E+1. */
  private static BigDecimal tidy(BigDecimal points) {
    return points.setScale(
        Math.max(0, points.stripTrailingZeros().scale()), RoundingMode.UNNECESSARY);
  }
}

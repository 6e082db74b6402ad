package io.tailsheet.portfolio.factor;

import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.NormalLogit;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A line on which obligor j defaults with probability {@code N(scale level[j] - slope[j] z)}. */
@Internal
public final class GaussianLine implements FactorLine {
  private final double[] level;
  private final double[] slope;
  private final boolean flat;
  private final double scale;
  private final double density;
  private final double start;
  private final double end;

  public GaussianLine(double[] level, double[] slope, double start, double end) {
    this(level, slope, Arrays.stream(slope).allMatch(b -> b == 0), 1, 1, start, end);
  }

  private GaussianLine(
      double[] level,
      double[] slope,
      boolean flat,
      double scale,
      double density,
      double start,
      double end) {
    this.level = level;
    this.slope = slope;
    this.flat = flat;
    this.scale = scale;
    this.density = density;
    this.start = start;
    this.end = end;
  }

  /** Returns the line of {@code p(z) = N((threshold - sqrt(rho) z) / sqrt(1 - rho))}. */
  public static GaussianLine of(Cohort cohort, DoubleUnaryOperator thresholdOfPd) {
    double[] level =
        cohort.perKind((pd, rho) -> thresholdOfPd.applyAsDouble(pd) / Math.sqrt(1 - rho));
    return new GaussianLine(
        level, cohort.perKind((pd, rho) -> Math.sqrt(rho / (1 - rho))), -FAR, FAR);
  }

  /** Returns this line with every threshold multiplied by a factor, and its density. */
  public GaussianLine scaled(double factor, double density) {
    return new GaussianLine(level, slope, flat, factor, density, start, end);
  }

  @Override
  public double density() {
    return density;
  }

  @Override
  public double start() {
    return start;
  }

  @Override
  public double end() {
    return end;
  }

  @Override
  public boolean isFlat() {
    return flat;
  }

  @Override
  public void logits(double z, double[] into) {
    // Neighbours often share pd and rho: all of a uniform book, and each row of a compressed cell.
    double last = Double.NaN;
    double logit = 0;
    for (int i = 0; i < level.length; i++) {
      double x = scale * level[i] - slope[i] * z;
      if (x != last) {
        last = x;
        logit = NormalLogit.of(x);
      }
      into[i] = logit;
    }
  }
}

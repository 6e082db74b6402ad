package io.tailsheet.portfolio;

import io.tailsheet.numerics.Interval;
import io.tailsheet.numerics.Normal;
import io.tailsheet.numerics.SmoothTable;
import io.tailsheet.numerics.integration.FallingMean;
import io.tailsheet.numerics.integration.NormalMean;
import io.tailsheet.numerics.integration.Tolerance;
import io.tailsheet.portfolio.compression.Axis;
import io.tailsheet.portfolio.factor.Cohort;
import io.tailsheet.portfolio.factor.Factor;
import io.tailsheet.portfolio.factor.FactorLine;
import io.tailsheet.portfolio.factor.GaussianLine;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * {@code p = N((sqrt(W / df) tinv(pd) - sqrt(rho) z) / sqrt(1 - rho))} with W chi-square. W is the
 * quantile of the second variable y, so each y gives one Gaussian line.
 */
final class StudentModel extends FactorModel {

  /** A pd below this has its threshold: that far out no year brings a default. */
  private static final double LEAST_PD = 1e-30;

  /** Below this rho z hardly matters, and the two variables cost little more than one. */
  private static final double LEAST_MERGED_RHO = 1e-4;

  private final double df;
  private final SmoothTable logScale;

  /** The inverse hyperbolic sine of the threshold, by the log-odds of pd. */
  private final SmoothTable threshold;

  StudentModel(double df) {
    this.df = Interval.closed(1, 1e6).check("df", df);
    ChiSquaredDistribution chiSquare = ChiSquaredDistribution.of(df);
    TDistribution student = TDistribution.of(df);
    logScale =
        new SmoothTable(
            y -> {
              double tail = Normal.cdf(-Math.abs(y));
              return Math.log(
                      (y < 0
                              ? chiSquare.inverseCumulativeProbability(tail)
                              : chiSquare.inverseSurvivalProbability(tail))
                          / df)
                  / 2;
            });
    threshold =
        new SmoothTable(
            logit -> {
              double size = student.inverseSurvivalProbability(1 / (1 + Math.exp(Math.abs(logit))));
              return Math.copySign(Math.log(size + Math.hypot(size, 1)), logit);
            });
  }

  private double thresholdOf(double pd) {
    return Math.sinh(threshold.at(Axis.Scale.PD.coordinate(Math.max(pd, LEAST_PD))));
  }

  @Override
  public boolean allowsSectors() {
    return true;
  }

  @Override
  public boolean hasSecondVariable() {
    return true;
  }

  @Override
  FactorModel forAlike(double pd, double rho) {
    return rho < LEAST_MERGED_RHO ? this : new MergedStudentModel(df, thresholdOf(pd), rho);
  }

  @Override
  Factor factor(Cohort cohort) {
    GaussianLine base = GaussianLine.of(cohort, this::thresholdOf);
    Map<Double, FactorLine> lines = new ConcurrentHashMap<>();
    return new Factor() {
      @Override
      public FactorLine lineAt(double y, double z) {
        return base.scaled(
            Math.exp(logScale.at(Math.max(-15, Math.min(15, y)))), Normal.density(y));
      }

      @Override
      public boolean hasSecondVariable() {
        return true;
      }

      @Override
      public double[] mix(
          BiFunction<FactorLine, Tolerance, double[]> alongLine, Tolerance tolerance) {
        return NormalMean.of(onLines(alongLine), tolerance);
      }

      /** A greater chi-square lowers every pd, unless one is above a half. */
      @Override
      public double[] mixTails(
          BiFunction<FactorLine, Tolerance, double[]> alongLine, Tolerance tolerance) {
        return IntStream.range(0, cohort.size()).allMatch(i -> cohort.pd(i) <= 0.5)
            ? FallingMean.of(onLines(alongLine), tolerance)
            : mix(alongLine, tolerance);
      }

      private NormalMean.Functions onLines(BiFunction<FactorLine, Tolerance, double[]> alongLine) {
        return (y, allowed) ->
            alongLine.apply(lines.computeIfAbsent(y, key -> lineAt(key, 0)), allowed);
      }
    };
  }
}

package io.tailsheet.distribution.sectors;

import io.tailsheet.numerics.Parallel;
import io.tailsheet.numerics.Vectors;
import io.tailsheet.portfolio.FactorModel;
import io.tailsheet.portfolio.RiskKinds;
import io.tailsheet.portfolio.factor.Factor;
import io.tailsheet.portfolio.factor.FactorLine;
import io.tailsheet.portfolio.factor.TailStep;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All that is known of a book with sectors or uncertain LGD before any window is chosen. Immutable.
 */
final class SectorModel {
  /** A sector's effect is how much more it loses in this year than in an average one. */
  private static final double BAD_YEAR = -2.5;

  /** No sector's effect counts as less than this share of the greatest. */
  private static final double LEAST_EFFECT = 1e-6;

  final SectorObligors obligors;
  final SectorLoans loans;
  final FactorModel factorModel;
  final RiskKinds kinds;
  final Factor factor;
  final List<SectorProfile> profiles;
  final SectorFactors factors;

  /** How much each sector's loss moves with its factor, as a vector of length 1. */
  final double[] effects;

  /** Takes the obligors, and any others whose pd in each year will be wanted. */
  SectorModel(SectorObligors obligors, FactorModel model, int... bystanders) {
    this.obligors = obligors;
    loans = obligors.loans();
    factorModel = model;
    kinds =
        new RiskKinds(
            loans.portfolio,
            bystanders.length == 0
                ? loans.obligors
                : IntStream.concat(Arrays.stream(loans.obligors), Arrays.stream(bystanders))
                    .toArray());
    factor = kinds.factor(model);
    profiles = Parallel.map(size(), sector -> new SectorProfile(obligors, sector, kinds));
    double[] bad = kinds.pds(factor.lineAt(BAD_YEAR / 2, BAD_YEAR), BAD_YEAR);
    double[] average = kinds.pds(factor.lineAt(0, 0), 0);
    double[] sizes =
        profiles.stream()
            .mapToDouble(
                profile -> {
                  TailStep.Moments moments = profile.year(bad, Double.MAX_VALUE).moments();
                  return Math.hypot(
                      moments.mean() - profile.year(average, Double.MAX_VALUE).moments().mean(),
                      Math.sqrt(moments.variance()));
                })
            .toArray();
    double greatest = Math.max(Double.MIN_NORMAL, Arrays.stream(sizes).max().orElse(0));
    Arrays.setAll(sizes, sector -> Math.max(LEAST_EFFECT, sizes[sector] / greatest));
    double length = Math.sqrt(Vectors.dot(sizes, sizes));
    effects = Arrays.stream(sizes).map(effect -> effect / length).toArray();
    factors = new SectorFactors(loans.correlation, effects);
  }

  /** Returns the number of sectors. */
  int size() {
    return loans.sectors.length;
  }

  /** Tells whether the common factors are sampled, so that each reading has an error of its own. */
  boolean isSampled() {
    return factors.loadings.length > 1;
  }

  /** Returns the mean and variance of the book's loss, roughly, when all sectors have one year. */
  TailStep.Moments moments(FactorLine line, double year) {
    double[] pds = kinds.pds(line, year);
    double mean = obligors.shift();
    double variance = 0;
    for (SectorProfile profile : profiles) {
      TailStep.Moments moments = profile.year(pds, Double.MAX_VALUE).moments();
      mean += moments.mean() - profile.overstatement;
      variance += moments.variance();
    }
    return new TailStep.Moments(mean, variance);
  }

  /** Returns the share of a bad year that the sectors have in common, weighted by their effects. */
  double diversification() {
    return Math.sqrt(Math.max(0, Vectors.dot(effects, loans.correlation.times(effects))))
        / Arrays.stream(effects).sum();
  }
}

package io.tailsheet.bench;

import io.tailsheet.distribution.LossDistribution;
import io.tailsheet.granularity.SectorBook;
import io.tailsheet.numerics.Normal;
import io.tailsheet.numerics.Parallel;
import io.tailsheet.numerics.Vectors;
import io.tailsheet.portfolio.Portfolio;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The baseline for the exact and simulated methods: one normal draw for each obligor on each path,
 * and a beta for each default with an uncertain LGD, on all cores.
 */
final class PlainSimulation {
  private static final int PATHS_IN_A_CHUNK = 250;

  private final Portfolio loans;
  private final int[] sectors;
  private final double[][] root;
  private final double[] thresholds;
  private final double[] slopes;

  private PlainSimulation(SectorBook book) {
    loans = book.portfolio();
    sectors = IntStream.range(0, loans.size()).map(book::sector).toArray();
    root = book.correlation().root();
    thresholds = new double[loans.size()];
    slopes = new double[loans.size()];
    for (int i = 0; i < slopes.length; i++) {
      double spread = Math.sqrt(1 - loans.rho(i));
      thresholds[i] = Normal.quantile(loans.pd(i)) / spread;
      slopes[i] = Math.sqrt(loans.rho(i)) / spread;
    }
  }

  static double valueAtRisk(SectorBook book, double confidence, int paths) {
    PlainSimulation simulation = new PlainSimulation(book);
    double[] losses = new double[paths];
    Parallel.chunks(
        paths,
        PATHS_IN_A_CHUNK,
        (from, to) -> {
          UniformRandomProvider random =
              RandomSource.XO_RO_SHI_RO_128_PP.create(Long.valueOf(from));
          IntStream.range(from, to).forEach(path -> losses[path] = simulation.draw(random));
          return from;
        });
    Arrays.sort(losses);
    return losses[(int) Math.ceil(confidence * paths) - 1];
  }

  private double draw(UniformRandomProvider random) {
    ZigguratSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] factors = Vectors.times(root, normal.samples(root.length).toArray());
    double loss = 0;
    for (int i = 0; i < thresholds.length; i++) {
      if (normal.sample() + slopes[i] * factors[sectors[i]] < thresholds[i]) {
        loss += loans.exposure(i) * lgd(i, random);
      }
    }
    return loss;
  }

  private double lgd(int obligor, UniformRandomProvider random) {
    double mean = loans.lgd(obligor);
    double sd = loans.lgdSd(obligor);
    double shapes = mean * (1 - mean) / (sd * sd) - 1;
    return sd == 0
        ? mean
        : ChengBetaSampler.of(random, shapes * mean, shapes * (1 - mean)).sample();
  }

  /** Returns how many paths give a standard error in VaR. */
  static double pathsFor(LossDistribution exact, double confidence, double standardError) {
    double var = exact.at(confidence).valueAtRisk();
    double density = (exact.tail(0.98 * var) - exact.tail(1.02 * var)) / (0.04 * var);
    return pathsFor(density, confidence, standardError);
  }

  /** Returns {@code q (1 - q) / (density error)^2}, with the loss's density at its VaR. */
  static double pathsFor(double density, double confidence, double standardError) {
    return confidence * (1 - confidence) / Math.pow(density * standardError, 2);
  }
}

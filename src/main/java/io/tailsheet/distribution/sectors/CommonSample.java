package io.tailsheet.distribution.sectors;

import io.tailsheet.distribution.sectors.CommonYears.Aim;
import io.tailsheet.distribution.sectors.CommonYears.Scrambled;
import io.tailsheet.distribution.transform.Inversion;
import io.tailsheet.distribution.transform.LossTransform.Totals;
import io.tailsheet.distribution.transform.Spectrum;
import io.tailsheet.numerics.Estimates;
import io.tailsheet.numerics.Normal;
import io.tailsheet.numerics.Parallel;
import io.tailsheet.numerics.Vectors;
import io.tailsheet.portfolio.factor.FactorLine;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Averages a {@link SectorProduct} over quasi-random years, which a pilot aims at the tail and
 * which are doubled until their replicates agree.
 *
 * <p>Nearly all the sampling error lies in the broad shape of the distribution, which is the loss
 * under a wide blur and has few frequencies. So most years are spent on those alone, and the detail
 * that the blur hides comes from the first few. It belongs to one thread.
 */
final class CommonSample {
  /** The pilot moves so many factors; the later ones matter too little to be estimated. */
  private static final int AIMED = 4;

  private static final int PILOT_ROUNDS = 2;
  private static final int PILOT_YEARS = 16;

  /** Drawing a little wider than the tail itself keeps the weights bounded. */
  private static final double WIDENING = 1.15;

  /** Where the pilot starts: half-way to the tail, and wide enough to find it elsewhere. */
  private static final double FIRST_DEVIATION = 1.6;

  private static final double LATER_DEVIATION = 1.2;

  /** No term of a control counts as less than this share of an average one. */
  private static final double LEAST_SHARE = 0.1;

  /** The wide blur over the anchor. Any wider, and losses near 0 would fold in beside that. */
  private static final double BROAD_BLUR = 0.021;

  private final FactorLine line;
  private final SamplingGoal goal;
  private final Spectrum blur;
  private final Scrambled aimed;
  private final Sums broad;
  private final Sums whole;

  /** Each replicate's sum of a product over its first years. */
  private final class Sums {
    final SectorProduct product;
    List<Totals> replicates = Collections.nCopies(Scrambled.REPLICATES, Totals.none());
    int count;

    Sums(SectorProduct product) {
      this.product = product;
    }

    void extendTo(int end) {
      Scrambled years = aimed.withCount(end);
      replicates =
          Parallel.map(
              replicates.size(), r -> product.sum(years, r, count).plus(1, replicates.get(r)));
      count = end;
    }

    List<Totals> means() {
      return replicates.stream().map(sum -> sum.times(1.0 / count)).toList();
    }

    double work() {
      return (double) count * replicates.size() * product.work();
    }
  }

  private CommonSample(SectorProduct product, FactorLine line, SamplingGoal goal) {
    this.line = line;
    this.goal = goal;
    blur = Inversion.noise(goal.window, BROAD_BLUR * goal.window.anchor());
    broad = new Sums(product.upTo(blur.length));
    whole = new Sums(product);
    aimed = aim();
  }

  /** Averages on one line; a standard error of {@code negligible} is always good enough. */
  static CommonAverage of(
      SectorProduct product, FactorLine line, SamplingGoal goal, double negligible) {
    return new CommonSample(product, line, goal).average(negligible);
  }

  private CommonAverage average(double negligible) {
    broad.extendTo(Scrambled.FEWEST);
    whole.extendTo(Scrambled.FEWEST / 2);
    while (true) {
      List<Totals> shapes = broad.means().stream().map(this::blurred).toList();
      List<Totals> details =
          whole.means().stream().map(mean -> mean.plus(-1, blurred(mean))).toList();
      List<Totals> replicates =
          IntStream.range(0, shapes.size())
              .mapToObj(r -> shapes.get(r).plus(1, details.get(r)))
              .toList();
      Totals mean = Totals.mean(replicates);
      double[] weights = termWeights(mean);
      double[] controls = worstTerm(replicates, weights);
      double allowed = Math.max(negligible, goal.allowedError(mean, line));
      double excess = variance(controls) - allowed * allowed;
      // Doubling a part takes about half off its variance, of which only the excess counts.
      boolean needsDetail =
          Math.min(excess, variance(worstTerm(details, weights)) / 2) / whole.work()
              > Math.min(excess, variance(worstTerm(shapes, weights)) / 2) / broad.work();
      Sums next = needsDetail ? whole : broad;
      if (excess <= 0 || broad.work() + whole.work() + next.work() > goal.mostWork) {
        return new CommonAverage(
            aimed.withCount(Math.max(broad.count, whole.count)), mean, controls);
      }
      next.extendTo(2 * next.count);
    }
  }

  private static double variance(double[] replicates) {
    return Math.pow(Estimates.standardError(replicates), 2);
  }

  private Totals blurred(Totals totals) {
    return new Totals(totals.mass(), totals.mean(), totals.transform().times(blur, blur.length));
  }

  /** Returns what makes an error in each term of the control the same share of the whole. */
  private double[] termWeights(Totals mean) {
    double[] terms = goal.control.terms(mean);
    double all = Math.abs(Arrays.stream(terms).sum());
    return Arrays.stream(terms)
        .map(term -> Math.max(Math.abs(term), LEAST_SHARE * all / terms.length))
        .map(size -> size == 0 ? 1 : all / size)
        .toArray();
  }

  /** With several terms in the control, the one that is relatively worst speaks for all. */
  private double[] worstTerm(List<Totals> replicates, double[] weights) {
    List<double[]> terms = replicates.stream().map(goal.control::terms).toList();
    return IntStream.range(0, weights.length)
        .mapToObj(
            term -> terms.stream().mapToDouble(values -> weights[term] * values[term]).toArray())
        .max(Comparator.comparingDouble(Estimates::standardError))
        .orElseThrow();
  }

  /** The cross-entropy method: each round draws from the tail as the last one saw it. */
  private Scrambled aim() {
    int factors = broad.product.factors.loadings.length;
    List<Aim> aims =
        IntStream.range(0, Math.min(AIMED, factors))
            .mapToObj(
                factor ->
                    factor == 0
                        ? new Aim(Normal.quantile(goal.probability) / 2, FIRST_DEVIATION)
                        : new Aim(0, LATER_DEVIATION))
            .toList();
    int stream = Double.hashCode(line.density()); // Each line has its own points.
    for (int round = 1; round <= PILOT_ROUNDS; round++) {
      aims =
          reaimed(new Scrambled(factors, aims, stream + round, Scrambled.REPLICATES, PILOT_YEARS));
    }
    return new Scrambled(factors, aims, stream, Scrambled.REPLICATES, 0);
  }

  private List<Aim> reaimed(Scrambled pilot) {
    double[] sums =
        Vectors.sum(Parallel.map(pilot.replicates(), replicate -> tailMoments(pilot, replicate)));
    if (!(sums[0] > 0)) {
      return pilot.aims();
    }
    return IntStream.range(0, pilot.aims().size())
        .mapToObj(
            factor -> {
              double mean = sums[1 + 2 * factor] / sums[0];
              double variance = Math.max(0, sums[2 + 2 * factor] / sums[0] - mean * mean);
              return new Aim(mean, Math.max(1, WIDENING * Math.sqrt(variance)));
            })
        .toList();
  }

  /** Returns the tail's mass, and then the sums of each aimed factor and its square over it. */
  private double[] tailMoments(Scrambled pilot, int replicate) {
    double[] moments = new double[1 + 2 * pilot.aims().size()];
    broad.product.visit(
        pilot,
        replicate,
        0,
        (common, weight, year) -> {
          double mass = weight * Math.max(0, goal.control.of(blurred(year)));
          moments[0] += mass;
          for (int factor = 0; factor < pilot.aims().size(); factor++) {
            moments[1 + 2 * factor] += mass * common[factor];
            moments[2 + 2 * factor] += mass * common[factor] * common[factor];
          }
        });
    return moments;
  }
}

package io.tailsheet.distribution.simulation;

import io.tailsheet.numerics.Estimates;
import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.Normal;
import io.tailsheet.numerics.WeightedSample;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One simulation of one book: a pilot that aims the sampling, then rounds of paths. */
@Internal
public final class SimulationRun {
  /** Enough independent blocks to estimate a standard error. */
  private static final int FEWEST_BLOCKS = 32;

  private static final int MOST_BLOCKS_AT_ONCE = 2048;
  private static final int PILOT_BLOCKS = 4;
  private static final int MOST_PILOT_ROUNDS = 12;

  /** Pilot blocks are numbered from here, clear of the others. */
  private static final int PILOT_NUMBERS = 1 << 30;

  /** Obligors drawn, over all paths, after which a search for a tolerance gives up. */
  private static final double MOST_WORK = 1e9;

  private final SimulatedBook book;
  private final PathSampler sampler;
  private final double probability;
  private final boolean shortfall;
  private final int blockSize;
  private final PathSampler.Proposal proposal;
  private final WeightedSample sample = new WeightedSample();
  private int blocks;

  // The variance per path of the tail at VaR and of the excess, from the fullest round so far.
  private double tailVariance;
  private double excessVariance;
  private long fullestRound;

  /** A simulated amount, and the paths that it rests on. */
  public record Result(double value, double standardError, long paths) {}

  public SimulationRun(SimulatedBook book, int seed, double probability, boolean shortfall) {
    this.book = book;
    this.probability = probability;
    this.shortfall = shortfall;
    sampler = new PathSampler(book, seed);
    blockSize = Math.max(16, Math.min(128, 4_000_000 / book.size()));
    proposal = probability >= 0.2 ? PathSampler.Proposal.PLAIN : aim();
  }

  /** Draws exactly this many paths. */
  public Result withPaths(long paths) {
    int size = (int) Math.max(1, Math.min(blockSize, paths / FEWEST_BLOCKS));
    draw(paths / size, size);
    draw(paths % size == 0 ? 0 : 1, (int) (paths % size));
    return estimate();
  }

  /** Draws until the standard error is at most a share of the value, or the work runs out. */
  public Result withTolerance(double tolerance, int mostPaths) {
    draw(FEWEST_BLOCKS, blockSize);
    while (true) {
      Result estimate = estimate();
      double excess = estimate.standardError() / (tolerance * estimate.value());
      if (estimate.standardError() == 0 || excess <= 1) {
        return estimate;
      }
      double wanted = Math.max(FEWEST_BLOCKS, blocks * Math.min(3, 1.1 * excess * excess - 1));
      double paths = (blocks + wanted) * blockSize;
      if (paths > mostPaths || paths * book.size() > Math.max(MOST_WORK, 4096.0 * book.size())) {
        return estimate;
      }
      draw((long) wanted, blockSize);
    }
  }

  private void draw(long count, int size) {
    for (long left = count; left > 0; left -= MOST_BLOCKS_AT_ONCE) {
      List<List<PathSampler.Draw>> round =
          sampler.blocks(proposal, blocks, (int) Math.min(left, MOST_BLOCKS_AT_ONCE), size);
      blocks += round.size();
      round.forEach(block -> block.forEach(draw -> sample.add(draw.loss(), draw.weight())));
      if (round.size() >= FEWEST_BLOCKS && (long) round.size() * size > fullestRound) {
        fullestRound = (long) round.size() * size;
        double var = sample.quantile(probability);
        // With VaR on an atom, the tail either side of it decides; the one that includes it varies
        // more.
        double edge = var * (1 - 1e-9);
        tailVariance = size * variance(round, draw -> draw.loss() > edge ? draw.weight() : 0);
        // Measuring the excess from the lowest plausible VaR covers doubt about VaR itself.
        double lowest = sample.quantile(probability + margin());
        excessVariance =
            size * variance(round, draw -> draw.weight() * Math.max(0, draw.loss() - lowest));
      }
    }
  }

  private static double variance(
      List<List<PathSampler.Draw>> round, ToDoubleFunction<PathSampler.Draw> value) {
    return round.size()
        * Math.pow(Estimates.standardError(round, block -> Estimates.mean(block, value)), 2);
  }

  private Result estimate() {
    double var = sample.quantile(probability);
    double paths = (double) sample.paths();
    if (shortfall) {
      double value =
          book.range.certain()
              + Math.min(book.range.total(), var + sample.excess(var) / probability);
      return new Result(value, Math.sqrt(excessVariance / paths) / probability, sample.paths());
    }
    // Woodruff's interval. On a staircase the estimate may sit at one end, so take the longer side.
    double reach =
        Math.max(
            sample.quantile(probability - margin()) - var,
            var - sample.quantile(probability + margin()));
    return new Result(book.range.certain() + var, reach / 3, sample.paths());
  }

  /** Returns three standard errors of the estimated tail at VaR. */
  private double margin() {
    return 3 * Math.sqrt(tailVariance / (double) sample.paths());
  }

  /** The cross-entropy method: each round centres the factor on the last one's worst paths. */
  private PathSampler.Proposal aim() {
    PathSampler.Proposal aim =
        new PathSampler.Proposal(0, Normal.quantile(probability) / 2, target(0));
    for (int round = 0, arrived = 0; round < MOST_PILOT_ROUNDS && arrived < 2; round++) {
      List<PathSampler.Draw> draws =
          sampler
              .blocks(aim, PILOT_NUMBERS + round * PILOT_BLOCKS, PILOT_BLOCKS, blockSize)
              .stream()
              .flatMap(List::stream)
              .toList();
      WeightedSample pilot = new WeightedSample();
      draws.forEach(draw -> pilot.add(draw.loss(), draw.weight()));
      double quantile = pilot.quantile(probability);
      double seen =
          draws.stream()
              .mapToDouble(PathSampler.Draw::loss)
              .sorted()
              .toArray()[draws.size() * 9 / 10];
      arrived += quantile <= seen ? 1 : 0;
      double level = target(Math.min(quantile, seen));
      List<PathSampler.Draw> worst = draws.stream().filter(draw -> draw.loss() >= level).toList();
      double weight = worst.stream().mapToDouble(PathSampler.Draw::weight).sum();
      if (weight > 0) {
        aim =
            new PathSampler.Proposal(
                worst.stream().mapToDouble(draw -> draw.weight() * draw.y()).sum() / weight,
                worst.stream().mapToDouble(draw -> draw.weight() * draw.z()).sum() / weight,
                level);
      }
    }
    return aim;
  }

  private double target(double loss) {
    return Math.min(
        PathSampler.REACHABLE * book.range.total(), Math.max(book.range.smallest(), loss));
  }
}

package io.tailsheet.distribution.transform;

import static io.tailsheet.distribution.transform.Sharpness.EXACT_ACCURACY;
import static io.tailsheet.distribution.transform.Sharpness.FINE;
import static io.tailsheet.distribution.transform.Sharpness.NEAR;
import static io.tailsheet.distribution.transform.Sharpness.ROUGH;
import static io.tailsheet.distribution.transform.Sharpness.WIDER;

import io.tailsheet.distribution.solution.LossRange;
import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.integration.Tolerance;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/**
 * Finds a quantile of any book's loss, by inverting its Laplace transform on ever sharper windows.
 *
 * <p>Losses that share a unit are convolved on that lattice, exactly. Others are blurred by normal
 * noise. A second, wider blur shows whether the distribution is smooth on that scale; if it is not,
 * the blur is cut until it cannot matter. A book without a staircase starts with a wide blur, which
 * is taken out again if the distribution is smooth.
 */
@Internal
public final class QuantileSearch {
  /** The share of its anchor within which the rough window need only place the quantile. */
  private static final double ROUGH_LEEWAY = 0.5;

  /** What is left of a blur once it is taken out of a smooth tail goes with its fourth power. */
  private static final double HALVING_GAIN = 16;

  /** Below this, rounding in the transform would decide the quantile. */
  private static final double LEAST_PROBABILITY = 1e-9;

  /**
   * Enough to bisect the whole range of doubles; a search usually moves its anchor once or twice.
   */
  private static final int MOST_MOVES = 100;

  private final FactorIntegrator integrator;
  private final LossRange range;
  private final double probability;

  /** Takes a tail probability that the chance of any loss exceeds. */
  public QuantileSearch(FactorIntegrator integrator, double probability) {
    if (probability < LEAST_PROBABILITY) {
      throw new ArithmeticException(
          "confidence is too close to 1 for the exact method, whose limit is 0.999999999");
    }
    this.integrator = integrator;
    this.probability = probability;
    range = integrator.range();
  }

  public TransformSolution solve() {
    return solveFrom(blurred(integrator.roughQuantile(probability), ROUGH, ROUGH_LEEWAY).quantile);
  }

  /**
   * Solves for the VaR alone. Where the tail is smooth, one window as wide as the rough one places
   * it, though the contributions would want a sharper one.
   */
  public TransformSolution solveForVar() {
    Sharpness wide = new Sharpness(ROUGH.size(), FINE.accuracy());
    TransformSolution found = blurred(integrator.roughQuantile(probability), wide, ROUGH_LEEWAY);
    double var = found.quantile;
    return found
        .unblurred(TransformSolution.VAR_RESOLUTION)
        .filter(
            smooth ->
                smooth.transform.servesLowerLosses()
                    && smooth.isSteep(FINE.accuracy())
                    && smooth.isSure()
                    && !integrator.fitsLattice(var, probability)
                    && smooth.transform.window.blur() <= integrator.widestBlur(var, probability))
        .orElseGet(() -> solveFrom(var));
  }

  private TransformSolution solveFrom(double anchor) {
    TransformSolution found = sharpen(anchor);
    return found.isSure()
        ? found
        : integrator
            .refined()
            .flatMap(
                better ->
                    affordable(
                        () -> new QuantileSearch(better, probability).solveFrom(found.quantile)))
            .orElse(found);
  }

  private static Optional<TransformSolution> affordable(Supplier<TransformSolution> sharper) {
    try {
      return Optional.of(sharper.get());
    } catch (FactorIntegrator.TooSharp e) {
      return Optional.empty();
    }
  }

  private TransformSolution sharpen(double start) {
    Sharpness first =
        integrator.fitsLattice(start, probability) ? FINE : integrator.coarsest(start, probability);
    // A sharp window that has to be moved is costly, so one without leeway is aimed first.
    double anchor =
        first.isCoarse() || integrator.leeway() > 0 ? start : blurred(start, NEAR, 0).quantile;
    if (integrator.fitsLattice(anchor, probability)) {
      return settle(
          anchor,
          loss -> integrator.exactLattice(loss, probability),
          EXACT_ACCURACY,
          integrator.leeway());
    }
    return offLattice(anchor, first);
  }

  /** Solves again with a quarter of the blur, if tables of that size can be kept. */
  Optional<TransformSolution> sharperThan(TransformSolution coarse) {
    Sharpness next = Sharpness.of(coarse.transform.window, coarse.accuracy).finer();
    return affordable(() -> offLattice(coarse.quantile, next));
  }

  private TransformSolution offLattice(double start, Sharpness first) {
    double anchor = start;
    Sharpness coarse = first;
    while (first.isCoarse() && coarse.size() < sharpEnough(anchor).size()) {
      double accuracy = sharpEnough(anchor).accuracy();
      TransformSolution found = blurred(anchor, new Sharpness(coarse.size(), accuracy), 0);
      Optional<TransformSolution> smooth =
          found.unblurred(TransformSolution.RESOLUTION).filter(sharp -> sharp.isSteep(accuracy));
      if (smooth.isPresent()) {
        return smooth.get();
      }
      anchor = found.quantile;
      boolean near = found.unblurred(HALVING_GAIN * TransformSolution.RESOLUTION).isPresent();
      coarse = near ? new Sharpness(2 * coarse.size(), accuracy) : coarse.finer();
    }
    Sharpness sharp = sharpEnough(anchor);
    TransformSolution fine = blurred(anchor, sharp, 0);
    boolean steep = fine.isSteep(sharp.accuracy());
    // Where the tail is too flat for the integrator's own doubt, no sharper window can help.
    if ((steep && fine.isSmooth(WIDER)) || !fine.isSure()) {
      return fine;
    }
    Sharpness sharper = steep ? sharp.finer() : new Sharpness(sharp.finer().size(), EXACT_ACCURACY);
    return affordable(() -> blurred(fine.quantile, sharper, 0))
        .or(() -> Optional.of(fine).filter(found -> !steep || found.isUnmovedByBlur()))
        .orElseThrow(FactorIntegrator.TooSharp::new);
  }

  /** Returns the sharpness whose blur may be left in the result. */
  private Sharpness sharpEnough(double anchor) {
    return FINE.magnified(anchor / range.scale(anchor));
  }

  private TransformSolution blurred(double start, Sharpness sharpness, double leeway) {
    return settle(
        start,
        loss -> sharpness.at(loss, probability),
        sharpness.accuracy(),
        Math.max(leeway, integrator.leeway()));
  }

  /** Moves the anchor until the quantile lies beside it, where the factor's nodes are right. */
  private TransformSolution settle(
      double start, DoubleFunction<Window> windowAt, double accuracy, double leeway) {
    double low = range.smallest() / 2;
    double high = 1.2 * range.total();
    double anchor = Math.max(range.smallest(), Math.min(range.total(), start));
    double stride = 2;
    for (int round = 0; round < MOST_MOVES; round++) {
      Window window = windowAt.apply(anchor);
      LossTransform transform =
          integrator.mix(
              window,
              range.total(),
              new Tolerance(accuracy, accuracy * probability),
              LowerLosses.NONE);
      TransformSolution found = new TransformSolution(transform, integrator, probability, accuracy);
      double beside =
          Math.min(0.05 * anchor, 4 * window.blur())
              + (window.isLattice() ? Math.max(0.5 * integrator.unit(), 1e-3 * anchor) : 0);
      double miss = Math.abs(found.quantile - window.anchor());
      if (miss <= beside || miss < leeway * anchor) {
        return found;
      }
      if (high - low < beside) {
        return found.stuckAt(window.anchor());
      }
      if (found.quantile > window.anchor()) {
        low = anchor;
      } else {
        high = anchor;
      }
      double next = Math.max(anchor / (stride * stride), Math.min(anchor * stride, found.quantile));
      anchor = next > low && next < high ? next : Math.sqrt(low) * Math.sqrt(high);
      stride = Math.min(2 * stride, 1e6);
    }
    throw new ArithmeticException("the search for the quantile does not converge for these inputs");
  }
}

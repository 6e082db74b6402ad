package io.tailsheet.distribution.transform;

import io.tailsheet.distribution.solution.LossRange;
import io.tailsheet.distribution.solution.Solution;
import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.Vectors;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The solution that a {@link LossTransform} gives at one tail probability. */
@Internal
public final class TransformSolution implements Solution {
  /** The share of VaR by which numerical error in the tail may move it. */
  static final double PLACEMENT = 3e-4;

  /**
   * The same for a transform's {@link LossTransform#doubt}, which is a bound and not an estimate.
   */
  private static final double DOUBTFUL_PLACEMENT = 8e-4;

  /**
   * The share of VaR by which a tail may differ from itself under twice the blur, if it is smooth.
   */
  static final double RESOLUTION = 1e-4;

  /**
   * The same where nothing but the VaR is read. That bounds its error, which on a smooth tail is a
   * fifteenth of this.
   */
  static final double VAR_RESOLUTION = 5e-4;

  /** A bound on the error that a table over fixed years leaves in a tail. */
  public static final double TABLE_ERROR = 3e-4;

  /** The share of a contribution that taking out the blur may change. */
  private static final double MOST_CORRECTION = 0.01;

  /** An obligor that is less likely to have defaulted, given VaR, is measured against this. */
  private static final double LEAST_CHANCE = 1e-3;

  /** Smoothness is looked for this many half blurs either side of the quantile. */
  private static final int NEIGHBOURS = 12;

  /** The quantile on the {@link #curve}; infinity if it lies beyond the window. */
  public final double quantile;

  public final LossTransform transform;
  private final FactorIntegrator integrator;
  private final LossRange range;
  public final double probability;
  final double accuracy;
  final boolean unblurred;
  private final TailCurve curve;

  /** {@code accuracy} is that of the tail. */
  TransformSolution(
      LossTransform transform, FactorIntegrator integrator, double probability, double accuracy) {
    this.transform = transform;
    this.integrator = integrator;
    this.probability = probability;
    this.accuracy = accuracy;
    range = integrator.range();
    unblurred = false;
    curve = transform.tail(1);
    quantile = curve.quantile(probability * (transform.window.isLattice() ? 1 + TIE : 1));
  }

  private TransformSolution(
      TransformSolution other, boolean unblurred, TailCurve curve, double quantile) {
    transform = other.transform;
    integrator = other.integrator;
    range = other.range;
    probability = other.probability;
    accuracy = other.accuracy;
    this.unblurred = unblurred;
    this.curve = curve;
    this.quantile = quantile;
  }

  /**
   * Returns the solution on a flat stretch of the tail, where any loss serves for the shortfall.
   */
  TransformSolution stuckAt(double loss) {
    return new TransformSolution(this, false, curve, loss);
  }

  /**
   * Returns the solution without the blur, if the tail is smooth enough for that to be taken out.
   */
  Optional<TransformSolution> unblurred(double resolution) {
    TailCurve sharp = transform.unblurredTail(1);
    double found = sharp.quantile(probability);
    double allowed = resolution * range.scale(found);
    return sharp.agreesWith(transform.unblurredTail(2), found, NEIGHBOURS / 3, allowed)
        ? Optional.of(new TransformSolution(this, true, sharp, found))
        : Optional.empty();
  }

  /** Returns a transform's quantile without the blur, if its tail is smooth and steep there. */
  public static OptionalDouble smoothQuantile(Invertible transform, double probability) {
    TailCurve sharp = transform.unblurredTail(1);
    double found = sharp.smoothQuantile(probability);
    double spread =
        sharp.quantile(probability * (1 - TABLE_ERROR))
            - sharp.quantile(probability * (1 + TABLE_ERROR));
    return spread <= DOUBTFUL_PLACEMENT * found
            && sharp.agreesWith(
                transform.unblurredTail(2), found, NEIGHBOURS / 3, VAR_RESOLUTION * found)
        ? OptionalDouble.of(found)
        : OptionalDouble.empty();
  }

  /** Returns what the errors in the quantile are shares of. One too near 0 is not reported. */
  private double scale() {
    return range.isResolved(quantile) ? range.scale(quantile) : quantile;
  }

  /** Tells whether an error of this share in the tail leaves the quantile in place. */
  boolean isSteep(double error) {
    double earliest = curve.quantile(probability * (1 + error));
    double latest = curve.quantile(probability * (1 - error));
    return Math.max(latest, quantile) - Math.min(earliest, quantile) <= 2 * PLACEMENT * scale();
  }

  /** Tells whether the transform's doubt leaves the quantile in place. */
  boolean isSure() {
    return transform.doubt() == 0
        || (curve.quantile(probability * (1 + transform.doubt()))
                >= quantile - DOUBTFUL_PLACEMENT * scale()
            && curve.quantile(probability * (1 - transform.doubt()))
                <= quantile + DOUBTFUL_PLACEMENT * scale());
  }

  /**
   * Tells whether a wider blur leaves the tail round the quantile nearly where it is. A ripple that
   * passes is too fine to move VaR by 0.08%.
   */
  boolean isSmooth(double blurs) {
    return curve.agreesWith(
        transform.tail(blurs), quantile, NEIGHBOURS, 0.2 * transform.window.blur());
  }

  /** Tells whether the blur moves the quantile so little that it may be taken out only roughly. */
  boolean isUnmovedByBlur() {
    return Math.abs(transform.tail(2).quantile(probability) - quantile)
        <= DOUBTFUL_PLACEMENT * scale();
  }

  @Override
  public double valueAtRisk() {
    if (!isSure()) {
      throw tooFlat(Math.max(accuracy, transform.doubt()), transform.doubt());
    }
    if (transform.window.isLattice()) {
      double earliest = curve.quantile(probability * (1 + 30 * TIE));
      if (curve.at(quantile) > probability * (1 - TIE)
          && earliest < quantile - PLACEMENT * scale()) {
        throw tooFlat(30 * TIE, 30 * accuracy);
      }
      return Math.min(quantile, range.total());
    }
    if (!isSteep(accuracy)) {
      throw tooFlat(accuracy, 30 * accuracy);
    }
    double var =
        Math.max(
            range.smallest(),
            Math.min(range.total(), unblurred ? quantile : deblurredQuantile(isOnJump())));
    return integrator.unit() > 0 ? Math.rint(var / integrator.unit()) * integrator.unit() : var;
  }

  /**
   * Tells whether the quantile lies on an atom. Blur shifts a smooth quantile in proportion to its
   * variance, and one on a jump to its deviation.
   */
  boolean isOnJump() {
    return isOnJump(
        quantile, transform.tail(2).quantile(probability), transform.tail(3).quantile(probability));
  }

  /** Takes the quantile under one, two and three blurs. */
  static boolean isOnJump(double one, double two, double three) {
    return Math.abs(three - one - 2 * (two - one)) <= 0.1 * Math.abs(two - one);
  }

  private double deblurredQuantile(boolean onJump) {
    return deblurred(quantile, transform.tail(2).quantile(probability), onJump, transform.window);
  }

  /** Takes the blur out of a quantile, given the same under twice the blur. */
  static double deblurred(double quantile, double wider, boolean onJump, Window window) {
    double shift = wider - quantile;
    double correction = onJump ? shift : shift / 3;
    return Math.abs(correction) <= 6 * window.blur() ? quantile - correction : quantile;
  }

  private ArithmeticException tooFlat(double above, double below) {
    return Solution.tooFlat(
        range.certain() + curve.quantile(probability * (1 + above)),
        range.certain() + curve.quantile(probability * (1 - below)));
  }

  @Override
  public double expectedShortfall() {
    double excess = unblurred ? transform.unblurredExcess(quantile) : transform.excess(quantile, 1);
    return Math.min(range.total(), quantile + Math.max(0, excess) / probability);
  }

  /** Returns how anything is read jointly with the loss being the quantile, or no more. */
  public JointReadings readings() {
    return JointReadings.of(transform.window, quantile, unblurred);
  }

  @Override
  public Defaults defaults(int obligors) {
    JointReadings readings = readings();
    JointReadings.Values joint = transform.defaults(readings, obligors);
    Optional<TransformSolution> sharper =
        unblurred && !isResolved(readings, joint)
            ? new QuantileSearch(integrator, probability).sharperThan(this)
            : Optional.empty();
    if (sharper.isPresent()) {
      return sharper.get().defaults(obligors);
    }
    Defaults defaults = new Defaults(joint.atLoss(), joint.beyond());
    if (transform.window.isLattice()) {
      double beyond = curve.at(quantile);
      double share =
          Math.max(0, probability - beyond) / (curve.at(quantile - integrator.unit()) - beyond);
      Vectors.addTo(defaults.inTail(), share, defaults.atVar());
    }
    return defaults;
  }

  /** The book's tail can be smooth where that of the rest, beside one large loan, is not. */
  private boolean isResolved(JointReadings readings, JointReadings.Values joint) {
    double least =
        LEAST_CHANCE * transform.totals().transform().dot(readings.atLoss(readings.density()));
    return IntStream.range(0, joint.atLoss().length)
        .allMatch(
            i ->
                Math.abs(joint.correction()[i])
                    <= MOST_CORRECTION * Math.max(least, joint.atLoss()[i]));
  }
}

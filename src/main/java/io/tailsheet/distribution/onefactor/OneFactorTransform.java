package io.tailsheet.distribution.onefactor;

import io.tailsheet.distribution.solution.TailIntegrand;
import io.tailsheet.distribution.transform.FactorIntegrator;
import io.tailsheet.distribution.transform.JointReadings;
import io.tailsheet.distribution.transform.LossTransform;
import io.tailsheet.distribution.transform.LowerLosses;
import io.tailsheet.distribution.transform.TailControl;
import io.tailsheet.numerics.Normal;
import io.tailsheet.numerics.integration.Tolerance;
import io.tailsheet.portfolio.factor.TailStep;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** The transform averaged over one factor, whose nodes are placed as the integral goes along. */
final class OneFactorTransform extends LossTransform {
  private final WindowedBook book;
  private final TailControl control;
  private final Tolerance tolerance;
  private final Totals totals;

  /** Integrates over the factor; {@code total} is as for {@link FactorIntegrator#mix}. */
  OneFactorTransform(WindowedBook book, double total, Tolerance tolerance, LowerLosses lower) {
    super(book.window);
    this.book = book;
    double scale =
        total > 0
            ? TailIntegrand.scale(
                book.division.large(), window.anchor(), tolerance.absolute() / tolerance.relative())
            : 1;
    control = new TailControl(window, total, scale, lower);
    this.tolerance = control.attainable(tolerance);
    totals = Totals.unpack(integrate(node -> new Totals(1, node.mean, node.transform).pack()));
  }

  /** Averages values of the conditional transform; entry 0 is kept for the control. */
  private double[] integrate(Function<ConditionalTransform, double[]> valuesOf) {
    return book.factor.mixTails(
        (line, allowed) -> {
          DoubleFunction<double[]> values =
              z -> {
                ConditionalTransform node =
                    new ConditionalTransform(book, line, z, slack(z, allowed));
                double[] result = valuesOf.apply(node);
                result[0] = control.of(new Totals(1, node.mean, node.transform));
                return result;
              };
          return new TailIntegrand(values, control.greatest())
              .along(
                  line,
                  () -> TailStep.locate(line, z -> book.moments(line, z), window.anchor(), -3),
                  allowed);
        },
        tolerance);
  }

  /** A rare year may be known roughly: all years as bad or worse share 1% of the tolerance. */
  private static double slack(double z, Tolerance tolerance) {
    return 0.01 * tolerance.absolute() / Normal.cdf(Math.min(z, 0));
  }

  @Override
  public Totals totals() {
    return totals;
  }

  @Override
  public double doubt() {
    return 0;
  }

  @Override
  public JointReadings.Values defaults(JointReadings readings, int obligors) {
    int size = book.cohort.size();
    double[] sums = integrate(new JointDefaults(book, readings)::at);
    double[][] values = new double[3][obligors];
    for (int i = 0; 1 + i * size < sums.length; i++) {
      book.division.spread(Arrays.copyOfRange(sums, 1 + i * size, 1 + (i + 1) * size), values[i]);
    }
    return new JointReadings.Values(values[0], values[1], values[2]);
  }
}

package io.tailsheet.distribution.sectors;

import io.tailsheet.distribution.transform.LossTransform.Totals;
import io.tailsheet.numerics.Parallel;
import java.util.List;

/**
 * The mean of a {@link SectorProduct} over the common factors. One factor takes the trapezoid rule,
 * and more are {@link CommonSample sampled}.
 *
 * @param replicates independent estimates whose spread gives the standard error of the control;
 *     none if it has none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and not changed once it is made.
record CommonAverage(CommonYears years, Totals totals, double[] replicates) {
  /** Returns the mean over years that leave no error of their own. */
  static CommonAverage exact(SectorProduct product, CommonYears years) {
    List<Totals> sums = Parallel.map(years.replicates(), r -> product.sum(years, r, 0));
    return new CommonAverage(years, Totals.mean(sums).times(1.0 / years.count()), new double[0]);
  }
}

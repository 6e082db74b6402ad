package io.tailsheet.distribution.sectors;

import io.tailsheet.distribution.transform.JointReadings;
import io.tailsheet.distribution.transform.Spectrum;
import io.tailsheet.distribution.transform.TransformSolution;
import io.tailsheet.numerics.Internal;
import java.util.stream.IntStream;

/** Reads the mean of each sector's factor, given that the book loses its VaR. */
@Internal
public final class FactorMeans {
  private FactorMeans() {}

  /** Tells whether a solution has a factor for so many sectors. */
  public static boolean covers(TransformSolution solution, int sectors) {
    return solution.transform instanceof MultiFactorTransform tables
        && tables.model.size() == sectors;
  }

  /**
   * Takes a solution from a {@link SectorIntegrator}, and returns a mean for each of its sectors.
   */
  public static double[] of(TransformSolution solution) {
    MultiFactorTransform transform = (MultiFactorTransform) solution.transform;
    int size = transform.model.size();
    JointReadings readings = solution.readings();
    Spectrum density = readings.atLoss(readings.density());
    double[] sums =
        transform.read(
            2 * size,
            (years, into) -> {
              int sector = years.own.sector;
              for (int year = 0; year < years.parts.length; year++) {
                double weight = years.parts[year].dot(density);
                into[1 + sector] += weight * years.own.table.grid.nodes[year];
                into[1 + size + sector] += weight;
              }
            });
    return IntStream.range(0, size).mapToDouble(s -> sums[s] / sums[size + s]).toArray();
  }
}

package io.tailsheet.numerics;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/** Figures from independent estimates of one thing. */
@Internal
public final class Estimates {
  private Estimates() {}

  public static <T> double mean(List<T> replicates, ToDoubleFunction<T> figure) {
    return replicates.stream().mapToDouble(figure).average().orElse(0);
  }

  /** Returns the standard error of the {@link #mean}. */
  public static <T> double standardError(List<T> replicates, ToDoubleFunction<T> figure) {
    return standardError(replicates.stream().mapToDouble(figure).toArray());
  }

  public static double standardError(double[] replicates) {
    return Math.sqrt(StatUtils.variance(replicates) / replicates.length);
  }
}

package io.tailsheet.portfolio.factor;

import io.tailsheet.numerics.Internal;

/**
 * A stretch of a standard normal factor z along which no conditional default probability rises.
 * Given z, the obligors of the cohort that the line was made for default independently.
 */
@Internal
public interface FactorLine {
  /** Beyond this the normal density underflows. */
  double FAR = 38;

  /** Returns where the stretch begins. */
  default double start() {
    return -FAR;
  }

  /** Returns where the stretch ends. */
  default double end() {
    return FAR;
  }

  /** Returns the density of the second variable on this line, or 1 if the model has none. */
  default double density() {
    return 1;
  }

  /** Tells whether z makes no difference. */
  boolean isFlat();

  /** Writes each obligor's conditional log-odds of default into the start of an array. */
  void logits(double z, double[] into);
}

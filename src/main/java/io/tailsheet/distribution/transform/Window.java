package io.tailsheet.distribution.transform;

import io.tailsheet.numerics.Internal;

/**
 * The frequencies at which a loss distribution's Laplace transform is sampled, to recover the
 * distribution up to a little beyond one loss, the anchor.
 *
 * <p>The transform is {@code E exp(-q L)} at {@code q = damping + 2 pi i j / period}. Sampling
 * folds the distribution over the period, and the damping shrinks what is folded in by {@code
 * exp(-damping period)}. It also magnifies rounding at the anchor by {@code exp(damping anchor)},
 * so a smaller probability needs a longer period.
 *
 * @param size the number of points in a period, a power of two
 * @param blur the deviation of the normal noise that is added to the loss so that its transform
 *     dies out by the highest frequency; 0 if every loss is a whole number of steps
 */
@Internal
public record Window(double anchor, double period, double damping, int size, double blur) {
  /** The distribution is good up to this multiple of the anchor. */
  public static final double REACH = 1.1;

  /** Leaves 4e-11 of the transform at the highest frequency. */
  static final double BLUR_STEPS = 2.2;

  private static final double DENSITY_SMOOTHING = 1e-3;
  private static final double ROUNDING = 2e-15;
  private static final double SHORTEST = 1.25;
  private static final double LONGEST = 5;

  public Window {
    if (anchor < 1e-100) { // Its square must not underflow.
      throw new ArithmeticException(
          "the losses are below 1E-100; give the exposures in a smaller unit");
    }
  }

  /**
   * Returns a window with a blur of about {@code 2.75 anchor / size}.
   *
   * @param accuracy the relative error allowed in a tail of about {@code probability}
   */
  static Window blurred(double anchor, int size, double accuracy, double probability) {
    double periods = periods(accuracy, probability);
    int points = size * powerOfTwo(periods / SHORTEST);
    double period = anchor * SHORTEST * points / size;
    return new Window(
        anchor, period, folding(accuracy) / period, points, BLUR_STEPS * period / points);
  }

  /** Returns a window on the lattice of {@code unit}, with the anchor rounded onto it. */
  public static Window lattice(double anchor, double unit, double accuracy, double probability) {
    double steps = Math.max(1, Math.rint(anchor / unit));
    int points = powerOfTwo(Math.max(32, steps * Math.max(2, periods(accuracy, probability))));
    return new Window(steps * unit, points * unit, folding(accuracy) / (points * unit), points, 0);
  }

  private static double folding(double accuracy) {
    return 1 - Math.log(accuracy);
  }

  private static double periods(double accuracy, double probability) {
    double magnification = Math.log(Math.max(1.5, accuracy * probability / ROUNDING));
    return Math.max(SHORTEST, Math.min(LONGEST, folding(accuracy) / magnification));
  }

  public static int powerOfTwo(double least) {
    return least <= 1
        ? 1
        : 2 * Integer.highestOneBit((int) Math.min(Math.ceil(least) - 1, 1 << 29));
  }

  public boolean isLattice() {
    return blur == 0;
  }

  public double step() {
    return period / size;
  }

  /** Returns the number of frequencies, from 0 up. */
  public int frequencies() {
    return size / 2 + 1;
  }

  public double frequency(int index) {
    return 2 * Math.PI * index / period;
  }

  /** Returns the blur for a density at a loss. Off a lattice, it must cover any atom there. */
  public double densityBlur(double loss) {
    return Math.max(blur, DENSITY_SMOOTHING * loss);
  }

  /** Returns the share of the mass that folds in from one period further on. */
  double folded() {
    return Math.exp(-damping * period);
  }

  /** Returns the error that rounding leaves in a probability at the anchor. */
  double noise() {
    return ROUNDING * Math.exp(damping * anchor);
  }
}

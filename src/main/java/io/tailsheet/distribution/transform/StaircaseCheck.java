package io.tailsheet.distribution.transform;

import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.Normal;
import io.tailsheet.numerics.RealFft;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Looks for a staircase that a wide blur would hide. Loans of nearly one size make the transform
 * come back to life at a high frequency, which no coarse window samples. A loan leaves at most
 * {@code exp(-p (1 - p) (1 - Re E exp(i w loss)))} of it there, and a sample gives the sum.
 */
@Internal
public final class StaircaseCheck {
  /** So many uncertain losses stand for the rest, which cost far more than fixed ones. */
  private static final int SAMPLE = 128;

  /** So fine that sharing a loss between grid points damps nothing that is looked for. */
  private static final int GRID = 1 << 15;

  /** Steps whose half is less than this share of the anchor do not matter. */
  private static final double HARMLESS = 3e-4;

  /** A window shows a frequency clearly if it has this many points in each of its waves. */
  private static final int POINTS_PER_WAVE = 9;

  /**
   * Loans are in step where the exponent falls below this share of its mean over the octave before.
   * Elsewhere what is left of the transform is the chance of few defaults, which shows at every
   * frequency and so under any blur.
   */
  private static final double IN_STEP = 0.7;

  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /** So many loans stand for a larger book. */
  private static final int MOST_LOANS = 1 << 12;

  private StaircaseCheck() {}

  /**
   * Returns a year that is milder than a tail's, with fewer defaults to smooth a staircase over.
   */
  public static double mildYear(double probability) {
    double bad = Normal.quantile(Math.max(1e-15, Math.min(1 - 1e-15, probability)));
    return Math.max(bad, bad / 3);
  }

  /**
   * Returns the widest blur that shows every harmful step near a loss.
   *
   * @param pd each loan's in the {@link #mildYear}
   */
  public static double widestBlur(
      double loss, int loans, IntToDoubleFunction pd, IntFunction<LossLaw> law) {
    return widestBlur(loss, 1, loans, pd, law);
  }

  /** The same where errors are measured against only a share of the loss. */
  public static double widestBlur(
      double loss, double share, int loans, IntToDoubleFunction pd, IntFunction<LossLaw> law) {
    Window window = Sharpness.ROUGH.at(loss, 1);
    int stride = Math.max(1, loans / MOST_LOANS);
    // Each comes from anywhere in its stretch, since a tape's order may have a period of its own.
    int[] some =
        IntStream.range(0, loans / stride)
            .map(i -> i * stride + (int) (stride * (i * GOLDEN_RATIO % 1)))
            .toArray();
    double[] noises = Arrays.stream(some).mapToDouble(pd).map(p -> p * (1 - p)).toArray();
    double total = Arrays.stream(noises).sum();
    Window fine = new Window(window.anchor(), window.period(), 0, GRID, 1);
    double[] grid = new double[GRID];
    LagrangeStencil stencil = new LagrangeStencil();
    double sum = 0;
    for (int i = 0, taken = 0; i < some.length; i++) {
      LossLaw loan = law.apply(some[i]);
      sum += loan.isDiscrete() ? 0 : noises[i];
      int times = (int) Math.rint(SAMPLE * sum / total) - taken;
      taken += times;
      double weight = loan.isDiscrete() ? noises[i] / total : (double) times / SAMPLE;
      if (weight > 0) {
        loan.discretise(
            fine, (amount, mass) -> stencil.add(grid, amount / fine.step(), mass * weight));
      }
    }
    Spectrum mean = new Spectrum(fine.frequencies(), fine.frequencies());
    RealFft.of(GRID).forward(grid, mean.re, mean.im);
    return window.blur()
        * window.size()
        / (POINTS_PER_WAVE * highestHarmful(mean, total * stride, window, share * HARMLESS));
  }

  private static int highestHarmful(Spectrum mean, double noise, Window window, double harmless) {
    double halfPeriod = window.period() / window.anchor() / 2;
    int highest = 0;
    double[] sums = new double[(int) Math.min(mean.length, Math.ceil(halfPeriod / harmless))];
    for (int j = 1; j < sums.length; j++) {
      double exponent = noise * (1 - mean.re[j]);
      sums[j] = sums[j - 1] + exponent;
      if (exponent < IN_STEP * (sums[j] - sums[j / 2]) / (j - j / 2)
          && halfPeriod / j * Math.exp(-exponent) > harmless) {
        highest = j;
      }
    }
    return highest;
  }
}

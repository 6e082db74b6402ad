package io.tailsheet.distribution.transform;

import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.RealFft;
import java.util.Arrays;
import java.util.List;

/** Turns a transform on a {@link Window} back into probabilities. */
@Internal
public final class Inversion {
  /** What can be read off a transform, by how often the density is summed. */
  public enum Reading {
    /** The density, or on a lattice the probability of a point. */
    DENSITY,
    /** {@code P(L <= u)}. */
    CDF,
    /** {@code E max(u - L, 0)}. */
    SHORTFALL
  }

  private Inversion() {}

  /**
   * Returns the factors that turn a transform into the Fourier coefficients of a damped reading.
   *
   * @param blur the deviation of the noise added to the loss; ignored on a lattice
   */
  public static Spectrum kernel(Window window, Reading reading, double blur, int length) {
    Spectrum kernel =
        window.isLattice()
            ? noise(window, 0, window.size(), length)
            : noise(window, blur, window.period(), length);
    double damping = window.damping();
    for (int j = 0; j < length && reading != Reading.DENSITY; j++) {
      double real = damping;
      double imaginary = window.frequency(j);
      if (window.isLattice()) {
        // A running sum divides by 1 - x, with x = exp(-q step); the area under it takes step x
        // more.
        double step = window.step();
        double size = Math.exp(-damping * step);
        double halfSine = Math.sin(imaginary * step / 2);
        real = 2 * size * halfSine * halfSine - Math.expm1(-damping * step);
        imaginary = size * Math.sin(imaginary * step);
        if (reading == Reading.SHORTFALL) {
          kernel.multiply(j, step * (1 - real), -step * imaginary);
        }
      }
      double norm = real * real + imaginary * imaginary;
      for (int times = reading == Reading.CDF ? 1 : 2; times > 0; times--) {
        kernel.multiply(j, real / norm, -imaginary / norm);
      }
    }
    return kernel;
  }

  /** Returns the transform of a normal noise, as far as it has not died out. */
  public static Spectrum noise(Window window, double blur) {
    double alive = Window.BLUR_STEPS * window.period() / blur / 2;
    return noise(window, blur, 1, (int) Math.min(window.frequencies(), alive + 1));
  }

  private static Spectrum noise(Window window, double blur, double divisor, int length) {
    Spectrum noise = new Spectrum(length, length);
    double damping = window.damping();
    double logDivisor = Math.log(divisor);
    for (int j = 0; j < length; j++) {
      double omega = window.frequency(j);
      noise.set(
          j,
          blur * blur * (damping * damping - omega * omega) / 2 - logDivisor,
          blur * blur * damping * omega);
    }
    noise.exponentiate();
    return noise;
  }

  /** Returns the factors whose {@link Spectrum#dot} with a transform is a reading at one loss. */
  public static Spectrum at(Window window, Reading reading, double blur, double loss, int length) {
    return shifted(kernel(window, reading, blur, length), window, loss);
  }

  /** The same at several losses, for all the frequencies. */
  static List<Spectrum> at(Window window, Reading reading, double blur, double[] losses) {
    Spectrum kernel = kernel(window, reading, blur, losses.length == 0 ? 0 : window.frequencies());
    return Arrays.stream(losses).mapToObj(loss -> shifted(kernel, window, loss)).toList();
  }

  static Spectrum shifted(Spectrum kernel, Window window, double loss) {
    int length = kernel.length;
    Spectrum shift = new Spectrum(length, length);
    for (int j = 0; j < length; j++) {
      boolean ownConjugate = j == 0 || j == window.size() / 2;
      shift.set(
          j,
          window.damping() * loss + (ownConjugate ? 0 : Math.log(2)),
          window.frequency(j) * loss);
    }
    shift.exponentiate();
    return shift.times(kernel, length);
  }

  /** Returns a damped reading at {@code size} equal steps through the period. */
  public static double[] series(Spectrum transform, Spectrum kernel, int size) {
    Spectrum coefficients = transform.times(kernel, size / 2 + 1);
    return RealFft.of(size).backward(coefficients.re, coefficients.im);
  }

  /** Returns {@code P(L > u)} from the CDF reading, for a distribution of the given mass. */
  public static double tail(Window window, double mass, double cdf) {
    return mass / (1 - window.folded()) - cdf;
  }

  /** Returns {@code E max(L - u, 0)} from the SHORTFALL reading. */
  static double excess(Window window, double mass, double mean, double loss, double shortfall) {
    double kept = 1 - window.folded();
    return shortfall
        + (mean - loss * mass) / kept
        - mass * window.period() * window.folded() / (kept * kept);
  }
}

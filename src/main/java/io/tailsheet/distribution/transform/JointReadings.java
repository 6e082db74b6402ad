package io.tailsheet.distribution.transform;

import io.tailsheet.numerics.Internal;

/**
 * How contributions are read off a transform, at one loss. Each spectrum is an {@link
 * Inversion#kernel}.
 *
 * @param density for the book losing that amount
 * @param cdf for it losing no more
 * @param correction the part of {@code density} that takes a blur out; empty if that is left in
 */
@Internal
public record JointReadings(
    Window window, double loss, Spectrum density, Spectrum cdf, Spectrum correction) {

  /**
   * What obligors lose jointly with the book, by index in the portfolio and per unit of their mean
   * loss on default.
   *
   * @param atLoss jointly with the book losing the amount
   * @param beyond with it losing more
   * @param correction the part of {@code atLoss} that takes the blur out; 0 where it is not worth
   *     checking, as for an obligor smaller than the blur
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed to the caller, who owns the arrays.
  public record Values(double[] atLoss, double[] beyond, double[] correction) {}

  /** Returns the readings under a window's blur, or with that taken out again. */
  static JointReadings of(Window window, double loss, boolean unblurred) {
    double wide = window.densityBlur(loss);
    int length = window.frequencies();
    Spectrum density = Inversion.kernel(window, Inversion.Reading.DENSITY, wide, length);
    Spectrum cdf = Inversion.kernel(window, Inversion.Reading.CDF, window.blur(), length);
    if (!unblurred) {
      return new JointReadings(window, loss, density, cdf, new Spectrum(0, 0));
    }
    unblur(cdf, window, Inversion.Reading.CDF, window.blur());
    Spectrum correction = unblur(density, window, Inversion.Reading.DENSITY, wide);
    return new JointReadings(window, loss, density, cdf, correction);
  }

  /** Takes a blur out of a kernel, and returns what that added. */
  private static Spectrum unblur(
      Spectrum kernel, Window window, Inversion.Reading reading, double blur) {
    Spectrum added = new Spectrum(kernel.length, 0);
    added.add(1, kernel);
    added.add(
        -1, Inversion.kernel(window, reading, Sharpness.DOUBLE_VARIANCE * blur, kernel.length));
    kernel.add(1, added);
    return added;
  }

  /** Returns the factors whose {@link Spectrum#dot} with a transform reads a kernel at the loss. */
  public Spectrum atLoss(Spectrum kernel) {
    return Inversion.shifted(kernel, window, loss);
  }
}

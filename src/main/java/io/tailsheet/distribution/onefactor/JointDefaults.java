package io.tailsheet.distribution.onefactor;

import io.tailsheet.distribution.transform.Inversion;
import io.tailsheet.distribution.transform.JointReadings;
import io.tailsheet.distribution.transform.LagrangeStencil;
import io.tailsheet.distribution.transform.Spectrum;
import io.tailsheet.distribution.transform.Window;

/**
 * For each obligor, at one value of the factor: the density of "it defaults and the loss is u", and
 * the probability of "it defaults and the loss is above u".
 *
 * <p>The transform of either is the loss's own times {@code p x / (1 - p + p x)}, with {@code x =
 * exp(-q w)}. That factor is expanded as the obligor's own was in {@link ConditionalTransform}, so
 * each obligor costs a few look-ups and none a new convolution.
 */
final class JointDefaults {
  private static final int ORDERS = 6;

  private final WindowedBook book;
  private final Window window;
  private final double loss;
  private final Measure density;
  private final Measure cdf;
  private final Measure correction;

  JointDefaults(WindowedBook book, JointReadings readings) {
    this.book = book;
    loss = readings.loss();
    window = book.window;
    density = new Measure(readings.density(), readings);
    cdf = new Measure(readings.cdf(), readings);
    correction = new Measure(readings.correction(), readings);
  }

  /** Returns an unused entry, then each of the {@link JointReadings.Values} in turn. */
  double[] at(ConditionalTransform node) {
    int size = node.pd.length;
    boolean corrects = correction.kernel.length > 0;
    double[] values = new double[1 + (corrects ? 3 : 2) * size];
    if (node.transform.length > 0) {
      density.read(node, values, 1);
      cdf.read(node, values, 1 + size);
      if (corrects) {
        correction.read(node, values, 1 + 2 * size);
      }
    }
    for (int i = 0; i < size; i++) {
      double below = values[1 + size + i];
      values[1 + size + i] =
          node.transform.length > 0 ? Inversion.tail(window, node.pd[i], below) : node.pd[i];
    }
    return values;
  }

  private final class Measure {
    private final Spectrum kernel;
    private final Spectrum atLoss;

    Measure(Spectrum kernel, JointReadings readings) {
      this.kernel = kernel;
      atLoss = readings.atLoss(kernel);
    }

    void read(ConditionalTransform node, double[] into, int offset) {
      Spectrum terms = node.transform.times(atLoss, node.transform.length);
      double[] grid = Inversion.series(node.transform, kernel, node.gridSize);
      double growth = Math.exp(window.damping() * loss);
      LagrangeStencil stencil = new LagrangeStencil();
      for (int i = book.smallCount; i < node.pd.length; i++) {
        into[offset + i] =
            node.dampedOdds(i) > ConditionalTransform.MOST_ODDS
                ? direct(node, i, terms)
                : growth * bySeries(node, i, grid, stencil);
      }
      double[] derivatives = terms.derivatives(book.smallCount == 0 ? 0 : ORDERS, window);
      for (int i = 0; i < book.smallCount; i++) {
        into[offset + i] = small(node.pd[i], book.cohort.loss(i) / window.period(), derivatives);
      }
    }
  }

  /** Sums {@code (-1)^(k+1) odds^k f(u - k w)} on the damped grid. */
  private double bySeries(
      ConditionalTransform node, int obligor, double[] grid, LagrangeStencil stencil) {
    double odds = node.dampedOdds(obligor);
    double steps = book.steps(obligor, grid.length);
    double start = loss / window.period() * grid.length;
    double sum = 0;
    double term = odds;
    for (int k = 1;
        Math.abs(term) > ConditionalTransform.NEGLIGIBLE * Math.min(odds, node.pd[obligor]);
        k++) {
      sum += term * stencil.read(grid, start - k * steps);
      term *= -odds;
    }
    return sum;
  }

  private static double direct(ConditionalTransform node, int obligor, Spectrum terms) {
    Spectrum share = node.defaulted(obligor);
    double survival = node.survival(obligor);
    for (int j = 0; j < share.length; j++) {
      double re = survival + share.re[j];
      double im = share.im[j];
      double norm = Math.max(re * re + im * im, Double.MIN_NORMAL);
      share.multiply(j, re / norm, -im / norm);
    }
    return terms.dot(share);
  }

  /** The factor's Taylor coefficients in -q w are the cumulants of the default. */
  private static double small(double p, double w, double[] d) {
    double v = p * (1 - p);
    double skew = 1 - 2 * p;
    double higher =
        (1 - 6 * v) * d[3]
            + w * (skew * (1 - 12 * v) * d[4] + w * (1 - 30 * v + 120 * v * v) * d[5]);
    return p * d[0] + v * w * (d[1] + w * (skew * d[2] + w * higher));
  }
}

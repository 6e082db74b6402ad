package io.tailsheet.distribution.sectors;

import io.tailsheet.distribution.transform.Inversion;
import io.tailsheet.distribution.transform.LossTransform.Totals;
import io.tailsheet.distribution.transform.Spectrum;
import io.tailsheet.distribution.transform.TailControl;
import io.tailsheet.distribution.transform.Window;
import io.tailsheet.numerics.Estimates;
import io.tailsheet.portfolio.factor.FactorLine;

/** How well the common factors must be sampled for one window. Immutable. */
final class SamplingGoal {
  /** The standard error that is aimed at, as a share of VaR. */
  private static final double VAR_ERROR = 1.4e-4;

  /** The bounds on that aim as a share of the tail, where the tail is flat or steps down. */
  private static final double LEAST_ERROR = 1e-4;

  private static final double MOST_ERROR = 8e-4;

  /** So many standard errors bound the true one. */
  private static final double MARGIN = 4.5;

  /** Entries multiplied, over all years, after which an average gives up: about two seconds. */
  private static final double MOST_WORK = 2e9;

  /** The lines of a second variable lie about this far apart. */
  private static final double LINE_SPACING = 0.5;

  /** Contributions need less accuracy than a quantile does, so they take a quarter of its years. */
  private static final int REPLICATES_READ = 4;

  /** Beyond so many years in each of those, a reading takes no more than about so many entries. */
  private static final int ALWAYS_READ = 512;

  private static final double READING_WORK = 3e7;

  final Window window;
  final TailControl control;
  final double probability;

  /** The entries after which an average stops, however large its error. */
  final double mostWork;

  private final SectorModel model;
  private final double share;
  private final Spectrum density;

  /** Each level quarters the error; a rough average takes the fewest years. */
  SamplingGoal(
      SectorModel model,
      Window window,
      TailControl control,
      double probability,
      int level,
      boolean rough) {
    this.model = model;
    this.window = window;
    this.control = control;
    this.probability = probability;
    mostWork = rough ? 0 : Math.scalb(MOST_WORK, level);
    share = Math.scalb(1.0, -2 * level);
    density =
        Inversion.at(
            window,
            Inversion.Reading.DENSITY,
            window.densityBlur(window.anchor()),
            window.anchor(),
            model.isSampled() ? window.frequencies() : 0);
  }

  /** Returns the standard error that is allowed in the control of one line's mean. */
  double allowedError(Totals mean, FactorLine line) {
    double size = Math.abs(control.of(mean));
    double slope =
        !control.isForQuantile()
            ? Double.POSITIVE_INFINITY
            : mean.transform().dot(density)
                * model.obligors.range().scale(window.anchor())
                / (window.isLattice() ? window.step() : 1);
    double alone = Math.max(LEAST_ERROR * size, Math.min(MOST_ERROR * size, VAR_ERROR * slope));
    // The lines' errors are independent. With this much on each, they add up to no more in squares.
    double amongLines =
        model.factor.hasSecondVariable()
            ? Math.sqrt(alone * VAR_ERROR * probability / (LINE_SPACING * line.density()))
            : 0;
    return share * Math.max(alone, amongLines);
  }

  /** A rule over the lines cannot be checked more closely than each line is sampled. */
  double errorOverLines() {
    return model.isSampled() && model.factor.hasSecondVariable() ? share * LEAST_ERROR : 0;
  }

  /** Returns a bound on the relative error of a control, given its replicates. */
  double doubt(double mean, double[] replicates) {
    double error = Estimates.standardError(replicates);
    return errorOverLines() + (error == 0 ? 0 : MARGIN * error / Math.abs(mean));
  }

  /** Returns the years for contributions. Several lines need fewer, as their errors average out. */
  CommonYears forReading(CommonYears years) {
    double affordable =
        model.factor.hasSecondVariable()
            ? 0
            : READING_WORK / REPLICATES_READ / model.size() / window.frequencies();
    return years.redrawn(0, REPLICATES_READ, Math.max(ALWAYS_READ, Window.powerOfTwo(affordable)));
  }
}

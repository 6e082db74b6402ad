package io.tailsheet.distribution.sectors;

import io.tailsheet.distribution.solution.LossRange;
import io.tailsheet.distribution.transform.JointReadings;
import io.tailsheet.distribution.transform.LossLaw;
import io.tailsheet.distribution.transform.Spectrum;
import io.tailsheet.distribution.transform.Window;
import io.tailsheet.numerics.Internal;
import io.tailsheet.portfolio.RiskKinds;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * All that the tables need of a book's obligors, whether each defaults or not, or ends in one of
 * several states. Their loss is not negative. Immutable.
 */
@Internal
public interface SectorObligors {
  /**
   * Returns the defaults that the loss is made of: the loans themselves, or one for each threshold
   * between two states. They give the pds in each year, and tell how fine the tables must be.
   */
  SectorLoans loans();

  LossRange range();

  /** Returns the amount of which every loss is a multiple, or 0. */
  double unit();

  /** Returns the greatest chance of a loss on one obligor. */
  double likeliestLoss();

  /** Returns these obligors with one amount as the loss of each, whenever it loses anything. */
  SectorObligors withEveryLoss(double amount);

  /** Tells whether a worse year never makes an obligor's loss smaller. */
  default boolean isMonotone() {
    return true;
  }

  /** Returns what a sector's {@link #loans} lose while its obligors lose nothing. */
  default double overstatement(int sector) {
    return 0;
  }

  /** Returns what has been added to the loss, to keep it from being negative. */
  default double shift() {
    return 0;
  }

  /** A way for one obligor's loss to change, which may put steps in the distribution. */
  record Jump(LossLaw law, double chance) {}

  /** Returns the jump that a loan stands for, given the pds by index in the loans' portfolio. */
  Jump jump(int loan, IntToDoubleFunction pds);

  /** Prepares one sector for a window; the kinds are those of the {@link #loans}. */
  OnWindow on(Window window, RiskKinds kinds, int sector);

  /**
   * One sector's obligors on one window. The log of a small one's transform is a short series in s,
   * and a large one's transform is multiplied in whole.
   */
  interface OnWindow {
    /** The highest power of s in a series. */
    int ORDER = 6;

    /** The highest frequency times the greatest loss, up to which an obligor is small. */
    double SERIES_REACH = 2.5;

    /** Entries of a transform below this are lost in rounding. */
    double FAINT = 1e-19;

    /** Writes the sector's transform and mean loss in each year, given the kinds' pds in it. */
    void tabulate(double[][] pds, Spectrum[] rows, double[] means);

    /** Reads what each of the sector's loans loses jointly with the book. */
    void contribute(SectorYears years, Readings readings, Sink into);

    /** Returns the greatest loss of a small obligor. */
    static double largestSmall(Window window) {
      return window.isLattice() ? 0 : SERIES_REACH / window.frequency(window.size() / 2);
    }

    /** Sets a row of 0 to the exponential of a series, up to where that is faint. */
    static void startRow(double[] series, Window window, Spectrum row) {
      row.length = row.re.length;
      if (Arrays.stream(series).allMatch(coefficient -> coefficient == 0)) {
        row.addConstant(1);
        return;
      }
      row.addPolynomial(series, window);
      double logFaint = Math.log(FAINT);
      while (row.length > 0 && row.re[row.length - 1] < logFaint) {
        row.set(--row.length, 0, 0);
      }
      row.exponentiate();
    }
  }

  /** The kernels of {@link JointReadings}, each at its loss. */
  record Readings(Spectrum density, Spectrum cdf, Spectrum correction) {}

  /** Takes a loan's {@link JointReadings.Values}, by its index in the loans' portfolio. */
  interface Sink {
    void put(int index, double atLoss, double beyond, double correction);
  }
}

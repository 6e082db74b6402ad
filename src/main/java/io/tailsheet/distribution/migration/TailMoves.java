package io.tailsheet.distribution.migration;

import static io.tailsheet.distribution.sectors.SectorObligors.OnWindow.ORDER;

import io.tailsheet.distribution.sectors.SectorObligors;
import io.tailsheet.distribution.sectors.SectorYears;
import io.tailsheet.distribution.transform.Inversion;
import io.tailsheet.distribution.transform.Spectrum;
import io.tailsheet.distribution.transform.Window;
import io.tailsheet.numerics.Parallel;
import io.tailsheet.numerics.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Reads the chance of each move in a sector jointly with the book losing an amount, and with it
 * losing more. The transform of either is the book's own, times {@code p exp(s loss)} for the move,
 * over the obligor's transform.
 */
final class TailMoves {
  private static final int LARGE_CHUNK = 16;

  private final MigratingSector sector;
  private final Window window;
  private final SectorYears years;
  private final Spectrum density;
  private final Spectrum cdf;
  private final SectorObligors.Sink into;

  TailMoves(
      MigratingSector sector,
      SectorYears years,
      SectorObligors.Readings readings,
      SectorObligors.Sink into) {
    this.sector = sector;
    this.years = years;
    this.into = into;
    window = sector.window;
    density = readings.density();
    cdf = readings.cdf();
  }

  void read() {
    Parallel.chunks(
        sector.large.size(),
        LARGE_CHUNK,
        (from, to) -> {
          sector.large.subList(from, to).forEach(this::readLarge);
          return from;
        });
    double[][] densities = byPower(density);
    double[][] tails = byPower(cdf);
    for (int n = 0; n < ORDER; n++) {
      for (int year = 0; year < years.parts.length; year++) {
        tails[n][year] = Inversion.tail(window, n == 0 ? years.masses[year] : 0, tails[n][year]);
      }
    }
    Parallel.chunks(
        sector.small.length,
        MigratingSector.SMALL_CHUNK,
        (from, to) -> {
          Arrays.stream(sector.small, from, to).forEach(i -> readSmall(i, densities, tails));
          return from;
        });
  }

  private void readLarge(List<Integer> equal) {
    MigratingSector.InYears obligor = sector.new InYears(equal.get(0), years.pds());
    Spectrum[] changes = obligor.changes();
    Spectrum[] joints = new Spectrum[changes.length];
    Arrays.setAll(joints, move -> new Spectrum(window.frequencies(), 0));
    Spectrum change = new Spectrum(window.frequencies(), 0);
    Spectrum others = new Spectrum(window.frequencies(), 0);
    for (int year = 0; year < years.parts.length; year++) {
      obligor.sumChanges(changes, year, years.parts[year].length, change);
      others.setQuotient(years.parts[year], 1, change);
      for (int move = 0; move < joints.length; move++) {
        joints[move].add(obligor.chances[obligor.states.stateOf(move)][year], others);
      }
    }
    for (int move = 0; move < joints.length; move++) {
      joints[move].multiplyByOnePlus(1, changes[move]);
      double mass = Vectors.dot(obligor.chances[obligor.states.stateOf(move)], years.masses);
      double at = joints[move].dot(density);
      double beyond = Inversion.tail(window, mass, joints[move].dot(cdf));
      for (int member : equal) {
        into.put(sector.thresholds.start(member) + move, at, beyond, 0);
      }
    }
  }

  /** Returns a reading of each year's part times {@code (s period)^n}, by n and then by year. */
  private double[][] byPower(Spectrum reading) {
    double[][] values = new double[ORDER][years.parts.length];
    for (int year = 0; year < years.parts.length && sector.small.length > 0; year++) {
      Spectrum part = years.parts[year];
      double[] derivatives = part.times(reading, part.length).derivatives(ORDER, window);
      double factorial = 1;
      for (int n = 0; n < ORDER; n++, factorial *= n) {
        values[n][year] = factorial * derivatives[n];
      }
    }
    return values;
  }

  private void readSmall(int index, double[][] densities, double[][] tails) {
    MigratingSector.InYears obligor = sector.new InYears(index, years.pds());
    double[][] moments = obligor.moments();
    double[][] inverse = new double[ORDER][years.parts.length];
    Arrays.fill(inverse[0], 1);
    for (int n = 1; n < ORDER; n++) {
      for (int k = 1; k <= n; k++) {
        MigratingSector.addProducts(inverse[n], -1, moments[k], inverse[n - k]);
      }
    }
    double[] at = ofMoves(obligor, inverse, densities);
    double[] beyond = ofMoves(obligor, inverse, tails);
    for (int move = 0; move < at.length; move++) {
      into.put(sector.thresholds.start(index) + move, at[move], beyond[move], 0);
    }
  }

  /** Takes the series of 1 over an obligor's transform, and a reading {@link #byPower}. */
  private double[] ofMoves(
      MigratingSector.InYears obligor, double[][] inverse, double[][] reading) {
    double[][] ofOthers = new double[ORDER][years.parts.length];
    for (int n = 0; n < ORDER; n++) {
      for (int k = 0; n + k < ORDER; k++) {
        MigratingSector.addProducts(ofOthers[n], 1, inverse[k], reading[n + k]);
      }
    }
    double[] values = new double[obligor.states.moves()];
    for (int move = 0; move < values.length; move++) {
      int state = obligor.states.stateOf(move);
      double term = 1;
      for (int n = 0; n < ORDER; n++) {
        values[move] += term * Vectors.dot(obligor.chances[state], ofOthers[n]);
        term *= obligor.states.losses[state] / window.period() / (n + 1);
      }
    }
    return values;
  }
}

package io.tailsheet.distribution.sectors;

import static io.tailsheet.distribution.sectors.SectorObligors.OnWindow.ORDER;
import static io.tailsheet.distribution.sectors.WindowedSector.TERMS;

import io.tailsheet.distribution.transform.Inversion;
import io.tailsheet.distribution.transform.Spectrum;
import io.tailsheet.distribution.transform.Window;
import io.tailsheet.numerics.Parallel;
import io.tailsheet.numerics.Vectors;
import io.tailsheet.portfolio.RiskKinds;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads each obligor's loss jointly with the book losing an amount, and with it losing more. The
 * transform of either is the book's own times {@code p E(loss exp(s loss)) / (1 + p u)}, which is
 * the derivative by s of the obligor's {@code log(1 + p u)}.
 */
final class SectorContributions {
  private static final int CHUNK = 64;

  private final WindowedSector sector;
  private final Window window;
  private final SectorObligors.Readings readings;

  SectorContributions(WindowedSector sector, SectorObligors.Readings readings) {
    this.sector = sector;
    this.readings = readings;
    window = sector.window;
  }

  /** Reads each obligor's density and tail, per unit of mean loss. */
  void read(SectorYears years, SectorObligors.Sink into) {
    WindowedSector.Changes changes = sector.changes();
    List<double[]> ofLarge =
        Parallel.chunks(
                sector.large.size(),
                CHUNK,
                (from, to) ->
                    IntStream.range(from, to)
                        .mapToObj(i -> large(years, sector.large.get(i), changes.of(i)))
                        .toList())
            .stream()
            .flatMap(List::stream)
            .toList();
    double[][][] ofKinds = smallKinds(years);
    Map<Object, double[]> byTerms = new HashMap<>();
    double[] series = new double[TERMS];
    double[] taylor = new double[ORDER + 1];
    double[] shares = new double[RiskKinds.MOST_SHARES];
    for (int loan = sector.loans.start(sector.sector);
        loan < sector.loans.start(sector.sector + 1);
        loan++) {
      int obligor = sector.loans.obligors[loan];
      if (!sector.isSmall(loan)) {
        // The large loans are listed in the order in which their terms first appear.
        double[] values =
            byTerms.computeIfAbsent(sector.terms(loan), unseen -> ofLarge.get(byTerms.size()));
        into.put(obligor, values[0], values[1], values[2]);
        continue;
      }
      sector.series(loan, taylor, series);
      double density = 0;
      double tail = 0;
      for (int i = 0, count = sector.kinds.shares(obligor, shares); i < count; i++) {
        double[][] ofKind = ofKinds[sector.kinds.first(obligor) + i];
        density += shares[i] * Vectors.dot(series, ofKind[0]) / taylor[1];
        tail += shares[i] * Vectors.dot(series, ofKind[1]) / taylor[1];
      }
      into.put(obligor, density, tail, 0);
    }
  }

  private double[] large(SectorYears years, WindowedSector.Large loan, Spectrum change) {
    Parallel.stopIfInterrupted();
    double[] pds = years.own.pdByYear(loan.obligor());
    Spectrum joint = years.withDefault(pds, change);
    joint.setProduct(joint, loan.law().transform(window, true), 0, joint.length);
    double mean = loan.law().mean();
    return new double[] {
      joint.dot(readings.density()) / mean,
      Inversion.tail(window, Vectors.dot(pds, years.masses), joint.dot(readings.cdf()) / mean),
      joint.dot(readings.correction()) / mean
    };
  }

  /** Returns, by kind and reading, what multiplies each term of a small loan's series. */
  private double[][][] smallKinds(SectorYears years) {
    double[][][] ofKinds = new double[sector.kinds.size()][][];
    Arrays.stream(sector.smallKinds).forEach(kind -> ofKinds[kind] = new double[2][TERMS]);
    double[] ofPower = new double[ORDER + 1];
    for (int year = 0; year < years.parts.length && sector.smallKinds.length > 0; year++) {
      Spectrum part = years.parts[year];
      double[] density = part.times(readings.density(), part.length).derivatives(ORDER, window);
      double[] below = part.times(readings.cdf(), part.length).derivatives(ORDER, window);
      for (int kind : sector.smallKinds) {
        WindowedSector.logSeries(years.own.pds[year][kind], ofPower);
        double factorial = 1;
        for (int n = 1; n <= ORDER; n++) {
          factorial *= n;
          double above = Inversion.tail(window, n == 1 ? years.masses[year] : 0, below[n - 1]);
          for (int m = 1; m <= n; m++) {
            ofKinds[kind][0][WindowedSector.term(n, m)] += factorial * ofPower[m] * density[n - 1];
            ofKinds[kind][1][WindowedSector.term(n, m)] += factorial * ofPower[m] * above;
          }
        }
      }
    }
    return ofKinds;
  }
}

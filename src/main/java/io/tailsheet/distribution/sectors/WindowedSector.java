package io.tailsheet.distribution.sectors;

import io.tailsheet.distribution.transform.LossLaw;
import io.tailsheet.distribution.transform.Spectrum;
import io.tailsheet.distribution.transform.Window;
import io.tailsheet.numerics.Parallel;
import io.tailsheet.numerics.Vectors;
import io.tailsheet.portfolio.RiskKinds;
import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One sector's loans on one window. The log of a loan's transform is {@code log(1 + p u)}, where p
 * is its conditional pd and {@code u = E exp(s loss) - 1}. For a small loan that is a polynomial in
 * s and p, whose coefficients are added up by kind. Large loans are kept, and equal ones merged.
 * Thread-safe.
 */
final class WindowedSector implements SectorObligors.OnWindow {
  static final int TERMS = ORDER * (ORDER + 1) / 2;

  /** So many large loans are multiplied in at a time, which cannot take an entry out of range. */
  private static final int BATCH = 32;

  /** Rows are shared among the cores in chunks of at least this many entries. */
  private static final int CHUNK = 16_384;

  /** The entries of {@link Changes} over all sectors: 64 MB. */
  private static final int MOST_KEPT = 1 << 22;

  final SectorLoans loans;
  final RiskKinds kinds;
  final int sector;
  final Window window;
  final List<Large> large;

  /** The kinds that have small loans, and for each the sum of their {@link #series}. */
  final int[] smallKinds;

  private final double[][] sums;
  private final double largestSmall;
  private WeakReference<Changes> latest = new WeakReference<>(null);

  /** Equal large loans; {@code obligor} is the first of them. */
  record Large(LossLaw law, int obligor, int count) {}

  private record Terms(LossLaw law, double pd, double rho) {}

  WindowedSector(SectorLoans loans, RiskKinds kinds, int sector, Window window) {
    this.loans = loans;
    this.kinds = kinds;
    this.sector = sector;
    this.window = window;
    largestSmall = SectorObligors.OnWindow.largestSmall(window);
    sums = new double[kinds.size()][];
    Map<Object, Large> merged = new LinkedHashMap<>();
    double[] series = new double[TERMS];
    double[] taylor = new double[ORDER + 1];
    double[] shares = new double[RiskKinds.MOST_SHARES];
    for (int loan = loans.start(sector); loan < loans.start(sector + 1); loan++) {
      int obligor = loans.obligors[loan];
      if (!isSmall(loan)) {
        merged.merge(
            terms(loan),
            new Large(loans.law(loan), obligor, 1),
            (all, one) -> new Large(all.law(), all.obligor(), all.count() + 1));
        continue;
      }
      series(loan, taylor, series);
      for (int i = 0, count = kinds.shares(obligor, shares), first = kinds.first(obligor);
          i < count;
          i++) {
        if (sums[first + i] == null) {
          sums[first + i] = new double[TERMS];
        }
        Vectors.addTo(sums[first + i], shares[i], series);
      }
    }
    large = List.copyOf(merged.values());
    smallKinds = IntStream.range(0, sums.length).filter(kind -> sums[kind] != null).toArray();
  }

  boolean isSmall(int loan) {
    LossLaw law = loans.law(loan);
    return law.exposure() <= largestSmall || law.greatest() <= largestSmall;
  }

  /** Returns what makes a large loan equal to another. */
  Object terms(int loan) {
    return new Terms(
        loans.law(loan),
        loans.pd(loan),
        loans.portfolio.hasBaselRho() ? 0 : loans.portfolio.rho(loans.obligors[loan]));
  }

  /** Returns where the term of {@code s^n p^m} is kept, for m from 1 to n. */
  static int term(int n, int m) {
    return n * (n - 1) / 2 + m - 1;
  }

  /**
   * Writes the coefficient of {@code s^n} in {@code u^m} at each {@link #term}, with losses in
   * periods; {@code taylor} is work space.
   */
  void series(int loan, double[] taylor, double[] into) {
    loans.law(loan).taylor(window.period(), taylor);
    for (int n = 1; n <= ORDER; n++) {
      into[term(n, 1)] = taylor[n];
      for (int m = 2; m <= n; m++) {
        double sum = 0;
        for (int r = 1; r <= n - m + 1; r++) {
          sum += taylor[r] * into[term(n - r, m - 1)];
        }
        into[term(n, m)] = sum;
      }
    }
  }

  /** Writes what multiplies {@code u^m} in {@code log(1 + p u)} into entry m, from 1 on. */
  static void logSeries(double p, double[] into) {
    double power = -1;
    for (int m = 1; m <= ORDER; m++) {
      power *= -p;
      into[m] = power / m;
    }
  }

  /** Returns the coefficients of the powers of s in the log of all the small loans' transform. */
  private double[] smallSeries(double[] pds) {
    double[] coefficients = new double[ORDER + 1];
    double[] ofPower = new double[ORDER + 1];
    for (int kind : smallKinds) {
      logSeries(pds[kind], ofPower);
      for (int n = 1; n <= ORDER; n++) {
        for (int m = 1; m <= n; m++) {
          coefficients[n] += sums[kind][term(n, m)] * ofPower[m];
        }
      }
    }
    return coefficients;
  }

  @Override
  public void tabulate(double[][] pds, Spectrum[] rows, double[] means) {
    eachYear(
        rows.length,
        year -> {
          double[] series = smallSeries(pds[year]);
          SectorObligors.OnWindow.startRow(series, window, rows[year]);
          means[year] = series[1] * window.period();
        });
    Changes kept = changes();
    for (int from = 0; from < large.size(); from += BATCH) {
      multiplyIn(from, Math.min(large.size(), from + BATCH), kept, pds, rows, means);
    }
  }

  private void eachYear(int years, IntConsumer work) {
    Parallel.chunks(
        years,
        Math.max(1, CHUNK / window.frequencies()),
        (from, to) -> {
          IntStream.range(from, to).forEach(work);
          return from;
        });
  }

  /** The u of each large loan, which is kept once it is known if there is room. Thread-safe. */
  final class Changes {
    private final AtomicReferenceArray<@Nullable Spectrum> known =
        new AtomicReferenceArray<>(
            Math.min(large.size(), MOST_KEPT / loans.sectors.length / window.frequencies()));

    /** Returns a spectrum that the caller must not change. */
    Spectrum of(int index) {
      Spectrum change = index < known.length() ? known.get(index) : null;
      if (change == null) {
        change = large.get(index).law().change(window);
        if (index < known.length()) {
          known.set(index, change);
        }
      }
      return change;
    }
  }

  /**
   * Every line of a model and the contributions need them again, but no result holds on to them.
   */
  synchronized Changes changes() {
    Changes changes = Objects.requireNonNullElseGet(latest.get(), Changes::new);
    latest = new WeakReference<>(changes);
    return changes;
  }

  private void multiplyIn(
      int from, int to, Changes kept, double[][] pds, Spectrum[] rows, double[] means) {
    List<Large> batch = large.subList(from, to);
    List<Spectrum> changes = IntStream.range(from, to).mapToObj(kept::of).toList();
    List<double[]> byYear =
        batch.stream().map(loan -> kinds.pdByYear(loan.obligor(), pds)).toList();
    eachYear(
        rows.length,
        year -> {
          Spectrum row = rows[year];
          for (int i = 0; i < batch.size(); i++) {
            Large loan = batch.get(i);
            double pd = byYear.get(i)[year];
            means[year] += loan.count() * pd * loan.law().mean();
            if (loan.count() == 1) {
              row.multiplyByOnePlus(pd, changes.get(i));
            } else {
              Spectrum factor = new Spectrum(row.length, row.length);
              factor.addConstant(1);
              factor.multiplyByOnePlus(pd, changes.get(i));
              row.multiplyByPower(factor, loan.count());
            }
          }
          row.dropBelow(FAINT);
        });
  }

  @Override
  public void contribute(
      SectorYears years, SectorObligors.Readings readings, SectorObligors.Sink into) {
    new SectorContributions(this, readings).read(years, into);
  }
}

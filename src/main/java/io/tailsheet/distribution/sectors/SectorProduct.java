package io.tailsheet.distribution.sectors;

import io.tailsheet.distribution.transform.LossTransform;
import io.tailsheet.distribution.transform.Spectrum;
import io.tailsheet.numerics.Parallel;
import java.util.Arrays;
import java.util.List;

/**
 * The book's transform in a year of the common factors. The sectors are then independent, so it is
 * the product of their tables, each already averaged over the sector's own part.
 */
final class SectorProduct {
  /** Faint entries are cleared after this many sectors, before they can become subnormal. */
  private static final int SECTORS_BETWEEN_CHECKS = 12;

  /** The frequencies are shared among the cores in blocks of at least this many. */
  private static final int BLOCK = 128;

  final SectorFactors factors;
  final List<YearTable> tables;
  private final int frequencies;

  /** Takes a year's weight and transform, which is overwritten by the next. */
  interface Visitor {
    void visit(double[] common, double weight, LossTransform.Totals year);
  }

  SectorProduct(SectorFactors factors, List<YearTable> tables, int frequencies) {
    this.factors = factors;
    this.tables = tables;
    this.frequencies = frequencies;
  }

  /** Returns the product at the first frequencies alone. */
  SectorProduct upTo(int fewer) {
    return new SectorProduct(factors, tables, fewer);
  }

  /** Returns about how many entries one year costs. */
  long work() {
    return (long) tables.size() * (frequencies + factors.loadings.length);
  }

  /** Returns the weighted sum over the years of a replicate from one on. */
  LossTransform.Totals sum(CommonYears years, int replicate, int from) {
    Spectrum sum = new Spectrum(frequencies, 0);
    double[] massAndMean = new double[2];
    visit(
        years,
        replicate,
        from,
        (common, weight, year) -> {
          sum.add(weight, year.transform());
          massAndMean[0] += weight;
          massAndMean[1] += weight * year.mean();
        });
    return new LossTransform.Totals(massAndMean[0], massAndMean[1], sum);
  }

  void visit(CommonYears years, int replicate, int from, Visitor visitor) {
    Spectrum product = new Spectrum(frequencies, 0);
    Spectrum row = new Spectrum(frequencies, 0);
    Position position = new Position();
    years.visit(
        replicate,
        from,
        (common, weight) -> {
          product.length = position.moveTo(common);
          double mean = 0;
          for (int s = 0; s < tables.size(); s++) {
            tables
                .get(s)
                .interpolate(
                    position.firsts[s],
                    position.weights[s],
                    0,
                    product.length,
                    s == 0 ? product : row);
            if (s > 0) {
              product.setProduct(product, row, 0, product.length);
            }
            if ((s + 1) % SECTORS_BETWEEN_CHECKS == 0 && s + 1 < tables.size()) {
              product.dropBelow(SectorObligors.OnWindow.FAINT);
            }
            mean += tables.get(s).mean(position.firsts[s], position.weights[s]);
          }
          visitor.visit(common, weight, new LossTransform.Totals(1, mean, product));
        });
  }

  /**
   * Returns, for each sector, what each row of its table is multiplied by in the mean over the
   * years: the product of the other sectors, wherever that row is used. In place of the mean loss
   * each row has its mass.
   */
  List<YearTable> cofactors(CommonYears years) {
    List<YearTable> cofactors =
        tables.stream().map(table -> new YearTable(table.grid, frequencies)).toList();
    cofactors.forEach(table -> Arrays.stream(table.rows).forEach(row -> row.length = frequencies));
    Parallel.chunks(
        frequencies,
        Math.max(BLOCK, frequencies / 4),
        (from, to) -> {
          addCofactors(years, from, to, cofactors);
          return from;
        });
    return cofactors;
  }

  /** Multiplies up to each sector from the first, and then down from the last. */
  private void addCofactors(CommonYears years, int from, int to, List<YearTable> into) {
    int size = tables.size();
    Spectrum[] rows = new Spectrum[size];
    Spectrum[] before = new Spectrum[size];
    Arrays.setAll(rows, s -> new Spectrum(to, to));
    Arrays.setAll(before, s -> new Spectrum(to, to));
    before[0].addConstant(1);
    Spectrum after = new Spectrum(to, to);
    Spectrum others = new Spectrum(to, to);
    Position position = new Position();
    for (int replicate = 0; replicate < years.replicates(); replicate++) {
      years.visit(
          replicate,
          0,
          (common, weight) -> {
            int end = Math.max(from, Math.min(to, position.moveTo(common)));
            for (int s = 0; s < size; s++) {
              tables
                  .get(s)
                  .interpolate(position.firsts[s], position.weights[s], from, end, rows[s]);
              if (s > 0) {
                before[s].setProduct(before[s - 1], rows[s - 1], from, end);
              }
            }
            Arrays.fill(after.re, from, end, 1);
            Arrays.fill(after.im, from, end, 0);
            double share = weight / years.count() / years.replicates();
            for (int s = size - 1; s >= 0; s--) {
              others.setProduct(before[s], after, from, end);
              after.setProduct(after, rows[s], from, end);
              for (int tap = 0; tap < tables.get(s).grid.taps(); tap++) {
                int row = position.firsts[s] + tap;
                into.get(s).rows[row].add(share * position.weights[s][tap], others, from, end);
                if (from == 0) {
                  into.get(s).means[row] += share * position.weights[s][tap];
                }
              }
            }
          });
    }
  }

  /** Where a year lies in each sector's table. It belongs to one thread. */
  private final class Position {
    private final double[] means = new double[tables.size()];
    final int[] firsts = new int[tables.size()];
    final double[][] weights = new double[tables.size()][YearGrid.TAPS];

    /** Returns how many frequencies there are at which no sector has died out. */
    int moveTo(double[] common) {
      Parallel.stopIfInterrupted();
      factors.means(common, means);
      int length = frequencies;
      for (int s = 0; s < firsts.length; s++) {
        firsts[s] = tables.get(s).grid.interpolate(means[s], weights[s]);
        length = Math.min(length, tables.get(s).length(firsts[s]));
      }
      return length;
    }
  }
}

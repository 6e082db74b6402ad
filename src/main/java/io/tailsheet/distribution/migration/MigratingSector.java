package io.tailsheet.distribution.migration;

import io.tailsheet.distribution.sectors.SectorObligors;
import io.tailsheet.distribution.sectors.SectorYears;
import io.tailsheet.distribution.transform.LossLaw;
import io.tailsheet.distribution.transform.Spectrum;
import io.tailsheet.distribution.transform.Window;
import io.tailsheet.numerics.Parallel;
import io.tailsheet.numerics.Vectors;
import io.tailsheet.portfolio.RiskKinds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One sector's migrating obligors on one window. An obligor's transform is {@code 1 + sum p u} over
 * its moves, where p is the move's conditional chance and {@code u = exp(s loss) - 1}. The log of a
 * small one's is a short series in s. Large ones are multiplied in, equal ones as a power.
 * Immutable.
 */
final class MigratingSector implements SectorObligors.OnWindow {
  /** At most so many large obligors are multiplied in before faint entries are cleared. */
  private static final int BATCH = 16;

  /** The entries of the moves of one batch: 16 MB. */
  private static final int MOST_HELD = 1 << 20;

  /** Years are shared among the cores in chunks of at least this many entries. */
  private static final int CHUNK = 8192;

  static final int SMALL_CHUNK = 512;

  final Thresholds thresholds;
  final Window window;
  final int[] small;

  /** Each entry lists equal obligors. */
  final List<List<Integer>> large;

  private final RiskKinds kinds;
  private final double shift;

  MigratingSector(
      Thresholds thresholds, int[] members, double shift, RiskKinds kinds, Window window) {
    this.thresholds = thresholds;
    this.shift = shift;
    this.kinds = kinds;
    this.window = window;
    double largestSmall = SectorObligors.OnWindow.largestSmall(window);
    IntStream.Builder found = IntStream.builder();
    Map<ObligorStates, List<Integer>> merged = new LinkedHashMap<>();
    for (int obligor : members) {
      ObligorStates states = thresholds.obligors.get(obligor);
      if (Math.max(states.greatestLoss(), states.greatestGain()) <= largestSmall) {
        found.add(obligor);
      } else {
        merged.computeIfAbsent(states, unseen -> new ArrayList<>(1)).add(obligor);
      }
    }
    small = found.build().toArray();
    large = List.copyOf(merged.values());
  }

  /** One obligor in each of some years. */
  final class InYears {
    final ObligorStates states;

    /** By state, and then by year. */
    final double[][] chances;

    InYears(int obligor, double[][] pds) {
      Parallel.stopIfInterrupted();
      states = thresholds.obligors.get(obligor);
      chances = thresholds.chances(obligor, kinds, pds);
    }

    /** Returns {@code E (loss / period)^n / n!} by n, from 1 on, and then by year. */
    double[][] moments() {
      double[][] moments = new double[ORDER + 1][chances[0].length];
      for (int move = 0; move < states.moves(); move++) {
        int state = states.stateOf(move);
        double term = 1;
        for (int n = 1; n <= ORDER; n++) {
          term *= states.losses[state] / window.period() / n;
          Vectors.addTo(moments[n], term, chances[state]);
        }
      }
      return moments;
    }

    /** Returns each move's u. */
    Spectrum[] changes() {
      Spectrum[] changes = new Spectrum[states.moves()];
      for (int move = 0; move < changes.length; move++) {
        changes[move] = new LossLaw(states.losses[states.stateOf(move)], 1, 0).change(window);
      }
      return changes;
    }

    /** Writes the first entries of {@code sum p u} in a year. */
    void sumChanges(Spectrum[] changes, int year, int length, Spectrum into) {
      Arrays.fill(into.re, 0, length, 0);
      Arrays.fill(into.im, 0, length, 0);
      for (int move = 0; move < changes.length; move++) {
        into.add(chances[states.stateOf(move)][year], changes[move], 0, length);
      }
    }

    double meanLoss(int year) {
      double mean = 0;
      for (int state = 0; state < chances.length; state++) {
        mean += chances[state][year] * states.losses[state];
      }
      return mean;
    }
  }

  @Override
  public void tabulate(double[][] pds, Spectrum[] rows, double[] means) {
    double[] series =
        Vectors.sum(
            Parallel.chunks(small.length, SMALL_CHUNK, (from, to) -> smallSeries(pds, from, to)));
    for (int year = 0; year < rows.length; year++) {
      Parallel.stopIfInterrupted();
      double[] coefficients =
          Arrays.copyOfRange(series, year * (ORDER + 1), (year + 1) * (ORDER + 1));
      SectorObligors.OnWindow.startRow(coefficients, window, rows[year]);
      means[year] = coefficients[1] * window.period() + shift;
    }
    int moves = large.stream().mapToInt(equal -> states(equal).moves()).max().orElse(1);
    int batch = Math.max(1, Math.min(BATCH, MOST_HELD / moves / window.frequencies()));
    for (int from = 0; from < large.size(); from += batch) {
      multiplyIn(large.subList(from, Math.min(large.size(), from + batch)), pds, rows, means);
    }
    Spectrum shifted = new LossLaw(shift, 1, 0).transform(window, false);
    for (Spectrum row : rows) {
      row.setProduct(row, shifted, 0, row.length);
    }
  }

  private ObligorStates states(List<Integer> equal) {
    return thresholds.obligors.get(equal.get(0));
  }

  /** Returns the series of the log of some small obligors' transform, year after year. */
  private double[] smallSeries(double[][] pds, int from, int to) {
    double[][] sums = new double[ORDER + 1][pds.length];
    for (int i = from; i < to; i++) {
      double[][] moments = new InYears(small[i], pds).moments();
      double[][] logs = new double[ORDER + 1][];
      for (int n = 1; n <= ORDER; n++) {
        logs[n] = moments[n].clone();
        for (int k = 1; k < n; k++) {
          addProducts(logs[n], (double) -k / n, logs[k], moments[n - k]);
        }
        Vectors.addTo(sums[n], 1, logs[n]);
      }
    }
    double[] series = new double[(ORDER + 1) * pds.length];
    Arrays.setAll(series, at -> sums[at % (ORDER + 1)][at / (ORDER + 1)]);
    return series;
  }

  /** Adds a multiple of the products of two arrays, entry by entry. */
  static void addProducts(double[] target, double factor, double[] one, double[] other) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * one[i] * other[i];
    }
  }

  private void multiplyIn(
      List<List<Integer>> batch, double[][] pds, Spectrum[] rows, double[] means) {
    List<InYears> obligors = batch.stream().map(equal -> new InYears(equal.get(0), pds)).toList();
    List<Spectrum[]> changes = obligors.stream().map(InYears::changes).toList();
    Parallel.chunks(
        rows.length,
        Math.max(1, CHUNK / window.frequencies()),
        (from, to) -> {
          Spectrum change = new Spectrum(window.frequencies(), window.frequencies());
          for (int year = from; year < to; year++) {
            Spectrum row = rows[year];
            for (int i = 0; i < batch.size(); i++) {
              int count = batch.get(i).size();
              means[year] += count * obligors.get(i).meanLoss(year);
              obligors.get(i).sumChanges(changes.get(i), year, row.length, change);
              if (count == 1) {
                row.multiplyByOnePlus(1, change);
              } else {
                change.addConstant(1);
                row.multiplyByPower(change, count);
              }
            }
            row.dropBelow(FAINT);
          }
          return from;
        });
  }

  @Override
  public void contribute(
      SectorYears years, SectorObligors.Readings readings, SectorObligors.Sink into) {
    new TailMoves(this, years, readings, into).read();
  }
}

package io.tailsheet.distribution.sectors;

import io.tailsheet.distribution.transform.Spectrum;
import io.tailsheet.numerics.Parallel;
import io.tailsheet.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A sector's transform and mean loss at each node of a grid. Rows are as long as the window; each
 * counts only up to where it has died out, and is 0 from there on.
 */
final class YearTable {
  /** Rows are mixed so many frequencies at a time, which keeps them in cache. */
  private static final int BLOCK = 512;

  final YearGrid grid;
  final Spectrum[] rows;
  final double[] means;

  /** Starts with rows of 0, of no length. */
  YearTable(YearGrid grid, int frequencies) {
    this.grid = grid;
    rows = new Spectrum[grid.nodes.length];
    Arrays.setAll(rows, row -> new Spectrum(frequencies, 0));
    means = new double[rows.length];
  }

  /** Returns the table on another grid, each of whose rows is a weighted sum of these. */
  YearTable mixed(YearGrid other, double[][] weights) {
    YearTable mixed = new YearTable(other, rows[0].re.length);
    int[][] used = new int[weights.length][];
    for (int row = 0; row < weights.length; row++) {
      double[] own = weights[row];
      used[row] = IntStream.range(0, rows.length).filter(i -> own[i] != 0).toArray();
      mixed.rows[row].length = Arrays.stream(used[row]).map(i -> rows[i].length).max().orElse(0);
      mixed.means[row] = Vectors.dot(own, means);
    }
    Parallel.chunks(
        rows[0].re.length,
        BLOCK,
        (from, to) -> {
          for (int row = 0; row < weights.length; row++) {
            addRows(used[row], weights[row], from, to, mixed.rows[row]);
          }
          return from;
        });
    return mixed;
  }

  /** Takes three rows at a time, which saves two thirds of the writing. */
  private void addRows(int[] used, double[] weights, int from, int to, Spectrum into) {
    int next = 0;
    for (; next + 2 < used.length; next += 3) {
      Spectrum a = rows[used[next]];
      Spectrum b = rows[used[next + 1]];
      Spectrum c = rows[used[next + 2]];
      double wa = weights[used[next]];
      double wb = weights[used[next + 1]];
      double wc = weights[used[next + 2]];
      int end = Math.min(to, Math.max(a.length, Math.max(b.length, c.length)));
      addThree(wa, a.re, wb, b.re, wc, c.re, from, end, into.re);
      addThree(wa, a.im, wb, b.im, wc, c.im, from, end, into.im);
    }
    for (; next < used.length; next++) {
      Spectrum row = rows[used[next]];
      into.add(weights[used[next]], row, from, Math.min(to, row.length));
    }
  }

  /** Returns how far the rows that are interpolated from {@code first} on reach. */
  int length(int first) {
    int length = 0;
    for (int i = 0; i < grid.taps(); i++) {
      length = Math.max(length, rows[first + i].length);
    }
    return length;
  }

  double mean(int first, double[] weights) {
    double mean = 0;
    for (int i = 0; i < grid.taps(); i++) {
      mean += weights[i] * means[first + i];
    }
    return mean;
  }

  /** Writes some frequencies of the row that weights from {@link YearGrid#interpolate} give. */
  void interpolate(int first, double[] weights, int from, int to, Spectrum into) {
    if (grid.taps() == 1) {
      System.arraycopy(rows[0].re, from, into.re, from, to - from);
      System.arraycopy(rows[0].im, from, into.im, from, to - from);
      return;
    }
    Spectrum[] r = rows;
    int i = first;
    combine(
        weights,
        r[i].re,
        r[i + 1].re,
        r[i + 2].re,
        r[i + 3].re,
        r[i + 4].re,
        r[i + 5].re,
        from,
        to,
        into.re);
    combine(
        weights,
        r[i].im,
        r[i + 1].im,
        r[i + 2].im,
        r[i + 3].im,
        r[i + 4].im,
        r[i + 5].im,
        from,
        to,
        into.im);
  }

  /** In two loops, each small enough for the compiler to turn into vector instructions. */
  private static void combine(
      double[] weights,
      double[] a,
      double[] b,
      double[] c,
      double[] d,
      double[] e,
      double[] f,
      int from,
      int to,
      double[] into) {
    double wa = weights[0];
    double wb = weights[1];
    double wc = weights[2];
    for (int j = from; j < to; j++) {
      into[j] = wa * a[j] + wb * b[j] + wc * c[j];
    }
    addThree(weights[3], d, weights[4], e, weights[5], f, from, to, into);
  }

  private static void addThree(
      double wa,
      double[] a,
      double wb,
      double[] b,
      double wc,
      double[] c,
      int from,
      int to,
      double[] into) {
    for (int j = from; j < to; j++) {
      into[j] += wa * a[j] + wb * b[j] + wc * c[j];
    }
  }
}

package io.tailsheet.functions.reading.series;

import io.tailsheet.functions.CellColumn;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.Value;
import io.tailsheet.functions.reading.Field;
import io.tailsheet.functions.reading.Header;
import io.tailsheet.functions.reading.NumberGrid;
import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.Interval;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A list or matrix in which each number's place is its meaning, such as deltas or moments. Labels
 * above and to the left are skipped, and so are blanks beyond its end; a blank within is an error.
 */
@Internal
public final class NumberBlock {
  /** The row of the range at which the numbers start, counted from 0. */
  public final int firstRow;

  public final double[][] rows;

  public NumberBlock(String name, Value value, Interval allowed) {
    if (!(value instanceof Range given)) {
      firstRow = 0;
      rows = new double[][] {{Cells.number(value, name, allowed)}};
      return;
    }
    Range range = given.upright();
    int end = range.usedRows();
    int right = range.usedColumns();
    int start = firstRow(range, end);
    int left = right > 1 && isLabels(name, range.cellColumn(0), start, end) ? 1 : 0;
    if (start >= end) {
      throw Refusal.value(name + " holds no numbers");
    }
    if ((long) (end - start) * (right - left) > NumberGrid.MOST_CELLS) {
      throw Refusal.number(
          name + " is " + given + " but the limit is " + NumberGrid.MOST_CELLS + " numbers");
    }
    double[][] numbers = new double[end - start][right - left];
    for (int column = left; column < right; column++) {
      CellColumn cells = range.cellColumn(column);
      String place = right == 1 ? name : name + " (column " + (column + 1) + ")";
      Field field = new Field(place, cells, start, start == 0 ? "" : cells.text(start - 1));
      for (int row = start; row < end; row++) {
        numbers[row - start][column - left] = field.number(row, allowed);
      }
    }
    boolean across = given.rows() == 1;
    firstRow = across ? 0 : start;
    rows = across ? new double[][] {flat(numbers)} : numbers;
  }

  public static double[][] rows(String name, Value value) {
    return new NumberBlock(name, value, Interval.REAL).rows;
  }

  /** Reads one row or column. */
  public static double[] list(String name, Value value) {
    double[][] rows = rows(name, value);
    if (rows.length > 1 && rows[0].length > 1) {
      throw Refusal.value(
          "%s is %d by %d but must be one row or column"
              .formatted(name, rows.length, rows[0].length));
    }
    return flat(rows);
  }

  private static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  /** A blank row is skipped only above a header: without one it may be a number left out. */
  private static int firstRow(Range range, int end) {
    int start = 0;
    for (int row = 0; row < end; row++) {
      boolean headed = false;
      for (int column = 0; column < range.columns(); column++) {
        CellColumn cells = range.cellColumn(column);
        if (Header.namesSeries(cells.text(row))) {
          // A label beside a blank is not a header, unless it is all there is.
          headed |= column > 0 || range.columns() == 1;
        } else if (!cells.isBlank(row)) {
          return start;
        }
      }
      start = headed ? row + 1 : start;
    }
    return end;
  }

  private static boolean isLabels(String name, CellColumn cells, int start, int end) {
    if (!IntStream.range(start, end).allMatch(row -> Header.namesSeries(cells.text(row)))) {
      return false;
    }
    for (int row = start; row < end; row++) {
      if (Header.namesUnit(cells.text(row))) {
        throw Refusal.value(
            "%s in row %d is labelled %s; give plain numbers, and leave the labels out of the range"
                .formatted(name, row + 1, Cells.quote(cells.text(row))));
      }
    }
    return true;
  }
}

package io.tailsheet.functions.migration;

import io.tailsheet.functions.CellColumn;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.Value;
import io.tailsheet.functions.reading.Header;
import io.tailsheet.functions.reading.Role;
import io.tailsheet.functions.reading.RowLabel;
import io.tailsheet.functions.reading.tapes.LoanColumn;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rows of the ratings and the values, matched up. Either range may have titles and a header of
 * its own, but from the first position on they must agree row by row. Immutable.
 */
final class Positions {
  private static final String NAME = "ratings";

  final int[] ratings;
  final double[][] values;

  private final Range range;
  private final CellColumn cells;
  private final int firstRow;
  private final int[] rows;

  // The values' height, and how far down their rows are from the ratings'.
  private final int valuesHeight;
  private final int valuesOffset;

  Positions(Value given, Value givenValues, RatingMatrix matrix) {
    range = column(NAME, given);
    cells = range.cellColumn(0);
    ValueTable table = new ValueTable(Cells.wrap(givenValues), matrix);
    firstRow = firstPosition(table, matrix);
    valuesHeight = table.range.rows();
    valuesOffset = table.firstRow - firstRow;
    rows =
        IntStream.range(firstRow, Math.max(cells.used(), table.usedRows() - valuesOffset))
            .filter(row -> isPosition(row, table))
            .toArray();
    if (rows.length == 0) {
      throw Refusal.value("ratings holds no positions, only totals");
    }
    Map<Value, Integer> known = new HashMap<>();
    ratings =
        Arrays.stream(rows)
            .map(row -> known.computeIfAbsent(cells.get(row), c -> matrix.find(c, place(row))))
            .toArray();
    values = table.read(Arrays.stream(rows).map(row -> row + valuesOffset).toArray());
  }

  private static Range column(String name, Value given) {
    Range range = Cells.wrap(given).upright();
    if (range.columns() != 1) {
      throw Refusal.value(name + " is " + given + " but must be one value, one column or one row");
    }
    return range;
  }

  /** Text above the first rating is a header or a title, unless the values have a row for it. */
  private int firstPosition(ValueTable table, RatingMatrix matrix) {
    long spare =
        IntStream.range(0, cells.used()).filter(row -> !cells.isBlank(row)).count()
            - IntStream.range(table.firstRow, table.usedRows())
                .filter(row -> !table.isEmpty(row))
                .count();
    int row = 0;
    for (; row < cells.used() && matrix.indexOf(cells.get(row)) < 0; row++) {
      if (!cells.isBlank(row) && spare-- <= 0 && !RatingNames.isHeader(cells.get(row))) {
        break;
      }
    }
    return row;
  }

  private boolean isPosition(int row, ValueTable table) {
    boolean valued = !table.isEmpty(row + valuesOffset);
    if (RowLabel.isTotal(cells.text(row))) {
      return false;
    } else if (valued && cells.isBlank(row)) {
      throw Refusal.value(
          "values in row %d has no rating beside it; enter the rating, or leave the row out if it is a total"
              .formatted(row + valuesOffset + 1));
    } else if (!valued && !cells.isBlank(row)) {
      throw Refusal.value(
          "%s is %s but values has nothing beside it; give a row of values for each rating"
              .formatted(place(row), Cells.show(cells.get(row))));
    }
    return valued;
  }

  private static String place(int row) {
    return NAME + " in row " + (row + 1);
  }

  int size() {
    return rows.length;
  }

  /** Returns a position's row in the ratings, counted from 1. */
  int rowNumber(int position) {
    return rows[position] + 1;
  }

  /**
   * Lines a further argument up with the positions. It may be one value, or match the ratings, the
   * values or the positions alone.
   */
  LoanColumn align(Role role, Value given) {
    String name = role.label();
    Range other = column(name, given);
    CellColumn beside = other.cellColumn(0);
    if (!(given instanceof Range)) {
      return new LoanColumn(name, beside, 0, size(), position -> 0);
    }
    int height = other.rows();
    boolean headed = isHeader(beside, role);
    if (height == size() && height != range.rows() && !headed) {
      return new LoanColumn(name, beside, 0, size(), position -> position);
    }
    int offset;
    if (height == range.rows() || height == Range.WHOLE_COLUMN) {
      offset = 0;
    } else if (height == range.rows() - firstRow + (headed ? 1 : 0)) {
      offset = (headed ? 1 : 0) - firstRow;
    } else if (height == valuesHeight) {
      offset = valuesOffset;
    } else {
      throw Refusal.value(
          "%s has %d rows but ratings has %d; give one value, or one for each row"
              .formatted(name, height, height()));
    }
    checkNotShifted(name, beside, firstRow + offset, rows[size() - 1] + offset);
    return new LoanColumn(name, beside, firstRow + offset, size(), i -> rows[i] + offset)
        .expecting(role);
  }

  private static boolean isHeader(CellColumn beside, Role role) {
    return Header.role(beside.text(0)).equals(Optional.of(role))
        && IntStream.range(1, beside.used()).noneMatch(i -> beside.text(i).equals(beside.text(0)));
  }

  /**
   * A range that starts a row late has a value beside the header, and one that is early has more.
   */
  private void checkNotShifted(String name, CellColumn beside, int first, int last) {
    boolean late =
        first > 0
            && !beside.isBlank(first - 1)
            && (beside.isNumeric(first - 1)
                || (beside.isBlank(last) && Header.role(beside.text(first - 1)).isEmpty()));
    boolean early = !beside.isBlank(last + 1) && cells.isBlank(rows[size() - 1] + 1);
    if (late || early) {
      throw Refusal.value(
          "%s in row %d has no position beside it; start both ranges on the same row"
              .formatted(name, late ? first : last + 2));
    }
  }

  private int height() {
    return range.rows() == Range.WHOLE_COLUMN ? cells.used() : range.rows();
  }

  /** Returns a column that can sit beside the ratings, with a number for each position. */
  Range lineUp(double[] numbers) {
    Range.Builder result = new Range.Builder();
    for (int position = size() - 1; position >= 0; position--) {
      result.set(rows[position], 0, numbers[position]);
    }
    return result.build(height(), 1);
  }
}

package io.tailsheet.functions.migration;

import io.tailsheet.functions.CellColumn;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.Parameter;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.Value;
import io.tailsheet.functions.reading.Field;
import io.tailsheet.functions.reading.Header;
import io.tailsheet.functions.reading.Labels;
import io.tailsheet.functions.reading.Unit;
import io.tailsheet.migration.ForwardCurves;
import io.tailsheet.migration.TransitionMatrix;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Forward curves as people keep them: bare, or with years along the top and ratings down the side.
 *
 * @param names the ratings, or none
 */
record RatingCurves(ForwardCurves curves, List<Value> names) {
  private static final String NAME = "curves";
  private static final Pattern DIGITS = Pattern.compile("\\d{1,4}([.,]\\d+)?");

  static final Parameter<RatingCurves> CURVES =
      Parameter.range(
          NAME,
          "Forward zero rates from the horizon, compounded yearly, as fractions: a row for each"
              + " rating but default, best first, and a column for each year. Labels are optional.",
          cells -> read(Cells.wrap(cells)));

  private static RatingCurves read(Range range) {
    int width = Math.max(1, range.usedColumns());
    int top = range.usedRows() > 1 && isYear(range.cellColumn(width - 1)) ? 1 : 0;
    CellColumn left = range.cellColumn(0);
    boolean labelled = width > 1 && (isName(left, top) || (top == 1 && Double.isNaN(year(left))));
    int side = labelled ? 1 : 0;
    int[] rows =
        IntStream.range(top, range.usedRows())
            .filter(row -> range.slice(row, 0, 1, range.columns()).usedRows() > 0)
            .limit(TransitionMatrix.MOST_RATINGS)
            .toArray();
    if (rows.length == 0 || rows.length == TransitionMatrix.MOST_RATINGS) {
      throw Refusal.value(
          "curves must have from 1 to %d rows of rates"
              .formatted(TransitionMatrix.MOST_RATINGS - 1));
    }
    Unit common = top == 1 && labelled ? Header.unit(left.text(0)) : Unit.FRACTION;
    double[][] rates = new double[rows.length][width - side];
    for (int column = side; column < width; column++) {
      CellColumn cells = range.cellColumn(column);
      if (top == 1 && column > side) {
        checkFollows(range.cellColumn(column - 1), cells);
      }
      String name = NAME + " (column " + (column + 1) + ")";
      String header = top == 0 ? "" : common == Unit.FRACTION ? cells.text(0) : left.text(0);
      Field field =
          new Field(name, cells, top, header)
              .judged(name, IntStream.of(rows), () -> false, Field.EDIT_HEADER);
      for (int rating = 0; rating < rows.length; rating++) {
        rates[rating][column - side] = field.number(rows[rating], ForwardCurves.RATE);
      }
    }
    return new RatingCurves(
        ForwardCurves.of(rates),
        labelled ? checked(IntStream.of(rows).mapToObj(left::get).toList()) : List.of());
  }

  /** No rate is a whole number from 1 on. */
  private static boolean isYear(CellColumn cells) {
    double number = cells.number(0);
    return Header.namesSeries(cells.text(0)) || (number >= 1 && number == Math.rint(number));
  }

  private static boolean isName(CellColumn cells, int row) {
    return !cells.isNumeric(row) && cells.text(row).codePoints().anyMatch(Character::isLetter);
  }

  /** Returns the number in a column's header, or NaN. */
  private static double year(CellColumn cells) {
    Matcher digits = DIGITS.matcher(Cells.tidy(cells.text(0)));
    return digits.find() ? Double.parseDouble(digits.group().replace(',', '.')) : cells.number(0);
  }

  private static void checkFollows(CellColumn before, CellColumn cells) {
    if (Math.abs(year(cells) - year(before) - 1) > 0) {
      throw Refusal.value(
          "curves has %s after %s along its top, but needs a column for each year, and rates as fractions"
              .formatted(Cells.show(cells.get(0)), Cells.show(before.get(0))));
    }
  }

  private static List<Value> checked(List<Value> names) {
    Labels labels = new Labels(names, "rating", NAME);
    RatingNames.checkOrder(names, NAME);
    Value last = labels.get(labels.size() - 1);
    if (RatingNames.isDefault(last) && !Labels.key(last, NAME).equals("d")) {
      throw Refusal.value(
          "curves has a row for %s; leave it out, since recovery gives the value in default"
              .formatted(Cells.show(last)));
    }
    return names;
  }
}

package io.tailsheet.functions.migration;

import io.tailsheet.functions.Cells;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.Value;
import io.tailsheet.functions.reading.Field;
import io.tailsheet.functions.reading.Header;
import io.tailsheet.numerics.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Each position's value in every rating: in the matrix's order, or under headers that name them.
 */
final class ValueTable {
  private static final String NAME = "values";

  final Range range;

  /** The first row below the titles and the header. */
  final int firstRow;

  private final RatingMatrix matrix;
  private final boolean headed;

  /** By rating. */
  private final int[] columns;

  ValueTable(Range range, RatingMatrix matrix) {
    this.range = range;
    this.matrix = matrix;
    int first =
        IntStream.range(0, range.usedRows())
            .filter(row -> isData(row) && !namesEveryRating(row))
            .findFirst()
            .orElseThrow(() -> Refusal.value("values holds no numbers"));
    int header = first - 1;
    while (header >= 0 && cells(header).stream().allMatch(Cells::isBlank)) {
      header--;
    }
    firstRow = first;
    headed = header >= 0 && cells(header).stream().filter(c -> !Cells.isBlank(c)).count() > 1;
    columns = headed ? byName(cells(header)) : inOrder();
  }

  private List<Value> cells(int row) {
    return IntStream.range(0, range.columns()).mapToObj(column -> range.get(row, column)).toList();
  }

  private boolean isData(int row) {
    return IntStream.range(0, range.columns())
        .anyMatch(
            column ->
                range.cellColumn(column).isNumeric(row)
                    || range.get(row, column) instanceof Value.Failure);
  }

  /** Grades may be numbers, so a header can look like a position. Two could be one by chance. */
  private boolean namesEveryRating(int row) {
    List<Value> cells = cells(row);
    return (matrix.ratings.size() > 2 || cells.stream().anyMatch(Value.Text.class::isInstance))
        && cells.stream().mapToInt(this::rating).filter(rating -> rating >= 0).distinct().count()
            == matrix.ratings.size();
  }

  /** Returns the rating that a header names, alone or as in "Value at BB", or -1. */
  private int rating(Value header) {
    int whole = matrix.indexOf(header);
    if (whole >= 0 || !(header instanceof Value.Text text) || !Header.isWords(text.value())) {
      return whole;
    }
    int[] named =
        Arrays.stream(Cells.tidy(text.value()).split("[ _():]+", -1))
            .mapToInt(word -> matrix.indexOf(Value.of(word)))
            .filter(rating -> rating >= 0)
            .toArray();
    return named.length == 1 ? named[0] : -1;
  }

  private int[] byName(List<Value> headers) {
    int[] named = headers.stream().mapToInt(this::rating).toArray();
    int[] found = new int[matrix.ratings.size()];
    for (int rating = 0; rating < found.length; rating++) {
      int wanted = rating;
      int[] matches = IntStream.range(0, named.length).filter(c -> named[c] == wanted).toArray();
      if (matches.length != 1) {
        throw Refusal.value(
            "values has %s headed %s; head one column with each rating of matrix, %s, or leave the header out of the range"
                .formatted(
                    matches.length == 0 ? "no column" : matches.length + " columns",
                    matrix.show(rating),
                    matrix.ratings.list()));
      }
      found[rating] = matches[0];
    }
    return found;
  }

  private int[] inOrder() {
    int width = range.usedColumns();
    if (width != matrix.ratings.size()) {
      throw Refusal.value(
          "values has %d columns but matrix has %d ratings; give a column for each of %s"
              .formatted(width, matrix.ratings.size(), matrix.ratings.list()));
    }
    return IntStream.range(0, width).toArray();
  }

  /** Tells whether a row has no value in any rating. */
  boolean isEmpty(int row) {
    for (int column : columns) {
      if (!range.cellColumn(column).isBlank(row)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the number of rows up to the last that has a value. */
  int usedRows() {
    return Arrays.stream(columns).map(column -> range.cellColumn(column).used()).max().orElse(0);
  }

  /** Reads some rows, each by rating. */
  double[][] read(int[] rows) {
    double[][] values = new double[rows.length][columns.length];
    for (int rating = 0; rating < columns.length; rating++) {
      String name = "%s (column %s)".formatted(NAME, matrix.show(rating));
      Field field = new Field(name, range.cellColumn(columns[rating]), firstRow, "");
      for (int i = 0; i < rows.length; i++) {
        values[i][rating] = field.number(rows[i], Interval.REAL);
      }
    }
    int last = columns.length - 1;
    if (!headed && Arrays.stream(values).allMatch(row -> row[0] > 0 && row[last] > row[0])) {
      throw Refusal.value(
          "every position in values is worth more in default, the last column, than in the best"
              + " rating, the first; turn the columns round, or head them with the ratings if that"
              + " is meant");
    }
    return values;
  }
}

package io.tailsheet.functions.migration;

import static io.tailsheet.functions.SheetFunction.Trait.TABLE;
import static io.tailsheet.functions.migration.MigrationFunctions.CATEGORY;
import static io.tailsheet.functions.migration.MigrationFunctions.EXAMPLE_MATRIX;
import static io.tailsheet.functions.migration.RatingCurves.CURVES;
import static io.tailsheet.functions.migration.RatingMatrix.MATRIX;

import io.tailsheet.functions.Call;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.Parameter;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.SheetFunction;
import io.tailsheet.functions.Value;
import io.tailsheet.functions.reading.Header;
import io.tailsheet.functions.reading.NumberGrid;
import io.tailsheet.migration.ForwardCurves;
import io.tailsheet.migration.TransitionMatrix;
import io.tailsheet.numerics.Decimals;
import io.tailsheet.numerics.Interval;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The functions that make tables by rating: bond values, and pds over several years. */
final class RatingTables {
  private static final String EACH = ": one value, or one for each bond.";

  private static final Parameter<Value> FACE =
      Parameter.cells("face", "Face value, negative for a short position" + EACH);
  private static final Parameter<Value> COUPON =
      Parameter.cells("coupon", "Yearly coupon, as a fraction of face" + EACH);
  private static final Parameter<Value> MATURITY =
      Parameter.cells("maturity", "Whole years from today, not from the horizon" + EACH);
  private static final Parameter<Value> RECOVERY =
      Parameter.cells("recovery", "Value in default, as a fraction of face, not the lgd" + EACH);

  private static final Parameter<Value> RATING =
      Parameter.cells("rating", "A rating as the matrix names it, or a column of them.");
  private static final Parameter<Value> YEARS =
      Parameter.cells("years", "A whole number of the matrix's periods, or a row of them.");

  private RatingTables() {}

  static SheetFunction bondValues() {
    return SheetFunction.declare(
            "MIGRATION_VALUES",
            CATEGORY,
            "A row for each bond, with its value in one year in every rating: the coupon then due"
                + " plus later payments on that rating's forward curve, and last recovery * face.")
        .notes(
            "The result lines up with the bonds, and is the values of MIGRATION_VAR. If the bonds"
                + " have a header and curves has labels, its first row names the ratings.")
        .takes(FACE, COUPON, MATURITY, CURVES, RECOVERY)
        .is(TABLE)
        .example("{100;250}, {0.06;0.05}, {3;2}, {0.037,0.043;0.061,0.07}, 0.5")
        .returns(RatingTables::bondValues);
  }

  static SheetFunction pds() {
    return SheetFunction.declare(
            "MIGRATION_PD",
            CATEGORY,
            "Probability of default within some years, from the powers of a transition matrix. A"
                + " column of ratings and a row of years give a table.")
        .notes("Two columns of one length give a result for each row.")
        .takes(MATRIX, RATING, YEARS)
        .is(TABLE)
        .example(EXAMPLE_MATRIX + ", {\"A\";\"B\"}, {1,5,10}")
        .returns(RatingTables::pds);
  }

  private static Value bondValues(Call call) {
    RatingCurves read = call.get(CURVES);
    ForwardCurves curves = read.curves();
    NumberGrid[] terms = {
      column(call, FACE, Interval.REAL),
      column(call, COUPON, Interval.UNIT),
      column(call, MATURITY, Interval.closed(1, TransitionMatrix.MOST_YEARS)),
      column(call, RECOVERY, Interval.UNIT)
    };
    Range values =
        Range.sideBySide(
            IntStream.range(0, curves.size())
                .mapToObj(
                    rating ->
                        NumberGrid.combine(
                            x ->
                                curves.bondValue(rating, x[0], x[1], whole("maturity", x[2]), x[3]),
                            terms))
                .map(Cells::wrap)
                .toArray(Range[]::new));
    boolean headed =
        Stream.of(FACE, COUPON, MATURITY, RECOVERY)
            .anyMatch(term -> isWords(Cells.wrap(call.get(term)).get(0, 0)));
    if (!headed || read.names().isEmpty()) {
      return values;
    }
    List<Value> header =
        Stream.concat(read.names().stream(), Stream.of(Value.of("Default"))).toList();
    return Range.stacked(
        List.of(
            Range.ofRows(List.of(header)), values.slice(1, 0, values.rows() - 1, header.size())));
  }

  private static NumberGrid column(Call call, Parameter<Value> parameter, Interval allowed) {
    Value given = call.get(parameter) instanceof Range row ? row.upright() : call.get(parameter);
    if (given instanceof Range range && range.columns() > 1) {
      throw Refusal.value(
          parameter.name() + " is " + range + " but must be one value, one column or one row");
    }
    return NumberGrid.read(parameter.name(), given, allowed);
  }

  private static int whole(String name, double years) {
    if (!Interval.isAt(years, Math.rint(years))) {
      throw Refusal.number(
          name + " is " + Decimals.text(years) + " but must be a whole number of years");
    }
    return (int) Math.rint(years);
  }

  private static boolean isWords(Value cell) {
    return cell instanceof Value.Text text && Header.isWords(text.value());
  }

  /** A single row or column of either argument stands for every row or column of the other. */
  private static Value pds(Call call) {
    RatingMatrix matrix = call.get(MATRIX);
    Range ratings = trimmed(call.get(RATING));
    Range years = trimmed(call.get(YEARS));
    int rows = Math.max(ratings.rows(), years.rows());
    int columns = Math.max(ratings.columns(), years.columns());
    if (!fits(ratings, rows, columns) || !fits(years, rows, columns)) {
      throw Refusal.value(
          "rating is %s but years is %s; give a column and a row, or ranges of one shape"
              .formatted(ratings, years));
    } else if (columns > 1 && (long) rows * columns > NumberGrid.MOST_CELLS) {
      throw Refusal.number(
          "the table would be %d by %d but the limit is %d cells"
              .formatted(rows, columns, NumberGrid.MOST_CELLS));
    }
    Map<List<Value>, Double> known = new HashMap<>();
    Range.Builder table = new Range.Builder();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        Cell rating = Cell.of("rating", ratings, row, column);
        Cell span = Cell.of("years", years, row, column);
        boolean noRating = rating.isEmpty(RatingNames.isHeader(rating.value()));
        boolean noYears = span.isEmpty(isWords(span.value()));
        boolean paired = ratings.rows() == years.rows() && ratings.columns() == years.columns();
        if (paired ? !(noRating && noYears) : !noRating && !noYears) {
          table.set(
              row,
              column,
              known.computeIfAbsent(
                  List.of(rating.value(), span.value()), pair -> pd(matrix, rating, span)));
        }
      }
    }
    if (known.isEmpty()) {
      throw Refusal.value("rating or years is empty; give at least one of each");
    }
    return Cells.unwrap(table.build(rows, columns));
  }

  private static double pd(RatingMatrix matrix, Cell rating, Cell span) {
    double years =
        Cells.number(span.value(), span.place(), Interval.closed(0, TransitionMatrix.MOST_YEARS));
    return matrix.transitions.pd(
        matrix.find(rating.value(), rating.place()), whole(span.place(), years));
  }

  private static Range trimmed(Value given) {
    Range range = Cells.wrap(given);
    return range.rows() == Range.WHOLE_COLUMN
        ? range.slice(0, 0, Math.max(1, range.usedRows()), range.columns())
        : range;
  }

  private static boolean fits(Range range, int rows, int columns) {
    return (range.rows() == 1 || range.rows() == rows)
        && (range.columns() == 1 || range.columns() == columns);
  }

  /** The cell of an argument that serves one cell of the table. */
  private record Cell(String name, Range range, int row, int column) {
    static Cell of(String name, Range range, int row, int column) {
      return new Cell(name, range, row % range.rows(), column % range.columns());
    }

    Value value() {
      return range.get(row, column);
    }

    /** Tells whether it is blank, or the first of several and reads as a header. */
    boolean isEmpty(boolean readsAsHeader) {
      return Cells.isBlank(value())
          || (readsAsHeader && row + column == 0 && range.rows() + range.columns() > 2);
    }

    String place() {
      return name
          + (range.rows() > 1 ? " in row " + (row + 1) : "")
          + (range.columns() > 1 ? " in column " + (column + 1) : "");
    }
  }
}

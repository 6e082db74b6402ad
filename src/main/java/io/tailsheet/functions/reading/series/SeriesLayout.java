package io.tailsheet.functions.reading.series;

import io.tailsheet.functions.CellColumn;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.Value;
import io.tailsheet.functions.reading.Amounts;
import io.tailsheet.functions.reading.Header;
import io.tailsheet.functions.reading.RowLabel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where the series, their headings and their labels are in a range, turned upright if need be. */
final class SeriesLayout {
  static final int LEAST_ROWS = 10;

  private static final int MOST_LISTED = 8;

  private final String name;
  final Range range;
  final boolean turned;

  /** The first row with a number, and the row after the last. */
  final int start;

  final int end;

  /** The last row of headings above the numbers, or -1. */
  final int header;

  final List<Integer> labels = new ArrayList<>();
  final List<Integer> values = new ArrayList<>();

  SeriesLayout(String name, Value value, int mostSeries, SampleKind kind) {
    this.name = name;
    Range given = Cells.wrap(value);
    // Too short to hold the series as columns, and too wide for that to be what was meant.
    turned =
        given.columns() > 1
            && (given.rows() == 1
                || (given.usedRows() < LEAST_ROWS
                    && given.filledColumns().length >= Math.max(LEAST_ROWS, mostSeries + 2)));
    range = Amounts.asNumbers(name, turned ? transposed(given) : given);
    int used = range.usedRows();
    start =
        IntStream.range(0, used)
            .filter(row -> hasNumber(row) && !headsDates(row))
            .findFirst()
            .orElse(used);
    if (start == used) {
      throw noNumbers(used);
    }
    int last = used - 1;
    while (!hasNumber(last)) {
      last--;
    }
    end = last + 1;
    int above = start - 1;
    while (above >= 0 && (!hasHeading(above) || isDated(above))) {
      above--;
    }
    header = above;
    for (int column = 0; column < range.columns(); column++) {
      (isLabels(column, mostSeries == 1 || values.isEmpty()) ? labels : values).add(column);
    }
    if (values.size() > (kind.isPrices() ? 1 : mostSeries)
        && DateColumn.holdsSerials(range.cellColumn(values.get(0)), start, end)) {
      labels.add(values.remove(0));
    }
  }

  void keepOnly(String wanted) {
    String known = headings();
    values.removeIf(
        column -> headings(column).stream().map(Cells::fold).noneMatch(Cells.fold(wanted)::equals));
    if (values.size() != 1) {
      throw Refusal.value(
          "column is %s, but %s has %s with that header%s"
              .formatted(
                  Cells.quote(wanted),
                  name,
                  values.isEmpty() ? "no series" : values.size() + " series",
                  known.isEmpty() ? "" : "; its headers are " + known));
    }
  }

  private static Range transposed(Range range) {
    Range.Builder builder = new Range.Builder();
    for (int column = 0; column < range.columns(); column++) {
      for (int row = 0; row < range.cellColumn(column).used(); row++) {
        builder.set(column, row, range.get(row, column));
      }
    }
    return builder.build(range.columns(), Math.max(1, range.usedRows()));
  }

  boolean hasNumber(int row) {
    return IntStream.range(0, range.columns()).anyMatch(c -> range.cellColumn(c).isNumeric(row));
  }

  private boolean hasHeading(int row) {
    return IntStream.range(0, range.columns())
        .anyMatch(c -> SeriesHeader.namesSeries(range.cellColumn(c).text(row)));
  }

  /** Such a row is a header even if it has numbers, as the codes of Japanese shares are. */
  private boolean headsDates(int row) {
    return IntStream.range(0, range.columns())
        .mapToObj(range::cellColumn)
        .anyMatch(
            cells ->
                !cells.text(row).isEmpty()
                    && SeriesHeader.namesDates(cells.text(row))
                    && hasDate(cells, row + 1));
  }

  private static boolean hasDate(CellColumn cells, int row) {
    return isDate(cells.text(row)) || DateColumn.mayBeDate(cells.number(row));
  }

  static boolean isDate(String text) {
    return RowLabel.isDate(text) || DateText.isSpelled(text);
  }

  /** A row with a date where the numbers have theirs is an observation, whatever else it holds. */
  boolean isDated(int row) {
    return IntStream.range(0, range.columns())
        .mapToObj(range::cellColumn)
        .anyMatch(cells -> isDate(cells.text(row)) && isDate(cells.text(start)));
  }

  String heading(int column) {
    return header < 0 ? "" : range.cellColumn(column).text(header);
  }

  /** Returns the text above a series, nearest first: a download may have three rows of it. */
  private List<String> headings(int column) {
    return IntStream.iterate(header, row -> row >= 0, row -> row - 1)
        .mapToObj(row -> range.get(row, column))
        .map(
            cell ->
                cell instanceof Value.Text text
                    ? text.value()
                    : cell instanceof Value.Num ? Cells.show(cell) : "")
        .filter(text -> !text.isBlank())
        .limit(MOST_LISTED)
        .toList();
  }

  String title(int column) {
    return headings(column).stream().findFirst().orElse("");
  }

  /** Lists, for a message, the nearest heading that each series has to itself. */
  String headings() {
    List<Integer> shown = values.subList(0, Math.min(values.size(), MOST_LISTED));
    return shown.stream()
        .flatMap(
            column ->
                headings(column).stream()
                    .filter(
                        text -> shown.stream().filter(c -> headings(c).contains(text)).count() == 1)
                    .limit(1))
        .map(Cells::quote)
        .collect(Collectors.joining(", "));
  }

  /**
   * Dates are known by their header or their form. Words after a column of numbers may stand where
   * a further series should be, so they are labels only if none can follow.
   */
  private boolean isLabels(int column, boolean mayBeWords) {
    CellColumn cells = range.cellColumn(column);
    if (SeriesHeader.namesDates(heading(column))
        && IntStream.range(start, end)
            .noneMatch(row -> cells.number(row) < 0 || cells.text(row).startsWith("-"))) {
      return true;
    }
    return IntStream.range(start, end).noneMatch(row -> cells.isNumeric(row))
        && IntStream.range(start, end)
            .mapToObj(cells::text)
            .anyMatch(text -> isDate(text) || (mayBeWords && Header.namesSeries(text)));
  }

  /** Prefers labels that have the form of dates to those that only have the header. */
  Optional<CellColumn> dates(int[] rows) {
    return labels.stream()
        .filter(
            column -> Arrays.stream(rows).anyMatch(row -> hasDate(range.cellColumn(column), row)))
        .findFirst()
        .or(() -> labels.stream().filter(c -> SeriesHeader.namesDates(heading(c))).findFirst())
        .map(range::cellColumn);
  }

  private Refusal noNumbers(int used) {
    for (int row = 0; row < used; row++) {
      for (int column = 0; column < range.columns(); column++) {
        if (range.get(row, column) instanceof Value.Failure) {
          return notANumber(column, row);
        }
      }
    }
    return Refusal.value(
        "%s holds no numbers but needs at least %d, such as daily returns"
            .formatted(name, LEAST_ROWS));
  }

  Refusal notANumber(int column, int row) {
    return Cells.notA(
        "number", range.get(row, column), place(column) + " in " + along() + " " + (row + 1));
  }

  String place(int column) {
    return range.columns() == 1 ? name : name + " (" + across() + " " + (column + 1) + ")";
  }

  /** Returns what the user sees an observation as. */
  String along() {
    return turned ? "column" : "row";
  }

  /** Returns what the user sees a series as. */
  String across() {
    return turned ? "row" : "column";
  }
}

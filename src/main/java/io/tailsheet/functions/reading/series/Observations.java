package io.tailsheet.functions.reading.series;

import io.tailsheet.functions.CellColumn;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.Value;
import io.tailsheet.functions.reading.Field;
import io.tailsheet.functions.reading.Header;
import io.tailsheet.functions.reading.RowLabel;
import io.tailsheet.numerics.Decimals;
import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Reads series of returns or factor changes as people keep them. Titles, a header, columns of dates
 * or labels, labelled summary rows, notes at the end and incomplete rows are skipped. Anything else
 * that is not a number is an error. Prices are refused, or turned into returns if they are
 * declared.
 */
@Internal
public final class Observations {

  /** Summaries are looked for in this many rows at the end. */
  private static final int FOOT = 12;

  /** How data libraries write a missing value. A dash is not here, since accounts write 0 so. */
  private static final Set<String> MISSING =
      Set.of("nan", "na", "n/a", "<na>", "null", "none", "missing", ".", "#n/a n/a");

  /** Most returns are below this as fractions, and above it in percent or basis points. */
  private static final double USUAL_FRACTION = 0.03;

  private final String name;
  private final SampleKind kind;
  private final SeriesLayout layout;
  private final Range range;
  private final List<Integer> values;

  /** The complete rows, and each series' numbers in them. */
  private static final class Points {
    final int[] rows;
    final double[][] series;

    Points(int[] rows, double[][] series) {
      this.rows = rows;
      this.series = series;
    }
  }

  /**
   * One series.
   *
   * @param lossHeader its header if that says losses and some are positive, and otherwise ""
   */
  @SuppressWarnings("ArrayRecordComponent") // Its one reader only passes the array on.
  public record Series(double[] numbers, String lossHeader) {}

  private Observations(String name, Value value, int mostSeries, SampleKind kind) {
    this.name = name;
    this.kind = kind;
    layout = new SeriesLayout(name, value, mostSeries, kind);
    range = layout.range;
    values = layout.values;
  }

  /** Reads one series, from a column or a row: the only one, or that with a given header. */
  public static Series series(String name, Value value, SampleKind kind, Optional<String> header) {
    Observations cells = new Observations(name, value, 1, kind);
    cells.values.removeIf(column -> cells.range.cellColumn(column).used() <= cells.layout.start);
    header.ifPresent(cells.layout::keepOnly);
    if (cells.values.size() > 1) {
      throw cells.severalSeries();
    }
    double[] numbers = cells.read()[0];
    String title = cells.layout.title(cells.values.get(0));
    boolean losses =
        !kind.isPrices()
            && SeriesHeader.namesLosses(title)
            && Arrays.stream(numbers).anyMatch(x -> x > 0);
    return new Series(numbers, losses ? title : "");
  }

  /** Reads an array for each series, of which the caller has use for {@code mostSeries}. */
  public static double[][] table(String name, Value value, int mostSeries, SampleKind kind) {
    return new Observations(name, value, mostSeries, kind).read();
  }

  private Refusal severalSeries() {
    String known = layout.headings();
    boolean prices = kind == SampleKind.CHANGES && values.stream().anyMatch(this::holdsPrices);
    return Refusal.value(
        "%s has %d %ss of numbers but must be one row or column; pass one alone%s%s"
            .formatted(
                name,
                values.size(),
                layout.across(),
                known.isEmpty() ? "" : ", or choose from " + known + " with the option column=",
                prices ? ". It holds prices, which also need the option input=prices" : ""));
  }

  private boolean holdsPrices(int column) {
    CellColumn cells = range.cellColumn(column);
    double[] numbers =
        IntStream.range(layout.start, layout.end)
            .mapToDouble(cells::number)
            .filter(Double::isFinite)
            .toArray();
    return numbers.length >= SeriesLayout.LEAST_ROWS
        && PriceLevels.resemble(numbers, layout.title(column));
  }

  private static boolean isMissing(CellColumn cells, int row) {
    return Double.isNaN(cells.number(row))
        && (cells.isBlank(row) || MISSING.contains(Cells.fold(cells.text(row))));
  }

  private double[][] read() {
    Points points = points();
    if (kind.isPrices()) {
      return returns(points);
    }
    for (int i = 0; kind == SampleKind.CHANGES && i < values.size(); i++) {
      refusePrices(values.get(i), points.series[i]);
      refuseFractionsUnderUnit(values.get(i), points.rows);
    }
    return points.series;
  }

  private void refusePrices(int column, double[] series) {
    if (PriceLevels.resemble(series, layout.title(column))) {
      throw Refusal.value(
          "%s looks like prices, such as %s then %s, but must hold returns or P&L; add the option input=prices to take their returns, or input=as-is if they are not prices"
              .formatted(
                  values.size() == 1 ? name : layout.place(column),
                  Decimals.text(series[0], 7),
                  Decimals.text(series[1], 7)));
    }
  }

  /** A cell that shows 1.2% holds 0.012, and so does a data library's pct_change. */
  private void refuseFractionsUnderUnit(int column, int[] rows) {
    if (!SeriesHeader.namesUnit(layout.heading(column))) {
      return;
    }
    double[] sizes =
        Arrays.stream(rows)
            .mapToDouble(row -> Math.abs(range.cellColumn(column).number(row)))
            .filter(size -> size > 0)
            .toArray();
    if (Arrays.stream(sizes).allMatch(size -> size <= 1)
        && 2 * Arrays.stream(sizes).filter(size -> size < USUAL_FRACTION).count() > sizes.length) {
      throw Refusal.value(
          "%s is headed %s, but its numbers are small enough to be fractions already; if they are, head it \"Return\", and if not, add the option input=as-is"
              .formatted(
                  values.size() == 1 ? name : layout.place(column),
                  Cells.quote(layout.heading(column))));
    }
  }

  /** A row without a price is a day without trading, so the next return spans it. */
  private double[][] returns(Points prices) {
    int[] rows = prices.rows;
    for (int i = 0; i < values.size(); i++) {
      for (int j = 0; j < rows.length; j++) {
        if (prices.series[i][j] <= 0) {
          throw Refusal.number(
              "%s in %s %d is %s, but with input=prices must be above 0; leave a missing price blank, and for returns leave the option out"
                  .formatted(
                      layout.place(values.get(i)),
                      layout.along(),
                      rows[j] + 1,
                      Decimals.text(prices.series[i][j])));
        }
      }
    }
    int[] order =
        layout
            .dates(rows)
            .map(
                cells ->
                    new DateColumn(
                        cells, rows, r -> name + " in " + layout.along() + " " + (r + 1)))
            .map(DateColumn::order)
            .orElseGet(() -> IntStream.range(0, rows.length).toArray());
    return Arrays.stream(prices.series)
        .map(
            series ->
                IntStream.range(1, order.length)
                    .mapToDouble(j -> kind.change(series[order[j - 1]], series[order[j]]))
                    .toArray())
        .toArray(double[][]::new);
  }

  private Points points() {
    if (values.isEmpty()) {
      throw Refusal.value(name + " holds only dates or labels; pass the returns");
    }
    checkEdges();
    Field[] fields = values.stream().map(this::field).toArray(Field[]::new);
    double[][] series = new double[fields.length][layout.end - layout.start];
    int[] rows = new int[layout.end - layout.start];
    CellColumn[] cells = values.stream().map(range::cellColumn).toArray(CellColumn[]::new);
    int count = 0;
    RunningSummary[] above = new RunningSummary[fields.length];
    Arrays.setAll(above, i -> new RunningSummary());
    double[] numbers = new double[fields.length];
    for (int row = layout.start; row < layout.end; row++) {
      if (!layout.labels.isEmpty() && isSummary(row)) {
        continue;
      }
      boolean complete = true;
      for (int i = 0; i < fields.length; i++) {
        numbers[i] = isMissing(cells[i], row) ? Double.NaN : number(fields[i], row);
        complete &= !Double.isNaN(numbers[i]);
        series[i][count] = numbers[i];
      }
      if (complete && row >= layout.end - FOOT && count >= SeriesLayout.LEAST_ROWS - 1) {
        refuseSummary(row, numbers, above);
      }
      for (int i = 0; i < fields.length; i++) {
        if (!Double.isNaN(numbers[i])) {
          above[i].add(numbers[i]);
        }
      }
      rows[count] = row;
      count += complete ? 1 : 0;
    }
    int least = kind.isPrices() ? SeriesLayout.LEAST_ROWS + 1 : SeriesLayout.LEAST_ROWS;
    if (count < least) {
      throw Refusal.value(
          "%s needs at least %d %s but has %d"
              .formatted(
                  name,
                  least,
                  fields.length == 1 ? "numbers" : "complete " + layout.along() + "s",
                  count));
    }
    for (int i = 0; i < series.length; i++) {
      series[i] = count == series[i].length ? series[i] : Arrays.copyOf(series[i], count);
    }
    return new Points(Arrays.copyOf(rows, count), series);
  }

  private Field field(int column) {
    CellColumn cells = range.cellColumn(column);
    if (cells.used() <= layout.start) {
      throw Refusal.value(layout.place(column) + " holds no numbers; leave it out of the range");
    }
    return new Field(
        layout.place(column), cells, layout.start, SeriesHeader.spaced(layout.heading(column)));
  }

  private double number(Field field, int row) {
    try {
      return field.number(row, Interval.REAL);
    } catch (Refusal e) {
      // A field takes itself for a column.
      String message = String.valueOf(e.getMessage());
      throw layout.turned
          ? new Refusal(e.code(), message.replaceFirst(" in row ", " in column "))
          : e;
    }
  }

  /** Between the header and the numbers, and after them, a faulty cell may be a lost point. */
  private void checkEdges() {
    boolean hasUnit =
        values.stream().anyMatch(column -> SeriesHeader.namesUnit(layout.heading(column)));
    for (int column = 0; column < range.columns(); column++) {
      CellColumn cells = range.cellColumn(column);
      for (int row = 0; !hasUnit && row < layout.header; row++) {
        if (!kind.isPrices() && SeriesHeader.namesUnit(cells.text(row))) {
          throw Refusal.value(
              "%s has the title %s, whose unit its header lacks; add it, as in \"Return (%%)\", or start the range at the header"
                  .formatted(name, Cells.quote(cells.text(row))));
        }
      }
    }
    for (int column : values) {
      CellColumn cells = range.cellColumn(column);
      int[] rows =
          IntStream.concat(
                  IntStream.range(layout.header + 1, layout.start),
                  IntStream.range(layout.end, cells.used()))
              .toArray();
      for (int row : rows) {
        if (!isMissing(cells, row) && (!Header.isWords(cells.text(row)) || layout.isDated(row))) {
          throw layout.notANumber(column, row);
        }
      }
    }
  }

  private boolean isSummary(int row) {
    for (int column : layout.labels) {
      CellColumn cells = range.cellColumn(column);
      String label = cells.text(row);
      if (label.isEmpty() || SeriesLayout.isDate(label)) {
        continue;
      }
      if (RowLabel.isSummary(label)) {
        return true;
      }
      boolean dated =
          cells.isNumeric(layout.start) || SeriesLayout.isDate(cells.text(layout.start));
      if (dated
          && Header.isWords(label)
          && values.stream().anyMatch(other -> range.cellColumn(other).isNumeric(row))) {
        throw Refusal.value(
            "%s in %s %d is labelled %s, not with a date; leave it out of the range"
                .formatted(name, layout.along(), row + 1, Cells.quote(label)));
      }
    }
    return false;
  }

  private void refuseSummary(int row, double[] numbers, RunningSummary[] above) {
    boolean telling = !layout.hasNumber(row - 1);
    for (int i = 0; i < numbers.length; i++) {
      if (above[i].resembled(numbers[i]).isEmpty()) {
        return;
      }
      telling |= above[i].isBeyondChance(numbers[i]);
    }
    if (telling) {
      throw Refusal.value(
          "%s in %s %d is %s, which looks like the %s of the numbers before it; end the range before it"
              .formatted(
                  name,
                  layout.along(),
                  row + 1,
                  Decimals.text(numbers[0], 6),
                  above[0].resembled(numbers[0]).orElseThrow()));
    }
  }
}

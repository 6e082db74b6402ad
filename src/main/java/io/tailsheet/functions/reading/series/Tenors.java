package io.tailsheet.functions.reading.series;

import io.tailsheet.cva.Months;
import io.tailsheet.functions.CellColumn;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.NumberText;
import io.tailsheet.functions.Parameter;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.Value;
import io.tailsheet.functions.reading.Header;
import io.tailsheet.functions.reading.NumberGrid;
import io.tailsheet.functions.reading.Unit;
import io.tailsheet.numerics.Decimals;
import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.Interval;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads times as people quote them: 6M, 10Y, 1Y6M, 18 months, or a number of years. */
@Internal
public final class Tenors {
  private static final String COUNT = "(\\d{1,6}(?:\\.\\d{1,15})?)[ -]?";
  private static final Pattern QUOTED =
      Pattern.compile(
          "(?=.)(?:%1$s(?:y|yrs?|years?|年))? ?(?:%1$s(?:m|mos?|mths?|months?|[かカヵヶ]月))?"
              .formatted(COUNT));
  private static final Pattern IN_MONTHS =
      Pattern.compile("(?<![a-z\\d]|\\d[ -])(months|mths)\\b|[(\\[](m|mo|month)[)\\]]|^month$|月数");

  private static final Pattern IN_DAYS =
      Pattern.compile("(?<![a-z\\d]|\\d[ -])(days|weeks)[)\\]]?$|^(days|weeks) to\\b|日数");

  /** Anything longer is a count of days, or a date. */
  private static final int LONGEST_MATURITY = 100;

  /** A tape whose median maturity is above this many years probably counts months. */
  public static final double LONG_MEDIAN = 30;

  private static final Pattern BASELS_M = Pattern.compile("maturity ?[(\\[]m[)\\]]");
  private static final int LONGEST_M = 5;

  private Tenors() {}

  /** Returns the years that a cell spells with a unit, or NaN if it does not. */
  public static double quoted(Value cell) {
    if (!(cell instanceof Value.Text text)) {
      return Double.NaN;
    }
    Matcher parts = QUOTED.matcher(Cells.fold(text.value()));
    return parts.matches()
        ? count(parts.group(1)) + count(parts.group(2)) / Months.PER_YEAR
        : Double.NaN;
  }

  private static double count(@Nullable String digits) {
    return digits == null ? 0 : Double.parseDouble(digits);
  }

  /** Reads a time in years; a bare number counts units of which a year has {@code perYear}. */
  public static double years(Value cell, String place, int perYear) {
    double quoted = quoted(cell);
    if (!Double.isNaN(quoted)) {
      return quoted;
    }
    if (cell instanceof Value.Text text && !NumberText.isNumber(text.value())) {
      throw Cells.notA("number of years or a tenor such as 6M or 10Y", cell, place);
    }
    return Cells.number(cell, place, Interval.REAL) / perYear;
  }

  /** Declares a single maturity, which may be quoted as a tenor. */
  public static Parameter<Double> maturity(String meaning, Interval allowed) {
    return Parameter.scalar(
        "maturity", meaning, cell -> maturity(years(cell, "maturity", 1), "maturity", allowed));
  }

  /** Returns a maturity in years if it is allowed, and is not so long that it must be a mistake. */
  public static double maturity(double years, String place, Interval allowed) {
    if (years > LONGEST_MATURITY) {
      throw Refusal.number(
          "%s is %s but must be at most %d years; give the years that remain, not days or a date"
              .formatted(place, Decimals.text(years), LONGEST_MATURITY));
    }
    return Cells.within(years, place, allowed);
  }

  /** Declares a time or a range of them, for a result of the same shape. */
  public static Parameter<NumberGrid> times(String name, String help, Interval allowed) {
    return Parameter.range(
        name, help, value -> NumberGrid.read(name, inYears(name, value), allowed));
  }

  /** Returns the cells with each quoted tenor, or count under a header of months, in years. */
  public static Value inYears(String name, Value value) {
    Range range = Cells.wrap(value);
    if (IntStream.range(0, range.columns())
        .allMatch(c -> range.cellColumn(c).usedByOthers() == 0)) {
      return value;
    }
    boolean across = range.rows() == 1;
    Range lines = range.upright();
    Range.Builder years = new Range.Builder();
    for (int line = 0; line < lines.columns(); line++) {
      CellColumn cells = lines.cellColumn(line);
      int perYear = isBaselsM(cells) ? 1 : perYear(name, header(cells));
      for (int i = 0; i < cells.used(); i++) {
        Value cell = cells.get(i);
        if (!Double.isNaN(quoted(cell)) || (perYear > 1 && cells.isNumeric(i))) {
          cell =
              Value.of(
                  years(cell, name + (across ? " in column " : " in row ") + (i + 1), perYear));
        }
        years.set(across ? 0 : i, across ? i : line, cell);
      }
    }
    return Cells.unwrap(years.build(range.rows(), range.columns()));
  }

  /** Returns a tape's maturities in years, refusing bare numbers that are likelier to be months. */
  public static Value ofTape(String name, Range headed) {
    Value years = inYears(name, headed);
    double[] numbers = numbers(Cells.wrap(years).cellColumn(0));
    double median = numbers.length == 0 ? 0 : Unit.median(numbers);
    // Longer ones, such as dates, are refused by their row.
    if (median > LONG_MEDIAN && median <= LONGEST_MATURITY) {
      throw Refusal.number(
          "%s has a median of %s, too long for years; put months in its header, or convert it"
              .formatted(name, Decimals.text(median)));
    }
    return years;
  }

  /** "Maturity (M)" may be in months, or name the M of the IRB formula, which is in years. */
  private static boolean isBaselsM(CellColumn cells) {
    return BASELS_M.matcher(Cells.fold(header(cells))).find()
        && Arrays.stream(numbers(cells)).allMatch(years -> years <= LONGEST_M);
  }

  private static double[] numbers(CellColumn cells) {
    return IntStream.range(0, cells.used())
        .mapToDouble(cells::number)
        .filter(x -> !Double.isNaN(x))
        .toArray();
  }

  /** Returns the last text before the first time, or "". */
  private static String header(CellColumn cells) {
    String header = "";
    for (int i = 0;
        i < cells.used() && !cells.isNumeric(i) && Double.isNaN(quoted(cells.get(i)));
        i++) {
      header = cells.isBlank(i) ? header : cells.text(i);
    }
    return header;
  }

  /** Returns 12 for a header that says its numbers are months, and otherwise 1. */
  static int perYear(String name, String header) {
    if (IN_DAYS.matcher(Header.spaced(header)).find()) {
      throw Refusal.value(
          "%s is headed %s but must be in years or months; convert it by your own day count"
              .formatted(name, Cells.quote(header)));
    }
    return namesMonths(header) ? Months.PER_YEAR : 1;
  }

  public static boolean namesMonths(String header) {
    return IN_MONTHS.matcher(Header.spaced(header)).find();
  }
}

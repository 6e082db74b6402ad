package io.tailsheet.functions.reading.series;

import io.tailsheet.functions.CellColumn;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.NumberText;
import io.tailsheet.functions.Refusal;
import io.tailsheet.numerics.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Puts prices in the order of their dates, or refuses the date that leaves the order in doubt. */
final class DateColumn {
  /** A spreadsheet's numbers for the years 1950 to 2099. */
  private static final Interval SERIALS = Interval.closed(18_264, 73_050);

  private static final Interval YYYYMM = Interval.closed(180_001, 209_912);
  private static final Interval YYYYMMDD = Interval.closed(18_000_101, 20_991_231);

  /** Other numbers of this size may be ddmmyy or ddmmyyyy, which do not rise with time. */
  private static final Interval RUN_TOGETHER = Interval.closed(100_000, 99_999_999);

  /** Unix time in seconds from 1973 on; larger numbers are in smaller units. */
  private static final Interval UNIX_SECONDS = Interval.closed(1e8, 1e10);

  /** A hole is longer than any holiday, and than this many usual steps. */
  private static final int LONGEST_CLOSURE_DAYS = 45;

  private static final int MOST_STEPS = 10;

  private static final String WITHOUT =
      ", or leave the dates out of the range and give the prices oldest first";

  private final CellColumn cells;
  private final int[] rows;
  private final IntFunction<String> place;

  /** Takes the rows that have prices; {@code place} names one of them, counted from 0. */
  DateColumn(CellColumn cells, int[] rows, IntFunction<String> place) {
    this.cells = cells;
    this.rows = rows;
    this.place = place;
  }

  /** Tells whether a number could be a date, as a serial number or as 20240301. */
  static boolean mayBeDate(double number) {
    return SERIALS.contains(number) || (YYYYMMDD.contains(number) && !Double.isNaN(day(number)));
  }

  /**
   * Tells whether numbers with no header to say so are dates: whole, and either all in one
   * direction or mostly a day apart, so that one date out of place does not make them prices.
   */
  static boolean holdsSerials(CellColumn cells, int from, int to) {
    double[] numbers =
        IntStream.range(from, to).mapToDouble(cells::number).filter(Double::isFinite).toArray();
    return numbers.length > 1
        && numbers[0] != numbers[numbers.length - 1]
        && Arrays.stream(numbers).allMatch(x -> x == Math.rint(x) && mayBeDate(x))
        && (isInOrder(numbers) || goDayByDay(numbers, 1) || goDayByDay(numbers, -1));
  }

  private static boolean goDayByDay(double[] days, int step) {
    return 2 * IntStream.range(1, days.length).filter(i -> days[i] - days[i - 1] == step).count()
        > days.length;
  }

  /** Returns the places within the rows, from the oldest to the newest. */
  int[] order() {
    double[] days = cells.isNumeric(rows[0]) ? numbers() : texts();
    int[] order = order(days);
    double[] steps = new double[order.length - 1];
    Arrays.setAll(steps, i -> days[order[i + 1]] - days[order[i]]);
    double usual = Arrays.stream(steps).sorted().toArray()[steps.length / 2];
    for (int i = 0; i < steps.length; i++) {
      if (steps[i] == 0) {
        throw Refusal.value(
            "%s, which is repeated from %s; keep one price for each date"
                .formatted(dated(order[i + 1]), place.apply(rows[order[i]])));
      }
    }
    for (int i = 0; i < steps.length; i++) {
      if (steps[i] > Math.max(LONGEST_CLOSURE_DAYS, MOST_STEPS * usual)) {
        throw Refusal.value(
            "%s, after a gap since %s that is too long for one return; correct the date, use the prices on one side of the gap%s"
                .formatted(dated(order[i + 1]), shown(order[i]), WITHOUT));
      }
    }
    return order;
  }

  private double[] numbers() {
    double[] days = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      String text = cells.text(rows[i]);
      // Text such as 1.10 is a day and a month as likely as a number.
      boolean digits = !text.isEmpty() && text.strip().chars().allMatch(Character::isDigit);
      days[i] = day(digits ? NumberText.parse(text, NumberText.Mark.POINT) : cells.number(rows[i]));
      if (Double.isNaN(days[i])) {
        throw unreadable(i);
      }
    }
    return days;
  }

  /** Any other number, such as a serial, a year or a count of days, is its own measure of time. */
  private static double day(double number) {
    int whole = (int) number;
    if (YYYYMMDD.contains(number)) {
      return DateText.epochDay(whole / 10_000, whole / 100 % 100, whole % 100);
    } else if (YYYYMM.contains(number)) {
      return DateText.epochDay(whole / 100, whole % 100, 1);
    } else if (RUN_TOGETHER.contains(number)) {
      return Double.NaN;
    }
    double seconds = number;
    while (seconds > UNIX_SECONDS.high()) {
      seconds /= 1000;
    }
    return number < UNIX_SECONDS.low() ? number : seconds / DateText.SECONDS_A_DAY;
  }

  /** One layout must suit every date. Where several do, they must agree on the order. */
  private double[] texts() {
    List<DateText> dates =
        IntStream.range(0, rows.length)
            .mapToObj(i -> DateText.of(cells.text(rows[i])).orElseThrow(() -> unreadable(i)))
            .toList();
    List<double[]> readings = new ArrayList<>();
    int furthest = 0;
    for (DateText.Layout layout : DateText.Layout.values()) {
      double[] days = dates.stream().mapToDouble(date -> date.day(layout)).toArray();
      int read = (int) Arrays.stream(days).takeWhile(Double::isFinite).count();
      furthest = Math.max(furthest, read);
      if (read == days.length && readings.stream().noneMatch(r -> Arrays.equals(r, days))) {
        readings.add(days);
      }
    }
    if (readings.isEmpty()) {
      throw unreadable(furthest);
    }
    // Nearly any date with a short year can be read year first, though seldom in order.
    if (!dates.get(0).hasLongYear() && readings.stream().anyMatch(DateColumn::isInOrder)) {
      readings.removeIf(days -> !isInOrder(days));
    }
    for (double[] other : readings.subList(1, readings.size())) {
      if (!Arrays.equals(order(readings.get(0)), order(other))) {
        throw Refusal.value(
            "%s, which is ambiguous: no date shows which number is the day; write the dates as 2024-03-01%s"
                .formatted(dated(Arrays.mismatch(readings.get(0), other)), WITHOUT));
      }
    }
    // Of the readings that agree, the evenest is the one that was meant.
    return readings.stream().min(Comparator.comparingDouble(DateColumn::unevenness)).orElseThrow();
  }

  private static double unevenness(double[] days) {
    double[] sorted = Arrays.stream(days).sorted().toArray();
    double longest =
        IntStream.range(1, days.length).mapToDouble(i -> sorted[i] - sorted[i - 1]).max().orElse(0);
    return longest / (sorted[days.length - 1] - sorted[0]);
  }

  private static boolean isInOrder(double[] days) {
    return IntStream.range(1, days.length).allMatch(i -> days[i] >= days[i - 1])
        || IntStream.range(1, days.length).allMatch(i -> days[i] <= days[i - 1]);
  }

  private static int[] order(double[] days) {
    return IntStream.range(0, days.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> days[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  private Refusal unreadable(int i) {
    if (cells.isBlank(rows[i])) {
      return Refusal.value(place.apply(rows[i]) + " has a price but no date; add it" + WITHOUT);
    }
    return Refusal.value(
        "%s, which is no date%s; write all the dates as 2024-03-01%s"
            .formatted(
                dated(i), i == 0 ? " that can be read" : " in the form of those before", WITHOUT));
  }

  private String dated(int i) {
    return place.apply(rows[i]) + " has the date " + shown(i);
  }

  private String shown(int i) {
    return Cells.show(cells.get(rows[i]));
  }
}

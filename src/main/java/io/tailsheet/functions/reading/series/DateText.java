package io.tailsheet.functions.reading.series;

import io.tailsheet.functions.Cells;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A date written as text, split into its numbers. Which of them is the day may take the whole
 * column to tell.
 */
final class DateText {
  /** Where the year, the month and the day stand among three numbers. */
  enum Layout {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
  }

  private static final Pattern TIME =
      Pattern.compile(
          "[t ,]+(\\d{1,2}):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?([ap]m)?"
              + " ?(?:z|utc|gmt|([-+]\\d\\d):?(\\d\\d)?)?$");

  private static final Pattern WEEKDAY =
      Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+| ?\\([月火水木金土日]\\)$");

  private static final Pattern QUARTER =
      Pattern.compile("(\\d{4})[- ]?q([1-4])|q([1-4])[-/ ]?(\\d{4})");

  private static final String PART = "(\\d{1,4}|[a-zä]{3,9})(?:st|nd|rd|th)?";
  private static final String BETWEEN = "(?:[-/.,年月 ]{1,2}|(?<=\\d)(?=[a-z])|(?<=[a-z])(?=\\d))";
  private static final Pattern PARTS =
      Pattern.compile(PART + BETWEEN + PART + "(?:" + BETWEEN + PART + ")?[月日]?");

  private static final Pattern DOTTED = Pattern.compile("\\d+\\. ?\\d+\\. ?\\d{4}");

  private static final List<Pattern> MONTHS =
      Pattern.compile(" ")
          .splitAsStream(
              "jan(uary?)? feb(ruary?)? mar(ch)?|märz?|mrz apr(il)? ma[yi] jun[ei]? jul[yi]?"
                  + " aug(ust)? sep(t|tember)? o[ck]t(ober)? nov(ember)? de[cz](ember)?")
          .map(Pattern::compile)
          .toList();

  /** A year of two digits below this is in the 2000s. */
  private static final int CENTURY_PIVOT = 50;

  /** Stands in for the year of a date such as "Feb 29". */
  private static final String LEAP_YEAR = "2000";

  static final double SECONDS_A_DAY = 86_400;

  private final List<String> parts;
  private final boolean dotted;
  private final double timeOfDay;

  private DateText(List<String> parts, boolean dotted, double timeOfDay) {
    this.parts = parts;
    this.dotted = dotted;
    this.timeOfDay = timeOfDay;
  }

  /** Returns nothing for text that has not the form of a date. */
  static Optional<DateText> of(String text) {
    String date = Cells.fold(text);
    Matcher time = TIME.matcher(date);
    boolean timed = time.find();
    double timeOfDay = timed ? seconds(time) / SECONDS_A_DAY : 0;
    date = WEEKDAY.matcher(timed ? date.substring(0, time.start()) : date).replaceFirst("");
    Matcher quarter = QUARTER.matcher(date);
    if (quarter.matches()) {
      boolean yearFirst = quarter.group(1) != null;
      int month = 3 * Integer.parseInt(quarter.group(yearFirst ? 2 : 3));
      return Optional.of(
          new DateText(List.of(quarter.group(yearFirst ? 1 : 4), "" + month), false, 0));
    }
    Matcher found = PARTS.matcher(date);
    if (!found.matches()) {
      return Optional.empty();
    }
    List<String> parts =
        found.group(3) == null
            ? List.of(found.group(1), found.group(2))
            : List.of(found.group(1), found.group(2), found.group(3));
    return parts.stream().allMatch(part -> isDigits(part) || month(part) > 0)
        ? Optional.of(new DateText(parts, DOTTED.matcher(date).matches(), timeOfDay))
        : Optional.empty();
  }

  /** Tells whether text is a date that names its month or quarter, so is surely no number. */
  static boolean isSpelled(String text) {
    return text.chars().anyMatch(Character::isLetter) && of(text).isPresent();
  }

  /** Returns the days since 1970 in a layout, or NaN if there is no such date. */
  double day(Layout layout) {
    String first = parts.get(0);
    String second = parts.get(1);
    if (parts.size() == 2) {
      if (isLongYear(first)) {
        return day(first, second, "1");
      } else if (isLongYear(second)) {
        return day(second, first, "1");
      } else if (isDigits(first) == isDigits(second)) {
        return Double.NaN;
      }
      // The number in Jan-24 is a year or a day.
      String month = isDigits(first) ? second : first;
      String number = isDigits(first) ? first : second;
      return layout == Layout.YEAR_FIRST ? day(number, month, "1") : day(LEAP_YEAR, month, number);
    }
    String third = parts.get(2);
    if (isLongYear(first)) {
      return day(first, second, third);
    } else if (!isDigits(first)) {
      return day(third, first, second);
    } else if (!isDigits(second) || dotted) {
      return day(third, second, first);
    }
    return switch (layout) {
      case DAY_FIRST -> day(third, second, first);
      case MONTH_FIRST -> day(third, first, second);
      case YEAR_FIRST -> day(first, second, third);
    };
  }

  boolean hasLongYear() {
    return parts.stream().anyMatch(DateText::isLongYear);
  }

  private double day(String year, String month, String day) {
    if (!isDigits(year) || !isDigits(day) || year.length() % 2 != 0) {
      return Double.NaN;
    }
    int typed = Integer.parseInt(year);
    int full = isLongYear(year) ? typed : typed + (typed < CENTURY_PIVOT ? 2000 : 1900);
    return epochDay(full, month(month), Integer.parseInt(day)) + timeOfDay;
  }

  /** Returns the days since 1970, or NaN if there is no such date. */
  static double epochDay(int year, int month, int day) {
    return month >= 1 && month <= MONTHS.size() && YearMonth.of(year, month).isValidDay(day)
        ? (double) LocalDate.of(year, month, day).toEpochDay()
        : Double.NaN;
  }

  /** Returns a month's number, or 0 for another word. */
  private static int month(String part) {
    if (isDigits(part)) {
      return Integer.parseInt(part);
    }
    for (int i = 0; i < MONTHS.size(); i++) {
      if (MONTHS.get(i).matcher(part).matches()) {
        return i + 1;
      }
    }
    return 0;
  }

  private static double seconds(Matcher time) {
    int hour = Integer.parseInt(time.group(1));
    if (time.group(4) != null) {
      hour = hour % 12 + (time.group(4).equals("pm") ? 12 : 0);
    }
    int minutes = 60 * hour + Integer.parseInt(time.group(2));
    if (time.group(5) != null) {
      int extra = time.group(6) == null ? 0 : Integer.parseInt(time.group(6));
      minutes -=
          60 * Integer.parseInt(time.group(5)) + (time.group(5).startsWith("-") ? -extra : extra);
    }
    return 60.0 * minutes + (time.group(3) == null ? 0 : Double.parseDouble(time.group(3)));
  }

  private static boolean isLongYear(String part) {
    return part.length() == 4 && isDigits(part);
  }

  private static boolean isDigits(String part) {
    return Character.isDigit(part.charAt(0));
  }
}

package io.tailsheet.functions.reading.tapes;

import io.tailsheet.functions.CellColumn;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.Parameter;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.reading.Amounts;
import io.tailsheet.functions.reading.Header;
import io.tailsheet.functions.reading.Role;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where things are in a portfolio range. Finding that refuses nothing, so that a table which cannot
 * be read can still be described; {@link #check} does the refusing.
 *
 * @param firstRow the first row below the titles and the header
 */
record Layout(Range range, int firstRow, ColumnRoles roles, TapeOptions options) {
  /** Titles longer than this are data whose header is missing. */
  static final int MOST_TITLE_ROWS = 100;

  /** Finds the header of a table, or the start of a single column. */
  static Layout of(Range range, TapeOptions options) {
    int[] used = range.filledColumns();
    int top =
        IntStream.range(0, range.usedRows())
            .filter(row -> filled(range, row) > 0)
            .findFirst()
            .orElse(0);
    int end = Math.min(range.usedRows(), top + MOST_TITLE_ROWS);
    String chosen = options.headers().get(Role.EXPOSURE);
    Layout found;
    if (chosen != null) {
      found = search(range, options, top, end, headers -> ColumnRoles.named(headers, chosen));
    } else {
      found = search(range, options, top, end, headers -> exposures(headers, Header::plainRole));
      if (used.length > 1) {
        found = better(found, range, options, top, end);
      }
    }
    if (found != null) {
      return found;
    } else if (used.length == 1) {
      return ofColumn(range, used[0], options);
    }
    // Without exposures, the header is the first of the rows with the most words.
    return at(
        range,
        options,
        IntStream.range(top, end)
            .boxed()
            .max(
                Comparator.comparingLong(
                    row -> headers(range, row).stream().filter(Header::isWords).count()))
            .orElse(0));
  }

  /** A title may say "Exposures" too, so the header is the last such row above the numbers. */
  private static @Nullable Layout search(
      Range range,
      TapeOptions options,
      int top,
      int end,
      Function<List<String>, List<Integer>> exposures) {
    int header = -1;
    int column = -1;
    for (int row = top; row < end; row++) {
      if (header >= 0
          && Amounts.isAmount(range.cellColumn(column), row)
          && (filled(range, header) > 1 || range.filledColumns().length == 1)) {
        break;
      }
      List<Integer> found = exposures.apply(headers(range, row));
      if (!found.isEmpty()) {
        header = row;
        column = found.get(0);
      }
    }
    return header < 0 ? null : at(range, options, header);
  }

  /**
   * Looks for a header that is read by its words. It replaces one above it that has fewer roles and
   * at most one number, as a line such as "Total exposure" in a summary has.
   */
  private static @Nullable Layout better(
      @Nullable Layout plain, Range range, TapeOptions options, int top, int end) {
    // With nothing below it, the plain word was a loan's own, such as the product Balance.
    Layout best =
        plain == null || plain.amountsAbove(plain.firstRow + MOST_TITLE_ROWS) == 0 ? null : plain;
    for (int row = best == null ? top : best.firstRow;
        row < end && (best == null || best.amountsAbove(row) <= 1);
        row++) {
      List<Integer> found = exposures(headers(range, row), Header::role);
      if (!found.isEmpty()
          && (best == null || best.amountsAbove(row + 1) == best.amountsAbove(row))) {
        Layout next = at(range, options, row);
        best =
            best == null
                    || next.roleCount() > best.roleCount()
                    || filled(range, best.firstRow - 1) == 1
                ? next
                : best;
      }
    }
    return best;
  }

  private long roleCount() {
    return Arrays.stream(Role.values()).filter(roles::has).count();
  }

  /** Returns how many amounts stand between the header and a row. */
  private long amountsAbove(int end) {
    CellColumn cells =
        range.cellColumn(roles.candidates(Role.EXPOSURE).stream().findFirst().orElse(0));
    return IntStream.range(firstRow, end).filter(row -> Amounts.isAmount(cells, row)).count();
  }

  private static List<Integer> exposures(
      List<String> headers, Function<String, Optional<Role>> role) {
    return IntStream.range(0, headers.size())
        .filter(column -> role.apply(headers.get(column)).equals(Optional.of(Role.EXPOSURE)))
        .boxed()
        .toList();
  }

  private static Layout at(Range range, TapeOptions options, int row) {
    IntPredicate holdsRates =
        column ->
            IntStream.range(row + 1, Math.min(range.usedRows(), row + MOST_TITLE_ROWS))
                .anyMatch(range.cellColumn(column)::isNumeric);
    return new Layout(
        range, row + 1, new ColumnRoles(headers(range, row), options, holdsRates), options);
  }

  private static Layout ofColumn(Range range, int column, TapeOptions options) {
    CellColumn cells = range.cellColumn(column);
    int firstRow = 0;
    for (int row = 0; row < cells.used(); row++) {
      if (Header.isWords(cells.text(row)) && !Amounts.isAmount(cells, row)) {
        firstRow = row + 1;
      } else if (!cells.isBlank(row)) {
        break;
      }
    }
    return new Layout(
        range,
        firstRow,
        ColumnRoles.ofExposures(headers(range, firstRow - 1), column, options),
        options);
  }

  static List<String> headers(Range range, int row) {
    return IntStream.range(0, range.columns())
        .mapToObj(column -> row < 0 ? "" : TapeOptions.text(range.get(row, column)))
        .toList();
  }

  private static long filled(Range range, int row) {
    return IntStream.range(0, range.columns())
        .filter(column -> !range.cellColumn(column).isBlank(row))
        .count();
  }

  int[] filledColumns() {
    return range.filledColumns();
  }

  /** Refuses a table that no function can read, and otherwise returns the exposures' column. */
  int check() {
    int used = filledColumns().length;
    if (used == 0) {
      throw Refusal.value(
          "portfolio is empty; give it a column of exposures or a table with a header");
    }
    roles.refuseMisnamed();
    int exposures =
        roles
            .column(Role.EXPOSURE)
            .orElseThrow(
                () ->
                    Refusal.value(
                        "portfolio has %d columns but no header for the exposures; head that column exposure, pass it alone, or name it, as in %s"
                            .formatted(
                                used,
                                TapeOptions.quoted(Role.EXPOSURE, suggestion(Role.EXPOSURE)))));
    String header = roles.headers().get(exposures);
    if (used == 1
        && !options.headers().containsKey(Role.EXPOSURE)
        && Header.role(header)
            .filter(
                role ->
                    role != Role.EXPOSURE
                        && (role.isFraction() || Header.plainRole(header).isPresent()))
            .isPresent()) {
      throw Refusal.value(
          "portfolio is headed "
              + Cells.quote(header)
              + " but must hold exposures; check the order of the arguments");
    }
    refuseNumbersAbove(range.cellColumn(exposures));
    refuseUnitInTitle();
    refuseIdleUnits();
    return exposures;
  }

  /** Returns the header that is likeliest to be meant for a role that has no column. */
  String suggestion(Role role) {
    return roles.mentioning(role).mapToObj(roles.headers()::get).findFirst().orElse("its header");
  }

  /** Returns the columns other than the exposures that only a loan fills, such as pd and lgd. */
  List<CellColumn> terms() {
    return Arrays.stream(Role.values())
        .filter(role -> role.isFraction() || (role == Role.RATING && options.hasRatings()))
        .filter(roles::has)
        .flatMap(
            role ->
                roles.settled().containsKey(role)
                    ? Stream.of(roles.settled().get(role))
                    : roles.candidates(role).stream())
        .map(range::cellColumn)
        .toList();
  }

  /** One number above the header may be a date or a total; more are loans that would be lost. */
  private void refuseNumbersAbove(CellColumn exposures) {
    if (IntStream.range(0, firstRow).filter(row -> Amounts.isAmount(exposures, row)).count() > 1) {
      throw Refusal.value(
          "portfolio has numbers above its header in row "
              + firstRow
              + "; start the range at the header, and pass one table at a time");
    }
  }

  /** Under the title "PDs in percent", a pd of 0.5 must not pass for a half. */
  private void refuseUnitInTitle() {
    List<CellColumn> terms = terms();
    if (terms.isEmpty()
        || !options.units().isEmpty()
        || terms.stream().anyMatch(t -> Header.namesUnit(t.text(firstRow - 1)))) {
      return;
    }
    for (int column = 0; column < range.columns(); column++) {
      for (int row = 0; row < Math.min(firstRow - 1, range.cellColumn(column).used()); row++) {
        String title = range.cellColumn(column).text(row);
        if (Header.namesUnit(title)) {
          throw Refusal.value(
              "portfolio has the title %s, whose unit its headers lack; state it, as in %s, or start the range at the header"
                  .formatted(
                      Cells.quote(title),
                      TapeOptions.quoted("pd_unit=" + Parameter.spelling(Header.unit(title)))));
        }
      }
    }
  }

  /** The user may believe that such a unit applies to an argument or to the rating scale. */
  private void refuseIdleUnits() {
    for (Role role : options.units().keySet()) {
      if (!roles.has(role) && !(role == Role.LGD && roles.has(Role.RECOVERY))) {
        throw Refusal.value(
            "options has %1$s_unit but the table has no %1$s column; name it, as in %2$s, or leave the unit out"
                .formatted(role.label(), TapeOptions.quoted(role, suggestion(role))));
      }
    }
  }
}

package io.tailsheet.workbooks.reports;

import static io.tailsheet.functions.reading.Role.PARTLY_USED;

import io.tailsheet.functions.Calculator;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Value;
import io.tailsheet.numerics.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a tape was read, from PORTFOLIO_CHECK. It can be had for a tape that allows no report. */
@Internal
public final class Reading {
  private static final int ROLE = 1;
  private static final int UNIT = 2;
  private static final int NOTE = 6;

  private final Range check;

  private Reading(Range check) {
    this.check = check;
  }

  /**
   * Checks a tape.
   *
   * @throws ReportRefusal if the options are wrong
   */
  public static Reading of(Tape tape, ReportSettings settings, Calculator calculator) {
    return new Reading(
        Figures.needed(
            calculator.call(
                "PORTFOLIO_CHECK", tape.cells(), settings.options(), settings.ratings())));
  }

  private String text(int row, int column) {
    return Words.of(check.get(row, column));
  }

  private IntStream rows() {
    return IntStream.range(1, check.rows());
  }

  /** A column may be headed "warning", but then it has a role. */
  private boolean isColumn(int row) {
    return check.get(row, ROLE) instanceof Value.Text;
  }

  private Stream<String> remarks(String kind) {
    return rows()
        .filter(row -> !isColumn(row) && text(row, 0).equals(kind))
        .mapToObj(row -> Words.sentence(Words.plain(text(row, NOTE))));
  }

  boolean has(String role) {
    return rows().anyMatch(row -> isColumn(row) && text(row, ROLE).equals(role));
  }

  /** Returns the exposures' currency, or "". */
  String currency() {
    return rows()
        .filter(row -> text(row, ROLE).equals("exposure") && !text(row, UNIT).equals("amount"))
        .mapToObj(row -> text(row, UNIT))
        .findFirst()
        .orElse("");
  }

  Value loans() {
    return rows()
        .filter(row -> !isColumn(row) && text(row, 0).equals("loans"))
        .mapToObj(row -> check.get(row, ROLE))
        .findFirst()
        .orElse(Value.BLANK);
  }

  List<String> warnings() {
    return remarks("warning").filter(warning -> !warning.startsWith(PARTLY_USED)).toList();
  }

  /** Returns the headers of the tape's columns, exactly, in the order of the table's first rows. */
  public List<String> headers() {
    return rows().filter(this::isColumn).mapToObj(row -> text(row, 0)).toList();
  }

  /** Returns the whole check. */
  public Table table(String title) {
    Table table = new Table(title, "Column", "Role", "Unit", "Least", "Mean", "Greatest", "Note");
    for (int row = 1; row < check.rows(); row++) {
      if (!text(row, NOTE).startsWith(PARTLY_USED)) {
        List<Table.Figure> cells = new ArrayList<>();
        for (int column = ROLE; column < NOTE; column++) {
          Value cell = check.get(row, column);
          boolean large = cell instanceof Value.Num number && Math.abs(number.value()) >= 1000;
          cells.add(
              column == ROLE && cell instanceof Value.Num count
                  ? Table.Figure.of(Format.COUNT.text(count.value()))
                  : new Table.Figure(cell, large ? Format.COUNT : Format.decimals(4)));
        }
        cells.add(Table.Figure.of(Words.plain(text(row, NOTE))));
        table.row(false, text(row, 0), cells);
      }
    }
    return table;
  }
}

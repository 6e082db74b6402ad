package io.tailsheet.functions.reading.series;

import io.tailsheet.cva.CreditCurve;
import io.tailsheet.functions.CellColumn;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.NumberText;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.Value;
import io.tailsheet.functions.reading.Header;
import io.tailsheet.functions.reading.Unit;
import io.tailsheet.numerics.Decimals;
import io.tailsheet.numerics.Internal;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One row or column of a CDS curve, its tenors or its spreads, with any titles and blanks. */
@Internal
public final class CurveLine {
  /** No real curve has one quote this many times another. */
  private static final int WIDEST_RATIO = 1000;

  /** A whole curve below this, and quoted with decimals, is likelier to be in percent. */
  private static final double TIGHTEST_BP = 5;

  private static final Pattern IN_BASIS_POINTS = Pattern.compile("(.*\\d) ?bps?");

  private final String name;
  private final CellColumn cells;
  private final int length;
  private final String direction;
  private final int first;
  private final Set<NumberText.Mark> marks = EnumSet.noneOf(NumberText.Mark.class);

  private CurveLine(String name, Range column, String direction) {
    this.name = name;
    this.direction = direction;
    cells = column.cellColumn(0);
    length = column.rows();
    first =
        entries()
            .findFirst()
            .orElseThrow(() -> Refusal.value(name + " holds no numbers; check the range"));
    for (int i = first; i < cells.usedByOthers(); i++) {
      NumberText.markOf(withoutUnit(cells.text(i))).ifPresent(marks::add);
    }
  }

  /** Takes a single cell, or a range in which one row or one column is filled. */
  public static CurveLine of(String name, Value value) {
    Range range = Cells.wrap(value);
    int[] used = range.filledColumns();
    if (used.length == 0) {
      throw Refusal.value(name + " holds no numbers; check the range");
    }
    if (used.length == 1 && (range.rows() > 1 || range.columns() == 1)) {
      return new CurveLine(name, range.slice(0, used[0], range.rows(), 1), "row");
    }
    int last = range.usedRows() - 1;
    if (range.slice(0, 0, last, range.columns()).usedRows() > 0) {
      throw Refusal.value(
          name + " is " + range + " but must be one row or one column; pass each part by itself");
    }
    return new CurveLine(name, range.slice(last, 0, 1, range.columns()).upright(), "column");
  }

  public String name() {
    return name;
  }

  /** Returns the number of cells in the range, blank ones included. */
  public int length() {
    return length;
  }

  /** Returns the index after the last cell that is not blank. */
  public int end() {
    return cells.used();
  }

  /** Returns the index of the first entry. */
  public int first() {
    return first;
  }

  /** Returns the indices of the cells that are neither blank nor words. */
  public IntStream entries() {
    return IntStream.range(0, cells.used()).filter(this::isEntry);
  }

  /** Tells whether a cell is meant as a tenor or a quote, however badly written. */
  public boolean isEntry(int index) {
    return !Cells.isBlank(get(index)) && !isWords(index);
  }

  /** Tells whether a cell is a title, a header or a note. */
  boolean isWords(int index) {
    return get(index) instanceof Value.Text text
        && Header.isWords(text.value())
        && Double.isNaN(Tenors.quoted(text))
        && !NumberText.isNumber(withoutUnit(text.value()));
  }

  public Value get(int index) {
    return index < 0 ? Value.BLANK : cells.get(index);
  }

  public String place(int index) {
    return name + " in " + direction + " " + (Math.max(index, 0) + 1);
  }

  /** Reads a tenor, in years. */
  public double years(int index) {
    return Tenors.years(get(index), place(index), Tenors.perYear(name, header()));
  }

  /** Reads a spread, in basis points unless the cell or the header says percent. */
  public double basisPoints(int index, String place) {
    return basisPoints(get(index), place, marks, Header.unit(header()) == Unit.PERCENT);
  }

  /** Reads one spread; a bare number is in percent if {@code percent}, and text may say 120bp. */
  private static double basisPoints(
      Value cell, String place, Set<NumberText.Mark> marks, boolean percent) {
    String text = cell instanceof Value.Text typed ? Cells.fold(typed.value()) : "";
    String digits = withoutUnit(text);
    boolean ownUnit = !digits.equals(text) && NumberText.isNumber(digits);
    double number = Cells.number(ownUnit ? Value.of(digits) : cell, place, marks);
    double factor = text.endsWith("%") ? 10_000 : !ownUnit && percent ? 100 : 1;
    return Cells.within(number * factor, place, CreditCurve.SPREAD_BP);
  }

  /** Reads a spread that stands alone, in basis points. */
  public static double spread(Value cell, String name) {
    double spreadBp = basisPoints(cell, name, Set.of(), false);
    refuseFraction(cell, name, spreadBp, spreadBp);
    return spreadBp;
  }

  /** Refuses a quote that was meant as a fraction, unless the header states the unit. */
  public void refuseFraction(int index, String place, double widestBp) {
    if (!Header.namesUnit(header())) {
      refuseFraction(get(index), place, basisPoints(index, place), widestBp);
    }
  }

  /**
   * A cell that shows 1.2% holds 0.012. A real quote below 1 bp is the short end of a tight curve.
   */
  private static void refuseFraction(Value cell, String place, double spreadBp, double widestBp) {
    boolean hasUnit =
        cell instanceof Value.Text text
            && (!NumberText.isNumber(text.value()) || Cells.fold(text.value()).endsWith("%"));
    if (!hasUnit
        && spreadBp > 0
        && spreadBp < 1
        && (widestBp < 1 || widestBp > WIDEST_RATIO * spreadBp)) {
      throw Refusal.number(
          "%1$s is %2$s, which looks like a fraction but must be in basis points; for %3$s%% write %4$s, or write \"%2$sbp\" if it is that small"
              .formatted(
                  place,
                  Decimals.text(spreadBp),
                  Decimals.text(100 * spreadBp),
                  Decimals.text(10_000 * spreadBp)));
    } else if (!hasUnit
        && widestBp < TIGHTEST_BP
        && widestBp != Math.rint(widestBp)
        && spreadBp == widestBp) {
      throw Refusal.number(
          "%1$s is %2$s, which looks like a percentage but must be in basis points; for %2$s%% write %3$s, or write \"%2$sbp\" if it is that small"
              .formatted(place, Decimals.text(spreadBp), Decimals.text(100 * spreadBp)));
    }
  }

  /** Returns the last words before the first entry, or "". */
  private String header() {
    int index = first - 1;
    while (index >= 0 && cells.isBlank(index)) {
      index--;
    }
    return index < 0 ? "" : cells.text(index);
  }

  private static String withoutUnit(String text) {
    Matcher parts = IN_BASIS_POINTS.matcher(Cells.fold(text));
    return parts.matches() ? parts.group(1) : text;
  }
}

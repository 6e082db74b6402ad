package io.tailsheet.functions.reading.tapes;

import io.tailsheet.functions.CellColumn;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.NumberText;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.reading.Amounts;
import io.tailsheet.functions.reading.Field;
import io.tailsheet.functions.reading.Header;
import io.tailsheet.functions.reading.Role;
import io.tailsheet.functions.reading.RowLabel;
import io.tailsheet.numerics.Interval;
import io.tailsheet.numerics.Parallel;
import io.tailsheet.portfolio.Portfolio;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the loans in a portfolio range from its blank rows, notes and totals. */
final class LoanRows {
  /** A row this near to the sum of the others, relatively, may be a total that is out of date. */
  private static final double NEARLY_THE_SUM = 0.05;

  /** The relative error of adding the loans in another order. */
  private static final double SUM_ROUNDING = 1e-12;

  /** Totals are often typed in rounded. */
  private static final double ROUNDING = 1e-3;

  /** Rows such as Average are looked for among this many at the end. */
  private static final int FOOT = 12;

  /** The rows that hold loans, counted from 0. */
  final int[] rows;

  final double[] exposures;
  final BitSet totals = new BitSet();

  /** The sign or code on the amounts, or "". */
  final String currency;

  private final Range range;
  private final @Nullable CellColumn names;
  private final Layout layout;
  private final CellColumn cells;
  private final Field field;
  private final List<CellColumn> terms;
  private final CellColumn[] labels;

  /** The rows with text that mentions a total. */
  private final BitSet labelled = new BitSet();

  /** Loans whose names mention a total. */
  private final BitSet suspects = new BitSet();

  // Of the loans so far, and of those since the last total.
  private int count;
  private double sum;
  private int groupCount;
  private double groupSum;
  private double groupLargest;

  LoanRows(Layout layout) {
    Amounts written = Amounts.of(layout.range().cellColumn(layout.check()), layout.firstRow());
    range = layout.range();
    this.layout = layout;
    terms = layout.terms();
    labels =
        IntStream.range(0, range.columns())
            .mapToObj(range::cellColumn)
            .filter(column -> column.usedByOthers() > layout.firstRow())
            .toArray(CellColumn[]::new);
    Parallel.chunks(range.usedRows(), this::findLabels).forEach(labelled::or);
    cells = written.cells();
    names =
        layout.roles().settled().containsKey(Role.OBLIGOR)
            ? range.cellColumn(layout.roles().shownObligor().orElseThrow())
            : null;
    field = new Field(Role.EXPOSURE.label(), cells, layout.firstRow(), "");
    int notes = firstNote();
    int[] found = new int[Math.max(0, notes - layout.firstRow())];
    double[] amounts = new double[found.length];
    for (int row = layout.firstRow(), end = range.usedRows(); row < end; row++) {
      if (row >= notes || cells.isBlank(row)) {
        checkNoLoan(row, row < notes);
        continue;
      }
      double amount = amount(row);
      if (labelled.get(row) && isTotal(row, amount, row == notes - 1)) {
        endGroup(row);
        continue;
      }
      found[count] = row;
      amounts[count++] = amount;
      sum += amount;
      groupCount++;
      groupSum += amount;
      groupLargest = Math.max(groupLargest, amount);
    }
    if (count == 0) {
      throw Refusal.value(
          "portfolio holds no exposures; give it a column of numbers, a table with a header or a"
              + " handle");
    }
    if (count > Portfolio.MOST_OBLIGORS) {
      throw Refusal.number(
          "portfolio has " + count + " rows but the limit is " + Portfolio.MOST_OBLIGORS);
    }
    rows = count == found.length ? found : Arrays.copyOf(found, count);
    exposures = count == found.length ? amounts : Arrays.copyOf(amounts, count);
    currency = written.currency(Role.EXPOSURE.label(), rows);
    refuseSummaries();
  }

  /** Returns the row after the last exposure; words below it are notes if a gap sets them off. */
  private int firstNote() {
    int row = cells.used();
    while (row > layout.firstRow()
        && (cells.isBlank(row - 1) || Header.isWords(cells.text(row - 1)))) {
      row--;
    }
    return cells.isBlank(row) || (row > 0 && !totalLabel(row - 1).isEmpty()) ? row : cells.used();
  }

  private double amount(int row) {
    if (Double.isNaN(cells.number(row))
        && !NumberText.isNumber(cells.text(row))
        && Header.role(cells.text(row)).equals(Optional.of(Role.EXPOSURE))) {
      throw Refusal.value(
          "portfolio has a second header in row %d, %s; pass one table at a time"
              .formatted(row + 1, Cells.quote(cells.text(row))));
    }
    return field.number(row, Interval.NON_NEGATIVE);
  }

  private void endGroup(int row) {
    totals.set(row);
    groupCount = 0;
    groupSum = 0;
    groupLargest = 0;
  }

  private static boolean matches(double amount, double sum) {
    return Math.abs(amount - sum) <= ROUNDING * sum;
  }

  /** A row without an exposure is a note or a gap, unless it has what only a loan would have. */
  private void checkNoLoan(int row, boolean amongLoans) {
    String label = totalLabel(row);
    if (!label.isEmpty() && (RowLabel.isTotal(label) || !hasAllTerms(row))) {
      totals.set(row);
      return;
    }
    boolean named = terms.isEmpty() && names != null && !names.isBlank(row);
    if ((named && (amongLoans || !cells.isBlank(row)))
        || terms.stream().anyMatch(term -> !term.isBlank(row))) {
      throw cells.isBlank(row)
          ? Refusal.value(
              field.place(row) + " is blank but the row is not; enter the exposure, or 0")
          : Cells.notA("number", cells.get(row), field.place(row));
    }
  }

  private BitSet findLabels(int from, int to) {
    BitSet found = new BitSet(0);
    for (CellColumn column : labels) {
      for (int row = from; row < to; row++) {
        if (RowLabel.mentionsTotal(column, row)) {
          found.set(row);
        }
      }
    }
    return found;
  }

  /** Returns the row's text that mentions a total, or "". */
  private String totalLabel(int row) {
    for (int i = 0; labelled.get(row) && i < labels.length; i++) {
      if (RowLabel.mentionsTotal(labels[i], row)) {
        return labels[i].text(row);
      }
    }
    return "";
  }

  private boolean hasAllTerms(int row) {
    return !terms.isEmpty() && terms.stream().noneMatch(term -> term.isBlank(row));
  }

  /** A company may be called Total, so the label alone does not decide. */
  private boolean isTotal(int row, double amount, boolean last) {
    String label = totalLabel(row);
    boolean addsUp = count > 0 && (matches(amount, sum) || matches(amount, groupSum));
    boolean onlyTotal = RowLabel.isTotal(label);
    if (addsUp) {
      // Two loans of one size are common, so matching the one above proves little.
      if (!onlyTotal && groupCount == 1 && matches(amount, groupSum) && hasAllTerms(row)) {
        throw doubtful(row, label, "equals the row above");
      }
      return true;
    }
    boolean lacksTerms = !terms.isEmpty() && terms.stream().allMatch(term -> term.isBlank(row));
    boolean couldBeLoan = hasAllTerms(row) || (terms.isEmpty() && !last && amount < groupLargest);
    if (onlyTotal ? couldBeLoan : lacksTerms) {
      throw doubtful(row, label, "is not the sum of the rows above");
    }
    suspects.set(count, !onlyTotal);
    return onlyTotal;
  }

  private static Refusal doubtful(int row, String label, String finding) {
    return Refusal.value(
        "row %d is labelled %s but %s; leave it out if it is a total, or rename it if it is a borrower"
            .formatted(row + 1, Cells.quote(label), finding));
  }

  /** Refuses a row taken as a loan that, now that all are known, looks like their summary. */
  private void refuseSummaries() {
    for (int loan : suspects.stream().toArray()) {
      double others = sum - exposures[loan];
      if (count > 2 && Math.abs(exposures[loan] - others) < NEARLY_THE_SUM * others) {
        throw doubtful(rows[loan], totalLabel(rows[loan]), "is only near the sum of the others");
      }
    }
    refuseStatistics(names == null ? range.cellColumn(0) : names);
    if (names != null && Header.plainRole(names.text(layout.firstRow() - 1)).isEmpty()) {
      refuseStatistics(range.cellColumn(0));
    }
    refuseUnlabelledTotals();
  }

  private void refuseStatistics(CellColumn words) {
    for (int loan = Math.max(1, count - FOOT); loan < count; loan++) {
      String name = words.text(rows[loan]);
      // A word that recurs, such as the grade Average, is no summary.
      if (RowLabel.isStatistic(name)
          && Arrays.stream(rows).filter(row -> words.text(row).equals(name)).count() == 1) {
        throw Refusal.value(
            "row %d is labelled %s, so it looks like a summary; leave it out, or rename it if it is a borrower"
                .formatted(rows[loan] + 1, Cells.quote(name)));
      }
    }
  }

  /**
   * Looks at the last row of each block, and at a row by itself. A loan of 600 after 100, 200 and
   * 300 may be chance, but not if it stands apart or agrees to many digits.
   */
  private void refuseUnlabelledTotals() {
    double all = 0;
    double block = 0;
    for (int loan = 0, first = 0; loan < count; loan++) {
      double amount = exposures[loan];
      boolean ends = loan == count - 1 || rows[loan + 1] > rows[loan] + 1;
      if (ends
          && loan > 2
          && amount > 0
          && (equal(amount, all) || (loan - first > 2 && equal(amount, block)))) {
        boolean apart = rows[loan - 1] < rows[loan] - 1;
        boolean named = names != null && !names.isBlank(rows[loan]);
        boolean telling =
            BigDecimal.valueOf(amount).stripTrailingZeros().precision() > 3
                && exposures[first] != exposures[loan - 1];
        if (apart || (telling && !named && !hasAllTerms(rows[loan]))) {
          throw Refusal.value(
              field.place(rows[loan])
                  + " is the sum of the rows above, so it looks like a total; leave it out of the"
                  + " range or label it Total, or move it up if it is a loan");
        }
      }
      // A block runs on across a gap if a single row follows, which could be its total.
      boolean single = loan + 2 >= count || rows[loan + 2] > rows[loan + 1] + 1;
      boolean fresh = ends && !single;
      first = fresh ? loan + 1 : first;
      block = fresh ? 0 : block + amount;
      all += amount;
    }
  }

  private static boolean equal(double amount, double sum) {
    return Math.abs(amount - sum) <= SUM_ROUNDING * sum;
  }
}

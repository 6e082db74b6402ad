package io.tailsheet.functions.credit;

import io.tailsheet.functions.Call;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.Parameter;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.Value;
import io.tailsheet.functions.reading.LoanClass;
import io.tailsheet.functions.reading.Role;
import io.tailsheet.functions.reading.series.Tenors;
import io.tailsheet.functions.reading.tapes.LoanColumn;
import io.tailsheet.functions.reading.tapes.LoanTable;
import io.tailsheet.granularity.IrbFormula;
import io.tailsheet.granularity.IrbRules;
import io.tailsheet.numerics.Decimals;
import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.Parallel;
import io.tailsheet.portfolio.Column;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Reads what the IRB formula needs for each loan of a portfolio. A cell is read only when asked
 * for, so it may be blank where the loan needs none.
 */
@Internal
public final class IrbLoans {
  private static final String FROM_TAPE = "tape";
  private static final String WAYS = ": one, one for each row, or \"tape\" for the table's column.";

  public static final Parameter<Value> MATURITY =
      Parameter.cells(
              "maturity",
              "The loans' effective maturity in years, or text such as 30M"
                  + WAYS
                  + " Retail classes ignore it.")
          .optional("2.5");

  public static final Parameter<Value> ASSET_CLASSES =
      Parameter.cells("asset_class", IrbInputs.CLASS_HELP + WAYS).optional("corporate");

  public static final Parameter<IrbRules> RULES = IrbInputs.RULES;

  private IrbLoans() {}

  /**
   * What the formula makes of a book.
   *
   * @param capital each loan's per unit of exposure, net of the expected loss at its own pd, so
   *     including what a pd floor adds to that
   * @param expectedLoss at the floored pds, as an amount
   * @param rho the mean correlation of the loans that can lose, weighted by exposure
   * @param retailShare the share of their exposure that is retail
   */
  public record Totals(Column capital, double expectedLoss, double rho, double retailShare) {}

  /** Applies the formula to each loan, with the call's classes, maturities and rules. */
  public static Totals totals(Call call, Book book) {
    IrbRules rules = call.get(RULES);
    return totals(book, classes(call, book.table()), maturities(call, book.table(), rules), rules);
  }

  static Totals totals(
      Book book, IntFunction<LoanClass> classes, IntToDoubleFunction maturities, IrbRules rules) {
    double[] capital = new double[book.table().size()];
    double expectedLoss = 0;
    double rho = 0;
    double retail = 0;
    double total = 0;
    for (int loan = 0; loan < capital.length; loan++) {
      Parallel.stopIfInterrupted();
      if (canLose(book, loan)) {
        LoanClass kind = classes.apply(loan);
        IrbFormula irb = IrbFormula.of(kind.assetClass());
        boolean isRetail = kind.assetClass().isRetail();
        double years = isRetail ? IrbFormula.STANDARD_MATURITY : maturities.applyAsDouble(loan);
        double pd = defined(kind.floored(pd(book, loan), rules), book, loan, irb);
        double lgd = book.loanLgd().get(loan);
        double exposure = book.table().exposures().get(loan);
        capital[loan] = irb.capital(pd, lgd, years) + (pd - pd(book, loan)) * lgd;
        expectedLoss += exposure * pd * lgd;
        rho += exposure * irb.correlation(pd);
        retail += isRetail ? exposure : 0;
        total += exposure;
      }
    }
    double weight = total == 0 ? 1 : total;
    return new Totals(Column.of(capital), expectedLoss, rho / weight, retail / weight);
  }

  /** Returns each loan's maturity, in years. */
  static IntToDoubleFunction maturities(Call call, LoanTable table, IrbRules rules) {
    String name = MATURITY.name();
    Value typed = call.find(MATURITY).orElse(Value.of(IrbFormula.STANDARD_MATURITY));
    if (asksForTape(typed)) {
      return tapeMaturities(table, rules);
    }
    typed = Tenors.inYears(name, typed);
    if (typed instanceof Range range) {
      LoanColumn cells = table.align(name, range);
      return loan -> years(cells.cell(loan), cells.place(loan), rules);
    }
    double years = years(typed, name, rules);
    return loan -> years;
  }

  /** Returns each loan's maturity by the table's own column, in years. */
  static IntToDoubleFunction tapeMaturities(LoanTable table, IrbRules rules) {
    LoanColumn cells = table.column(Role.MATURITY).orElseThrow(() -> table.missing(Role.MATURITY));
    Range years = Cells.wrap(Tenors.ofTape(MATURITY.name(), cells.withHeader()));
    return loan -> years(years.get(loan + 1, 0), cells.place(loan), rules);
  }

  private static double years(Value cell, String place, IrbRules rules) {
    return IrbInputs.maturity(Tenors.years(cell, place, 1), place, rules);
  }

  private static IntFunction<LoanClass> classes(Call call, LoanTable table) {
    Value typed = call.raw(ASSET_CLASSES);
    if (!(typed instanceof Range) && !asksForTape(typed)) {
      LoanClass only = IrbInputs.ASSET_CLASS.read(typed).orElseThrow();
      return loan -> only;
    }
    return classes(
        typed instanceof Range range
            ? table.align(ASSET_CLASSES.name(), range)
            : table.column(Role.ASSET_CLASS).orElseThrow(() -> table.missing(Role.ASSET_CLASS)));
  }

  static IntFunction<LoanClass> classes(LoanColumn cells) {
    Map<Value, LoanClass> known = new HashMap<>();
    return loan ->
        known.computeIfAbsent(cells.cell(loan), cell -> LoanClass.read(cell, cells.place(loan)));
  }

  private static boolean asksForTape(Value typed) {
    return typed instanceof Value.Text text && Cells.fold(text.value()).equals(FROM_TAPE);
  }

  static boolean canLose(Book book, int loan) {
    return book.table().exposures().get(loan) > 0 && book.loanLgd().get(loan) > 0;
  }

  static double pd(Book book, int loan) {
    return book.portfolio().pd(book.borrowers().of(loan));
  }

  /** Returns a loan's pd, refusing one at which the formula is not defined. */
  static double defined(double pd, Book book, int loan, IrbFormula irb) {
    if (!irb.isDefinedAt(pd)) {
      throw Refusal.number(
          "pd in row %d is %s, too small for the maturity adjustment; apply your pd floor first"
              .formatted(book.table().row(loan) + 1, Decimals.text(pd)));
    }
    return pd;
  }
}

package io.tailsheet.functions.credit;

import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.reading.LoanClass;
import io.tailsheet.functions.reading.Role;
import io.tailsheet.functions.reading.tapes.LoanTable;
import io.tailsheet.functions.reading.tapes.TapeOptions;
import io.tailsheet.granularity.IrbFormula;
import io.tailsheet.granularity.IrbRules;
import io.tailsheet.portfolio.Column;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The Basel IRB capital of each loan of a table, by the table's own asset classes and maturities
 * where it has them. Nobody chose those for the formula, so a maturity is held to the one to five
 * years of the Basel Framework, CRE32.46.
 */
final class TapeCapital {
  /** Risk-weighted assets for each unit of capital: 1 over 8%. */
  static final double RWA_PER_CAPITAL = 12.5;

  private TapeCapital() {}

  /** Returns each loan's capital, as an amount. */
  static double[] of(Book book) {
    LoanTable table = book.table();
    Column capital =
        IrbLoans.totals(book, classes(table), maturities(table), IrbRules.NONE).capital();
    return IntStream.range(0, table.size())
        .mapToDouble(loan -> table.exposures().get(loan) * capital.get(loan))
        .toArray();
  }

  /** Says what the formula was given. */
  static String basis(LoanTable table) {
    return "%s, %s, no pd floor"
        .formatted(
            table.column(Role.ASSET_CLASS).isPresent() ? "The tape's asset classes" : "Corporate",
            table.column(Role.MATURITY).isPresent()
                ? "the tape's maturities held to 1 to 5 years"
                : "maturity 2.5 years");
  }

  private static IntFunction<LoanClass> classes(LoanTable table) {
    IntFunction<LoanClass> classes =
        table.column(Role.ASSET_CLASS).map(IrbLoans::classes).orElse(loan -> LoanClass.CORPORATE);
    return loan -> orWithout(Role.ASSET_CLASS, () -> classes.apply(loan));
  }

  private static IntToDoubleFunction maturities(LoanTable table) {
    if (table.column(Role.MATURITY).isEmpty()) {
      return loan -> IrbFormula.STANDARD_MATURITY;
    }
    IntToDoubleFunction years =
        orWithout(Role.MATURITY, () -> IrbLoans.tapeMaturities(table, IrbRules.BASEL3));
    return loan -> orWithout(Role.MATURITY, () -> years.applyAsDouble(loan));
  }

  /** Adds to a refusal the way to do without its column. */
  private static <T> T orWithout(Role role, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (Refusal refusal) {
      throw new Refusal(
          refusal.code(),
          "%s. To do without that column, write %s"
              .formatted(refusal.getMessage(), TapeOptions.quoted(role.label() + "=none")));
    }
  }
}

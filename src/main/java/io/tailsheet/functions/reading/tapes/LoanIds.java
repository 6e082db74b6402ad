package io.tailsheet.functions.reading.tapes;

import io.tailsheet.functions.reading.Header;
import io.tailsheet.functions.reading.Role;
import io.tailsheet.numerics.Internal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What tells that a loan or a borrower on one tape is the same as on another. */
@Internal
public final class LoanIds {
  /** Stands for a loan or borrower that the other tape lacks. */
  public static final int NONE = -1;

  /** A bare id or number is left out: it is often just the row's place in this month's extract. */
  private static final Pattern HEADER =
      Pattern.compile(
          "(loan|facility|account|contract|deal|exposure|instrument|貸出|貸付|案件|契約|債権|口座)"
              + "(id|identifier|no|nr|num|number|ref|reference|code|番号|コード)");

  private LoanIds() {}

  static boolean isHeader(String header) {
    return HEADER.matcher(Header.letters(header)).matches();
  }

  /** Returns the table's first column that is headed as the id of a loan. */
  public static Optional<LoanColumn> column(LoanTable table) {
    List<String> headers = table.layout().roles().headers();
    return Arrays.stream(table.layout().filledColumns())
        .filter(column -> isHeader(headers.get(column)))
        .mapToObj(column -> table.column("loan id", column))
        .findFirst();
  }

  /**
   * Returns, for each loan, the earlier table's loan with its id, or {@link #NONE}. It is empty
   * unless every loan of both tables has an id of its own.
   */
  public static Optional<int[]> earlierLoans(LoanTable table, LoanTable earlier) {
    Map<String, Integer> known = distinct(earlier);
    Map<String, Integer> ids = known.isEmpty() ? known : distinct(table);
    if (ids.isEmpty()) {
      return Optional.empty();
    }
    int[] matches = new int[table.size()];
    ids.forEach((id, loan) -> matches[loan] = known.getOrDefault(id, NONE));
    return Optional.of(matches);
  }

  private static Map<String, Integer> distinct(LoanTable table) {
    Map<String, Integer> loans = new HashMap<>();
    LoanColumn ids = column(table).orElse(null);
    for (int loan = 0; ids != null && loan < table.size(); loan++) {
      String id = ids.label(loan);
      if (Borrowers.isNoName(id) || loans.put(id, loan) != null) {
        return Map.of();
      }
    }
    return loans;
  }

  /**
   * Returns, for each borrower, the earlier table's borrower of that name, or {@link #NONE}. It is
   * empty unless both tables name their borrowers.
   */
  public static Optional<int[]> earlierBorrowers(
      LoanTable table, Borrowers borrowers, LoanTable earlier, Borrowers earlierBorrowers) {
    LoanColumn names = table.column(Role.OBLIGOR).orElse(null);
    LoanColumn earlierNames = earlier.column(Role.OBLIGOR).orElse(null);
    if (names == null || earlierNames == null) {
      return Optional.empty();
    }
    Map<String, Integer> known = new HashMap<>();
    for (int borrower = 0; borrower < earlierBorrowers.size(); borrower++) {
      String name = earlierNames.label(earlierBorrowers.firstLoan(borrower));
      if (!Borrowers.isNoName(name)) {
        known.put(name, borrower);
      }
    }
    int[] matches = new int[borrowers.size()];
    Arrays.setAll(matches, i -> known.getOrDefault(names.label(borrowers.firstLoan(i)), NONE));
    return Optional.of(matches);
  }
}

package io.tailsheet.functions.reading.tapes;

import com.google.errorprone.annotations.FormatMethod;
import io.tailsheet.functions.CellColumn;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.reading.Currencies;
import io.tailsheet.functions.reading.Header;
import io.tailsheet.functions.reading.Role;
import io.tailsheet.functions.reading.Unit;
import io.tailsheet.functions.reading.series.Tenors;
import io.tailsheet.numerics.Decimals;
import io.tailsheet.portfolio.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds what may make a tape's results wrong, though nothing in it has to be refused. */
final class TapeWarnings {
  // Means beyond these are likelier to be a slip of unit than a real book.
  private static final double HIGH_PD = 0.2;
  private static final double LOW_PD = 0.0003;
  private static final double LOW_LGD = 0.02;

  /** The highest correlation in the Basel formulas. Loadings are usually above it. */
  private static final double HIGH_RHO = 0.3;

  private static final int MANY_LOANS_EACH = 20;

  private static final Pattern OTHER_HORIZON =
      Pattern.compile(
          "life|(?<![a-z])(lt|cum)|累積|(?<!\\d)([2-9]|[1-9]\\d)["
              + " _-]?(y|年)|(?<!\\d)(?!12\\D)\\d{1,3}[ _-]?m");

  private final LoanTable table;
  private final @Nullable Borrowers borrowers;
  private final Map<Role, Column> values;
  private final ColumnRoles roles;
  private final TapeOptions options;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> unknownFractions = new ArrayList<>();

  /** Takes the values of each role that could be read. */
  TapeWarnings(LoanTable table, @Nullable Borrowers borrowers, Map<Role, Column> values) {
    this.table = table;
    this.borrowers = borrowers;
    this.values = values;
    roles = table.layout().roles();
    options = table.layout().options();
  }

  List<String> all() {
    missingColumns();
    unlikelyValues();
    Arrays.stream(table.layout().filledColumns())
        .filter(column -> !roles.settled().containsValue(column))
        .forEach(this::ignoredColumn);
    if (!unknownFractions.isEmpty()) {
      warn(
          "Ignored, though holding fractions: %s. If one is the pd, lgd or rho, name it, as in %s.",
          String.join(", ", unknownFractions), TapeOptions.quoted("lgd=its header"));
    }
    if (borrowers != null) {
      grouping(borrowers);
      sectors(borrowers);
    }
    for (Role role : List.of(Role.SECTOR, Role.LGD_SD)) {
      if (roles.has(role)) {
        warn(
            "%s the %s column: %s.",
            Role.PARTLY_USED,
            role.label(),
            role == Role.SECTOR
                ? "those that are given sector_corr"
                : "those that have an lgd_sd argument");
      }
    }
    return warnings;
  }

  @FormatMethod
  private void warn(String format, Object... parts) {
    warnings.add(format.formatted(parts));
  }

  private void missingColumns() {
    if (!roles.has(Role.PD) && !table.isRated() && !options.isNone(Role.PD)) {
      warn(
          "There is no pd column, so each function needs a pd%s.",
          roles.has(Role.RATING) ? ", or the grades a rating scale" : "");
    } else if (options.hasRatings()
        && roles.has(Role.PD)
        && !options.headers().containsKey(Role.PD)) {
      warn(
          "The table has pds and there is a rating scale too; %s is ignored.",
          table.isRated() ? "the pd column" : "the scale");
    }
    if (!roles.has(Role.LGD) && !roles.has(Role.RECOVERY) && !options.isNone(Role.LGD)) {
      warn("There is no lgd column, so an lgd of 1 is used unless an argument gives one.");
    }
    if (!roles.has(Role.OBLIGOR) && !options.isNone(Role.OBLIGOR)) {
      warn(
          "There is no borrower column, so every row defaults on its own. Name one, as in %s, or"
              + " write \"obligor=none\".",
          TapeOptions.quoted(Role.OBLIGOR, table.layout().suggestion(Role.OBLIGOR)));
    }
  }

  private void unlikelyValues() {
    double pd = mean(Role.PD);
    if (pd > HIGH_PD) {
      warn(
          "The mean pd is %s, which is high; if the pds are percentages, write %s.",
          percent(pd), TapeOptions.quoted("pd_unit=percent"));
    } else if (pd < LOW_PD) {
      warn("The mean pd is %s, which is low; check its unit.", percent(pd));
    }
    Integer pds = roles.settled().get(Role.PD);
    if (pds != null && values.containsKey(Role.PD) && !table.isRated()) {
      LoanColumn cells = table.column("", pds);
      if (!options.units().containsKey(Role.PD) && cells.field().couldBeFractions(cells.rows())) {
        warn(
            "%s is read in percent, though nothing in it exceeds 1. If its cells are formatted as"
                + " percentages, write %s; if not, \"pd_unit=percent\".",
            header(pds), TapeOptions.quoted("pd_unit=fraction"));
      }
      if (!options.headers().containsKey(Role.PD)
          && OTHER_HORIZON.matcher(Header.spaced(roles.headers().get(pds))).find()) {
        warn("%s may not be a one-year pd; the results are for its horizon.", header(pds));
      }
    }
    if (mean(Role.LGD) < LOW_LGD) {
      warn("The mean lgd is %s, which is low; check its unit.", percent(mean(Role.LGD)));
    }
    if (mean(Role.RHO) > HIGH_RHO) {
      warn(
          "The mean rho is %s, which is high for an asset correlation; if these are loadings, give"
              + " their squares.",
          Decimals.text(mean(Role.RHO), 3));
    }
    Integer maturities = roles.settled().get(Role.MATURITY);
    if (maturities != null && !Tenors.namesMonths(roles.headers().get(maturities))) {
      double[] years = numbers(maturities);
      if (years.length > 0 && Unit.median(years) > Tenors.LONG_MEDIAN) {
        warn("%s is too long for years; it may hold months, days or dates.", header(maturities));
      }
    }
  }

  /** Returns NaN for a role that was not read. */
  private double mean(Role role) {
    Column column = values.get(role);
    return column == null
        ? Double.NaN
        : IntStream.range(0, table.size()).mapToDouble(column::get).sum() / table.size();
  }

  private void ignoredColumn(int column) {
    Optional<Role> role = Header.role(roles.headers().get(column));
    boolean decided =
        role.filter(
                named ->
                    options.headers().containsKey(named)
                        || (roles.has(named) && !roles.settled().containsKey(named)))
            .isPresent();
    double[] numbers = numbers(column);
    double divisor = Header.divisor(roles.headers().get(column));
    if (!decided
        && Arrays.stream(numbers).allMatch(x -> x >= 0 && x <= divisor)
        && Arrays.stream(numbers).anyMatch(x -> x > 0 && x != 1)) {
      role.filter(Role::isFraction)
          .ifPresentOrElse(
              named ->
                  warn(
                      "%s holds fractions but is ignored. To use it, write %s.",
                      header(column), TapeOptions.quoted(named, roles.headers().get(column))),
              () -> unknownFractions.add(header(column)));
    } else if (!decided && role.equals(Optional.of(Role.EXPOSURE))) {
      warn(
          "%s is ignored, but could be the exposure. To use it, write %s.",
          header(column), TapeOptions.quoted(Role.EXPOSURE, roles.headers().get(column)));
    }
    Set<String> currencies = currencies(table.layout().range().cellColumn(column));
    if (currencies.size() > 1) {
      warn(
          "%s names several currencies (%s), but the exposures are added up as if in one.",
          header(column), String.join(", ", currencies));
    }
  }

  /** Returns the codes in a column that holds nothing else. */
  private Set<String> currencies(CellColumn cells) {
    Set<String> codes = new TreeSet<>();
    for (int loan = 0; loan < table.size(); loan++) {
      String code = Cells.tidy(cells.text(table.row(loan))).toUpperCase(Locale.ROOT);
      if (!code.isEmpty()
          && codes.add(code)
          && !Currencies.isCode(code)
          && !code.matches("\\p{Sc}")) {
        return Set.of();
      }
    }
    return codes;
  }

  private void grouping(Borrowers groups) {
    Integer column = roles.settled().get(Role.OBLIGOR);
    if (column == null) {
      return;
    }
    LoanColumn names = table.column(Role.OBLIGOR.label(), column);
    long nameless =
        IntStream.range(0, table.size())
            .filter(loan -> Borrowers.isNoName(names.label(loan)))
            .count();
    if (nameless > 0) {
      warn(
          "%s names no borrower in %d of the rows, so each of those defaults on its own.",
          header(column), nameless);
    }
    if (table.size() > MANY_LOANS_EACH * groups.size()
        && !options.headers().containsKey(Role.OBLIGOR)) {
      warn(
          "%s makes only %d borrowers of %d loans. If it holds kinds of borrower, write %s.",
          header(column), groups.size(), table.size(), TapeOptions.quoted("obligor=none"));
    }
    lookAlikes(
        "borrowers",
        names,
        IntStream.range(0, groups.size())
            .map(groups::firstLoan)
            .filter(loan -> !Borrowers.isNoName(names.label(loan))));
    for (int rival : roles.candidates(Role.OBLIGOR)) {
      String header = roles.headers().get(rival);
      if (rival != column
          && !options.headers().containsKey(Role.OBLIGOR)
          && Header.namesIds(header, Role.OBLIGOR)
          && !groupsAlike(groups, table.column("", rival))) {
        warn(
            "Loans are grouped by %s, but %s groups them differently. To use it, write %s.",
            header(column), header(rival), TapeOptions.quoted(Role.OBLIGOR, header));
      }
    }
  }

  private boolean groupsAlike(Borrowers groups, LoanColumn ids) {
    return IntStream.range(0, table.size())
            .allMatch(loan -> ids.cell(loan).equals(ids.cell(groups.firstLoan(groups.of(loan)))))
        && IntStream.range(0, table.size()).mapToObj(ids::cell).distinct().count() == groups.size();
  }

  private void sectors(Borrowers groups) {
    try {
      table
          .column(Role.SECTOR)
          .ifPresent(
              cells -> {
                Map<String, Integer> firstLoans = new LinkedHashMap<>();
                int[] sectors =
                    IntStream.range(0, table.size())
                        .map(loan -> firstLoans.computeIfAbsent(cells.label(loan), label -> loan))
                        .toArray();
                lookAlikes("sectors", cells, firstLoans.values().stream().mapToInt(loan -> loan));
                if (firstLoans.containsKey("")) {
                  throw Refusal.value(cells.place(firstLoans.get("")) + " is blank");
                }
                groups.commonGroup(
                    Role.SECTOR.label(),
                    cells,
                    loan -> sectors[loan],
                    values.getOrDefault(Role.LGD, Column.of(1)));
              });
    } catch (Refusal refusal) {
      warn("Functions that use sectors refuse the table: %s.", refusal.getMessage());
    }
  }

  /**
   * Takes the first loan of each label. Punctuation between digits, as in 1.11 and 11.1, counts.
   */
  private void lookAlikes(String plural, LoanColumn cells, IntStream firstLoans) {
    Map<String, Integer> seen = new HashMap<>();
    List<String> pairs = new ArrayList<>();
    firstLoans.forEach(
        loan -> {
          Integer twin = seen.putIfAbsent(skeleton(cells.label(loan)), loan);
          if (twin != null) {
            pairs.add(Cells.show(cells.cell(twin)) + " and " + Cells.show(cells.cell(loan)));
          }
        });
    if (!pairs.isEmpty()) {
      warn(
          "The %s %s differ only in punctuation, but are kept apart%s.",
          plural, pairs.get(0), pairs.size() > 1 ? "; so are " + (pairs.size() - 1) + " more" : "");
    }
  }

  private static String skeleton(String label) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < label.length(); i++) {
      boolean withinNumber =
          i > 0
              && i + 1 < label.length()
              && Character.isDigit(label.charAt(i - 1))
              && Character.isDigit(label.charAt(i + 1));
      if (withinNumber || Character.isLetterOrDigit(label.charAt(i))) {
        kept.append(label.charAt(i));
      }
    }
    return kept.toString();
  }

  private double[] numbers(int column) {
    LoanColumn cells = table.column("", column);
    return cells.rows().mapToDouble(cells.field()::written).filter(x -> !Double.isNaN(x)).toArray();
  }

  private String header(int column) {
    String header = roles.headers().get(column);
    return header.isBlank() ? "Column " + (column + 1) : Cells.quote(header);
  }

  private static String percent(double fraction) {
    return Decimals.text(100 * fraction, 3) + "%";
  }
}

package io.tailsheet.functions.reading.tapes;

import io.tailsheet.functions.CellColumn;
import io.tailsheet.functions.Parameter;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.Value;
import io.tailsheet.functions.reading.Field;
import io.tailsheet.functions.reading.Header;
import io.tailsheet.functions.reading.Role;
import io.tailsheet.functions.reading.Unit;
import io.tailsheet.numerics.Internal;
import io.tailsheet.portfolio.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says how a tape was read, or how far reading got, as the table of PORTFOLIO_CHECK. */
@Internal
public final class TapeCheck {
  private static final List<String> HEADER =
      List.of("header", "role", "unit", "least", "mean", "greatest", "note");
  private static final int MOST_ROWS_NAMED = 8;

  private final Layout layout;
  private final @Nullable LoanTable table;
  private final List<List<Value>> rows = new ArrayList<>();
  private final Set<String> errors = new LinkedHashSet<>();

  /** The values of each role that could be read. */
  private final Map<Role, Column> values = new EnumMap<>(Role.class);

  private final Map<Role, String> refused = new EnumMap<>(Role.class);

  private TapeCheck(Layout layout, @Nullable LoanTable read) {
    this.layout = layout;
    table = read != null ? read : attempt(Role.EXPOSURE, () -> new LoanTable(layout)).orElse(null);
  }

  /** Describes a table that has been read. */
  public static Range of(LoanTable table) {
    return new TapeCheck(table.layout(), table).build();
  }

  /** Describes cells, whether or not they can be read. */
  public static Range of(Range cells, TapeOptions options) {
    return new TapeCheck(Layout.of(cells.upright(), options), null).build();
  }

  /** Describes a table that never arrived. */
  public static Range ofError(Refusal refusal) {
    return Range.ofRows(List.of(header(), remark("error", Value.BLANK, refusal.getMessage())));
  }

  private Range build() {
    Borrowers borrowers = table == null ? null : readRoles(table);
    rows.add(header());
    Arrays.stream(layout.filledColumns()).forEach(this::describe);
    if (table != null) {
      count(table, borrowers);
    }
    errors.forEach(error -> rows.add(remark("error", Value.BLANK, error)));
    if (table != null) {
      new TapeWarnings(table, borrowers, values)
          .all()
          .forEach(warning -> rows.add(remark("warning", Value.BLANK, warning)));
    }
    return Range.ofRows(rows);
  }

  private @Nullable Borrowers readRoles(LoanTable loans) {
    values.put(Role.EXPOSURE, loans.exposures());
    for (Role role : Role.values()) {
      if (role.isFraction()) {
        attempt(role, () -> loans.fractions(role, () -> false))
            .flatMap(read -> read)
            .ifPresent(read -> values.put(role, read));
      }
    }
    Optional<Borrowers> borrowers = attempt(Role.OBLIGOR, () -> new Borrowers(loans));
    for (Role role : List.of(Role.PD, Role.RHO)) {
      Column read = values.get(role);
      if (read != null && borrowers.isPresent()) {
        attempt(
            role,
            () ->
                borrowers
                    .get()
                    .common(role.label(), read, values.getOrDefault(Role.LGD, Column.of(1))));
      }
    }
    return borrowers.orElse(null);
  }

  private <T> Optional<T> attempt(Role role, Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (Refusal refusal) {
      errors.add(refusal.getMessage());
      refused.put(role, refusal.getMessage());
      return Optional.empty();
    }
  }

  private void describe(int column) {
    String header = layout.roles().headers().get(column);
    Role role = roleOf(column).orElse(null);
    Column read =
        role == null ? null : values.get(role == Role.RATING && isRated() ? Role.PD : role);
    DoubleSummaryStatistics statistics =
        (read == null || table == null
                ? written(column)
                : IntStream.range(0, table.size()).mapToDouble(read::get))
            .summaryStatistics();
    boolean shown = statistics.getCount() > 0 && role != Role.OBLIGOR && role != Role.SECTOR;
    rows.add(
        List.of(
            Value.of(header.isBlank() ? "column " + (column + 1) : header),
            Value.of(
                role != null
                    ? role.label().replace("asset_class", "asset class")
                    : isShownName(column) ? "obligor name" : "ignored"),
            Value.of(
                role == null || read == null || table == null ? "" : unit(table, role, column)),
            shown ? Value.of(statistics.getMin()) : Value.BLANK,
            shown ? mean(statistics) : Value.BLANK,
            shown ? Value.of(statistics.getMax()) : Value.BLANK,
            Value.of(
                role != null
                    ? refused.getOrDefault(role, note(role, column))
                    : isShownName(column) ? "" : whyIgnored(column))));
  }

  /** A column that is ignored may hold numbers whose sum overflows. */
  private static Value mean(DoubleSummaryStatistics statistics) {
    return Double.isFinite(statistics.getAverage())
        ? Value.of(statistics.getAverage())
        : Value.BLANK;
  }

  private Optional<Role> roleOf(int column) {
    return layout.roles().settled().entrySet().stream()
        .filter(entry -> entry.getValue() == column && !(entry.getKey() == Role.PD && isRated()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private boolean isRated() {
    return table != null && table.isRated();
  }

  private boolean isShownName(int column) {
    return layout.roles().settled().containsKey(Role.OBLIGOR)
        && layout.roles().shownObligor().equals(Optional.of(column));
  }

  private DoubleStream written(int column) {
    CellColumn cells = layout.range().cellColumn(column);
    IntStream loans =
        table == null
            ? IntStream.range(layout.firstRow(), cells.used())
            : table.column("", column).rows();
    return loans
        .mapToDouble(new Field("", cells, layout.firstRow(), "")::written)
        .filter(number -> !Double.isNaN(number));
  }

  private static String unit(LoanTable loans, Role role, int column) {
    if (role.isFraction()) {
      return Parameter.spelling(
          loans.field(role, loans.column(role.label(), column), () -> false).unit());
    }
    return role == Role.EXPOSURE
        ? (loans.currency().isEmpty() ? "amount" : loans.currency())
        : "pd";
  }

  private String note(Role role, int column) {
    if (role.isFraction() && table != null && values.containsKey(role)) {
      LoanColumn cells = table.column(role.label(), column);
      boolean overruled =
          cells.field().unit() == Unit.PERCENT
              && table.field(role, cells, () -> false).unit() == Unit.FRACTION;
      return (role == Role.RECOVERY ? "The lgd is 1 minus this. " : "")
          .concat(overruled ? "Read as fractions, despite the percent sign." : "")
          .strip();
    }
    return switch (role) {
      case RATING ->
          isRated()
              ? "Gives the pds, by the rating scale."
              : "Gives no pds without a rating scale.";
      case MATURITY, ASSET_CLASS -> "Used only for IRB capital.";
      default -> "";
    };
  }

  private String whyIgnored(int column) {
    String header = layout.roles().headers().get(column);
    return Header.role(header)
        .map(
            role ->
                refused.getOrDefault(
                    role, "To use it, write " + TapeOptions.quoted(role, header) + "."))
        .orElse(
            LoanIds.isHeader(header)
                ? "Only names the loans, and matches them between tapes."
                : "");
  }

  private void count(LoanTable loans, @Nullable Borrowers borrowers) {
    rows.add(
        remark(
            "loans",
            Value.of(loans.size()),
            "Rows %d to %d of the range."
                .formatted(loans.row(0) + 1, loans.row(loans.size() - 1) + 1)));
    rows.add(remark("borrowers", borrowers == null ? Value.BLANK : Value.of(borrowers.size()), ""));
    BitSet skipped = new BitSet();
    for (int column : layout.filledColumns()) {
      CellColumn cells = layout.range().cellColumn(column);
      for (int row = 0, loan = 0; row < cells.used(); row++) {
        if (loan < loans.size() && loans.row(loan) == row) {
          loan++;
        } else if (row != layout.firstRow() - 1 && !cells.isBlank(row)) {
          skipped.set(row);
        }
      }
    }
    String named =
        skipped.stream()
            .limit(MOST_ROWS_NAMED)
            .mapToObj(row -> String.valueOf(row + 1))
            .collect(Collectors.joining(", "));
    rows.add(
        remark(
            "skipped rows",
            Value.of(skipped.cardinality()),
            skipped.isEmpty()
                ? ""
                : "Titles, totals, notes or rows without an exposure: "
                    + named
                    + (skipped.cardinality() > MOST_ROWS_NAMED ? " and more." : ".")));
  }

  private static List<Value> header() {
    return HEADER.stream().map(Value::of).toList();
  }

  private static List<Value> remark(String label, Value count, String note) {
    return List.of(
        Value.of(label), count, Value.BLANK, Value.BLANK, Value.BLANK, Value.BLANK, Value.of(note));
  }
}

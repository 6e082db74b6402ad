package io.tailsheet.functions.reading.tapes;

import io.tailsheet.functions.CellColumn;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.ErrorCode;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.Value;
import io.tailsheet.functions.cache.Key;
import io.tailsheet.functions.reading.Field;
import io.tailsheet.functions.reading.Header;
import io.tailsheet.functions.reading.Role;
import io.tailsheet.functions.reading.Unit;
import io.tailsheet.numerics.Internal;
import io.tailsheet.portfolio.Column;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A portfolio range once read: its loans, and what its columns are. Immutable. */
@Internal
public final class LoanTable {
  private final Layout layout;
  private final int height;
  private final int usedHeight;
  private final int firstRow;
  private final int[] rows;
  private final BitSet totals;
  private final Column exposures;
  private final String currency;

  /** Each loan's pd by the rating scale, if that is where they come from. */
  private final @Nullable Column ratedPds;

  private LoanTable(int height, LoanTable other) {
    this.height = height;
    layout = other.layout;
    usedHeight = other.usedHeight;
    firstRow = other.firstRow;
    rows = other.rows;
    totals = other.totals;
    exposures = other.exposures;
    currency = other.currency;
    ratedPds = other.ratedPds;
  }

  /** Reads a column or row of exposures, or a table with a header. */
  public static LoanTable read(Range cells, TapeOptions options) {
    return new LoanTable(Layout.of(cells.upright(), options));
  }

  LoanTable(Layout layout) {
    this.layout = layout;
    LoanRows loans = new LoanRows(layout);
    Range range = layout.range();
    usedHeight =
        layout.roles().settled().values().stream()
            .mapToInt(column -> range.cellColumn(column).used())
            .max()
            .orElse(0);
    height = range.rows() == Range.WHOLE_COLUMN ? -1 : range.rows();
    firstRow = layout.firstRow();
    rows = loans.rows;
    totals = loans.totals;
    exposures = Column.of(loans.exposures);
    currency = loans.currency;
    ratedPds =
        layout.options().ratings() instanceof Range scale ? rate(new RatingScale(scale)) : null;
  }

  /** A scale gives way only to a pd column that an option names, or where there are no grades. */
  private @Nullable Column rate(RatingScale scale) {
    boolean named = layout.options().headers().containsKey(Role.PD);
    if (layout.roles().has(Role.PD) && (named || !layout.roles().has(Role.RATING))) {
      return null;
    }
    return scale.pds(
        column(Role.RATING)
            .orElseThrow(
                () ->
                    Refusal.value(
                        "ratings is given but portfolio has no column of grades; name it, as in "
                            + TapeOptions.quoted(Role.RATING, layout.suggestion(Role.RATING)))),
        rows.length);
  }

  /** Returns this table without a height of its own, which differs between hosts for A:A. */
  public LoanTable openEnded() {
    return new LoanTable(-1, this);
  }

  /** Returns a hash of everything that a function can read from the open-ended table. */
  public Key contents() {
    int[] used = layout.filledColumns();
    if (isUnaided() && used.length == plainColumns().count()) {
      return plainContents();
    }
    Key.Builder key = new Key.Builder().add(layout.options().key());
    Arrays.stream(used)
        .forEach(column -> key.add(column).add(layout.range().cellColumn(column).key()));
    return key.build();
  }

  /**
   * Returns the hash of the plainly headed columns alone. Version 0.1 made every handle so, and
   * workbooks and scripts may hold them.
   */
  public Key plainContents() {
    Key.Builder key = new Key.Builder().add(firstRow);
    plainColumns()
        .forEach(
            entry ->
                key.add(entry.getKey().label())
                    .add(layout.range().cellColumn(entry.getValue()).key()));
    totals.stream().forEach(key::add);
    return key.build();
  }

  private Stream<Map.Entry<Role, Integer>> plainColumns() {
    boolean alone = layout.filledColumns().length == 1;
    return layout.roles().settled().entrySet().stream()
        .filter(
            entry ->
                alone
                    || Header.plainRole(layout.roles().headers().get(entry.getValue()))
                        .isPresent());
  }

  /** Tells whether the table was read without options or a rating scale. */
  public boolean isUnaided() {
    return layout.options().equals(TapeOptions.NONE);
  }

  Layout layout() {
    return layout;
  }

  String currency() {
    return currency;
  }

  /** Tells whether the pds come from a rating scale. */
  boolean isRated() {
    return ratedPds != null;
  }

  /** Returns the number of loans. */
  public int size() {
    return rows.length;
  }

  /** Returns a loan's row in the range, counted from 0. */
  public int row(int loan) {
    return rows[loan];
  }

  /** Returns the height of a result that lines up with the range. */
  public int height() {
    return height < 0 ? usedHeight : height;
  }

  public Column exposures() {
    return exposures;
  }

  /** Tells whether any column has a role. */
  public boolean has(Role role) {
    return layout.roles().has(role);
  }

  /** Returns the table's own column for a role, or refuses if it has several. */
  public Optional<LoanColumn> column(Role role) {
    return layout.roles().column(role).map(column -> column(role.label(), column));
  }

  LoanColumn column(String name, int column) {
    return new LoanColumn(
        name, layout.range().cellColumn(column), firstRow, rows.length, loan -> rows[loan]);
  }

  /** Returns what to call the borrower of a loan: its name, its id, or else its row. */
  public Value obligorName(int loan) {
    return obligorNames().apply(loan);
  }

  /** The same for many loans, judging the headers only once. */
  public IntFunction<Value> obligorNames() {
    List<Integer> columns =
        Stream.concat(
                layout.roles().shownObligor().stream(),
                layout.roles().column(Role.OBLIGOR).stream())
            .toList();
    return loan -> {
      for (int column : columns) {
        Value name = layout.range().get(rows[loan], column);
        if (!Cells.isBlank(name)) {
          return name;
        }
      }
      return Value.of("row " + (rows[loan] + 1));
    };
  }

  /**
   * Returns each loan's pd, lgd, lgd_sd or rho, if the table has them. A pd may come from a grade,
   * and an lgd from a recovery.
   *
   * @param besideFractions whether an argument has a percent sign over fractions
   */
  public Optional<Column> fractions(Role role, BooleanSupplier besideFractions) {
    if (role == Role.PD && ratedPds != null) {
      return Optional.of(ratedPds);
    } else if (role == Role.LGD && column(role).isEmpty()) {
      return fractions(Role.RECOVERY, besideFractions)
          .map(recovery -> Column.of(rows.length, loan -> 1 - recovery.get(loan)));
    }
    return column(role)
        .map(
            cells -> {
              Field field = field(role, cells, besideFractions);
              try {
                return cells.numbers(field, role.allowed());
              } catch (Refusal refusal) {
                throw field.unit() == Unit.FRACTION && refusal.code() == ErrorCode.NUM
                    ? withUnitOption(refusal, role)
                    : refusal;
              }
            });
  }

  private static Refusal withUnitOption(Refusal refusal, Role role) {
    return Refusal.number(
        "%s. If the whole column is in percent, write %s; if it is no %s, \"%3$s=none\""
            .formatted(
                refusal.getMessage(),
                TapeOptions.quoted(TapeOptions.unitOwner(role).label() + "_unit=percent"),
                role.label()));
  }

  /** Returns the reader of a column of fractions, in the unit that is stated or else judged. */
  Field field(Role role, LoanColumn cells, BooleanSupplier besideFractions) {
    Field field = cells.field();
    Unit stated = layout.options().units().get(TapeOptions.unitOwner(role));
    if (stated != null && role != Role.LGD_SD) {
      return field.in(stated);
    }
    // An lgd_sd is likely to be in the lgd's unit, but its own header and values come first.
    return (stated != null && field.unit() == Unit.FRACTION ? field.in(stated) : field)
        .judged(
            role.label(),
            cells.rows(),
            () -> hasPercentOverFractions() || besideFractions.getAsBoolean(),
            "write " + TapeOptions.quoted("pd_unit=fraction") + ", or \"pd_unit=percent\"");
  }

  /** Tells whether a column other than the pds has a percent sign over fractions. */
  public boolean hasPercentOverFractions() {
    return Stream.of(Role.LGD, Role.RECOVERY, Role.LGD_SD, Role.RHO)
        .flatMap(
            role ->
                Stream.concat(
                    Stream.ofNullable(layout.roles().settled().get(role)),
                    layout.roles().candidates(role).stream()))
        .map(column -> column("", column))
        .anyMatch(cells -> cells.field().couldBeFractions(cells.rows()));
  }

  /** Refuses a call that needs a role, which neither the table nor an argument gives. */
  public Refusal missing(Role role) {
    boolean graded = role == Role.PD && layout.roles().has(Role.RATING);
    return Refusal.value(
        "%1$s is missing; give it as an argument, head a column of the table %1$s, or %2$s"
            .formatted(
                role.label(),
                graded
                    ? "give its grades a scale, as in PORTFOLIO(range, , ratings)"
                    : "name that column, as in "
                        + TapeOptions.quoted(role, layout.suggestion(role))));
  }

  /**
   * Lines an argument up with the loans. It may match the whole range, the range below its header,
   * or the loans alone.
   */
  public LoanColumn align(String name, Range argument) {
    Range range = argument.upright();
    if (range.columns() != 1) {
      throw Refusal.value(
          name + " is " + argument + " but must be one value, one column or one row");
    }
    CellColumn cells = range.cellColumn(0);
    boolean openEnded = height < 0 || range.rows() == Range.WHOLE_COLUMN;
    boolean startsWithData = firstRow > 0 && startsWithData(cells, range.rows());
    if (!startsWithData && (openEnded || range.rows() == height)) {
      return beside(name, cells, 0);
    }
    if (range.rows() == rows.length) {
      return new LoanColumn(name, cells, 0, rows.length, loan -> loan);
    }
    if (firstRow > 0 && (openEnded || range.rows() == height - firstRow)) {
      return beside(name, cells, firstRow);
    }
    if (range.rows() == height) {
      throw Refusal.value(
          "%s in row %d holds a value but portfolio has its header there; start both ranges on the same row"
              .formatted(name, firstRow));
    }
    throw Refusal.value(
        "%s has %d rows but portfolio has %d; give one value, or one for each row"
            .formatted(name, range.rows(), height()));
  }

  /**
   * Tells whether an argument has a value where the portfolio has its header. Any text could be a
   * label, so it counts as one if it recurs, or if the argument is just as long as the loans.
   */
  private boolean startsWithData(CellColumn cells, int length) {
    int row = firstRow - 1;
    String text = cells.text(row);
    if (cells.isNumeric(row) || text.isEmpty() || Header.plainRole(text).isPresent()) {
      return cells.isNumeric(row);
    }
    return (height < 0 && length == rows.length)
        || IntStream.range(firstRow, cells.usedByOthers())
            .anyMatch(i -> text.equals(cells.text(i)));
  }

  private LoanColumn beside(String name, CellColumn cells, int offset) {
    int loan = 0;
    // One label too many, with no gap before it, means that a header has shifted them all.
    int next = rows[rows.length - 1] + 1;
    boolean labels = !cells.isNumeric(rows[0] - offset) && firstRow == offset;
    for (int row = firstRow; row < cells.used() + offset; row++) {
      if (loan < rows.length && rows[loan] == row) {
        loan++;
      } else if (labels && row == next && !totals.get(row) && !cells.isBlank(row - offset)) {
        throw Refusal.value(
            "%s has one row more than portfolio, perhaps a header; start both ranges on the same row"
                .formatted(name));
      } else if (!totals.get(row) && cells.isNumeric(row - offset)) {
        throw Refusal.value(
            "%s in row %d has no exposure beside it; enter the exposure, or 0, or start both ranges on the same row"
                .formatted(name, row - offset + 1));
      }
    }
    return new LoanColumn(
        name, cells, firstRow - offset, rows.length, index -> rows[index] - offset);
  }

  public long bytes() {
    return (ratedPds == null ? 12L : 20L) * rows.length + layout.range().bytes();
  }
}

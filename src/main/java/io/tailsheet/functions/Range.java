package io.tailsheet.functions;

import io.tailsheet.functions.cache.Key;
import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable rectangle of cells. Columns are stored as plain numbers wherever they hold numbers,
 * and trailing blanks take no room, so a million-row table and {@code A:A} are both cheap.
 */
public final class Range implements Value {
  /** The most rows that a host reads into one range: the largest book, with titles and totals. */
  @Internal public static final int MOST_ROWS = 5_100_000;

  /** The height of a sheet, and so of {@code A:A}. */
  @Internal public static final int WHOLE_COLUMN = 1_048_576;

  private static final int LONG_COLUMN = 50_000;
  private final int rows;
  private final List<CellColumn> cellColumns;

  private Range(int rows, List<CellColumn> cellColumns) {
    this.rows = rows;
    this.cellColumns = cellColumns;
  }

  /** Returns one column of numbers. */
  public static Range column(double... numbers) {
    return new Range(numbers.length, List.of(CellColumn.of(numbers)));
  }

  /** Returns a table; short rows are padded with blanks. */
  public static Range ofRows(List<? extends List<? extends Value>> rows) {
    Builder builder = new Builder();
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).size(); column++) {
        builder.set(row, column, rows.get(row).get(column));
      }
    }
    return builder.build(rows.size(), rows.stream().mapToInt(List::size).max().orElse(0));
  }

  /** Returns the ranges side by side, as high as the highest. */
  public static Range sideBySide(Range... parts) {
    return new Range(
        Arrays.stream(parts).mapToInt(Range::rows).max().orElse(0),
        Arrays.stream(parts).flatMap(part -> part.cellColumns.stream()).toList());
  }

  /** Returns the ranges one below another, as wide as the widest. */
  @Internal
  public static Range stacked(List<Range> parts) {
    int[] tops = new int[parts.size() + 1];
    for (int i = 0; i < parts.size(); i++) {
      tops[i + 1] = Math.addExact(tops[i], parts.get(i).rows);
    }
    return new Range(
        tops[parts.size()],
        Parallel.map(
            parts.stream().mapToInt(Range::columns).max().orElse(0),
            column ->
                CellColumn.stacked(
                    parts.stream().map(part -> part.columnOrEmpty(column)).toList(), tops)));
  }

  /** Returns the height. */
  public int rows() {
    return rows;
  }

  /** Returns the width. */
  public int columns() {
    return cellColumns.size();
  }

  /** Returns a cell, counting from 0; beyond the edges everything is blank. */
  public Value get(int row, int column) {
    return column < cellColumns.size() ? cellColumns.get(column).get(row) : BLANK;
  }

  /** Returns part of this range, which may reach beyond its edges. */
  public Range slice(int firstRow, int firstColumn, int height, int width) {
    return new Range(
        height,
        IntStream.range(firstColumn, firstColumn + width)
            .mapToObj(column -> columnOrEmpty(column).slice(firstRow, height))
            .toList());
  }

  @Internal
  public CellColumn cellColumn(int column) {
    return cellColumns.get(column);
  }

  private CellColumn columnOrEmpty(int column) {
    return column < cellColumns.size() ? cellColumns.get(column) : CellColumn.EMPTY;
  }

  /** Returns the number of rows up to the last that is not blank. */
  @Internal
  public int usedRows() {
    return cellColumns.stream().mapToInt(CellColumn::used).max().orElse(0);
  }

  /** Returns the number of columns up to the last that is not blank. */
  @Internal
  public int usedColumns() {
    return Arrays.stream(filledColumns()).max().orElse(-1) + 1;
  }

  /** Returns the columns that are not blank. */
  @Internal
  public int[] filledColumns() {
    return IntStream.range(0, columns()).filter(c -> cellColumns.get(c).used() > 0).toArray();
  }

  /** Returns a single row as a column, and any other range as it is. */
  @Internal
  public Range upright() {
    if (rows != 1 || columns() == 1) {
      return this;
    }
    Builder builder = new Builder();
    for (int i = 0; i < columns(); i++) {
      builder.set(i, 0, get(0, i));
    }
    return builder.build(columns(), 1);
  }

  /** Returns each column's hash; long columns are hashed on all cores. */
  List<Key> columnKeys() {
    return usedRows() > LONG_COLUMN
        ? Parallel.map(columns(), column -> cellColumns.get(column).key())
        : cellColumns.stream().map(CellColumn::key).toList();
  }

  @Internal
  public long bytes() {
    return cellColumns.stream().mapToLong(CellColumn::bytes).sum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Range range && ValueKeys.of(this).equals(ValueKeys.of(range));
  }

  @Override
  public int hashCode() {
    return ValueKeys.of(this).hashCode();
  }

  @Override
  public String toString() {
    return "a range of " + rows + " by " + columns();
  }

  /** Collects cells in any order. Cells that are never set are blank. */
  public static final class Builder {
    private final ColumnCapacity capacity;
    private CellColumn.Builder[] cellColumns = new CellColumn.Builder[0];

    /** Starts empty. */
    public Builder() {
      this(0);
    }

    /** Starts empty, and saves time if about this many rows follow. */
    public Builder(int expectedRows) {
      capacity = new ColumnCapacity(expectedRows);
    }

    /** Sets a cell to a number. */
    public Builder set(int row, int column, double number) {
      cellColumn(column).set(row, number);
      return this;
    }

    /** Sets a cell to anything but a range. */
    public Builder set(int row, int column, Value value) {
      if (value instanceof Range) {
        throw new IllegalArgumentException("a cell cannot hold a range");
      }
      cellColumn(column).set(row, value);
      return this;
    }

    /** Sets a cell to text from a buffer, which is the cheap way to hold very many names. */
    @Internal
    public Builder set(int row, int column, char[] text, int offset, int length) {
      cellColumn(column).set(row, text, offset, length);
      return this;
    }

    /** Returns the cells within the given height and width, and starts afresh. */
    public Range build(int rows, int columns) {
      List<CellColumn> built =
          IntStream.range(0, columns).mapToObj(c -> cellColumn(c).build(rows)).toList();
      cellColumns = new CellColumn.Builder[0];
      return new Range(rows, built);
    }

    private CellColumn.Builder cellColumn(int column) {
      if (column >= cellColumns.length) {
        int old = cellColumns.length;
        cellColumns = Arrays.copyOf(cellColumns, Math.max(column + 1, 2 * old));
        for (int i = old; i < cellColumns.length; i++) {
          cellColumns[i] = new CellColumn.Builder(capacity);
        }
      }
      return cellColumns[column];
    }
  }
}

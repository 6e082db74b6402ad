package io.tailsheet.functions;

import io.tailsheet.functions.cache.Key;
import io.tailsheet.numerics.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One immutable column of cells, without its trailing blanks. */
@Internal
public final class CellColumn {
  static final CellColumn EMPTY = new CellColumn(new double[0], 0, PackedText.EMPTY, new Value[0]);

  /** NaN where the cell is not a number. Entries from {@link #usedByNumbers} on do not count. */
  private final double[] numbers;

  private final int usedByNumbers;
  private final PackedText packed;

  /** The cells that are not numbers, packed text or blank; no longer than it needs to be. */
  private final @Nullable Value[] others;

  private volatile @Nullable Key key;
  private volatile long bytes;

  private CellColumn(
      double[] numbers, int usedByNumbers, PackedText packed, @Nullable Value[] others) {
    this.numbers = numbers;
    this.usedByNumbers = usedByNumbers;
    this.packed = packed;
    this.others = others;
  }

  static CellColumn of(double[] numbers) {
    Builder builder = new Builder(new ColumnCapacity(0));
    for (int row = numbers.length - 1; row >= 0; row--) {
      builder.set(row, numbers[row]);
    }
    return builder.build(numbers.length);
  }

  /** Returns the columns one below another, each starting in the row that {@code tops} gives. */
  static CellColumn stacked(List<CellColumn> parts, int[] tops) {
    double[] numbers = new double[ColumnCapacity.reach(parts, tops, part -> part.usedByNumbers)];
    @Nullable Value[] others =
        new Value[ColumnCapacity.reach(parts, tops, part -> part.others.length)];
    int filled = 0;
    for (int i = 0; i < parts.size(); i++) {
      CellColumn part = parts.get(i);
      if (part.usedByNumbers > 0) {
        Arrays.fill(numbers, filled, tops[i], Double.NaN);
        System.arraycopy(part.numbers, 0, numbers, tops[i], part.usedByNumbers);
        filled = tops[i] + part.usedByNumbers;
      }
      if (part.others.length > 0) {
        System.arraycopy(part.others, 0, others, tops[i], part.others.length);
      }
    }
    PackedText packed = PackedText.stacked(parts.stream().map(CellColumn::packed).toList(), tops);
    return new CellColumn(numbers, numbers.length, packed, others);
  }

  /** Returns the number of cells up to the last that is not blank. */
  public int used() {
    return Math.max(usedByNumbers, usedByOthers());
  }

  /** Returns the number of cells up to the last that is neither blank nor a number. */
  public int usedByOthers() {
    return Math.max(packed.used(), others.length);
  }

  /** Returns a cell's number, or NaN if it holds anything else. */
  public double number(int row) {
    return row < usedByNumbers ? numbers[row] : Double.NaN;
  }

  public Value get(int row) {
    if (!Double.isNaN(number(row))) {
      return new Value.Num(numbers[row]);
    } else if (packed.has(row)) {
      return new Value.Text(packed.get(row));
    }
    Value other = other(row);
    return other == null ? Value.BLANK : other;
  }

  /** Returns a cell's text, or the empty string if it holds anything else. */
  public String text(int row) {
    if (packed.has(row)) {
      return packed.get(row);
    }
    return other(row) instanceof Value.Text text ? text.value() : "";
  }

  private @Nullable Value other(int row) {
    return row < others.length ? others[row] : null;
  }

  /** Returns nearly all the text, for a pass that is spared a string for each cell. */
  public PackedText packed() {
    return packed;
  }

  /** Tells whether a cell is a number, or text that spells one. */
  public boolean isNumeric(int row) {
    return !Double.isNaN(number(row)) || NumberText.isNumber(text(row));
  }

  /** Tells whether a cell is empty or holds only spaces. */
  public boolean isBlank(int row) {
    return Double.isNaN(number(row)) && Cells.isBlank(get(row));
  }

  Stream<Value.Failure> failures() {
    return Arrays.stream(others)
        .filter(Value.Failure.class::isInstance)
        .map(Value.Failure.class::cast);
  }

  CellColumn slice(int from, int height) {
    if (from == 0 && height >= used()) {
      return this;
    }
    int to = (int) Math.min(used(), (long) from + height);
    return from >= to
        ? EMPTY
        : trimmed(
            Arrays.copyOfRange(numbers, Math.min(from, usedByNumbers), Math.min(to, usedByNumbers)),
            packed.slice(from, to),
            Arrays.copyOfRange(others, Math.min(from, others.length), Math.min(to, others.length)),
            to - from);
  }

  private static CellColumn trimmed(
      double[] numbers, PackedText packed, @Nullable Value[] others, int height) {
    int lastOther = Math.min(height, others.length);
    while (lastOther > 0 && others[lastOther - 1] == null) {
      lastOther--;
    }
    int lastNumber = Math.min(height, numbers.length);
    while (lastNumber > 0 && Double.isNaN(numbers[lastNumber - 1])) {
      lastNumber--;
    }
    return new CellColumn(
        ColumnCapacity.isWasteful(numbers.length, lastNumber)
            ? Arrays.copyOf(numbers, lastNumber)
            : numbers,
        lastNumber,
        packed,
        lastOther == others.length ? others : Arrays.copyOf(others, lastOther));
  }

  /** Returns the hash of the contents, worked out once. */
  public Key key() {
    Key known = key;
    if (known == null) {
      Key.Builder builder = new Key.Builder().add(numbers, usedByNumbers, used());
      for (int row = 0, end = usedByOthers(); row < end; row++) {
        addOther(builder, row);
      }
      known = builder.build();
      key = known;
    }
    return known;
  }

  private void addOther(Key.Builder builder, int row) {
    Value other = other(row);
    if (packed.has(row)) {
      packed.addTo(builder.add(row), row);
    } else if (other != null) {
      ValueKeys.add(builder.add(row), other);
    }
  }

  /** Returns about how much memory the cells take, worked out once. */
  public long bytes() {
    long known = bytes;
    if (known == 0) {
      known = weigh();
      bytes = known;
    }
    return known;
  }

  private long weigh() {
    long total = 64 + 8L * numbers.length + 4L * others.length + packed.bytes();
    for (Value other : others) {
      total +=
          other == null
              ? 0
              : 64 + (other instanceof Value.Text text ? 2L * text.value().length() : 0);
    }
    return total;
  }

  /** A cell is in at most one of the three stores, so setting it clears the other two. */
  static final class Builder {
    private final ColumnCapacity capacity;
    private final PackedText.Builder packed;
    private double[] numbers = EMPTY.numbers;
    private @Nullable Value[] others = EMPTY.others;

    /** No cell has been set from this row on. */
    private int reached;

    Builder(ColumnCapacity capacity) {
      this.capacity = capacity;
      packed = new PackedText.Builder(capacity);
    }

    void set(int row, double number) {
      if (!Double.isFinite(number)) {
        set(row, Value.of(number));
        return;
      }
      clear(row);
      if (row >= numbers.length) {
        int old = numbers.length;
        numbers = Arrays.copyOf(numbers, capacity.grown(old, row));
        Arrays.fill(numbers, old, numbers.length, Double.NaN);
      }
      numbers[row] = number + 0.0;
    }

    void set(int row, Value value) {
      if (value instanceof Value.Num number) {
        set(row, number.value());
        return;
      }
      clear(row);
      boolean done =
          value instanceof Value.Blank
              || (value instanceof Value.Text text
                  && (text.value().isEmpty() || packed.set(row, text.value())));
      if (!done) {
        if (row >= others.length) {
          others = Arrays.copyOf(others, capacity.grown(others.length, row));
        }
        others[row] = value;
      }
    }

    void set(int row, char[] text, int offset, int length) {
      clear(row);
      if (length > 0 && !packed.set(row, text, offset, length)) {
        set(row, new Value.Text(new String(text, offset, length)));
      }
    }

    private void clear(int row) {
      if (row >= reached) {
        reached = row + 1;
        return;
      }
      packed.clear(row);
      if (row < numbers.length) {
        numbers[row] = Double.NaN;
      }
      if (row < others.length) {
        others[row] = null;
      }
    }

    CellColumn build(int height) {
      return trimmed(numbers, packed.build(height), others, height);
    }
  }
}

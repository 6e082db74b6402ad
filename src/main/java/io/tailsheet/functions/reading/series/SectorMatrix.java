package io.tailsheet.functions.reading.series;

import io.tailsheet.functions.Cells;
import io.tailsheet.functions.ErrorCode;
import io.tailsheet.functions.NumberText;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.Value;
import io.tailsheet.granularity.SectorCorrelation;
import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.Interval;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A matrix of sector correlations as people keep it: bare, or with the sectors' names along its
 * top, its side or both, and perhaps with one triangle left blank. Immutable.
 */
@Internal
public final class SectorMatrix {
  private static final String NAME = "sector_corr";
  private static final int MOST_LISTED = 8;

  private final int size;
  private final SectorCorrelation correlation;

  // Both empty if the matrix is bare.
  private final List<Value> names;
  private final Map<String, Integer> indices;

  public SectorMatrix(Range range) {
    int rows = range.usedRows();
    int columns = range.usedColumns();
    // Sector codes may be numbers, so it is the corner that tells a labelled matrix.
    boolean corner = rows > 1 && columns > 1 && isCorner(range);
    int top =
        (corner && rows == columns) || (rows == columns + 1 && isName(range.get(0, 0))) ? 1 : 0;
    int side =
        (corner && rows == columns) || (columns == rows + 1 && isName(range.get(0, 0))) ? 1 : 0;
    size = rows - top;
    if (size != columns - side || size < 1) {
      throw Refusal.value(
          "%s is %d by %d but must be one number or a square matrix, with or without labels"
              .formatted(NAME, rows, columns));
    }
    if (size > SectorCorrelation.MOST_SECTORS) {
      throw Refusal.number(
          "%s has %d sectors but the limit is %d"
              .formatted(NAME, size, SectorCorrelation.MOST_SECTORS));
    }
    List<Value> down = cells(side * size, i -> range.get(top + i, 0));
    List<Value> across = cells(top * size, i -> range.get(0, side + i));
    names = side == 1 ? down : across;
    indices = index(names, side == 1 ? "side" : "top");
    int[] order = top + side == 2 ? columnOrder(across) : IntStream.range(0, size).toArray();
    correlation =
        SectorCorrelation.of(entries(range.slice(top, side, size, size), order), this::name);
  }

  private static boolean isCorner(Range range) {
    return isName(range.get(0, 0))
        || (isName(range.get(0, 1)) && isName(range.get(1, 0)))
        || (Cells.isBlank(range.get(0, 0))
            && !Cells.isBlank(range.get(0, 1))
            && !Cells.isBlank(range.get(1, 1)));
  }

  private static boolean isName(Value cell) {
    return cell instanceof Value.Text text
        && !Cells.isBlank(cell)
        && !NumberText.isNumber(text.value());
  }

  private static List<Value> cells(int count, IntFunction<Value> cell) {
    return IntStream.range(0, count).mapToObj(cell).toList();
  }

  private static Map<String, Integer> index(List<Value> labels, String edge) {
    Map<String, Integer> indices = new LinkedHashMap<>();
    for (Value cell : labels) {
      String place = "label %d along the %s of %s".formatted(indices.size() + 1, edge, NAME);
      String label = Cells.label(cell, () -> place);
      if (label.isEmpty() || indices.putIfAbsent(label, indices.size()) != null) {
        throw Refusal.value(
            place + " is " + Cells.show(cell) + " but each sector needs its own name");
      }
    }
    return indices;
  }

  /** Returns the column of each row's sector; the two edges need not be in the same order. */
  private int[] columnOrder(List<Value> across) {
    Map<String, Integer> columns = index(across, "top");
    int[] order = new int[size];
    indices.forEach(
        (label, row) -> {
          Integer column = columns.get(label);
          if (column == null) {
            throw Refusal.value(
                "%s has %s along its side but not along its top; label both with the same sectors"
                    .formatted(NAME, Cells.show(names.get(row))));
          }
          order[row] = column;
        });
    return order;
  }

  private double[][] entries(Range body, int[] order) {
    boolean lowerOnly = true;
    boolean upperOnly = true;
    for (int s = 0; s < size; s++) {
      for (int t = 0; t < s; t++) {
        lowerOnly &= body.cellColumn(order[s]).isBlank(t);
        upperOnly &= body.cellColumn(order[t]).isBlank(s);
      }
    }
    double[][] entries = new double[size][size];
    for (int s = 0; s < size; s++) {
      for (int t = 0; t < size; t++) {
        boolean mirrored = s < t ? lowerOnly : upperOnly;
        int row = mirrored ? t : s;
        int column = mirrored ? s : t;
        entries[s][t] = body.cellColumn(order[column]).number(row);
        if (Double.isNaN(entries[s][t])) {
          String place = "%s in row %s, column %s".formatted(NAME, name(row), name(column));
          entries[s][t] = Cells.number(body.get(row, order[column]), place, Interval.REAL);
        }
      }
    }
    return entries;
  }

  private String name(int sector) {
    return names.isEmpty() ? Integer.toString(sector + 1) : Cells.show(names.get(sector));
  }

  public SectorCorrelation correlation() {
    return correlation;
  }

  /** Returns the index, from 0, of the sector that a loan's cell names. */
  public int find(Value cell, String place) {
    if (names.isEmpty()) {
      double number = isName(cell) ? Double.NaN : Cells.number(cell, place, Interval.REAL);
      if (number >= 1 && number <= size && number == Math.rint(number)) {
        return (int) number - 1;
      }
      throw new Refusal(
          Double.isNaN(number) ? ErrorCode.VALUE : ErrorCode.NUM,
          "%s is %s but must be a row of %s, from 1 to %d; to match by name, put the names along its top and side"
              .formatted(place, Cells.show(cell), NAME, size));
    }
    Integer index = indices.get(Cells.label(cell, () -> place));
    if (index == null) {
      throw Refusal.value(
          "%s is %s, which is missing from %s; it has %s%s"
              .formatted(
                  place,
                  Cells.show(cell),
                  NAME,
                  names.stream()
                      .limit(MOST_LISTED)
                      .map(Cells::show)
                      .collect(Collectors.joining(", ")),
                  size > MOST_LISTED ? " and " + (size - MOST_LISTED) + " more" : ""));
    }
    return index;
  }

  public long bytes() {
    return (8L * size + 256) * size;
  }
}

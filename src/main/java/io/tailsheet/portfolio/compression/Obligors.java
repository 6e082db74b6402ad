package io.tailsheet.portfolio.compression;

import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.Kernels;
import io.tailsheet.numerics.Memo;
import io.tailsheet.portfolio.factor.Cohort;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The obligors whose loss is uncertain, with only the columns that vary. Portfolios that differ in
 * their {@link UniformTerms} share one of these, and with it the compressions.
 */
@Internal
public final class Obligors {
  public final int size;

  /** Exposure times lgd; positive. */
  public final double[] loss;

  /** Each obligor's index in the portfolio; null if none was left out. */
  private final int @Nullable [] source;

  /** The loss of the obligors whose own pd is 1. */
  public final double certainLoss;

  public final Extent losses;
  public final Extent pds;
  public final Extent rhos;

  private final @Nullable Values pd;
  private final @Nullable Values rho;
  private final Map<Resolution, Memo<Optional<Compression>>> compressions =
      new ConcurrentHashMap<>();

  /** A number for each obligor of the whole book, with their bounds. */
  @SuppressWarnings("ArrayRecordComponent") // A view of an array that nobody changes.
  public record Values(double[] all, double min, double max) {
    double get(int obligor) {
      return all[obligor];
    }
  }

  private Obligors(
      int size,
      double[] loss,
      int @Nullable [] source,
      double certainLoss,
      @Nullable Values pd,
      @Nullable Values rho) {
    this.size = size;
    this.loss = loss;
    this.source = source;
    this.certainLoss = certainLoss;
    this.pd = pd;
    this.rho = rho;
    losses = Extent.of(loss, size);
    pds = extent(pd, source, size);
    rhos = extent(rho, source, size);
  }

  private static Extent extent(@Nullable Values column, int @Nullable [] source, int size) {
    Extent extent = new Extent();
    if (column != null && source == null) {
      extent.add(column.min());
      extent.add(column.max());
    }
    for (int i = 0; column != null && source != null && i < size; i++) {
      extent.add(column.get(source[i]));
    }
    return extent;
  }

  /** Picks the risky ones from a book, given each loss on default and a lower bound on them. */
  public static Obligors of(double[] all, double least, @Nullable Values pd, @Nullable Values rho) {
    boolean allRisky =
        least >= Double.MIN_NORMAL
            && (pd == null || (pd.min() >= Double.MIN_NORMAL && pd.max() < 1));
    if (allRisky) {
      return new Obligors(all.length, all, null, 0, pd, rho);
    }
    double[] loss = new double[all.length];
    int[] source = new int[loss.length];
    double certain = 0;
    int size = 0;
    for (int i = 0; i < loss.length; i++) {
      double amount = all[i];
      double probability = pd == null ? 0.5 : pd.get(i);
      if (probability == 1) {
        certain += amount;
      } else if (amount >= Double.MIN_NORMAL && probability >= Double.MIN_NORMAL) {
        loss[size] = amount;
        source[size++] = i;
      }
    }
    return new Obligors(size, loss, source, certain, pd, rho);
  }

  /** Returns an obligor's index in the portfolio. */
  public int source(int index) {
    return source == null ? index : source[index];
  }

  /** Returns an obligor's own pd, or NaN if all share one. */
  public double pd(int index) {
    return pd == null ? Double.NaN : pd.get(source(index));
  }

  /** Returns an obligor's own rho, or NaN if all share one. */
  public double rho(int index) {
    return rho == null ? Double.NaN : rho.get(source(index));
  }

  public void addTo(Cohort.Builder cohort, int index, UniformTerms terms) {
    double scaledPd = terms.pdOf(pd(index));
    cohort.add(loss[index], scaledPd, terms.rhoOf(rho(index), scaledPd), 1);
  }

  public boolean hasOwnPd() {
    return pd != null;
  }

  /** Returns the obligors whose indices pass a test. */
  public Obligors select(IntPredicate test) {
    int[] kept = IntStream.range(0, size).filter(test).toArray();
    return new Obligors(
        kept.length,
        Arrays.stream(kept).mapToDouble(i -> loss[i]).toArray(),
        Arrays.stream(kept).map(this::source).toArray(),
        0,
        pd,
        rho);
  }

  /** Returns the indices of the {@code count} largest; pd and rho break ties, not row order. */
  public int[] largest(int count) {
    Comparator<Integer> rising =
        Comparator.<Integer>comparingDouble(i -> loss[i])
            .thenComparingDouble(this::pd)
            .thenComparingDouble(this::rho);
    PriorityQueue<Integer> top = new PriorityQueue<>(rising);
    for (int i = 0; i < size; i++) {
      if (top.size() < count || loss[i] >= loss[top.element()]) {
        top.add(i);
        if (top.size() > count) {
          top.remove();
        }
      }
    }
    return top.stream().sorted(rising).mapToInt(Integer::intValue).toArray();
  }

  /** Returns the compression at a resolution, or nothing if it would not shrink the book. */
  public Optional<Compression> compress(Resolution resolution, Kernels kernels) {
    return compressions
        .computeIfAbsent(resolution, r -> new Memo<>(() -> Compression.of(this, r, kernels)))
        .get();
  }
}

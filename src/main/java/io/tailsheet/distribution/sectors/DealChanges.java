package io.tailsheet.distribution.sectors;

import io.tailsheet.distribution.transform.Invertible;
import io.tailsheet.distribution.transform.LossLaw;
import io.tailsheet.distribution.transform.LossTransform.Totals;
import io.tailsheet.distribution.transform.QuantileChange;
import io.tailsheet.distribution.transform.QuantileChange.Change;
import io.tailsheet.distribution.transform.Spectrum;
import io.tailsheet.distribution.transform.TransformSolution;
import io.tailsheet.distribution.transform.Window;
import io.tailsheet.numerics.Estimates;
import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.Parallel;
import io.tailsheet.numerics.Roots;
import io.tailsheet.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Multiplies deals into a book's own transform. A deal turns one obligor's factor {@code 1 + p u}
 * into {@code 1 + p v}, which adds {@code v - u} times the transform of all the other loans jointly
 * with that obligor's default. So it costs one sum over its sector's years, and no new table.
 */
@Internal
public final class DealChanges {
  /** The numbers that are kept for the deals of one pass: 64 MB. */
  private static final int MOST_ENTRIES = 1 << 23;

  /** Stands for a change that the sampled years could not settle. */
  public static final Change UNSETTLED = new Change(Double.NaN, Double.NaN);

  /** The standard error that is aimed at, as a share of the change. */
  private static final double ERROR = 4e-3;

  private static final int FEWEST_DRAWS = 3;
  private static final int MOST_DRAWS = 24;

  /** The years in a replicate's worth of one draw; further draws follow where they are needed. */
  private static final int MOST_PER_DRAW = 256;

  private static final int CHUNK = 16;

  private final TransformSolution solution;
  private final MultiFactorTransform transform;
  private final Window window;

  /** The length of one packed transform. */
  private final int stride;

  /**
   * Gives an obligor another loss on default.
   *
   * @param sector its place in {@link SectorLoans#sectors}
   * @param before what the transform has for it, which for a new borrower is a loss of 0
   */
  public record Swap(int obligor, int sector, LossLaw before, LossLaw after) {}

  private DealChanges(TransformSolution solution) {
    this.solution = solution;
    transform = (MultiFactorTransform) solution.transform;
    window = transform.window;
    stride =
        new Totals(0, 0, new Spectrum(window.frequencies(), window.frequencies())).pack().length;
  }

  /**
   * Returns each swap's change, or nothing where it moves VaR out of the solution's window.
   *
   * @param solution from a {@link SectorIntegrator} that was told of the swaps' obligors
   */
  public static List<Optional<Change>> of(TransformSolution solution, List<Swap> swaps) {
    DealChanges reader = new DealChanges(solution);
    int batch = Math.max(1, MOST_ENTRIES / reader.stride);
    List<Optional<Change>> changes = new ArrayList<>();
    for (int from = 0; from < swaps.size(); from += batch) {
      changes.addAll(reader.settled(swaps.subList(from, Math.min(swaps.size(), from + batch))));
    }
    return changes;
  }

  /**
   * A safe loan in a small sector depends on years that matter little to the VaR. So with sampled
   * years the changes are read again and again, until their mean is good enough.
   */
  private List<Optional<Change>> settled(List<Swap> swaps) {
    if (!transform.model.isSampled()) {
      return changes(swaps, 0);
    }
    List<List<Change>> draws =
        Stream.<List<Change>>generate(ArrayList::new).limit(swaps.size()).toList();
    int[] open = IntStream.range(0, swaps.size()).toArray();
    for (int draw = 0; open.length > 0 && draw < MOST_DRAWS; draw++) {
      List<Optional<Change>> found =
          changes(Arrays.stream(open).mapToObj(swaps::get).toList(), draw);
      for (int i = 0; i < open.length; i++) {
        found.get(i).ifPresentOrElse(draws.get(open[i])::add, draws.get(open[i])::clear);
      }
      if (Arrays.stream(open).allMatch(i -> draws.get(i).isEmpty() || isSettled(draws.get(i)))) {
        break;
      }
      open = Arrays.stream(open).filter(i -> !draws.get(i).isEmpty()).toArray();
    }
    return draws.stream()
        .map(
            some ->
                some.isEmpty()
                    ? Optional.<Change>empty()
                    : Optional.of(isSettled(some) ? mean(some) : UNSETTLED))
        .toList();
  }

  private static Change mean(List<Change> draws) {
    return new Change(
        Estimates.mean(draws, Change::valueAtRisk),
        Estimates.mean(draws, Change::expectedShortfall));
  }

  /**
   * On an atom VaR may not move at all, so its error is allowed a share of the shortfall's change.
   */
  private static boolean isSettled(List<Change> draws) {
    Change mean = mean(draws);
    double shortfall = Math.abs(mean.expectedShortfall());
    return draws.size() >= FEWEST_DRAWS
        && Estimates.standardError(draws, Change::expectedShortfall) <= ERROR * shortfall
        && Estimates.standardError(draws, Change::valueAtRisk)
            <= ERROR * Math.max(Math.abs(mean.valueAtRisk()), shortfall / 4);
  }

  private List<Optional<Change>> changes(List<Swap> swaps, int draw) {
    double[] sums =
        transform.read(
            (swaps.size() + 1) * stride,
            (years, into) -> read(swaps, years, into),
            years -> years.redrawn(draw, CommonYears.Scrambled.REPLICATES, MOST_PER_DRAW));
    Invertible book = unpack(sums, swaps.size());
    BiFunction<Swap, Invertible, Optional<Change>> measure;
    if (window.isLattice()) {
      measure = new LatticeChange(book, solution.probability)::of;
    } else {
      QuantileChange quantiles = new QuantileChange(solution, book);
      measure = (swap, joint) -> change(quantiles, swap, joint);
    }
    return Parallel.map(swaps.size(), i -> measure.apply(swaps.get(i), unpack(sums, i)));
  }

  private Invertible unpack(double[] sums, int index) {
    return new Invertible.Derived(
        window, Totals.unpack(Arrays.copyOfRange(sums, index * stride, (index + 1) * stride)));
  }

  /** Writes the joint transform of each of a sector's swaps, and after all of those the book's. */
  private void read(List<Swap> swaps, SectorYears years, double[] into) {
    int sector = years.own.sector;
    if (sector == 0) {
      double[] ones = new double[years.parts.length];
      Arrays.fill(ones, 1);
      write(years.weighted(ones), swaps.size(), into);
    }
    int[] own =
        IntStream.range(0, swaps.size()).filter(i -> swaps.get(i).sector() == sector).toArray();
    Parallel.chunks(
        own.length,
        CHUNK,
        (from, to) -> {
          Arrays.stream(own, from, to).forEach(i -> write(joint(swaps.get(i), years), i, into));
          return from;
        });
  }

  private Totals joint(Swap swap, SectorYears years) {
    double[] pds = years.own.pdByYear(swap.obligor());
    return swap.before().mean() == 0
        ? years.weighted(pds)
        : new Totals(
            Vectors.dot(pds, years.masses),
            0,
            years.withDefault(pds, swap.before().change(window)));
  }

  private void write(Totals totals, int index, double[] into) {
    double[] packed = totals.pack();
    System.arraycopy(packed, 0, into, 1 + index * stride, packed.length);
  }

  private Optional<Change> change(QuantileChange quantiles, Swap swap, Invertible joint) {
    LossLaw before = swap.before();
    LossLaw after = swap.after();
    double size = Math.abs(after.greatest() - before.greatest());
    Optional<QuantileChange.Atom> atom =
        before.mean() == 0 ? quantiles.atomSplitBy(joint, size) : Optional.empty();
    if (atom.isPresent()) {
      return atom.map(split -> onAtom(split, after));
    }
    Spectrum added = after.transform(window, false);
    added.add(-1, before.transform(window, false));
    added.setProduct(added, joint.totals().transform(), 0, added.length);
    double mean = joint.totals().mass() * (after.mean() - before.mean());
    return quantiles.of(new Invertible.Derived(window, new Totals(0, mean, added)), size);
  }

  /** VaR moves only if the loan's defaults on the atom are more than there is room for. */
  private Change onAtom(QuantileChange.Atom atom, LossLaw law) {
    DoublePredicate fits = loss -> atom.onIt() * law.survival(loss) <= atom.room();
    double moved =
        fits.test(0) ? 0 : Roots.leastPassing(fits, 0, law.greatest(), 1e-9 * law.greatest());
    double gained =
        moved * atom.room() + atom.onIt() * law.excess(moved) + atom.beyond() * law.mean();
    return new Change(moved, gained / solution.probability);
  }
}

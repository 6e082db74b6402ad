package io.tailsheet.distribution.sectors;

import io.tailsheet.distribution.transform.FactorIntegrator;
import io.tailsheet.distribution.transform.JointReadings;
import io.tailsheet.distribution.transform.LossLaw;
import io.tailsheet.distribution.transform.LossTransform;
import io.tailsheet.distribution.transform.LowerLosses;
import io.tailsheet.distribution.transform.Sharpness;
import io.tailsheet.distribution.transform.TailControl;
import io.tailsheet.distribution.transform.TransformSolution;
import io.tailsheet.distribution.transform.Window;
import io.tailsheet.numerics.Normal;
import io.tailsheet.numerics.Parallel;
import io.tailsheet.numerics.integration.Tolerance;
import io.tailsheet.portfolio.factor.FactorLine;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The transform averaged over a factor for each sector. On each line of the model it tabulates
 * every sector, averages each table over the sector's own part, and averages their product over the
 * common factors.
 */
final class MultiFactorTransform extends LossTransform {
  private static final double KINDS_ERROR = 1e-5;

  /** The share of the tolerance that leaving out a whole line may use. */
  private static final double NEGLIGIBLE = 0.03;

  /** A line whose control is within so many tolerances is too slight to change a reading. */
  private static final double UNREAD = 5;

  /** A line's values start with its control and the replicates of that. */
  private static final int HEAD = 1 + CommonYears.Scrambled.REPLICATES;

  final SectorModel model;
  private final int level;
  private final boolean rough;
  private final double probability;
  private final TailControl control;
  private final Tolerance tolerance;
  private final SamplingGoal goal;
  private final List<SectorObligors.OnWindow> sectors;

  /**
   * The years that each line was averaged over, and its control, so that a reading can repeat it.
   */
  private final Map<FactorLine, Averaged> lines = new ConcurrentHashMap<>();

  private final Totals totals;
  private final double doubt;

  private record Averaged(CommonYears years, double control) {}

  /** Reads something off the book, one sector at a time. */
  interface Reader {
    /** Adds a sector's part to the values from entry 1 on; no two sectors may share an entry. */
    void read(SectorYears sector, double[] into);
  }

  /**
   * Each level halves the grids' spacing and quarters the sampling error; see {@link
   * FactorIntegrator#mix}.
   */
  MultiFactorTransform(
      SectorModel model,
      Window window,
      double total,
      Tolerance asked,
      LowerLosses lower,
      int level) {
    super(window);
    this.model = model;
    this.level = level;
    rough = asked.relative() >= Sharpness.ROUGH.accuracy();
    probability = Math.max(1e-15, Math.min(1 - 1e-12, asked.absolute() / asked.relative()));
    control = new TailControl(window, total, total > 0 ? scale() : 1, lower);
    goal = new SamplingGoal(model, window, control, probability, level, rough);
    double attainable =
        Math.max(asked.relative(), Math.max(gridError() / 10, goal.errorOverLines()));
    tolerance = control.attainable(new Tolerance(attainable, attainable * probability));
    sectors = Parallel.map(model.size(), s -> model.obligors.on(window, model.kinds, s));
    double[] sums = overLines(this::average, tolerance);
    totals = Totals.unpack(Arrays.copyOfRange(sums, HEAD, Math.max(HEAD + 3, sums.length)));
    doubt = gridError() + goal.doubt(sums[0], Arrays.copyOfRange(sums, 1, HEAD));
  }

  /** A hedged book's tail need not fall as the lines grow milder, so it takes them all. */
  private double[] overLines(
      BiFunction<FactorLine, Tolerance, double[]> alongLine, Tolerance allowed) {
    return model.obligors.isMonotone()
        ? model.factor.mixTails(alongLine, allowed)
        : model.factor.mix(alongLine, allowed);
  }

  /** Halving the grids divides their error by 64. */
  private double gridError() {
    return Math.max(
        Math.scalb(TransformSolution.TABLE_ERROR, -6 * level),
        model.kinds.isExact() ? 0 : KINDS_ERROR);
  }

  private double fineness() {
    return Math.scalb(rough ? 1.5 : 1, -level);
  }

  /** A rare giant can make the shortfall dwarf the anchor, and must not then drown the tail. */
  private double scale() {
    double scale = window.anchor();
    for (int loan = 0; loan < model.loans.size(); loan++) {
      LossLaw law = model.loans.law(loan);
      scale +=
          law.exposure() > window.anchor()
              ? law.mean() * Math.min(1, model.loans.pd(loan) / probability)
              : 0;
    }
    return scale;
  }

  /** Returns a line's control, its replicates, and then its packed transform. */
  private double[] average(FactorLine line, Tolerance allowed) {
    if (control.greatest() <= NEGLIGIBLE * allowed.absolute()) {
      return new double[HEAD];
    }
    SectorGrids grids = new SectorGrids(model, window, line, probability, fineness());
    SectorProduct product =
        new SectorProduct(
            model.factors,
            Parallel.map(
                model.size(),
                s -> smoothed(transform(s, grids, line), grids, s, grids.smoothing(s))),
            window.frequencies());
    CommonAverage average =
        switch (model.factors.loadings.length) {
          case 0 ->
              CommonAverage.exact(
                  product, new CommonYears.Single(Normal.between(line.start(), line.end())));
          case 1 -> CommonAverage.exact(product, grids.evenYears(fineness()));
          default -> CommonSample.of(product, line, goal, allowed.absolute());
        };
    double[] packed = average.totals().pack();
    double[] values = new double[HEAD + packed.length];
    values[0] = control.of(average.totals());
    System.arraycopy(average.replicates(), 0, values, 1, average.replicates().length);
    System.arraycopy(packed, 0, values, HEAD, packed.length);
    lines.put(line, new Averaged(average.years(), values[0]));
    return values;
  }

  private SectorTransform transform(int sector, SectorGrids grids, FactorLine line) {
    return new SectorTransform(
        sector, sectors.get(sector), model.kinds, window, grids.whole.get(sector), line);
  }

  private static YearTable smoothed(
      SectorTransform whole, SectorGrids grids, int sector, Optional<double[][]> smoothing) {
    return smoothing
        .map(weights -> whole.table.mixed(grids.shared.get(sector), weights))
        .orElse(whole.table);
  }

  @Override
  public Totals totals() {
    return totals;
  }

  /** Fixed years resolve every loss up to the anchor, but sampled ones are aimed at it. */
  @Override
  public boolean servesLowerLosses() {
    return !model.isSampled() && !model.factor.hasSecondVariable();
  }

  @Override
  public double doubt() {
    return doubt;
  }

  /** Averages {@code count} values, which a reader takes from years like the transform's. */
  double[] read(int count, Reader reader) {
    return read(count, reader, goal::forReading);
  }

  double[] read(int count, Reader reader, UnaryOperator<CommonYears> drawn) {
    double[] sums =
        overLines(
            (line, allowed) -> {
              double[] values = new double[1 + count];
              Averaged averaged = lines.get(line);
              if (averaged != null) {
                values[0] = averaged.control();
                if (Math.abs(values[0]) > UNREAD * allowed.absolute()) {
                  read(line, drawn.apply(averaged.years()), reader, values);
                }
              }
              return values;
            },
            tolerance);
    return Arrays.copyOfRange(sums, 1, 1 + count);
  }

  /** The tables are made again, since they can be far too large to keep with a result. */
  private void read(FactorLine line, CommonYears years, Reader reader, double[] into) {
    SectorGrids grids = new SectorGrids(model, window, line, probability, fineness());
    List<SectorTransform> wholes = Parallel.map(model.size(), s -> transform(s, grids, line));
    List<Optional<double[][]>> smoothings = Parallel.map(model.size(), grids::smoothing);
    List<YearTable> cofactors =
        new SectorProduct(
                model.factors,
                Parallel.map(
                    model.size(), s -> smoothed(wholes.get(s), grids, s, smoothings.get(s))),
                window.frequencies())
            .cofactors(years);
    Parallel.map(
        model.size(),
        s -> {
          YearTable others =
              smoothings
                  .get(s)
                  .map(
                      weights ->
                          cofactors
                              .get(s)
                              .mixed(
                                  grids.whole.get(s),
                                  MatrixUtils.createRealMatrix(weights).transpose().getData()))
                  .orElse(cofactors.get(s));
          reader.read(new SectorYears(wholes.get(s), others, line), into);
          return s;
        });
  }

  @Override
  public JointReadings.Values defaults(JointReadings readings, int obligors) {
    SectorObligors.Readings atLoss =
        new SectorObligors.Readings(
            readings.atLoss(readings.density()),
            readings.atLoss(readings.cdf()),
            readings.atLoss(readings.correction()));
    double[] sums =
        read(
            3 * obligors,
            (years, into) -> {
              SectorObligors.Sink sink =
                  (obligor, density, beyond, correction) -> {
                    into[1 + obligor] = density;
                    into[1 + obligors + obligor] = beyond;
                    into[1 + 2 * obligors + obligor] = correction;
                  };
              sectors.get(years.own.sector).contribute(years, atLoss, sink);
            });
    return new JointReadings.Values(
        Arrays.copyOf(sums, obligors),
        Arrays.copyOfRange(sums, obligors, 2 * obligors),
        Arrays.copyOfRange(sums, 2 * obligors, 3 * obligors));
  }
}

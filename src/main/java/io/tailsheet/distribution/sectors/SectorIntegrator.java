package io.tailsheet.distribution.sectors;

import io.tailsheet.distribution.solution.LossRange;
import io.tailsheet.distribution.transform.FactorIntegrator;
import io.tailsheet.distribution.transform.LowerLosses;
import io.tailsheet.distribution.transform.Sharpness;
import io.tailsheet.distribution.transform.StaircaseCheck;
import io.tailsheet.distribution.transform.Window;
import io.tailsheet.numerics.Internal;
import io.tailsheet.numerics.Normal;
import io.tailsheet.numerics.integration.Tolerance;
import io.tailsheet.portfolio.FactorModel;
import io.tailsheet.portfolio.factor.FactorLine;
import io.tailsheet.portfolio.factor.TailStep;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;

/** Integrates a book with several sectors, uncertain LGD or migration. Thread-safe. */
@Internal
public final class SectorIntegrator implements FactorIntegrator {
  /** The grids serve every loss up to the anchor, but the years are aimed at it. */
  private static final double LEEWAY = 0.06;

  private static final int LEVELS = 3;

  /** A first guess is raised by this, since a window shows little beyond its anchor. */
  private static final double HEADROOM = 1.2;

  /** The worst of these mixes of two variables is about the year that causes a quantile. */
  private static final double[] SECOND_SHARES = {0.3, 0.6, 0.8, 0.95};

  final SectorModel model;
  private final double unit;
  private final int level;

  /** Takes the loans, and the obligors that deals will be tried on. */
  public SectorIntegrator(SectorLoans loans, FactorModel factorModel, int... bystanders) {
    this(new DefaultingObligors(loans), factorModel, bystanders);
  }

  /** The same for obligors of any kind. */
  public SectorIntegrator(SectorObligors obligors, FactorModel factorModel, int... bystanders) {
    this(new SectorModel(obligors, factorModel, bystanders), obligors.unit(), 0);
  }

  private SectorIntegrator(SectorModel model, double unit, int level) {
    this.model = model;
    this.unit = unit;
    this.level = level;
  }

  @Override
  public LossRange range() {
    return model.obligors.range();
  }

  @Override
  public double unit() {
    return unit;
  }

  @Override
  public boolean fitsLattice(double anchor, double probability) {
    return unit > 0 && anchor / unit < VISIBLE_STEPS;
  }

  @Override
  public double roughQuantile(double probability) {
    double rough =
        model.factor.hasSecondVariable()
            ? Arrays.stream(SECOND_SHARES)
                .map(share -> roughQuantile(probability, share))
                .max()
                .orElseThrow()
            : roughQuantile(probability, 0);
    // Far below the shift, the gains that it leaves out would fold into the window.
    return HEADROOM * Math.max(model.obligors.shift(), rough);
  }

  /** Takes the share of the bad year that comes from the second variable. */
  private double roughQuantile(double probability, double share) {
    double bad = Normal.quantile(Math.min(probability, 0.5));
    FactorLine line = model.factor.lineAt(share * bad, bad);
    double rest = Math.sqrt(1 - share * share) * model.diversification();
    return TailStep.roughQuantile(year -> model.moments(line, rest * year), probability);
  }

  @Override
  public double likeliestLoss() {
    return model.obligors.likeliestLoss();
  }

  /** If every loss were one amount, any loss would be the tail at 0 on a small lattice. */
  @Override
  public double anyLoss() {
    double likeliest = likeliestLoss();
    Window window = Window.lattice(0, 1, Sharpness.EXACT_ACCURACY, likeliest);
    Tolerance tolerance =
        new Tolerance(Sharpness.FINE.accuracy(), Sharpness.FINE.accuracy() * likeliest);
    return new MultiFactorTransform(
            new SectorModel(model.obligors.withEveryLoss(window.period() / 2), model.factorModel),
            window,
            0,
            tolerance,
            LowerLosses.NONE,
            level)
        .tail(1)
        .at(0);
  }

  @Override
  public MultiFactorTransform mix(
      Window window, double total, Tolerance tolerance, LowerLosses lower) {
    return new MultiFactorTransform(model, window, total, tolerance, lower, level);
  }

  @Override
  public double leeway() {
    return LEEWAY;
  }

  @Override
  public double widestBlur(double loss, double probability) {
    double year = StaircaseCheck.mildYear(probability);
    double[] pds = model.kinds.pds(model.factor.lineAt(0, year), year);
    IntFunction<SectorObligors.Jump> jump =
        loan -> model.obligors.jump(loan, index -> pds[model.kinds.nearest(index)]);
    return StaircaseCheck.widestBlur(
        loss,
        range().scale(loss) / loss,
        model.loans.size(),
        loan -> jump.apply(loan).chance(),
        loan -> jump.apply(loan).law());
  }

  @Override
  public Optional<FactorIntegrator> refined() {
    return level + 1 < LEVELS
        ? Optional.of(new SectorIntegrator(model, unit, level + 1))
        : Optional.empty();
  }
}

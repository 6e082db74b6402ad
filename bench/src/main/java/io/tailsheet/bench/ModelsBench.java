package io.tailsheet.bench;

import io.tailsheet.bench.books.BondBook;
import io.tailsheet.bench.books.SampleBook;
import io.tailsheet.granularity.CreditRiskPlus;
import io.tailsheet.migration.MigrationRisk;
import io.tailsheet.portfolio.Column;
import io.tailsheet.portfolio.FactorModel;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** CreditRisk+ with sectors, and rating migration: every call prepares its book afresh. */
@State(Scope.Benchmark)
public class ModelsBench {
  private static final int NAMES = 100_000;
  private static final int SECTORS = 20;
  private static final double CONFIDENCE = 0.999;
  private static final int TIMED_PATHS = 20_000;
  private static final int COMPARED_PATHS = 4_000_000;

  /** The standard error that plain simulation must reach, as a share of VaR. */
  private static final double STANDARD_ERROR = 1e-3;

  private final SampleBook book = new SampleBook(NAMES);
  private final SplittableRandom random = new SplittableRandom(SECTORS);
  private final int[] sectors = random.ints(NAMES, 0, SECTORS).toArray();
  private final double[] sigmas = random.doubles(SECTORS, 0.5, 1.5).toArray();

  /** Every name has a weight on every sector. */
  private final List<Column> weights =
      Stream.generate(() -> Column.of(random.doubles(NAMES, 0, 1.0 / SECTORS).toArray()))
          .limit(SECTORS)
          .toList();

  private final BondBook bonds = new BondBook(2000);
  private final BondBook manyBonds = new BondBook(20_000);

  static Suite suite() {
    ModelsBench bench = new ModelsBench();
    return new Rows(speeds())
        .error(
            "MIGRATION_VAR, 2,000 bonds: gap to 4,000,000 plain paths, which are the noisy ones",
            bench::migration,
            () -> bench.bonds.simulatedVar(CONFIDENCE, COMPARED_PATHS))
        .build();
  }

  private static Suite speeds() {
    return new Suite(
        "models",
        List.of(
            limitPasses("CRPLUS_VAR, 100,000 names, each in one of 20 sectors", "assigned"),
            limitPasses("The same, each with a weight on all 20", "weighted"),
            limitPasses("The same with gamma LGD", "weightedWithGammaLgd"),
            Target.reported(
                "CRPLUS_CONTRIB, with fixed LGD and a weight on all 20: times CRPLUS_VAR",
                "ModelsBench.weightedContributions",
                "ModelsBench.weighted"),
            Target.faster(
                "MIGRATION_VAR, 2,000 bonds in 8 ratings and 12 sectors: speed-up over plain"
                    + " simulation at a standard error of 0.1%",
                "ModelsBench.migration", "plain simulation", 500),
            Target.reported(
                "MIGRATION_CONTRIB, the same bonds: times MIGRATION_VAR",
                "ModelsBench.migrationContributions",
                "ModelsBench.migration"),
            Target.reported(
                "MIGRATION_VAR, 20,000 bonds against 2,000: growth in time",
                "ModelsBench.largeMigration",
                "ModelsBench.migration")),
        Map.of("plain simulation", ModelsBench::plainAtTheSameError));
  }

  private static Target limitPasses(String description, String benchmark) {
    return Target.within(
        description + ": limit passes", "ModelsBench." + benchmark, "ModelsBench.limitPass", 30);
  }

  /**
   * Plain simulation is timed on a few paths and scaled to the millions that it would need: {@code
   * q (1 - q) / (density error)^2}.
   */
  private static double plainAtTheSameError() {
    ModelsBench bench = new ModelsBench();
    double tail = 1 - CONFIDENCE;
    double density =
        0.2
            * tail
            / (risk(bench.bonds, 1 - 0.9 * tail).valueAtRisk()
                - risk(bench.bonds, 1 - 1.1 * tail).valueAtRisk());
    double paths =
        PlainSimulation.pathsFor(density, CONFIDENCE, STANDARD_ERROR * bench.migration());
    return Ratios.microseconds("ModelsBench.plainSimulation") * paths / TIMED_PATHS;
  }

  private static MigrationRisk risk(BondBook bonds, double confidence) {
    return MigrationRisk.of(bonds.book(), FactorModel.gaussian(), confidence);
  }

  @Benchmark
  public double limitPass() {
    return book.limitPass();
  }

  @Benchmark
  public double assigned() {
    return CreditRiskPlus.ofSectors(book.portfolio(), sectors, sigmas).valueAtRisk(CONFIDENCE);
  }

  @Benchmark
  public double weighted() {
    return CreditRiskPlus.of(book.portfolio(), weights, sigmas).valueAtRisk(CONFIDENCE);
  }

  @Benchmark
  public double weightedWithGammaLgd() {
    return CreditRiskPlus.of(
            book.portfolio().withLgd(Column.of(0.45)).withLgdSd(Column.of(0.25)), weights, sigmas)
        .valueAtRisk(CONFIDENCE);
  }

  @Benchmark
  public double[] weightedContributions() {
    return CreditRiskPlus.of(book.portfolio(), weights, sigmas).shortfallContributions(CONFIDENCE);
  }

  @Benchmark
  public double migration() {
    return risk(bonds, CONFIDENCE).valueAtRisk();
  }

  @Benchmark
  public double[] migrationContributions() {
    return risk(bonds, CONFIDENCE).shortfallContributions();
  }

  @Benchmark
  public double largeMigration() {
    return risk(manyBonds, CONFIDENCE).valueAtRisk();
  }

  @Benchmark
  public double plainSimulation() {
    return bonds.simulatedVar(CONFIDENCE, TIMED_PATHS);
  }
}

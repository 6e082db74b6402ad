package io.tailsheet.distribution;

import static io.tailsheet.SectorBooks.dealt;
import static io.tailsheet.SectorBooks.lumpy;
import static io.tailsheet.SectorBooks.matrix;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tailsheet.granularity.SectorBook;
import io.tailsheet.granularity.SectorCorrelation;
import io.tailsheet.portfolio.Column;
import io.tailsheet.portfolio.FactorModel;
import io.tailsheet.portfolio.Portfolio;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The promise is 0.1% for VaR and ES, and 0.5% for a tail. */
class SectorLossTest {
  private static final FactorModel GAUSSIAN = FactorModel.gaussian();

  private static RiskMeasures at(SectorBook book, double confidence) {
    return LossDistribution.of(book, GAUSSIAN).at(confidence);
  }

  private static void assertAgree(RiskMeasures expected, RiskMeasures actual) {
    assertEquals(1, actual.valueAtRisk() / expected.valueAtRisk(), 1e-3);
    assertEquals(1, actual.expectedShortfall() / expected.expectedShortfall(), 1e-3);
  }

  /** Four standard errors, and the exact method's own 0.1%. */
  private static void assertSimulated(SectorBook book, FactorModel model, double confidence) {
    RiskMeasures exact = LossDistribution.of(book, model).at(confidence);
    Simulation simulation =
        Simulation.standard()
            .with(model)
            .withPaths(Math.max(30_000, 10_000_000 / Math.max(100, book.portfolio().size())));
    Estimate var = simulation.valueAtRisk(book, confidence);
    assertEquals(var.value(), exact.valueAtRisk(), 4 * var.standardError() + 1e-3 * var.value());
    Estimate es = simulation.expectedShortfall(book, confidence);
    assertEquals(es.value(), exact.expectedShortfall(), 4 * es.standardError() + 1e-3 * es.value());
    assertTrue(es.standardError() < 0.02 * es.value(), "the check is too loose: " + es);
  }

  @Property(tries = 9, seed = "18")
  void aConvolutionOnAGridOfFactorsAgrees(@ForAll long seed) {
    Random random = new Random(seed);
    SectorBook book =
        dealt(
            lumpy(random, 3 + random.nextInt(14)),
            SectorCorrelation.of(matrix(random, 1 + random.nextInt(3))));
    double confidence = random.nextBoolean() ? 0.999 : 0.99;
    TensorConvolution expected = new TensorConvolution(book, 8192, 0.3);
    double var = expected.valueAtRisk(confidence);
    assertEquals(1, at(book, confidence).valueAtRisk() / var, 1e-3);
    assertEquals(
        1, at(book, confidence).expectedShortfall() / expected.expectedShortfall(confidence), 1e-3);
    assertEquals(
        1, LossDistribution.of(book, GAUSSIAN).tail(1.2 * var) / expected.tail(1.2 * var), 5e-3);
  }

  @Property(tries = 8, seed = "18")
  void simulationAgreesOnLumpyBooks(@ForAll long seed) {
    Random random = new Random(seed);
    Portfolio loans = lumpy(random, 20 + random.nextInt(100));
    SectorBook book =
        dealt(
            random.nextInt(3) == 0 ? loans.withLgdSd(Column.of(0)) : loans,
            SectorCorrelation.of(matrix(random, 2 + random.nextInt(6))));
    assertSimulated(book, random.nextInt(4) == 0 ? FactorModel.studentT(5) : GAUSSIAN, 0.999);
  }

  /** A loan of 1,000 with a pd of 1% passes its VaR when its beta passes its 90th percentile. */
  @ParameterizedTest
  @CsvSource({"0.45, 0.25", "0.1, 0.25", "0.9, 0.2", "0.5, 0.45", "0.01, 0.05", "0.3, 0.002"})
  void oneLoanHasItsBetasQuantile(double lgd, double sd) {
    double k = lgd * (1 - lgd) / (sd * sd) - 1;
    BetaDistribution beta = new BetaDistribution(k * lgd, k * (1 - lgd));
    Portfolio loan =
        Portfolio.of(1000).withRho(Column.of(0.3)).withLgd(Column.of(lgd)).withLgdSd(Column.of(sd));
    double expected = 1000 * beta.inverseCumulativeProbability(0.9);
    assertEquals(
        1,
        LossDistribution.of(loan.withPd(Column.of(0.01)), GAUSSIAN).at(0.999).valueAtRisk()
            / expected,
        1e-3);
    assertEquals(
        1,
        LossDistribution.of(loan.withPd(Column.of(1)), GAUSSIAN).at(0.9).valueAtRisk() / expected,
        1e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 300, 30_000})
  void aCorrelationOfOneGivesTheOneFactorAnswer(int size) {
    Portfolio loans = lumpy(new Random(size), size);
    Portfolio fixed = loans.withLgdSd(Column.of(0));
    assertAgree(
        LossDistribution.of(loans, GAUSSIAN).at(0.999),
        at(dealt(loans, SectorCorrelation.uniform(4, 1)), 0.999));
    // Just short of 1 the tables are used, and the one-factor answer comes without them.
    assertAgree(
        LossDistribution.of(fixed, GAUSSIAN).at(0.999),
        at(dealt(fixed, SectorCorrelation.uniform(4, 0.99999)), 0.999));
  }

  @Test
  void allOrNothingIsASmallerPdAndEveryModelTakesAnLgdSd() {
    Portfolio loans = Portfolio.of(5, 8, 13, 21).withPd(Column.of(0.2));
    assertAgree(
        LossDistribution.of(loans.withPd(Column.of(0.1)), GAUSSIAN).at(0.99),
        LossDistribution.of(loans.withLgd(Column.of(0.5)).withLgdSd(Column.of(0.5)), GAUSSIAN)
            .at(0.99));
    Portfolio book = lumpy(new Random(3), 200).withRho(Column.of(0.2));
    for (FactorModel model :
        List.of(
            FactorModel.studentT(4),
            FactorModel.normalInverseGaussian(1, -0.3),
            FactorModel.randomLoading(0.45, -2.9))) {
      assertAgree(
          LossDistribution.of(book.withLgdSd(Column.of(0)), model).at(0.999),
          LossDistribution.of(book.withLgdSd(Column.of(1e-6)), model).at(0.999));
    }
  }

  @Property(tries = 10, seed = "18")
  void shortfallRisesWithTheCorrelationAndWithLgdSd(@ForAll long seed) {
    Portfolio loans = lumpy(new Random(seed), 60);
    Portfolio calmer = loans.withLgdSd(Column.of(loans.size(), i -> loans.lgdSd(i) / 2));
    double least = at(dealt(calmer, SectorCorrelation.uniform(5, 0.2)), 0.999).expectedShortfall();
    double more = at(dealt(loans, SectorCorrelation.uniform(5, 0.2)), 0.999).expectedShortfall();
    assertTrue(
        least < more
            && more
                < at(dealt(loans, SectorCorrelation.uniform(5, 0.7)), 0.999).expectedShortfall());
  }

  @Property(tries = 5, seed = "18")
  void theOrderOfTheSectorsChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    Portfolio loans = lumpy(random, 200);
    SectorCorrelation correlation = SectorCorrelation.of(matrix(random, 6));
    int[] reversed = IntStream.range(0, loans.size()).map(i -> 5 - i % 6).toArray();
    assertAgree(
        at(dealt(loans, correlation), 0.999),
        at(SectorBook.of(loans, reversed, correlation.among(new int[] {5, 4, 3, 2, 1, 0})), 0.999));
  }

  /**
   * Euler's theorem: a share is the rate at which the measure grows with the obligor's exposure.
   */
  @ParameterizedTest
  @CsvSource({"40, 1", "40, 3", "3000, 3"})
  void contributionsAddUpAndAreDerivatives(int size, int sectors) {
    Portfolio loans = lumpy(new Random(7), size);
    SectorBook book = dealt(loans, SectorCorrelation.uniform(sectors, 0.4));
    RiskMeasures base = at(book, 0.999);
    assertEquals(1, Arrays.stream(base.varContributions()).sum() / base.valueAtRisk(), 1e-9);
    assertEquals(
        1, Arrays.stream(base.shortfallContributions()).sum() / base.expectedShortfall(), 1e-9);
    for (IntPredicate part : List.<IntPredicate>of(i -> i % 3 == 0, i -> loans.exposure(i) < 100)) {
      DoubleFunction<RiskMeasures> scaled =
          factor ->
              at(
                  book.with(
                      Portfolio.of(
                              Column.of(size, i -> loans.exposure(i) * (part.test(i) ? factor : 1)))
                          .withPd(Column.of(size, loans::pd))
                          .withRho(Column.of(size, loans::rho))
                          .withLgd(Column.of(size, loans::lgd))
                          .withLgdSd(Column.of(size, loans::lgdSd))),
                  0.999);
      ToDoubleFunction<double[]> sum =
          shares -> IntStream.range(0, size).filter(part).mapToDouble(i -> shares[i]).sum();
      RiskMeasures up = scaled.apply(1.05);
      RiskMeasures down = scaled.apply(0.95);
      assertEquals(
          1,
          sum.applyAsDouble(base.varContributions())
              * 0.1
              / (up.valueAtRisk() - down.valueAtRisk()),
          0.01);
      assertEquals(
          1,
          sum.applyAsDouble(base.shortfallContributions())
              * 0.1
              / (up.expectedShortfall() - down.expectedShortfall()),
          0.01);
    }
  }

  /** A sector with next to nothing in it changes no result, but makes the years sampled. */
  @ParameterizedTest
  @CsvSource({"30, false", "600, false", "600, true"})
  void sampledYearsAgreeWithFixedOnes(int size, boolean student) {
    Portfolio all = lumpy(new Random(size), size);
    Portfolio loans = all.withPd(Column.of(size, i -> i == 0 ? 1e-12 : all.pd(i)));
    int[] sectors = IntStream.range(0, size).map(i -> i == 0 ? 3 : i % 3).toArray();
    double[][] matrix = {
      {1, 0.5, 0.5, 0.7}, {0.5, 1, 0.5, 0.1}, {0.5, 0.5, 1, 0.3}, {0.7, 0.1, 0.3, 1}
    };
    FactorModel model = student ? FactorModel.studentT(5) : GAUSSIAN;
    assertAgree(
        LossDistribution.of(SectorBook.of(loans, sectors, SectorCorrelation.uniform(4, 0.5)), model)
            .at(0.999),
        LossDistribution.of(SectorBook.of(loans, sectors, SectorCorrelation.of(matrix)), model)
            .at(0.999));
  }

  @Test
  void aSingularMatrixEqualsItsMergedSectors() {
    Portfolio loans = lumpy(new Random(4), 150);
    double[][] twins = {{1, 1, 0.3}, {1, 1, 0.3}, {0.3, 0.3, 1}};
    int[] merged = IntStream.range(0, loans.size()).map(i -> i % 3 / 2).toArray();
    RiskMeasures expected =
        at(SectorBook.of(loans, merged, SectorCorrelation.uniform(2, 0.3)), 0.999);
    RiskMeasures actual = at(dealt(loans, SectorCorrelation.of(twins)), 0.999);
    assertAgree(expected, actual);
    for (int i = 0; i < loans.size(); i++) {
      assertEquals(
          1, actual.shortfallContributions()[i] / expected.shortfallContributions()[i], 0.01);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, -1", "2, -0.5", "4, -0.3333333333333333", "5, 0", "200, 0.3"})
  void anyUniformCorrelationAgreesWithSimulation(int sectors, double correlation) {
    assertSimulated(
        dealt(lumpy(new Random(5), 200), SectorCorrelation.uniform(sectors, correlation)),
        GAUSSIAN,
        0.995);
  }

  @Test
  void oneGiantOrOneSectorMayHoldNearlyEverything() {
    Random random = new Random(6);
    SectorCorrelation correlation = SectorCorrelation.of(matrix(random, 5));
    Portfolio giant =
        Portfolio.of(Column.of(100, i -> i == 0 ? 1e4 : 1 + i / 7.0))
            .withPd(Column.of(0.01))
            .withBaselRho()
            .withLgd(Column.of(0.4));
    assertSimulated(dealt(giant, correlation), GAUSSIAN, 0.999);
    assertSimulated(dealt(giant.withLgdSd(Column.of(0.3)), correlation), GAUSSIAN, 0.999);
    assertSimulated(
        SectorBook.of(
            lumpy(random, 300),
            IntStream.range(0, 300).map(i -> i < 5 ? i : 0).toArray(),
            correlation),
        GAUSSIAN,
        0.999);
  }

  /**
   * Independent sectors without correlation make one binomial, whose steps a wide blur would hide.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-7})
  void loansOfNearlyOneSizeKeepTheirStaircase(double unevenness) {
    Portfolio loans =
        Portfolio.of(Column.of(4000, i -> 1 + unevenness * Math.sin(i))).withPd(Column.of(0.05));
    int defaults = new BinomialDistribution(4000, 0.05).inverseCumulativeProbability(0.999);
    assertEquals(
        defaults, at(dealt(loans, SectorCorrelation.uniform(3, 0)), 0.999).valueAtRisk(), 0.1);
  }

  @Test
  void aRareLossHasNoVarAndAFlatTailIsRefused() {
    Portfolio loans =
        Portfolio.of(100, 300)
            .withLgd(Column.of(0.5))
            .withLgdSd(Column.of(0.2))
            .withPd(Column.of(1e-4));
    SectorBook book = dealt(loans, SectorCorrelation.uniform(2, 0));
    assertEquals(0, at(book, 0.999).valueAtRisk());
    assertEquals(20, at(book, 0.999).expectedShortfall(), 1e-9);
    assertEquals(2e-4 - 1e-8, LossDistribution.of(book, GAUSSIAN).tail(0), 1e-10);
    Portfolio flat =
        Portfolio.of(Column.of(40, i -> i == 0 ? 1e4 : 1 + Math.sqrt(i)))
            .withPd(Column.of(40, i -> i == 0 ? 0.001 : 0.02))
            .withRho(Column.of(0.2));
    RiskMeasures measures = at(dealt(flat, SectorCorrelation.of(matrix(new Random(8), 4))), 0.999);
    assertTrue(
        assertThrows(ArithmeticException.class, measures::valueAtRisk)
            .getMessage()
            .contains("0.1%"));
  }

  @Test
  void theNumberOfThreadsChangesNoBit() throws Exception {
    Random random = new Random(9);
    SectorBook book = dealt(lumpy(random, 500), SectorCorrelation.of(matrix(random, 5)));
    ForkJoinPool many = new ForkJoinPool(5);
    try {
      assertArrayEquals(
          at(book, 0.999).varContributions(),
          many.submit(() -> at(book, 0.999).varContributions()).get());
    } finally {
      many.shutdown();
    }
  }
}

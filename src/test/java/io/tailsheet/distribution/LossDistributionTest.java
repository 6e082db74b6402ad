package io.tailsheet.distribution;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tailsheet.Books;
import io.tailsheet.distribution.onefactor.OneFactorIntegrator;
import io.tailsheet.distribution.transform.TailSearch;
import io.tailsheet.numerics.Normal;
import io.tailsheet.portfolio.Column;
import io.tailsheet.portfolio.FactorModel;
import io.tailsheet.portfolio.Portfolio;
import io.tailsheet.portfolio.RiskyBook;
import io.tailsheet.saddlepoint.ConditionalSaddlepoint;
import io.tailsheet.saddlepoint.VarSensitivity;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LossDistributionTest {
  private static LossDistribution gaussian(Portfolio book) {
    return LossDistribution.of(book, FactorModel.gaussian());
  }

  /** Up to 16 obligors are enumerated; 17 and 18 go through the transform, on a lattice or not. */
  @Provide
  Arbitrary<Portfolio> smallBooks() {
    return Combinators.combine(
            Arbitraries.longs(),
            Arbitraries.of(1, 4, 11, 17, 17, 18),
            Arbitraries.of(0.01, 1.0, 3.0),
            Arbitraries.of(false, true))
        .as(
            (seed, size, sigma, whole) -> {
              Portfolio book = Books.mixed(seed, size, sigma);
              return !whole
                  ? book
                  : Portfolio.of(
                          Column.of(size, i -> Math.ceil(Math.min(3 * book.exposure(i), 200))))
                      .withPd(Column.of(size, book::pd))
                      .withRho(Column.of(size, book::rho));
            });
  }

  @Property(seed = "1", tries = 20)
  void smallBooksMatchEnumeration(
      @ForAll("smallBooks") Portfolio book, @ForAll @IntRange(min = 2, max = 4) int nines) {
    double confidence = 1 - Math.pow(10, -nines);
    BruteForce truth = new BruteForce(book);
    RiskMeasures risk = gaussian(book).at(confidence);
    double var = truth.valueAtRisk(confidence);
    double[] shares = truth.shortfallContributions(confidence);
    double shortfall = Arrays.stream(shares).sum();
    assertEquals(var, risk.valueAtRisk(), 1e-3 * var);
    assertEquals(shortfall, risk.expectedShortfall(), 1e-3 * shortfall);
    assertTrue(risk.expectedShortfall() >= risk.valueAtRisk());
    assertArrayEquals(shares, risk.shortfallContributions(), 5e-3 * shortfall);
    double tail = truth.tail(0.7371 * var);
    assertEquals(tail, gaussian(book).tail(0.7371 * var), 1e-5 * tail);
    if (0.7371 * var >= RiskyBook.of(book).smallestLoss()) {
      assertEquals(
          tail,
          new TailSearch(new OneFactorIntegrator(RiskyBook.of(book), FactorModel.gaussian()))
              .tail(0.7371 * var),
          5e-3 * tail);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {9, 18})
  void onALatticeContributionsAreExact(int size) {
    Portfolio book =
        Books.uniform(
            IntStream.range(0, size).mapToDouble(i -> 1 + i * i % 11).toArray(), 0.03, 0.3);
    BruteForce truth = new BruteForce(book);
    RiskMeasures risk = gaussian(book).at(0.995);
    assertArrayEquals(truth.varContributions(0.995), risk.varContributions(), 1e-5);
    assertArrayEquals(truth.shortfallContributions(0.995), risk.shortfallContributions(), 1e-5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.999998})
  void aLossOnOrBesideAJumpFallsOnItsOwnSide(double share) {
    Portfolio book = Books.uniform(Books.exposures(5, 17, 1), 0.002, 0.1);
    double tail = new BruteForce(book).tail(share * book.exposure(3));
    assertEquals(
        tail,
        new TailSearch(new OneFactorIntegrator(RiskyBook.of(book), FactorModel.gaussian()))
            .tail(share * book.exposure(3)),
        5e-3 * tail);
  }

  /** Returns the tail of some giants over equal loans of 1, from the binomial distribution. */
  private static double giantsOverLoans(
      double[] giants, int loans, double pd, double rho, double loss) {
    Portfolio one = Books.uniform(new double[] {1}, pd, rho);
    return Books.overFactor(
        z -> {
          double p = Books.conditionalPd(one, 0, z);
          double sum = 0;
          for (int state = 0; state < 1 << giants.length; state++) {
            double rest = loss;
            double weight = 1;
            for (int j = 0; j < giants.length; j++) {
              rest -= (state >> j & 1) * giants[j];
              weight *= (state >> j & 1) == 1 ? p : 1 - p;
            }
            sum +=
                weight
                    * BinomialDistribution.of(loans, p).survivalProbability((int) Math.floor(rest));
          }
          return sum;
        },
        3 / Math.sqrt(loans));
  }

  @ParameterizedTest
  @CsvSource({"1000000, 0.002, 0.2", "30000, 0.01, 0.05", "3000, 0.02, 0.2"})
  void giantsOverVeryManySmallLoansAreWithinTheirTolerance(int loans, double pd, double rho) {
    double[] giants = {0.0713 * Math.PI * loans, 0.01137 * Math.E * loans};
    Portfolio book =
        Books.uniform(
            IntStream.range(0, loans + 2).mapToDouble(i -> i < 2 ? giants[i] : 1).toArray(),
            pd,
            rho);
    double var = gaussian(book).at(0.999).valueAtRisk();
    assertTrue(giantsOverLoans(giants, loans, pd, rho, 0.999 * var) > 0.001);
    assertTrue(giantsOverLoans(giants, loans, pd, rho, 1.001 * var) <= 0.001);
    double tail = giantsOverLoans(giants, loans, pd, rho, 1.1 * var);
    assertEquals(tail, gaussian(book).tail(1.1 * var), 5e-3 * tail);
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 1200, 2500})
  void loansOfNearlyOneSizeKeepTheirStaircase(int size) {
    double steps =
        gaussian(Books.uniform(Books.exposures(0, size, 0), 0.02, 0.15)).at(0.999).valueAtRisk();
    assertTrue(giantsOverLoans(new double[0], size, 0.02, 0.15, steps) <= 0.001);
    assertTrue(giantsOverLoans(new double[0], size, 0.02, 0.15, steps - 1) > 0.001);
    assertEquals(
        steps,
        gaussian(Books.uniform(Books.exposures(0, size, 1e-6), 0.02, 0.15)).at(0.999).valueAtRisk(),
        1e-3 * steps);
  }

  @Test
  void farSmallerLoansDoNotHideAStaircase() {
    Portfolio book =
        Books.uniform(
            IntStream.range(0, 10_000)
                .mapToDouble(i -> i < 1200 ? 1 : 1e-6 * (2 + Math.sin(i)))
                .toArray(),
            0.02,
            0.15);
    double var = gaussian(book).at(0.999).valueAtRisk();
    assertEquals(Math.rint(var), var, 1e-4 * var);
    assertTrue(giantsOverLoans(new double[0], 1200, 0.02, 0.15, Math.rint(var)) <= 0.001);
    assertTrue(giantsOverLoans(new double[0], 1200, 0.02, 0.15, Math.rint(var) - 1) > 0.001);
  }

  /**
   * A safe giant just short of the VaR leaves the tail smooth. Yet it brings that loss only with
   * very few other defaults, whose chance changes sharply. The larger book is not tabulated.
   */
  @ParameterizedTest
  @ValueSource(ints = {14_000, 30_000})
  void aGiantJustShortOfTheVarGetsItsShareOfIt(int loans) {
    double rest = Math.rint(loans / 1000.0);
    double giant =
        gaussian(Books.uniform(Books.exposures(0, loans, 0), 0.02, 0.25)).at(0.999).valueAtRisk()
            - rest
            + 1 / Math.PI;
    Portfolio book =
        Portfolio.of(Column.of(loans + 1, i -> i == 0 ? giant : 1))
            .withPd(Column.of(loans + 1, i -> i == 0 ? 1e-6 : 0.02))
            .withRho(Column.of(loans + 1, i -> i == 0 ? 0 : 0.25));
    RiskMeasures risk = gaussian(book).at(0.999);
    double var = risk.valueAtRisk();
    DoubleUnaryOperator density =
        loss ->
            Books.overFactor(
                z -> {
                  BinomialDistribution defaults =
                      BinomialDistribution.of(loans, Books.conditionalPd(book, 1, z));
                  return IntStream.rangeClosed((int) (loss - 5e-3 * var), (int) (loss + 5e-3 * var))
                      .mapToDouble(
                          k -> defaults.probability(k) * Normal.density((k - loss) / (1e-3 * var)))
                      .sum();
                },
                3 / Math.sqrt(loans));
    double joint = 1e-6 * density.applyAsDouble(var - giant);
    double expected = giant * joint / (joint + density.applyAsDouble(var));
    assertEquals(expected, risk.varContributions()[0], 0.01 * expected);
  }

  @Test
  void aLargeSmoothBookAgreesWithTheSaddlepointAndItsSensitivities() {
    Portfolio book = Books.mixed(3, 100_000, 1).withBaselRho();
    RiskMeasures risk = gaussian(book).at(0.999);
    double var = ConditionalSaddlepoint.standard().valueAtRisk(book, 0.999);
    assertEquals(var, risk.valueAtRisk(), 2e-5 * var);
    assertEquals(
        ConditionalSaddlepoint.standard().expectedShortfall(book, 0.999),
        risk.expectedShortfall(),
        2e-5 * var);
    VarSensitivity by = VarSensitivity.of(book, 0.999, FactorModel.gaussian());
    double[] shares = risk.varContributions();
    for (int i = 0; i < book.size(); i++) {
      assertEquals(book.exposure(i) * by.byLoss(i), shares[i], 1e-3 * shares[i]);
    }
  }

  @Property(seed = "2", tries = 12)
  void contributionsAddUpAndStayWithinEachLoss(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int size) {
    Portfolio mixed = Books.mixed(seed, size, 2);
    Portfolio book = mixed.withPd(Column.of(size, i -> i == 1 ? 1 : i == 2 ? 0 : mixed.pd(i)));
    RiskMeasures risk = gaussian(book).at(0.999);
    Map<Double, double[]> byTotal =
        new HashMap<>(Map.of(risk.valueAtRisk(), risk.varContributions()));
    byTotal.put(risk.expectedShortfall(), risk.shortfallContributions());
    byTotal.forEach(
        (total, shares) -> {
          assertEquals(total, Arrays.stream(shares).sum(), 1e-10 * total);
          assertTrue(
              IntStream.range(0, size)
                  .allMatch(i -> shares[i] >= 0 && shares[i] <= book.exposure(i)));
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void aTailThatStaysAtTheProbabilityIsRefusedButItsShortfallIsNot(double sigma) {
    double[] small = Books.exposures(1, 200, sigma);
    Portfolio book =
        Books.uniform(
            IntStream.range(0, 201).mapToDouble(i -> i == 200 ? 10_000 : small[i]).toArray(),
            0.001,
            0);
    RiskMeasures risk = gaussian(book).at(0.999);
    assertTrue(
        assertThrows(ArithmeticException.class, risk::valueAtRisk)
            .getMessage()
            .contains("move confidence"));
    assertEquals(10_000 + 0.001 * Arrays.stream(small).sum(), risk.expectedShortfall(), 10);
  }

  @Test
  void aTailBelowRoundingIsRefused() {
    assertThrows(
        ArithmeticException.class,
        () -> gaussian(Books.uniform(Books.exposures(1, 100, 0.5), 0.01, 0)).tail(80));
  }
}

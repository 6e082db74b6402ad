package io.tailsheet.functions.market;

import static io.tailsheet.functions.Sheets.assertRefused;
import static io.tailsheet.functions.Sheets.call;
import static io.tailsheet.functions.Sheets.column;
import static io.tailsheet.functions.Sheets.number;
import static io.tailsheet.functions.Sheets.range;
import static io.tailsheet.functions.Sheets.table;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tailsheet.Returns;
import io.tailsheet.functions.Calculator;
import io.tailsheet.functions.ErrorCode;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarketFunctionsTest {
  private static final Range SAMPLE = Range.column(Returns.fatTailed(1, 120));
  private static final Range PAIR =
      Range.sideBySide(SAMPLE, Range.column(Returns.fatTailed(2, 120)));
  private static final String MOMENTS = "input=moments";

  @Test
  void aNamedMethodThatACrashBreaksIsRefusedByVarAndEsButShownByTheFit() {
    double[] returns = Returns.fatTailed(1, 500);
    assertTrue(number("EXPANSION_VAR", Range.column(returns)) > 0);
    returns[100] = -0.1;
    returns[101] = -0.11;
    Range crash = Range.column(returns);
    for (Value result :
        List.of(
            call("EXPANSION_VAR", crash, null, "optimised"),
            call("EXPANSION_ES", crash, null, "optimised"),
            call("DELTA_GAMMA_VAR", crash, 100, null, null, "optimised"),
            call("OPTION_ES", crash, 100, 60, 0.2, 1, 0, null, "optimised"))) {
      assertRefused(result, ErrorCode.NUM, "TAND is", "lower order", "another method", "max_tand");
    }
    Range fit = range(call("EXPANSION_FIT", crash, null, "optimised"));
    assertTrue(number(fit.get(9, 1)) > 0.01);
    assertEquals(fit.get(5, 1), call("EXPANSION_VAR", crash, null, null, null, 1, "max_tand=1000"));
  }

  private static Range withCrash(double size) {
    double[] returns = Returns.fatTailed(1, 500);
    returns[100] = -size;
    returns[101] = -1.1 * size;
    return Range.column(returns);
  }

  @ParameterizedTest
  @CsvSource({
    "0.01, 1, optimised",
    "0.055, 1, laguerre-squared",
    "0.06, 2, laguerre",
    "0.5, 1, historical",
    "0.5, 2, historical"
  })
  void withoutAMethodEveryFunctionUsesTheFirstSoundOne(double crash, int days, String method) {
    Range sample = withCrash(crash);
    Range fit = range(call("EXPANSION_FIT", sample, null, null, null, days));
    assertEquals(Value.of(method), fit.get(fit.rows() - 1, 1));
    for (double confidence : new double[] {0.01, 0.9, 0.999}) {
      for (String name : List.of("EXPANSION_VAR", "EXPANSION_ES", "EXPANSION_FIT")) {
        assertEquals(
            call(name, sample, confidence, method, null, days),
            call(name, sample, confidence, null, null, days));
      }
    }
    assertEquals(
        number("EXPANSION_CDF", -0.02, sample, method, null, days),
        number("EXPANSION_CDF", -0.02, sample, null, null, days));
    assertEquals(
        number(fit.get(5, 1)),
        number("DELTA_GAMMA_VAR", sample, 1, 0, null, null, null, days),
        1e-9);
  }

  @Test
  void whereNothingCanStandInTheBrokenFitIsRefused() {
    Range crash = withCrash(0.5);
    assertRefused(call("EXPANSION_PDF", 0, crash), ErrorCode.NUM, "historical", "name a method");
    assertRefused(
        call("EXPANSION_VAR", crash, null, null, null, 2, "scaling=moments"),
        ErrorCode.NUM,
        "TAND");
    assertRefused(
        call("EXPANSION_VAR", column(0, 1, 0, 20), null, null, null, 1, MOMENTS),
        ErrorCode.NUM,
        "TAND");
    assertRefused(
        call("EXPANSION_VAR", column(0, 1, 0, 1.2), null, null, null, 1, MOMENTS),
        ErrorCode.NUM,
        "add 3");
  }

  @Test
  void theFitEndsWithTheExcessKurtosisAndTheMethod() {
    Range fit = range(call("EXPANSION_FIT", column(0, 1, 0, 4.5), null, null, null, 1, MOMENTS));
    assertEquals(table("excess_kurtosis|1.5", "method|optimised"), fit.slice(16, 0, 2, 2));
  }

  private static Value cornishFisher(String name, double skew, double kurtosis, double confidence) {
    return call(name, column(0, 1, skew, kurtosis), confidence, "cornish-fisher", null, 1, MOMENTS);
  }

  @Test
  void cornishFisherIsRefusedWhereItsQuantileFalls() {
    // The cubic peaks at 97.98%.
    assertEquals(2.22767717320195, number(cornishFisher("EXPANSION_VAR", -3, 8, 0.95)), 1e-12);
    assertRefused(cornishFisher("EXPANSION_VAR", -3, 8, 0.99), ErrorCode.NUM, "falls");
    assertRefused(cornishFisher("EXPANSION_ES", -3, 8, 0.999), ErrorCode.NUM, "falls");
    Range fit = range(cornishFisher("EXPANSION_FIT", -3, 8, 0.999));
    assertEquals(0.6892292574438823, number(fit.get(5, 1)), 1e-12);
    // Here it is -1.5 p + 5 p^3 / 6: rising at 90%, but still below the median.
    assertRefused(cornishFisher("EXPANSION_VAR", 0, 23, 0.9), ErrorCode.NUM, "falls");
    double p = 2.3263478740408408;
    assertEquals(
        -1.5 * p + 5 * p * p * p / 6, number(cornishFisher("EXPANSION_VAR", 0, 23, 0.99)), 1e-12);
  }

  /** Returns 100 amounts, from the lowest on, in an order that looks like no price. */
  private static Range headed(String header, int lowest) {
    return Range.stacked(
        List.of(
            column(header),
            Range.column(
                IntStream.range(0, 100).mapToDouble(i -> lowest + i * 37 % 100).toArray())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Loss", "DailyLosses", "claims_eur", "Verlust", "損失額"})
  void aColumnOfLossesMustSayWhichEndIsTheLoss(String header) {
    Range losses = headed(header, -20);
    for (String function : List.of("EXPANSION_VAR", "EXPANSION_ES", "EXPANSION_FIT")) {
      assertRefused(call(function, losses), ErrorCode.VALUE, header, "tail=right", "tail=left");
    }
    assertEquals(79, number("EXPANSION_VAR", losses, 0.99, "historical", 8, 1, "tail=right"));
    assertEquals(20, number("EXPANSION_VAR", losses, 0.99, "historical", 8, 1, "tail=left"));
    assertEquals(0.21, number("EXPANSION_CDF", 0, losses, "historical"));
    assertEquals(99, number("EXPANSION_VAR", headed(header, -99), 0.99, "historical"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Profit and loss", "Gain/Loss", "Stop-loss return", "損益"})
  void gainsAndLossesTogetherHaveGainsPositive(String header) {
    assertEquals(20, number("EXPANSION_VAR", headed(header, -20), 0.99, "historical"));
  }

  @Test
  void historicalTakesTheFifthWorstOfFiveHundred() {
    Range losses = Range.column(IntStream.rangeClosed(1, 500).asDoubleStream().toArray());
    assertEquals(496, number("EXPANSION_VAR", losses, 0.99, "historical", 99, 1, "tail=right"));
    assertEquals(
        498, number("EXPANSION_ES", losses, 0.99, "historical", 0, 1, "tail=right"), 1e-12);
    assertEquals(-5, number("EXPANSION_VAR", losses, 0.99, "historical"));
    assertEquals(0.2, number("EXPANSION_CDF", 100, losses, "historical"));
  }

  private static String filledRows(Value fit) {
    Range table = range(fit);
    return IntStream.range(0, table.rows())
        .filter(row -> table.get(row, 1) instanceof Value.Num)
        .mapToObj(row -> table.cellColumn(0).text(row))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "Optimized, 1, ' crossings rmse tand ise_normal ise_sqrt c3 c4'",
    "hermite, 10, ' crossings tand ise_normal ise_sqrt c3 c4'",
    "normal, 1, ' crossings rmse tand ise_normal ise_sqrt'",
    "laguerre, 1, ' crossings rmse tand shift beta c3 c4'",
    "historical, 10, ''",
    "cornish-fisher, 1, ''"
  })
  void theFitFillsOnlyTheRowsThatApply(String method, int days, String rows) {
    assertEquals(
        "count mean sd skewness kurtosis var es" + rows + " excess_kurtosis",
        filledRows(call("EXPANSION_FIT", SAMPLE, 0.99, method, 4, days)));
  }

  @Test
  void fewerMomentsLowerTheDefaultOrder() {
    Range six = column(0, 1, 0, 3, 0, 15);
    assertEquals(20, range(call("EXPANSION_FIT", six, null, null, null, 1, MOMENTS)).rows());
    assertEquals(
        17, range(call("EXPANSION_FIT", six, null, "laguerre-squared", null, 1, MOMENTS)).rows());
    assertEquals(
        4 * 2.3263478740408408 - 4,
        number("EXPANSION_VAR", column(1, 2), null, null, null, 4, MOMENTS),
        1e-12);
    assertRefused(
        call("EXPANSION_VAR", six, null, null, 8, 1, MOMENTS), ErrorCode.NUM, "8 moments");
    for (Range excess : List.of(column(0, 1, 0, 0.5), column(0, 1, -1, 1.5))) {
      assertRefused(
          call("EXPANSION_VAR", excess, null, null, 4, 1, MOMENTS), ErrorCode.NUM, "kurtosis");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "laguerre, 13, 1, , 2 to 12",
    "hermite, 8, 2.5, , whole number",
    "historical, 8, 5, scaling=moments, scaling=sqrt or overlap",
    "historical, 8, 5, ar=0.1, scaling=moments",
    "hermite, 8, 5, ar=0.1; scaling=sqrt, scaling=moments",
    "hermite, 8, 12, scaling=overlap, at least 131 points",
    "laguerre, 8, 1, shift=0, shift is 0"
  })
  void settingsThatDoNotGoTogetherAreRefused(
      String method, int order, double days, String options, String words) {
    assertRefused(
        call("EXPANSION_VAR", SAMPLE, 0.99, method, order, days, options), ErrorCode.NUM, words);
  }

  @Test
  void positionsRefuseWhatTheyCannotValue() {
    assertRefused(call("OPTION_VAR", SAMPLE, 100, 100, 15.5, 1), ErrorCode.NUM, "write 0.155");
    assertRefused(
        call("OPTION_VAR", SAMPLE, 100, 100, 0.2, 1, 0, 0.99, null, 8, 5, "approx=full"),
        ErrorCode.NUM,
        "scaling=sqrt");
    assertRefused(call("DELTA_GAMMA_VAR", PAIR, column(1, 2), 5), ErrorCode.VALUE, "2 by 2");
    assertRefused(call("DELTA_GAMMA_VAR", PAIR, column(0, 0)), ErrorCode.NUM, "constant");
    assertRefused(underCovariance(table("1|0.5", "0.4|1"), 2), ErrorCode.NUM, "symmetric");
    assertRefused(
        underCovariance(table("1|0.9|0.9", "0.9|1|-0.9", "0.9|-0.9|1"), 3),
        ErrorCode.NUM,
        "semi-definite");
    assertEquals(
        3 * 2.3263478740408408, number(underCovariance(table("|a|b", "a|1|2", "b|2|4"), 2)), 1e-9);
  }

  private static Value underCovariance(Range matrix, int size) {
    Range ones = Range.column(IntStream.range(0, size).mapToDouble(i -> 1).toArray());
    return call("DELTA_GAMMA_VAR", matrix, ones, null, null, null, null, 1, "input=covariance");
  }

  @Test
  void severalPointsGiveAColumnBesideThem() {
    Range results = range(call("EXPANSION_COPULA", table("u|v", "0.2|0.7", "0.5|0.5"), PAIR));
    assertEquals(Value.BLANK, results.get(0, 0));
    assertEquals(call("EXPANSION_COPULA", column(0.2, 0.7), PAIR), results.get(1, 0));
    assertRefused(call("EXPANSION_JOINT_PDF", 0, PAIR), ErrorCode.VALUE, "point", "2");
    assertRefused(call("EXPANSION_COPULA", column(0.2, 1), PAIR), ErrorCode.NUM, "u in row 2");
    assertRefused(
        call("EXPANSION_CONDITIONAL", 0, Range.sideBySide(SAMPLE, SAMPLE)),
        ErrorCode.NUM,
        "singular");
  }

  @Test
  void callsThatDifferOnlyInXShareOneFit() {
    Calculator calculator = new Calculator();
    for (int i = 0; i < 100; i++) {
      number(call(calculator, "EXPANSION_PDF", i * 1e-4, SAMPLE));
    }
    assertEquals(101, calculator.cache().misses());
  }

  @Test
  void noArgumentHoweverOddGivesAnInternalError() {
    List<Object> odd =
        new ArrayList<>(Arrays.asList(null, "x", true, 0, -1, 1e300, 1e-300, 1 - 1e-16, 1e6, PAIR));
    for (double size : new double[] {0, 1e300, 1e90, 1e-160, 1e-300}) {
      Range scaled =
          Range.column(Arrays.stream(Returns.fatTailed(1, 120)).map(x -> x * size).toArray());
      odd.addAll(List.of(column(size, size), scaled, Range.sideBySide(scaled, SAMPLE)));
      odd.add(column(0, 1, size, 1 + size));
      odd.addAll(List.of("shift=" + size, "quantity=" + size));
    }
    odd.addAll(
        List.of("shift=0.001", "shift=10000", "ar=-0.999999", "scaling=overlap", "approx=full"));
    for (String method : List.of("optimised", "laguerre", "laguerre-squared", "cornish-fisher")) {
      for (int days : List.of(1, 3)) {
        vary(odd, "EXPANSION_FIT", SAMPLE, 0.99, method, 6, days, null);
        vary(odd, "EXPANSION_FIT", column(0, 1, 0, 4), 0.99, method, null, days, MOMENTS);
        vary(odd, "EXPANSION_PDF", 0, SAMPLE, method, 6, days, null);
        vary(odd, "DELTA_GAMMA_ES", PAIR, column(9, 4), column(9, 4), 0.99, method, 4, days, null);
        vary(odd, "DELTA_GAMMA_ES", 1, 9, 1, 0.99, method, 4, days, "input=covariance");
        vary(odd, "OPTION_ES", PAIR, 100, 100, 0.2, 1, 0, 0.99, method, 4, days, null);
      }
    }
    vary(odd, "EXPANSION_JOINT_PDF", column(0, 0), PAIR, null, 4);
    vary(odd, "EXPANSION_CONDITIONAL", 0, PAIR, "sd", null, 4);
    vary(odd, "EXPANSION_COPULA", column(0.3, 0.6), PAIR, null, 4);
  }

  private static void vary(List<Object> odd, String name, Object... arguments) {
    Calculator calculator = new Calculator();
    for (int i = 0; i < arguments.length; i++) {
      for (Object value : odd) {
        Object[] changed = arguments.clone();
        changed[i] = value;
        if (call(calculator, name, changed) instanceof Value.Failure failure) {
          assertFalse(
              failure.message().matches(".*(internal|NaN|converge|endpoints|: null).*"),
              () -> failure.message() + " for " + Arrays.toString(changed));
        }
      }
    }
  }
}

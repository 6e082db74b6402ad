package io.tailsheet.functions.market;

import static io.tailsheet.functions.SheetFunction.Trait.TABLE;
import static io.tailsheet.functions.market.MarketParameters.AR;
import static io.tailsheet.functions.market.MarketParameters.CATEGORY;
import static io.tailsheet.functions.market.MarketParameters.CONFIDENCE;
import static io.tailsheet.functions.market.MarketParameters.HORIZON;
import static io.tailsheet.functions.market.MarketParameters.MAX_TAND;
import static io.tailsheet.functions.market.MarketParameters.METHOD;
import static io.tailsheet.functions.market.MarketParameters.ORDER;
import static io.tailsheet.functions.market.MarketParameters.SCALING;
import static io.tailsheet.functions.market.MarketParameters.SHIFT;
import static io.tailsheet.functions.market.MarketParameters.SHRINK;
import static io.tailsheet.functions.market.MarketParameters.TAIL;

import io.tailsheet.functions.Call;
import io.tailsheet.functions.Cells;
import io.tailsheet.functions.LabelledRows;
import io.tailsheet.functions.Parameter;
import io.tailsheet.functions.Refusal;
import io.tailsheet.functions.SheetFunction;
import io.tailsheet.functions.Value;
import io.tailsheet.functions.reading.NumberGrid;
import io.tailsheet.functions.reading.series.GivenMoments;
import io.tailsheet.functions.reading.series.Observations;
import io.tailsheet.functions.reading.series.Observations.Series;
import io.tailsheet.functions.reading.series.SampleKind;
import io.tailsheet.market.ExpansionMethod;
import io.tailsheet.market.Fit;
import io.tailsheet.market.Horizon;
import io.tailsheet.market.ProfitAndLoss;
import io.tailsheet.market.SeriesFit;
import io.tailsheet.numerics.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/** The distribution of one series, by expansion. */
final class ExpansionFunctions {
  private static final String RETURNS =
      "{0.004;-0.012;0.007;0.001;-0.003;0.015;-0.021;0.006;0.002;-0.005;0.009;-0.001}";
  private static final String GUARD =
      "Broken means that the series has more negative density than max_tand, or that the"
          + " Cornish-Fisher quantile falls as confidence rises. With method omitted, a broken fit"
          + " gives way to the first sound one of laguerre-squared, laguerre and historical."
          + " EXPANSION_FIT names the method used and shows the diagnostics.";

  private enum Input {
    SAMPLE,
    MOMENTS,
    PRICES,
    AS_IS
  }

  private static final Parameter<Value> SAMPLE =
      Parameter.cells(
          "sample",
          "A column or row of at least 10 returns or P&L amounts, gains positive and oldest first."
              + " Missing values and a header are skipped. Prices need input=prices.");

  private static final Parameter<NumberGrid> X =
      NumberGrid.parameter(
          "x", "A return or P&L amount, or a range of them for a range of results.", Interval.REAL);

  private static final Parameter<Input> INPUT =
      Parameter.choice(
              "input",
              "sample; prices to take their simple returns; as-is for a sample that is mistaken for"
                  + " prices; or moments for the mean, standard deviation, skewness, kurtosis (3"
                  + " for a normal) and any higher standardised moments.",
              Input.class)
          .orElse(Input.SAMPLE);

  private static final Parameter<String> COLUMN =
      Parameter.scalar(
              "column",
              "The header of the series to use, where sample has several.",
              cell -> Cells.label(cell, () -> "column"))
          .optional("the only one");

  private static final double NORMAL_KURTOSIS = 3;

  /** A fit, with how many numbers it was made from and {@link Series#lossHeader}. */
  private record Fitted(ExpansionMethod method, Fit fit, int count, String lossHeader) {}

  private ExpansionFunctions() {}

  static List<SheetFunction> all() {
    return List.of(
        declare(
                "EXPANSION_VAR",
                "Market VaR of a sample by distribution expansion: positive for a loss, in the"
                    + " sample's unit, mean included. A fit broken by a crash is replaced, or"
                    + " refused if its method is named.",
                SAMPLE,
                CONFIDENCE)
            .notes(GUARD)
            .example(RETURNS + ", 0.99")
            .returnsNumber(call -> withKnownTail(call).fit().valueAtRisk(call.get(CONFIDENCE))),
        declare(
                "EXPANSION_ES",
                "Expected shortfall of a sample by distribution expansion: the mean of"
                    + " EXPANSION_VAR over the tail. A fit broken by a crash is replaced, or"
                    + " refused if its method is named.",
                SAMPLE,
                CONFIDENCE)
            .notes(GUARD)
            .example(RETURNS + ", 0.975, \"optimised\", 8, 10")
            .returnsNumber(
                call -> withKnownTail(call).fit().expectedShortfall(call.get(CONFIDENCE))),
        declare(
                "EXPANSION_FIT",
                "A fit's moments, VaR, ES, diagnostics and coefficients, as label and value rows."
                    + " Its VaR and ES are shown even where EXPANSION_VAR would refuse them.",
                SAMPLE,
                CONFIDENCE)
            .notes(
                "The rows are count, mean, sd, skewness, kurtosis, var, es, crossings, rmse, tand,"
                    + " ise_normal, ise_sqrt, shift, beta, c3 onwards, then excess_kurtosis and"
                    + " method. A row that does not apply is blank.")
            .is(TABLE)
            .example(RETURNS + ", 0.99, \"hermite\", 4")
            .returns(ExpansionFunctions::table),
        declare(
                "EXPANSION_PDF",
                "Density of a sample's fitted distribution. It is the raw series, so it can be"
                    + " negative. The methods historical and cornish-fisher have none.",
                X,
                SAMPLE)
            .is(TABLE)
            .example("{-0.02;0;0.02}, " + RETURNS)
            .returns(call -> atEachX(call, withDensity(call)::density)),
        declare(
                "EXPANSION_CDF",
                "Probability of a value at most x under a sample's fitted distribution. It is the"
                    + " raw series, so it can leave [0, 1]. The method cornish-fisher has none.",
                X,
                SAMPLE)
            .is(TABLE)
            .example("{-0.02;0;0.02}, " + RETURNS)
            .returns(call -> atEachX(call, fitted(call).fit()::cumulative)));
  }

  private static SheetFunction.Builder declare(
      String name, String help, Parameter<?> first, Parameter<?> second) {
    return SheetFunction.declare(name, CATEGORY, help)
        .takes(first, second, METHOD, ORDER, HORIZON)
        .options(TAIL, SHIFT, SHRINK, SCALING, AR, MAX_TAND, INPUT, COLUMN);
  }

  private static Value atEachX(Call call, DoubleUnaryOperator function) {
    return call.get(X).mapAll(xs -> Arrays.stream(xs).map(function).toArray());
  }

  private static Fitted fitted(Call call) {
    return call.shared(
        MarketParameters.fitKey(call, "expansion", SAMPLE, INPUT, COLUMN).build(),
        Fitted.class,
        () -> fit(call),
        fitted -> ChosenFit.BYTES + (long) Double.BYTES * fitted.count());
  }

  /** Gains are positive by default, which would measure the harmless end of a column of losses. */
  private static Fitted withKnownTail(Call call) {
    Fitted fitted = fitted(call);
    if (!fitted.lossHeader().isEmpty() && !call.isGiven(TAIL)) {
      throw Refusal.value(
          "sample is headed %s and has positive values; add the option tail=right if those are losses, or tail=left if they are gains"
              .formatted(Cells.quote(fitted.lossHeader())));
    }
    return fitted;
  }

  private static Fit withDensity(Call call) {
    Fitted fitted = fitted(call);
    if (fitted.method() == ExpansionMethod.HISTORICAL && !call.isGiven(METHOD)) {
      throw Refusal.number(
          "no expansion of this sample is sound, so VaR and ES use historical, which has no"
              + " density; name a method, such as optimised, to see its broken density");
    }
    return fitted.fit();
  }

  private static Fitted fit(Call call) {
    Series sample = sample(call);
    double[] numbers = sample.numbers();
    Function<Horizon, ProfitAndLoss> pnl = horizon -> pnl(call, numbers, horizon);
    // A fit that such a kurtosis breaks is the one sign that it may be an excess kurtosis.
    boolean doubtful =
        call.get(INPUT) == Input.MOMENTS && numbers.length > 3 && numbers[3] < NORMAL_KURTOSIS;
    ChosenFit chosen = doubtful ? ChosenFit.asked(call, pnl) : ChosenFit.sound(call, pnl);
    return new Fitted(chosen.method(), chosen.fit(), numbers.length, sample.lossHeader());
  }

  private static Series sample(Call call) {
    return switch (call.get(INPUT)) {
      case SAMPLE -> series(call, SampleKind.CHANGES);
      case PRICES -> series(call, SampleKind.PRICES_TO_RETURNS);
      case AS_IS -> series(call, SampleKind.AS_IS);
      case MOMENTS -> new Series(GivenMoments.read("sample", call.get(SAMPLE)), "");
    };
  }

  private static Series series(Call call, SampleKind kind) {
    return Observations.series("sample", call.get(SAMPLE), kind, call.find(COLUMN));
  }

  private static ProfitAndLoss pnl(Call call, double[] numbers, Horizon horizon) {
    return call.get(INPUT) == Input.MOMENTS
        ? ProfitAndLoss.ofMoments(numbers, horizon)
        : ProfitAndLoss.ofSample(numbers, horizon);
  }

  private static Value table(Call call) {
    Fitted fitted = withKnownTail(call);
    Fit fit = fitted.fit();
    double confidence = call.get(CONFIDENCE);
    LabelledRows rows =
        new LabelledRows()
            .add("count", call.get(INPUT) == Input.MOMENTS ? Value.BLANK : Value.of(fitted.count()))
            .add("mean", fit.mean())
            .add("sd", fit.sd())
            .add("skewness", fit.skewness())
            .add("kurtosis", fit.kurtosis())
            .add("var", fit.unguardedValueAtRisk(confidence))
            .add("es", fit.unguardedExpectedShortfall(confidence));
    if (fit instanceof SeriesFit series) {
      addDiagnostics(rows, call, fitted.method(), series);
    } else {
      Stream.of("crossings", "rmse", "tand", "ise_normal", "ise_sqrt", "shift", "beta")
          .forEach(label -> rows.add(label, Value.BLANK));
    }
    return rows.add(
            "excess_kurtosis", fit.kurtosis().stream().map(k -> k - NORMAL_KURTOSIS).findFirst())
        .add("method", Value.of(Parameter.spelling(fitted.method())))
        .build();
  }

  private static void addDiagnostics(
      LabelledRows rows, Call call, ExpansionMethod method, SeriesFit series) {
    boolean hermite = method.isHermite();
    rows.add("crossings", series.crossings(call.get(CONFIDENCE)))
        .add("rmse", series.rootMeanSquareError())
        .add("tand", series.negativeArea())
        .add("ise_normal", hermite ? Value.of(series.distanceToNormal()) : Value.BLANK)
        .add(
            "ise_sqrt", hermite ? Value.of(distanceToOnePeriod(call, method, series)) : Value.BLANK)
        .add("shift", series.shift())
        .add("beta", series.shape());
    double[] coefficients = series.coefficients();
    for (int i = 0; i < coefficients.length; i++) {
      rows.add("c" + (i + 3), coefficients[i]);
    }
  }

  private static double distanceToOnePeriod(Call call, ExpansionMethod method, SeriesFit fit) {
    if (call.get(HORIZON) == 1) {
      return 0;
    }
    ProfitAndLoss onePeriod = pnl(call, sample(call).numbers(), Horizon.ONE);
    return fit.distanceTo((SeriesFit) ChosenFit.by(method, call, onePeriod).fit());
  }
}

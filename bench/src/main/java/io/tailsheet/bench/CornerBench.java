package io.tailsheet.bench;

import static io.tailsheet.bench.books.BankBook.BASEL;
import static io.tailsheet.functions.Value.BLANK;

import io.tailsheet.bench.books.AwkwardBook;
import io.tailsheet.bench.books.BankBook;
import io.tailsheet.distribution.LossDistribution;
import io.tailsheet.distribution.RiskMeasures;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Value;
import io.tailsheet.numerics.Kernels;
import io.tailsheet.numerics.Memo;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What people do after one VaR: curves, grids, the t model, edits, and the most awkward books. */
@State(Scope.Benchmark)
public class CornerBench {
  private static final int AWKWARD_BOOKS = 200;
  private static final int LOSSES = 50;
  private static final Range PDS = steps(10, 0.003);
  private static final Range RHOS = steps(10, 0.03);

  /** One factor, and the first three columns, which leave out lgd_sd. */
  private final Range table = new BankBook(3000, 12).table().slice(0, 0, 3001, 3);

  private final Range lumpy = new BankBook(50, 12).table().slice(0, 0, 51, 3);
  private final Range losses = curve(table);
  private final Range lumpyLosses = curve(lumpy);

  private record Outcome(double microseconds, boolean refused) {}

  static Suite suite() {
    Memo<List<Outcome>> awkward = new Memo<>(CornerBench::awkward);
    Supplier<double[]> times =
        () -> awkward.get().stream().mapToDouble(Outcome::microseconds).sorted().toArray();
    String one = "CornerBench.valueAtRisk";
    List<Target> targets =
        new ArrayList<>(
            List.of(
                Target.within(
                    "CREDIT_TAIL at 50 losses: times one CREDIT_VAR", "CornerBench.tail", one, 3),
                Target.reported(
                    "The same on 50 names: times their CREDIT_VAR",
                    "CornerBench.lumpyTail",
                    "CornerBench.lumpyVar"),
                Target.within(
                    "VAR_GRID, 10 by 10, exact: times one CREDIT_VAR", "CornerBench.grid", one, 20),
                Target.within("CREDIT_VAR with model=t: the same", "CornerBench.student", one, 4)));
    for (int size : new int[] {100, 1000, 10_000, 100_000}) {
      targets.add(
          Target.within(
              String.format(Locale.ROOT, "CREDIT_VAR, %,d names: times 1,000,000", size),
              "DistributionBench.sized size=" + size,
              "DistributionBench.huge",
              1));
    }
    Memo<CalcEdits> edits = new Memo<>(CalcEdits::measure);
    targets.add(
        Target.within(
            "An edit of my-portfolio.xlsx in Calc, 2,000 rows: times the wait allowed",
            "edit",
            "allowed",
            1));
    targets.add(
        Target.within("The same with sectors and lgd_sd", "edit with sectors", "allowed", 1));
    targets.add(
        Target.reported(
            "An edit under a function that does nothing: the same", "idle edit", "allowed"));
    targets.add(
        Target.within("200 awkward books: the slowest over the median", "slowest", "median", 20));
    targets.add(
        Target.reported(
            "The same: the slowest of the quicker nine tenths", "ninth decile", "median"));
    targets.add(
        Target.reported("The same: refused, of all", "refused", "books")
            .in(Unit.NUMBER, Unit.NUMBER));
    return new Suite(
        "corners",
        targets,
        Map.of(
            "edit", () -> edits.get().plain(),
            "edit with sectors", () -> edits.get().withSectors(),
            "idle edit", () -> edits.get().idle(),
            "allowed", () -> edits.get().allowed(),
            "slowest", () -> times.get()[AWKWARD_BOOKS - 1],
            "ninth decile", () -> times.get()[AWKWARD_BOOKS * 9 / 10 - 1],
            "median", () -> times.get()[AWKWARD_BOOKS / 2],
            "refused", () -> (double) awkward.get().stream().filter(Outcome::refused).count(),
            "books", () -> AWKWARD_BOOKS));
  }

  /** Times each book once, after a tenth of them have warmed the code up. */
  private static List<Outcome> awkward() {
    Kernels.warmUp();
    IntStream.range(0, AWKWARD_BOOKS / 10).forEach(seed -> attempt(AwkwardBook.number(seed)));
    return IntStream.range(0, AWKWARD_BOOKS)
        .mapToObj(seed -> attempt(AwkwardBook.number(seed)))
        .toList();
  }

  private static Outcome attempt(AwkwardBook book) {
    long start = System.nanoTime();
    boolean refused = false;
    try {
      RiskMeasures measures = LossDistribution.of(book.book().get(), book.model().get()).at(0.999);
      measures.varContributions();
      measures.shortfallContributions();
    } catch (ArithmeticException e) {
      System.err.println("Refused, with " + book.description() + ": " + e.getMessage());
      refused = true;
    }
    double microseconds = (System.nanoTime() - start) / 1e3;
    if (microseconds > 2e6) {
      System.err.printf(Locale.ROOT, "%.1f s for %s%n", microseconds / 1e6, book.description());
    }
    return new Outcome(microseconds, refused);
  }

  private static Range steps(int count, double step) {
    return Range.column(IntStream.rangeClosed(1, count).mapToDouble(i -> i * step).toArray());
  }

  /** Returns equally spaced losses up to one and a half times the VaR. */
  private static Range curve(Range book) {
    double var = ((Value.Num) BankBook.call("CREDIT_VAR", book, BLANK, BASEL)).value();
    return steps(LOSSES, 1.5 * var / LOSSES);
  }

  /** Has the vector loops ready, as a host does on loading. */
  @Setup
  public void warmUp() {
    Kernels.warmUp();
  }

  @Benchmark
  public Value valueAtRisk() {
    return BankBook.call("CREDIT_VAR", table, BLANK, BASEL);
  }

  @Benchmark
  public Value tail() {
    return BankBook.call("CREDIT_TAIL", table, BLANK, BASEL, losses);
  }

  @Benchmark
  public Value lumpyVar() {
    return BankBook.call("CREDIT_VAR", lumpy, BLANK, BASEL);
  }

  @Benchmark
  public Value lumpyTail() {
    return BankBook.call("CREDIT_TAIL", lumpy, BLANK, BASEL, lumpyLosses);
  }

  @Benchmark
  public Value grid() {
    return BankBook.call("VAR_GRID", table, PDS, RHOS, BLANK, Value.of("exact"));
  }

  @Benchmark
  public Value student() {
    return BankBook.call(
        "CREDIT_VAR", table, BLANK, BASEL, BLANK, BLANK, Value.of("model=t; df=6"));
  }
}

package io.tailsheet.calc;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times an edit of the starter workbook for {@code bench/run}. It is no test, but lives with the
 * code that drives Calc.
 */
final class EditTimer {
  private static final int WARM_UP = 10;
  private static final int ROUNDS = 11;

  /** Of the sample tape's columns, the last two are lgd_sd and maturity. */
  private static final int FIXED_LGD = 7;

  private static final int LOANS = 2000;

  private EditTimer() {}

  /**
   * Takes the extension, and prints the microseconds of an edit: under a function that does
   * nothing, in the starter with one factor and fixed LGD, and with sectors and lgd_sd.
   */
  public static void main(String[] arguments) throws Exception {
    Optional<String> obstacle = Profile.obstacle();
    if (obstacle.isPresent()) {
      System.err.println("Calc's rows are not measured: " + obstacle.get());
      System.out.println("NaN NaN NaN");
      return;
    }
    Path home = Files.createTempDirectory("calc");
    Profile profile = new Profile(home);
    profile.install(Path.of(arguments[0]));
    Office office = new Office(profile);
    try {
      Path starter = profile.copy(Path.of("workbooks/templates/my-portfolio.xlsx"));
      List<String> lines = Files.readAllLines(Path.of("samples/loans.csv"));
      Object[][] whole = tape(lines, Integer.MAX_VALUE);
      System.out.println(
          idle(office, whole)
              + " "
              + starter(office.open(starter), tape(lines, FIXED_LGD), "none")
              + " "
              + starter(office.open(starter), whole, "0.5"));
    } finally {
      office.stop();
      try (Stream<Path> files = Files.walk(home)) {
        files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    }
    System.exit(0); // UNO's threads would keep it alive.
  }

  /** Returns the first columns of the sample tape, whose loans repeat until there are enough. */
  private static Object[][] tape(List<String> lines, int columns) {
    return IntStream.rangeClosed(0, LOANS)
        .mapToObj(row -> lines.get(row == 0 ? 0 : 1 + (row - 1) % (lines.size() - 1)))
        .map(
            line ->
                Stream.of(line.split(",", -1))
                    .limit(columns)
                    .map(cell -> cell.matches("[\\d.]+") ? (Object) Double.valueOf(cell) : cell)
                    .toArray())
        .toArray(Object[][]::new);
  }

  private static double idle(Office office, Object[][] tape) throws Exception {
    try (Document book = office.blank()) {
      book.paste(0, tape);
      book.enter("K1", "=ROWS(TAILSHEET_ERRORS(A1:I" + tape.length + "))");
      return edit(book, "E2", "K1");
    }
  }

  private static double starter(Document opened, Object[][] tape, String sectorCorrelation)
      throws Exception {
    try (Document book = opened) {
      book.paste(1, tape);
      book.enter("sector_correlation", sectorCorrelation);
      return edit(book, "Loans!E2", "value_at_risk");
    }
  }

  /** Returns the median time from typing a new exposure until every cell is calculated. */
  private static double edit(Document book, String exposure, String result) throws Exception {
    double[] times = new double[WARM_UP + ROUNDS];
    for (int i = 0; i < times.length; i++) {
      long start = System.nanoTime();
      book.enter(exposure, Integer.toString(1_000_000 + 1000 * i));
      book.recalculate();
      times[i] = (System.nanoTime() - start) / 1e3;
      if (book.number(result) <= 0) {
        throw new IllegalStateException(result + " is " + book.text(result));
      }
    }
    Arrays.sort(times, WARM_UP, times.length);
    return times[WARM_UP + ROUNDS / 2];
  }
}

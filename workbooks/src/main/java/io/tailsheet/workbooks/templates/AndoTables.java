package io.tailsheet.workbooks.templates;

import static io.tailsheet.workbooks.templates.kit.Entry.formula;
import static io.tailsheet.workbooks.templates.kit.Entry.input;
import static io.tailsheet.workbooks.templates.kit.Entry.number;
import static io.tailsheet.workbooks.templates.kit.Entry.published;
import static io.tailsheet.workbooks.templates.kit.Entry.text;

import io.tailsheet.workbooks.templates.kit.Entry;
import io.tailsheet.workbooks.templates.kit.Page;
import io.tailsheet.workbooks.templates.kit.Rule;
import io.tailsheet.workbooks.templates.kit.Template;
import java.util.List;
import java.util.stream.Stream;

/** The sheets of granularity.xlsx that replicate Ando's tables 24 and 27. */
final class AndoTables {
  private static final String RATE = "0.00%";
  private static final String GAP = "0.0%";
  private static final String FINE = "0.0000";

  // Table 27's ten buckets; lgd and lgd_sd alternate.
  private static final double[] PDS = {
    0.001, 0.002, 0.002, 0.005, 0.005, 0.01, 0.01, 0.02, 0.02, 0.05
  };
  private static final double[] RHOS = {0.36, 0.36, 0.25, 0.25, 0.16, 0.16, 0.09, 0.09, 0.04, 0.04};
  private static final List<String> BOOKS = List.of("Limit", "A", "B", "C");
  private static final int[][] LOANS = {
    {1, 1, 1, 1, 1, 1, 1, 1, 1, 1},
    {50, 100, 50, 100, 50, 100, 50, 100, 50, 100},
    {10, 20, 10, 20, 10, 20, 10, 20, 10, 20},
    {10, 20, 50, 50, 100, 100, 200, 200, 500, 1000}
  };

  /** Table 24's loans are a run of rows around the boundary between this many of each sector. */
  private static final int MOST_IN_SECTOR = 400;

  private static final int FIRST_LOAN = 4;

  /** Table 24's first row, and the column that has its exposures on the sheet of loans. */
  private static final int FIRST_CASE = 7;

  private static final int FIRST_EXPOSURE = 11;

  private AndoTables() {}

  static void layOut(Template template) {
    twoSectors(template);
    tenSectors(template);
  }

  private static void twoSectors(Template template) {
    Page page =
        template.page(
            "Ando 24",
            "Ando, table 24: 99.9% VaR in two sectors",
            20,
            11,
            11,
            11,
            11,
            13,
            13,
            11,
            11,
            11);
    page.note(
        "Sector A has pd 0.1% and rho 0.25, sector B pd 5% and rho 0.04. LGD is 40%, with a"
            + " standard deviation of 25%. The exact VaR is TWO_SECTOR_LIMIT_VAR for the limit,"
            + " and otherwise CREDIT_VAR, whose LGD has a beta distribution."
            + " The last column is MF_VAR against the published figure, in percentage points.");
    page.named("Sector correlation", "Ando_correlation", input(0.5, "0.00", Rule.FRACTION));
    header(page.skip(1), "Weight of A", "Loans in A", "Loans in B", "MF_VAR", "Published", "Exact");
    int first = page.next();
    for (List<String> figures : PublishedRows.read("ando-24.csv")) {
      int row = page.next();
      int inA = Integer.parseInt(figures.get(1));
      int inB = Integer.parseInt(figures.get(2));
      boolean limit = inA == 0;
      page.row(
          input(Double.parseDouble(figures.get(0)), "0%", Rule.FRACTION),
          limit ? number(1, "\"limit\"") : number(inA, "0"),
          limit ? number(1, "\"limit\"") : number(inB, "0"));
      int boundary = FIRST_LOAN + MOST_IN_SECTOR;
      String column =
          "'Ando loans'!$#$%d:$#$%d"
              .formatted(boundary - Math.max(1, inA), boundary + Math.max(1, inB) - 1);
      String loans =
          String.join(
              ",",
              column.replace('#', (char) ('A' + FIRST_EXPOSURE + row - FIRST_CASE)),
              column.replace('#', 'J'),
              column.replace('#', 'K'));
      String sectors = column.replace('#', 'I');
      String book = "%s,%s,Ando_correlation,0.999,0.4".formatted(loans, sectors);
      page.put(row, 3, formula("MF_VAR(%s,0.25,\"granular=%s\")".formatted(book, !limit), RATE));
      page.put(row, 4, percent(figures.get(3), RATE));
      page.put(
          row,
          5,
          formula(
              limit
                  ? "TWO_SECTOR_LIMIT_VAR(" + book + ")"
                  : "CREDIT_VAR(%s,0.999,0.4,,Ando_correlation,0.25,%s)".formatted(loans, sectors),
              RATE));
      page.put(row, 6, percent(figures.get(4), RATE));
      page.put(row, 7, formula("D{r}/F{r}-1", GAP));
      page.put(row, 8, percent(figures.get(5), GAP));
      page.put(row, 9, formula("100*ABS(D{r}-E{r})", FINE));
    }
    template.name("Ando_24_differences", page.range('J', first, page.next() - 1));
  }

  /** Both tables end in the same comparison with the paper. */
  private static void header(Page page, String... first) {
    Stream<String> last = Stream.of("Published simulation", "Gap", "Published", "Difference");
    page.header(Stream.concat(Stream.of(first), last).toArray(String[]::new)).freeze();
  }

  private static Entry percent(String figure, String format) {
    return published(Double.parseDouble(figure + "e-2"), format);
  }

  private static void tenSectors(Template template) {
    Page page =
        template.page(
            "Ando 27", "Ando, table 27: 99.9% VaR in ten sectors", 14, 13, 13, 13, 13, 13, 13, 13);
    page.note(
        "Each sector holds a tenth of the exposure in equal loans: 750 in portfolio A, 150 in B and"
            + " 2,240 in C. Ando's table 26, which defines them, was not available. The terms on"
            + " the sheet Ando loans are recalled, and accepted because they give all 20 figures."
            + " The gap is to his simulation, and the difference is in percentage points.");
    header(page, "Portfolio", "Sector correlation", "MF_VAR", "Published");
    int first = page.next();
    for (int book = 0; book < BOOKS.size(); book++) {
      String name = "Ando_27_" + BOOKS.get(book);
      for (List<String> figures : PublishedRows.read("ando-27.csv")) {
        page.row(
            text(BOOKS.get(book)),
            input(Double.parseDouble(figures.get(0)), "0.00", Rule.FRACTION),
            formula("MF_VAR(%s,,,,B{r},0.999,,,\"granular=%s\")".formatted(name, book > 0), RATE),
            percent(figures.get(1 + 3 * book), RATE),
            percent(figures.get(2 + 3 * book), RATE),
            formula("C{r}/E{r}-1", GAP),
            percent(figures.get(3 + 3 * book), GAP),
            formula("100*ABS(C{r}-D{r})", FINE));
      }
    }
    template.name("Ando_27_differences", page.range('H', first, page.next() - 1));
  }

  static void loans(Template template) {
    Page page =
        template
            .plainPage("Ando loans", "Ando's loans", 12, 12, 10, 10, 10, 10, 10, 3, 10, 10, 10)
            .printTo(30);
    page.note(
        "On the left are the four portfolios of table 27, one below another. On the right are 400"
            + " loans in each sector of table 24, whose rows each use as many as they need, with a"
            + " column of exposures for each.");
    String[] header = {"Portfolio", "exposure", "sector", "pd", "rho", "lgd", "lgd_sd"};
    page.header(header).freeze();
    for (int column = 0; column < 3; column++) {
      page.put(FIRST_LOAN - 1, 8 + column, text(header[2 + column]).as(Entry.Look.HEADER));
    }
    for (int book = 0; book < BOOKS.size(); book++) {
      if (book > 0) {
        page.header(header);
      }
      int top = page.next() - 1;
      for (int sector = 0; sector < PDS.length; sector++) {
        for (int loan = 0; loan < LOANS[book][sector]; loan++) {
          page.row(
              text(BOOKS.get(book)),
              number(0.1 / LOANS[book][sector], RATE),
              number(sector + 1, "0"),
              number(PDS[sector], "0.0%"),
              number(RHOS[sector], "0.00"),
              number(sector % 2 == 0 ? 0.5 : 0.3, "0%"),
              number(sector % 2 == 0 ? 0.2 : 0.1, "0%"));
        }
      }
      template.name(
          "Ando_27_" + BOOKS.get(book), "'Ando loans'!$B$%d:$G$%d".formatted(top, page.next() - 1));
    }
    for (int loan = 0; loan < 2 * MOST_IN_SECTOR; loan++) {
      boolean inA = loan < MOST_IN_SECTOR;
      page.put(FIRST_LOAN + loan, 8, number(inA ? 1 : 2, "0"));
      page.put(FIRST_LOAN + loan, 9, number(inA ? 0.001 : 0.05, "0.0%"));
      page.put(FIRST_LOAN + loan, 10, number(inA ? 0.25 : 0.04, "0.00"));
    }
    exposures(page);
  }

  private static void exposures(Page page) {
    int boundary = FIRST_LOAN + MOST_IN_SECTOR;
    List<List<String>> cases = PublishedRows.read("ando-24.csv");
    for (int i = 0; i < cases.size(); i++) {
      int row = FIRST_CASE + i;
      page.put(FIRST_LOAN - 1, FIRST_EXPOSURE + i, text("Row " + row).as(Entry.Look.HEADER));
      int inA = Math.max(1, Integer.parseInt(cases.get(i).get(1)));
      int inB = Math.max(1, Integer.parseInt(cases.get(i).get(2)));
      for (int loan = -inA; loan < inB; loan++) {
        String share = loan < 0 ? "#A$%1$d/#B$%1$d" : "(1-#A$%1$d)/#C$%1$d";
        page.put(
            boundary + loan,
            FIRST_EXPOSURE + i,
            formula(share.replace("#", "'Ando 24'!").formatted(row), "0.000%"));
      }
    }
  }
}

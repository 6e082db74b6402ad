package io.tailsheet.workbooks.templates;

import static io.tailsheet.workbooks.templates.StarterTemplate.AMOUNT;
import static io.tailsheet.workbooks.templates.StarterTemplate.CHANGE;
import static io.tailsheet.workbooks.templates.StarterTemplate.SHARE;
import static io.tailsheet.workbooks.templates.StarterTemplate.TERMS;
import static io.tailsheet.workbooks.templates.kit.Entry.input;
import static io.tailsheet.workbooks.templates.kit.Entry.result;
import static io.tailsheet.workbooks.templates.kit.Entry.text;

import io.tailsheet.workbooks.templates.kit.Entry;
import io.tailsheet.workbooks.templates.kit.Page;
import io.tailsheet.workbooks.templates.kit.Results;
import io.tailsheet.workbooks.templates.kit.Rule;
import io.tailsheet.workbooks.templates.kit.Shading;
import io.tailsheet.workbooks.templates.kit.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The starter workbook's further questions: groups, deals, stress and other methods. A table whose
 * function refuses shows the reason, and withholds nothing else.
 */
final class StarterSheets {
  private static final int GROUPS = 20;
  private static final int DEALS = 10;
  private static final int SECTORS = 20;
  private static final String[] METHODS = {
    "Exact",
    "Saddlepoint, order 0",
    "Saddlepoint, order 1",
    "Saddlepoint, order 2",
    "Saddlepoint, order 3",
    "Saddlepoint, 8 largest split off",
    "Granularity adjustment",
    "Infinitely granular (ASRF)",
    "Simulation, 20,000 paths"
  };

  private StarterSheets() {}

  static void add(Template template) {
    groups(page(template, "Groups", "Where the risk lies", 34, 14, 16, 16, 16, 16, 14).upright());
    deals(
        page(
            template, "Deals", "What if we do this deal?", 28, 14, 15, 15, 20, 15, 15, 15, 19, 20));
    stress(
        template,
        page(template, "Stress", "What in a recession?", 34, 16, 18, 3, 34, 12).upright());
    methods(page(template, "Methods", "VaR by each method", 34, 18, 15, 14, 20));
  }

  private static Page page(Template template, String name, String title, int... widths) {
    Page page = template.plainPage(name, title, widths);
    TapeReading.banner(page, name.toLowerCase(Locale.ROOT) + "_status", "status");
    return page;
  }

  /** Writes, under a name, why a call is refused, or "" if it is not. */
  private static void reason(Page page, String name, String call, String onlyIf) {
    String first = "INDEX(" + call + ",1,1)";
    int row = page.next();
    page.message(
        name,
        "IF(ready,IF(%s,IF(ISERROR(%s),%s,\"\"),\"\"),\"\")"
            .formatted(onlyIf, first, Results.reason(first)));
    page.shade("A" + row).when(name + "<>\"\"", Shading.DOUBTFUL);
  }

  /** Returns a result that is empty unless a condition holds. */
  private static Entry when(String condition, String formula, String format) {
    return result("IF(" + condition + "," + formula + ",\"\")", format);
  }

  /** Returns the number of rows below a table's header, or 0 if it is refused. */
  private static Entry count(String call) {
    return result("IF(ISERROR(INDEX(%1$s,1,1)),0,ROWS(%1$s)-1)".formatted(call), "#,##0");
  }

  private static void groups(Page page) {
    page.note(
        "Type any header of your tape in a yellow cell. The largest share of ES comes first.");
    for (String role : List.of("sector", "rating")) {
      String by = role + "_by";
      String count = role + "_groups";
      String call = "RISK_BY(book," + by + "," + TERMS + ")";
      page.skip(1).named("Risk by", by, input(role, Rule.FILLED));
      page.put(
          page.next(),
          2,
          when(count + ">" + GROUPS, "\"Only the first " + GROUPS + " are listed.\"", Entry.GENERAL)
              .as(Entry.Look.HINT));
      page.named("Groups", count, count(call));
      page.header("Group", "Borrowers", "Exposure", "Expected loss", "VaR", "ES", "Share of ES");
      List<String> formats = List.of(Entry.LABEL, "#,##0", AMOUNT, AMOUNT, AMOUNT, AMOUNT, SHARE);
      for (int rank = 1; rank <= GROUPS; rank++) {
        List<Entry> row = new ArrayList<>();
        for (int column = 0; column < formats.size(); column++) {
          row.add(
              when(
                  count + ">=" + rank,
                  "INDEX(%s,%d,%d)".formatted(call, rank + 1, column + 1),
                  formats.get(column)));
        }
        page.row(row);
      }
      reason(page, role + "_reason", call, count + "=0");
    }
  }

  private static void deals(Page page) {
    page.note(
        "Each row shows what changes if that deal alone is done. A borrower of the tape needs only"
            + " its name and the amount, which is negative for a sale. A new one needs a pd and an"
            + " lgd, which is fixed, and a sector if there is a sector correlation.");
    int header = page.skip(1).next();
    String range = "$A$%d:$E$%d".formatted(header, header + DEALS);
    String call = "CREDIT_WHAT_IF(book," + range + "," + TERMS + ")";
    // A unit that the sheet Options gives the tape's pd would pass to a column of the same header.
    page.header(
        "Borrower",
        "Exposure",
        "PD, fraction",
        "LGD, fraction",
        "Sector",
        "Expected loss",
        "VaR",
        "ES",
        "Economic capital",
        "Taken as");
    List<List<Object>> sample =
        List.of(
            List.of("Sample borrower 001", 5000.0, 0.007, 0.45, "Sample property"),
            List.of("Sample prospect", 5000.0, 0.007, 0.45, "Sample energy"));
    List<String> formats = List.of(Entry.LABEL, "#,##0.00", "0.0000", "0.00", Entry.WORD);
    for (int deal = 0; deal < DEALS; deal++) {
      List<Entry> row = new ArrayList<>();
      for (int column = 0; column < formats.size(); column++) {
        Object content = deal < sample.size() ? sample.get(deal).get(column) : "";
        row.add(new Entry(content, false, Entry.Look.INPUT, formats.get(column)));
      }
      String isDeal = "AND(deals_reason=\"\",B{r}<>\"\")";
      String cell = "IFERROR(INDEX(" + call + "," + (deal + 2) + ",%d),\"n/a\")";
      for (int column = 1; column <= 3; column++) {
        row.add(when(isDeal, cell.formatted(column), CHANGE));
      }
      row.add(when("ISNUMBER(G{r})", "G{r}-F{r}", CHANGE).as(Entry.Look.KEY));
      row.add(when(isDeal, cell.formatted(4), Entry.WORD));
      page.row(row);
    }
    reason(
        page, "deals_reason", call, "COUNTA($A$%d:$E$%d)>0".formatted(header + 1, header + DEALS));
  }

  private static void stress(Template template, Page page) {
    page.note(
        "A shock is a factor's value in standard deviations, bad being negative: -2.33 is the worst"
            + " year in a hundred. Shocks to single sectors need a sector correlation on Summary,"
            + " by which the other sectors follow them.");
    page.skip(1).named("Shock to every factor", "shock", input(-2.33, "0.00", Rule.between(-8, 8)));
    page.heading("Expected loss").header("In", "Amount", "Times the usual");
    String loss = "STRESS_LOSS(book,%s,,rho_used,lgd_used,corr_used)";
    String bySector = loss.formatted("Sector_shocks");
    String hasShocks = "COUNTA(Sector_shocks)>0";
    stressed(page, "The usual year", "usual_loss", "expected_loss");
    stressed(
        page, "The year of that shock", "stressed_loss", "SUM(" + loss.formatted("shock") + ")");
    stressed(
        page,
        "The year of the shocks below",
        "scenario_loss",
        "IF(AND(%s,shocks_reason=\"\"),SUM(%s),\"\")".formatted(hasShocks, bySector));
    reason(page, "shocks_reason", bySector, hasShocks);

    Page shocks =
        page.panel('A', 'B').heading("Shocks to single sectors").header("Sector", "Shock");
    template.name(
        "Sector_shocks",
        "Stress!$A$%d:$B$%d".formatted(shocks.next(), shocks.next() + SECTORS - 1));
    Page year =
        page.panel('E', 'F').heading("The year that causes the VaR").header("Sector", "Factor");
    String call = "STRESS_REVERSE(book," + TERMS + ")";
    for (int rank = 1; rank <= SECTORS; rank++) {
      shocks.row(
          input("", Rule.ANYTHING).in(Entry.LABEL), input("", Rule.NUMBER.orBlank()).in("0.00"));
      String listed = "year_rows>=" + rank;
      year.row(
          when(listed, "INDEX(%s,%d,1)".formatted(call, rank + 1), Entry.LABEL),
          when(listed, "INDEX(%s,%d,2)".formatted(call, rank + 1), "0.00"));
    }
    year.named("Factors in all", "year_rows", count(call));
  }

  private static void stressed(Page page, String label, String name, String formula) {
    page.put(page.next(), 2, result("IFERROR(B{r}/expected_loss,\"\")", "0.0"));
    page.named(label, name, result(formula, AMOUNT).as(Entry.Look.KEY));
  }

  private static void methods(Page page) {
    page.note(
        "The faster methods drift where a few names dominate, and only the exact one and the"
            + " simulation have sectors. The simulation slows every edit, so this table waits until"
            + " it is asked for.");
    page.skip(1).named("Compare the methods", "compare", input("no", Rule.YES_OR_NO));
    page.skip(1).header("Method", "VaR", "Gap to exact", "Std error");
    String cell =
        "INDEX(VAR_COMPARE(book,,rho_used,confidence,lgd_used,\"paths=20000\",corr_used),%d,%d)";
    String asked = "compare=\"yes\"";
    for (int i = 0; i < METHODS.length; i++) {
      page.row(
          text(METHODS[i]),
          when(asked, cell.formatted(i + 2, 2), AMOUNT),
          when(asked, cell.formatted(i + 2, 3), "+0.00%;-0.00%;0.00%"),
          i < METHODS.length - 1
              ? text("")
              : when(asked, "IF(B{r}>0," + cell.formatted(i + 2, 4) + "/B{r},0)", "0.00%"));
    }
  }
}

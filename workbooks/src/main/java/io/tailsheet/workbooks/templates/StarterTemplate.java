package io.tailsheet.workbooks.templates;

import static io.tailsheet.workbooks.templates.kit.Entry.formula;
import static io.tailsheet.workbooks.templates.kit.Entry.input;
import static io.tailsheet.workbooks.templates.kit.Entry.result;
import static io.tailsheet.workbooks.templates.kit.Entry.text;

import io.tailsheet.workbooks.templates.kit.Chart;
import io.tailsheet.workbooks.templates.kit.Entry;
import io.tailsheet.workbooks.templates.kit.Page;
import io.tailsheet.workbooks.templates.kit.Results;
import io.tailsheet.workbooks.templates.kit.Rule;
import io.tailsheet.workbooks.templates.kit.Template;
import java.util.ArrayList;
import java.util.List;

/**
 * my-portfolio.xlsx: the risk of any loan tape on one page. Each result is a plain formula that
 * picks one cell of a cached table, and is empty while the tape cannot be trusted.
 */
final class StarterTemplate {
  /** Suits a book in millions and one in yen. */
  static final String AMOUNT = "[>=100]#,##0;[>=1]0.00;#,##0.00##";

  static final String CHANGE = "[>=100]+#,##0;[<=-100]-#,##0;0.0##";

  static final String SHARE = "0.0%";

  /** The arguments of CREDIT_VAR after the portfolio. */
  static final String TERMS = ",rho_used,confidence,lgd_used,,corr_used";

  /** The rows of RISK_SUMMARY. */
  private static final List<String> SUMMARY =
      List.of(
          "obligors",
          "exposure",
          "expected_loss",
          "var",
          "es",
          "economic_capital",
          "irb_capital",
          "rwa",
          "limit_var",
          "large_names",
          "uncertain_lgd",
          "sectors",
          "factor_model",
          "hhi",
          "effective_names",
          "largest_share",
          "top10_share",
          "sector_hhi",
          "effective_sectors",
          "mean_pd",
          "mean_lgd");

  private static final double[] PD_MULTIPLES = {0.5, 1, 1.5, 2};
  private static final double[] RHOS = {0.12, 0.18, 0.24};
  private static final int TAIL_POINTS = 40;

  private StarterTemplate() {}

  static void layOut(Template template) {
    Page summary =
        template.plainPage(
            "Summary",
            "Credit risk of my portfolio",
            38,
            18,
            16,
            18,
            3,
            40,
            16,
            16,
            16,
            16,
            3,
            26,
            14,
            10,
            13,
            13,
            13,
            90);
    SampleTape.loans(template);
    StarterSheets.add(template);
    TapeReading.inputs(template);
    Page workings = template.plainPage("Workings", "Workings", 52, 40).upright();
    workings.note("Summary is calculated from these cells. There is nothing to edit here.");
    TapeReading.workings(template, workings, SampleTape.workings(workings));
    arguments(workings);
    workings.printTo(workings.next() - 1);

    Page results = summary.panel('A', 'J');
    results.note(
        "Paste your loan tape, with its header, over the sample at cell A1 of the sheet Loans: up"
            + " to 10,000 rows, with its own headers in any order. It needs exposures, and pds or"
            + " grades. See on the right how it was read, and correct that on the sheets Options"
            + " and Ratings. Clear Loans before a second tape. Yellow cells are inputs, and the"
            + " rest are live formulas that need the Tailsheet add-in. Amounts are in the tape's"
            + " unit, over the horizon of its pds.");
    TapeReading.banner(results, "status", TapeReading.STATUS);
    Page left = results.panel('A', 'D');
    Page right = results.panel('F', 'J');
    settings(left);
    template
        .checks()
        .warn("confidence<0.5", "The confidence is below 50%: for a tail of 0.1%, enter 99.9%.");
    headline(left);
    bridge(left);
    concentration(left);
    basis(left);
    contributors(right);
    heatMap(right);
    int lastRow = left.next() - 1;
    tail(right, workings, lastRow);
    TapeReading.show(summary.panel('L', 'R').skip(2), lastRow);
    summary.print("$A$1:$J$%1$d,$L$1:$R$%1$d".formatted(lastRow)).onSeveralPages();
  }

  private static void arguments(Page page) {
    page.heading("What the functions are given");
    page.named("The tape has a rho column", "has_rho", setting("COUNTIF(roles,\"rho\")>0"));
    page.named("rho; empty means the tape's", "rho_used", setting("IF(has_rho,\"\",asset_rho)"));
    page.named(
        "lgd; empty means the tape's",
        "lgd_used",
        setting("IF(loss_given_default=\"tape\",\"\",loss_given_default)"));
    page.named(
        "The tape has a sector column", "has_sector", setting("COUNTIF(roles,\"sector\")>0"));
    page.named(
        "sector_corr; empty means one factor",
        "corr_used",
        setting("IF(AND(has_sector,ISNUMBER(sector_correlation)),sector_correlation,\"\")"));
    String trial = "CREDIT_VAR(book," + TERMS + ")";
    page.named(
        "VaR, or the error that stops it",
        "trial",
        formula(
            "IF(OR(too_long,problem<>\"\"),\"\",IF(ISERROR(book),book," + trial + "))", AMOUNT));
    page.named(
        "Why it failed",
        "reason",
        setting(
            "IF(NOT(ISERROR(trial)),problem,IF(ISERROR(book),\"The tape cannot be read. \","
                + "\"\")&IFERROR(INDEX(Tape_check,1+MATCH(\"error\",roles,0),7),"
                + Results.reason(trial)
                + "))"));
    page.named("Results can be shown", "ready", setting("AND(ISNUMBER(trial),NOT(column_left))"));
    page.named(
        "Sample loans are among the user's",
        "mixed_in",
        setting("IF(AND(ready,sample_rows>0,NOT(rows_left)),obligors>sample_rows,FALSE)"));
    page.named(
        "There is cause for doubt",
        "doubtful",
        setting("OR(too_long,AND(ready,OR(doubts&warning<>\"\",mixed_in)))"));
  }

  private static Entry setting(String formula) {
    return formula(formula, Entry.WORD);
  }

  private static void settings(Page page) {
    page.heading("Settings");
    page.named("Confidence", "confidence", input(0.999, "0.00%", Rule.PROBABILITY));
    page.named(
        "Asset correlation",
        "asset_rho",
        input("basel", Rule.oneOf(List.of("basel")).or(Rule.RHO)));
    page.hint(
        formula("IF(has_rho,\"not used: the tape has it\",\"basel, or a number\")", Entry.GENERAL));
    page.named(
        "Loss given default",
        "loss_given_default",
        input("tape", Rule.oneOf(List.of("tape")).or(Rule.SHARE)));
    page.hint("tape (else 100%), or a number");
    page.named(
        "Sector correlation",
        "sector_correlation",
        input("none", Rule.oneOf(List.of("none")).or(Rule.between(-1, 1))));
    page.hint(
        formula(
            "IF(NOT(has_sector),\"not used: there are no sectors\",IF(corr_used=\"\",\"one factor;"
                + " try 0.5\",\"none, or a number\"))",
            Entry.GENERAL));
  }

  /** Returns a cell of RISK_SUMMARY, which is where the report has its figures from too. */
  private static String summary(String label, int column) {
    return "INDEX(RISK_SUMMARY(book,%s),%d,%d)"
        .formatted(TERMS, SUMMARY.indexOf(label) + 1, column);
  }

  private static Entry figure(String label, String format) {
    return result("IFERROR(" + summary(label, 2) + ",\"n/a\")", format);
  }

  private static void headline(Page page) {
    page.heading("Loss and capital").header("Measure", "Amount", "Of exposure");
    amount(page, "Exposure", "total_exposure", "exposure", Entry.Look.PLAIN);
    amount(page, "Expected loss", "expected_loss", "expected_loss", Entry.Look.PLAIN);
    amount(page, "Value at risk (VaR)", "value_at_risk", "var", Entry.Look.KEY);
    amount(page, "Expected shortfall (ES)", "shortfall", "es", Entry.Look.KEY);
    amount(page, "Economic capital", "capital", "economic_capital", Entry.Look.KEY);
    amount(page, "Basel IRB capital", "basel_capital", "irb_capital", Entry.Look.PLAIN);
    amount(page, "Risk-weighted assets (RWA)", "weighted_assets", "rwa", Entry.Look.PLAIN);
    page.named("Mean pd, by exposure", "mean_pd", figure("mean_pd", "0.00%"));
    page.named("Mean lgd, by exposure", "mean_lgd", figure("mean_lgd", "0.00%"));
  }

  private static void basis(Page page) {
    page.message(
        "irb_basis",
        "IF(ready,\"VaR and ES are exact, in the Gaussian model, and include expected loss. Economic capital is VaR less that. Basel IRB: \"&IFERROR(%s,\"\")&\".\",\"\")"
            .formatted(summary("irb_capital", 3)));
  }

  private static void amount(Page page, String label, String name, String row, Entry.Look look) {
    page.put(page.next(), 2, result("IFERROR(B{r}/total_exposure,\"\")", "0.00%").as(look));
    page.named(label, name, figure(row, AMOUNT).as(look));
  }

  private static void bridge(Page page) {
    page.heading("From the IRB-style limit to the exact VaR");
    page.row(text("Limit VaR"), figure("limit_var", AMOUNT));
    page.row(text("Large names"), figure("large_names", CHANGE));
    page.row(text("Uncertain LGD"), figure("uncertain_lgd", CHANGE));
    page.named("Sector diversification", "diversification", figure("sectors", CHANGE));
    page.row(text("Exact VaR"), result("value_at_risk", AMOUNT).as(Entry.Look.KEY));
  }

  private static void concentration(Page page) {
    page.heading("Concentration of exposure").header("Measure", "By name", "By sector");
    page.named("Borrowers", "obligors", figure("obligors", "#,##0"));
    page.row(
        text("Herfindahl index (HHI)"), figure("hhi", "0.0000"), figure("sector_hhi", "0.0000"));
    page.row(
        text("Effective number, 1 / HHI"),
        figure("effective_names", "#,##0.0"),
        figure("effective_sectors", "#,##0.0"));
    page.row(text("Share of the largest"), figure("largest_share", SHARE));
    page.row(text("Share of the ten largest"), figure("top10_share", SHARE));
  }

  private static void contributors(Page page) {
    page.heading("The ten largest contributors to ES");
    page.header("Borrower", "Exposure", "pd", "Contribution", "Share of ES");
    List<String> formats = List.of(Entry.LABEL, AMOUNT, "0.00%", AMOUNT, SHARE);
    String cell = "IF(obligors<%d,\"\",INDEX(ES_CONTRIB_TOP(book," + TERMS + "),%d,%d))";
    for (int rank = 1; rank <= 10; rank++) {
      List<Entry> row = new ArrayList<>();
      for (int column = 0; column < formats.size(); column++) {
        row.add(result(cell.formatted(rank, rank + 1, column + 1), formats.get(column)));
      }
      page.row(row);
    }
  }

  private static void heatMap(Page page) {
    page.heading("VaR if pds and correlation change");
    int top = page.next();
    int bottom = top + PD_MULTIPLES.length;
    List<Entry> header = new ArrayList<>(List.of(text("Every pd times")));
    for (double rho : RHOS) {
      header.add(input(rho, "\"rho \"0.00", Rule.RHO));
    }
    page.row(header);
    String cell =
        "INDEX(VAR_GRID(book,$F$%d:$F$%d,$G$%d:$I$%d,confidence,\"exact\",lgd_used,\"rows=pd_scale\",corr_used),"
            .formatted(top + 1, bottom, top, top);
    for (int i = 0; i < PD_MULTIPLES.length; i++) {
      List<Entry> row =
          new ArrayList<>(List.of(input(PD_MULTIPLES[i], Entry.LABEL, Rule.POSITIVE)));
      for (int j = 0; j < RHOS.length; j++) {
        row.add(result(cell + (i + 1) + "," + (j + 1) + ")", AMOUNT));
      }
      page.row(row);
    }
    page.shade("G%d:I%d".formatted(top + 1, bottom)).byValue();
  }

  private static void tail(Page page, Page workings, int lastRow) {
    workings.heading("The loss tail").header("Loss", "Probability of losing more");
    int first = workings.next();
    int last = first + TAIL_POINTS - 1;
    for (int i = 0; i < TAIL_POINTS; i++) {
      workings.row(
          result("1.3*shortfall*%d/%d".formatted(i + 1, TAIL_POINTS), AMOUNT),
          result(
              "INDEX(CREDIT_TAIL(book,,rho_used,$A$%d:$A$%d,lgd_used,,corr_used),%d,1)"
                  .formatted(first, last, i + 1),
              "0.0000%"));
    }
    workings.heading("The VaR, as a line").header("Loss", "Probability");
    int mark = workings.next();
    workings.row(result("0", AMOUNT), result("1-confidence", "0.0000%"));
    workings.row(result("value_at_risk", AMOUNT), result("1-confidence", "0.0000%"));
    workings.row(result("value_at_risk", AMOUNT), result("(1-confidence)/10", "0.0000%"));

    Chart chart =
        page.chart(
            "F%d:J%d".formatted(page.next() + 1, lastRow),
            "The loss tail, with VaR dashed",
            "Loss",
            "Probability of more");
    chart.withoutLegend().y().setLogBase(10);
    chart.y().setNumberFormat("0.00#%");
    chart.x().setNumberFormat("[>=10]#,##0;General");
    chart.line("Exact tail", workings.range('A', first, last), workings.range('B', first, last));
    chart.line("VaR", workings.range('A', mark, mark + 2), workings.range('B', mark, mark + 2));
  }
}

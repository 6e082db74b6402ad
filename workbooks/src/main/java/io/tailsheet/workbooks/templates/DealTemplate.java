package io.tailsheet.workbooks.templates;

import static io.tailsheet.workbooks.templates.kit.Entry.formula;
import static io.tailsheet.workbooks.templates.kit.Entry.result;
import static io.tailsheet.workbooks.templates.kit.Entry.text;

import io.tailsheet.workbooks.templates.DealWorkings.Approach;
import io.tailsheet.workbooks.templates.kit.Entry;
import io.tailsheet.workbooks.templates.kit.Page;
import io.tailsheet.workbooks.templates.kit.Shading;
import io.tailsheet.workbooks.templates.kit.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * my-deal.xlsx: whether selling tranches of a pool pays. Each result is a plain formula, and is
 * empty while an input or the tape cannot be trusted.
 */
final class DealTemplate {
  private static final String AMOUNT = "[>=100]#,##0;[>=1]0.00;#,##0.00";
  private static final String RATE = "0.00%";
  private static final String FINE = "0.000%";
  private static final String WEIGHT = "#,##0.0%";

  private static final int MOST = DealInputs.MOST_TRANCHES;

  private DealTemplate() {}

  static void layOut(Template template) {
    Page summary =
        template.plainPage(
            "Summary",
            "Does my risk transfer pay?",
            44,
            17,
            17,
            17,
            17,
            17,
            15,
            10,
            10,
            11,
            11,
            11,
            13,
            13,
            3,
            26,
            14,
            10,
            13,
            13,
            13,
            90);
    DealInputs.layOut(template);
    SampleTape.loans(template);
    TapeReading.inputs(template);
    Page workings = template.plainPage("Workings", "Workings", 52, 40, 14, 14).upright();
    workings.note("Summary is calculated from these cells. There is nothing to edit here.");
    TapeReading.workings(template, workings, SampleTape.workings(workings));
    DealWorkings.layOut(template, workings);
    workings.printTo(workings.next() - 1);
    capitalOfEach(template, workings);

    Page page = summary.panel('A', 'N');
    page.note(
        "Enter the tranches and terms on the sheet Deal. Type the pool there too, or paste its"
            + " tape, with its header, over the sample at cell A1 of Loans: up to 10,000 rows. See"
            + " on the right how the tape was read, and correct that on Options and Ratings. Clear"
            + " Loans before a second tape. Yellow cells are inputs, and the rest are live formulas"
            + " that need the Tailsheet add-in. Amounts are in the pool's unit.");
    TapeReading.banner(
        page,
        "status",
        "IF(on_tape,%s,IF(ready,\"Showing the typed pool.\"&IF(warning=\"\",\"\",\" \"&warning),reason))&deal_doubt"
            .formatted(TapeReading.STATUS));
    Page left = page.panel('A', 'D');
    capital(template, left);
    sizing(template, left);
    pool(left);
    DealChart.draw(template, page, "F%d:N%d".formatted(page.next() + 1, left.next() - 1), workings);
    page.skip(left.next() - page.next());
    tranches(template, page);
    limits(page);
    int lastRow = page.next() - 1;
    TapeReading.show(summary.panel('P', 'V').skip(2), lastRow);
    summary.print("$A$1:$N$%1$d,$P$1:$V$%1$d".formatted(lastRow));
  }

  /** Writes a figure for each approach. In its formula, @ stands for the approach. */
  private static void across(
      Template template, Page page, String label, String name, Function<Approach, Entry> entry) {
    List<Entry> row = new ArrayList<>(List.of(text(label)));
    for (Approach way : Approach.values()) {
      template.name(
          name + "_" + way, page.range((char) ('A' + row.size()), page.next(), page.next()));
      Entry given = entry.apply(way);
      row.add(
          result(given.content().toString().replace("@", way.name()), given.format())
              .as(given.look()));
    }
    page.row(row);
  }

  private static void header(Page page, String first) {
    page.header(
        Stream.concat(Stream.of(first), Stream.of(Approach.values()).map(Approach::label))
            .toArray(String[]::new));
  }

  private static Entry amount(String formula) {
    return formula(formula, AMOUNT);
  }

  private static void capital(Template template, Page page) {
    header(page.heading("Capital before and after"), "By the rules of");
    across(
        template,
        page,
        "RWA before",
        "rwa_before",
        way ->
            amount(
                way == Approach.SEC_SA
                    ? "pool_exposure*pool_weight"
                    : "pool_exposure*12.5*(pool_k_irb-pool_loss)"));
    across(
        template,
        page,
        "RWA after, of what is kept",
        "rwa_after",
        way -> amount("SUMPRODUCT(Kept,Weights_@)"));
    across(
        template,
        page,
        "Expected loss, which IRB's RWA leave out",
        "loss_before",
        way -> amount(way == Approach.SEC_SA ? "0" : "pool_exposure*pool_loss"));
    across(
        template,
        page,
        "Capital before, with that loss",
        "capital_before",
        way -> amount("capital_ratio*rwa_before_@+loss_before_@"));
    across(template, page, "Capital after", "capital_after", way -> amount("SUM(Capital_@)"));
    across(
        template,
        page,
        "Capital released",
        "released",
        way -> amount("capital_before_@-capital_after_@").as(Entry.Look.KEY));
    across(
        template,
        page,
        "Yearly cost: the spreads paid",
        "cost",
        way -> amount("SUM(Costs)").as(Entry.Look.KEY));
    across(
        template,
        page,
        "Yearly cost of each unit released",
        "unit_cost",
        way -> formula("IF(released_@>0,cost_@/released_@,\"none released\")", RATE));
    int gain = page.next();
    across(
        template,
        page,
        "Yearly gain, at your cost of capital",
        "gain",
        way -> amount("capital_cost*released_@-cost_@").as(Entry.Look.KEY));
    page.shade("B%1$d:D%1$d".formatted(gain))
        .when("AND(ISNUMBER(B%1$d),B%1$d<0)".formatted(gain), Shading.BAD);
  }

  /** A position whose weight would need more than its amount is deducted instead. */
  private static void capitalOfEach(Template template, Page workings) {
    header(workings.heading("Capital for what is kept"), "Tranche");
    int first = workings.next();
    for (int tranche = 1; tranche <= MOST; tranche++) {
      List<Entry> row = new ArrayList<>(List.of(Entry.number(tranche, Entry.LABEL)));
      for (Approach way : Approach.values()) {
        row.add(
            inUse(
                tranche,
                "INDEX(Kept,%1$d)*MIN(1,capital_ratio*INDEX(Weights_%2$s,%1$d))"
                    .formatted(tranche, way),
                AMOUNT));
      }
      workings.row(row);
    }
    char column = 'B';
    for (Approach way : Approach.values()) {
      template.name("Capital_" + way, workings.range(column++, first, first + MOST - 1));
    }
  }

  private static Entry inUse(int tranche, String formula, String format) {
    return formula("IF(AND(ready,Deal_rows>=%d),%s,\"\")".formatted(tranche, formula), format);
  }

  private static void sizing(Template template, Page page) {
    header(
        page.heading("The thinnest sold layer that puts the senior at its floor"),
        "By the rules of");
    across(template, page, "The senior's floor", "floor", way -> formula(way.floor(), "0%"));
    across(
        template,
        page,
        "From: where your first sale attaches",
        "layer_from",
        way -> formula("IF(SUM(Sold)>0,INDEX(Attach,first_sold),0)", RATE));
    across(
        template,
        page,
        "To: the senior's lowest attachment",
        "layer_to",
        way ->
            formula("IFERROR(" + way.lowestSenior() + ",\"out of reach\")", RATE)
                .as(Entry.Look.KEY));
    across(
        template,
        page,
        "Amount of the layer",
        "layer",
        way ->
            amount("IF(ISNUMBER(layer_to_@),pool_exposure*MAX(0,layer_to_@-layer_from_@),\"\")"));
  }

  private static void pool(Page page) {
    page.heading("By the model of the pool's loss");
    page.named(
        "Expected loss sold, which the gain leaves out",
        "loss_sold",
        result("SUMPRODUCT(Sold,Losses)", AMOUNT));
    page.named(
        "Senior's attachment for its target expected loss",
        "lowest_by_loss",
        result("IFERROR(" + DealWorkings.lowestSeniorByLoss() + ",\"out of reach\")", RATE));
    page.heading("The pool");
    page.row(text("Exposure"), result("pool_exposure", AMOUNT));
    page.row(text("Effective number of obligors"), result("pool_n", "#,##0.0"));
    page.named(
        "Mean pd, by exposure",
        "mean_pd",
        result("IF(on_tape,INDEX(PORTFOLIO_STATS(book,,1),3,2)/pool_exposure,typed_pd)", RATE));
    page.row(text("Mean lgd, by exposure"), result("pool_lgd", RATE));
    page.row(text("k_irb, which includes expected loss"), result("pool_k_irb", RATE));
    page.row(text("Asset class"), result("IF(has_class,\"the tape's\",asset_class)", Entry.WORD));
    page.row(
        text("Maturity, years"), result("IF(has_maturity,\"the tape's\",loan_years)", Entry.WORD));
    page.row(
        text("Asset correlation"),
        result(
            "IF(has_rho,\"the tape's\",IF(ISNUMBER(rho_used),ROUND(rho_used,3),rho_used))",
            Entry.WORD));
  }

  private static void tranches(Template template, Page page) {
    page.heading("The tranches, with their losses in a year as a share of each");
    page.header(
        "Tranche",
        "Attach",
        "Detach",
        "Amount",
        "Sold",
        "Kept",
        "Yearly cost",
        "Expected\nloss",
        "Chance\nof a hit",
        "Weight,\nSEC-IRBA",
        "Weight,\nSEC-SA",
        "Weight,\nSFA",
        "Weight,\nGordy-Jones",
        "Weight,\nPykhtin-Dev");
    int first = page.next();
    for (int tranche = 1; tranche <= MOST; tranche++) {
      List<Entry> row = new ArrayList<>();
      String cell = "INDEX(%s," + tranche + ")";
      row.add(inUse(tranche, cell.formatted("Deal_names"), Entry.LABEL));
      row.add(inUse(tranche, cell.formatted("Attach"), RATE));
      row.add(inUse(tranche, cell.formatted("Detach"), RATE));
      row.add(inUse(tranche, "pool_exposure*(C{r}-B{r})", AMOUNT));
      row.add(inUse(tranche, "D{r}*" + cell.formatted("Deal_sold"), AMOUNT));
      row.add(inUse(tranche, "D{r}-E{r}", AMOUNT));
      row.add(inUse(tranche, "IF(E{r}>0,E{r}*" + cell.formatted("Deal_spread") + ",0)", AMOUNT));
      row.add(inUse(tranche, DealWorkings.expectedLoss("Attach", "Detach", tranche), FINE));
      row.add(inUse(tranche, DealWorkings.hitProbability("Attach", "Detach", tranche), FINE));
      for (Approach way : Approach.values()) {
        row.add(inUse(tranche, way.weight("B{r}", "C{r}"), WEIGHT));
      }
      row.add(inUse(tranche, "12.5*" + DealWorkings.gordyJones("B{r}", "C{r}"), WEIGHT));
      row.add(inUse(tranche, "12.5*" + DealWorkings.economicCapital(tranche), WEIGHT));
      page.row(row);
    }
    List<String> names =
        List.of(
            "Sold",
            "Kept",
            "Costs",
            "Losses",
            "Hits",
            "Weights_SEC_IRBA",
            "Weights_SEC_SA",
            "Weights_SFA");
    for (int i = 0; i < names.size(); i++) {
      template.name(names.get(i), page.range((char) ('E' + i), first, first + MOST - 1));
    }
  }

  private static void limits(Page page) {
    page.note(
        "This is no test of significant risk transfer, and does not say which approach you may use"
            + " or whether the deal is STC. What is sold counts as fully collateralised, with no"
            + " weight. What is kept needs at most its own amount, as if deducted. The weights of"
            + " Gordy-Jones and Pykhtin-Dev are 12.5 times economic capital at 99.9%, and set no"
            + " regulatory capital.");
    page.note(
        "Left out: the output floor; risk retention; the caps by look-through and on overall"
            + " capital; SEC-ERBA; mixed pools; non-performing loans; mismatches of maturity or"
            + " currency; excess spread; floors on lgd; relief for small firms; Basel II's scaling"
            + " of 1.06; and amortisation, fees and tax. Losses are those of one year, not of the"
            + " deal's life.");
  }
}

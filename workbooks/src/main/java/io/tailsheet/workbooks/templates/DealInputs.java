package io.tailsheet.workbooks.templates;

import static io.tailsheet.workbooks.templates.kit.Entry.formula;
import static io.tailsheet.workbooks.templates.kit.Entry.input;
import static io.tailsheet.workbooks.templates.kit.Entry.text;

import io.tailsheet.workbooks.templates.kit.Checks;
import io.tailsheet.workbooks.templates.kit.Entry;
import io.tailsheet.workbooks.templates.kit.InputList;
import io.tailsheet.workbooks.templates.kit.Page;
import io.tailsheet.workbooks.templates.kit.Rule;
import io.tailsheet.workbooks.templates.kit.Template;
import java.util.List;

/** The sheet Deal of my-deal.xlsx: the pool, the terms and the tranches. */
final class DealInputs {
  static final int MOST_TRANCHES = 10;

  private static final String RATE = "0.00%";

  /** What a sum of thicknesses may miss 100% by. */
  private static final String ROUNDING = "0.000000000001";

  private static final List<String> CLASSES =
      List.of(
          "corporate",
          "sovereign",
          "bank",
          "financial",
          "hvcre",
          "mortgage",
          "revolving",
          "other-retail");

  private DealInputs() {}

  static void layOut(Template template) {
    Page page = template.plainPage("Deal", "The deal", 38, 14, 14, 14, 30).upright();
    TapeReading.banner(page, "deal_status", "status");
    pool(page);
    terms(page);
    tranches(template, page);
  }

  private static void pool(Page page) {
    page.heading("The pool");
    page.named("Take it from", "pool_source", input("tape", Rule.oneOf(List.of("tape", "typed"))));
    page.hint("tape, on the sheet Loans; or typed, as equal loans");
    typed(page, "Typed: total exposure", "typed_exposure", input(100_000, "#,##0", Rule.POSITIVE));
    typed(page, "Typed: number of loans", "typed_loans", input(100, "#,##0", Rule.COUNT));
    typed(page, "Typed: pd", "typed_pd", input(0.01, RATE, Rule.PROBABILITY));
    typed(page, "Typed: lgd", "typed_lgd", input(0.45, RATE, Rule.SHARE));
    page.named("Asset class", "asset_class", input("corporate", Rule.oneOf(CLASSES)));
    unlessOnTape(page, "has_class", "");
    page.named("Maturity of the loans, years", "loan_years", input(2.5, "0.0#", Rule.YEARS));
    unlessOnTape(page, "has_maturity", "");
    page.named("IRB rules", "irb_rules", input("basel3", Rule.oneOf(List.of("basel3", "none"))));
    page.hint("basel3 floors pds, and holds maturities to 1 to 5");
    page.named(
        "Asset correlation",
        "asset_rho",
        input("basel", Rule.oneOf(List.of("basel")).or(Rule.RHO)));
    unlessOnTape(page, "has_rho", "basel, or a number; no risk weight uses it");
    page.named(
        "Correlation of the tape's sectors", "sector_corr", input("", Rule.FRACTION.orBlank()));
    page.hint("blank for one factor; it moves only the tranches' losses");
  }

  private static void typed(Page page, String label, String name, Entry entry) {
    page.named(label, name, entry);
    page.hint(formula("IF(on_tape,\"not used\",\"\")", Entry.GENERAL));
  }

  private static void unlessOnTape(Page page, String flag, String otherwise) {
    page.hint(
        formula(
            "IF(%s,\"not used: the tape has it\",\"%s\")".formatted(flag, otherwise),
            Entry.GENERAL));
  }

  private static void terms(Page page) {
    page.heading("The terms");
    page.named(
        "Capital held, as a share of RWA", "capital_ratio", input(0.125, "0.0%", Rule.SHARE));
    page.hint("your target ratio; the legal least is 8%");
    page.named("Yearly cost of that capital", "capital_cost", input(0.12, "0.0%", Rule.FRACTION));
    page.named("Maturity of the tranches, years", "tranche_years", input(4, "0.0#", Rule.YEARS));
    page.hint("for SEC-IRBA, which holds it to 1 to 5");
    page.named("STC", "is_stc", input("no", Rule.YES_OR_NO));
    page.hint("simple, transparent and comparable");
    page.named("Standardised risk weight of the pool", "pool_weight", input(1, "0%", Rule.WEIGHT));
    page.hint("for SEC-SA");
    page.named("Delinquent share of the pool", "pool_w", input(0, RATE, Rule.FRACTION));
    page.hint("for SEC-SA");
    page.named("rho_x", "rho_x", input(1, "0%", Rule.FRACTION));
    page.hint("for Pykhtin-Dev; 100% if the pool is like your book");
    page.named(
        "Highest expected loss of a senior",
        "target_loss",
        input(0.0001, "0.000%", Rule.PROBABILITY));
    page.hint("for sizing");
  }

  private static void tranches(Template template, Page page) {
    page.heading("The tranches, from the first loss up");
    page.note(
        "Enter two to ten. Each attaches where the one before detaches, and the last detaches at"
            + " 100%. The spread is what you pay each year on the part that is sold.");
    page.header("Tranche", "Detach", "Share sold", "Spread");
    InputList list =
        page.typedList(
            MOST_TRANCHES,
            List.of(
                tranche("First loss", 0.01, 0, 0),
                tranche("Junior", 0.07, 1, 0.09),
                tranche("Mezzanine", 0.12, 1, 0.03),
                tranche("Senior", 1, 0, 0)));
    List<String> names = List.of("Deal_names", "Deal_detach", "Deal_sold", "Deal_spread");
    for (int column = 0; column < names.size(); column++) {
      template.name(names.get(column), list.column(column));
    }
    Checks checks = template.checks();
    String below = "INDEX(Deal_detach,1):INDEX(Deal_detach,Deal_rows-1)";
    String above = "INDEX(Deal_detach,2):INDEX(Deal_detach,Deal_rows)";
    refuse(checks, "Deal_rows<2", "Deal needs at least two tranches.");
    refuse(
        checks,
        "SUMPRODUCT((%s-%s<=%s)*1)>0".formatted(above, below, ROUNDING),
        "Each Detach on Deal must be above the one before: give the upper point, not the"
            + " thickness, and clear any rows after the one that reaches 100%.");
    refuse(
        checks,
        "ABS(INDEX(Deal_detach,Deal_rows)-1)>" + ROUNDING,
        "The last tranche on Deal must detach at 100%.");
    refuse(
        checks,
        "SUMPRODUCT((Deal_sold>0)*((Deal_spread=0)+(Deal_spread=\"\")))>0",
        "A tranche on Deal is sold but has no spread.");
    checks.warn("capital_ratio<0.08", "The capital ratio is below 8%.");
    checks.warn("typed_pd*(pool_source=\"typed\")>0.2", "The typed pd is above 20%.");
  }

  private static List<Entry> tranche(String name, double detach, double sold, double spread) {
    return List.of(
        input(name, Rule.FILLED),
        input(detach, RATE, Rule.SHARE),
        input(sold, "0%", Rule.FRACTION),
        input(spread, RATE, Rule.FRACTION.orBlank()));
  }

  private static void refuse(Checks checks, String fault, String message) {
    checks.refuse("Deal", fault, text(message));
  }
}
